//! The committed files of `interfaces/`, against the compiled WASM.

use std::{collections::BTreeSet, fs};

use alloy_dyn_abi::{FunctionExt, JsonAbiExt};
use alloy_json_abi::{Function, JsonAbi, StateMutability};
use alloy_primitives::{Address, Selector};
use alloy_sol_types::Panic;
use devnet::{Chain, DEV_ACCOUNT, Outcome, Receipt, Tx};
use e2e::abi::samples;
use xtask::{
    harness::{
        World,
        abi::common::{IERC165, MalformedCalldata},
        account,
    },
    interfaces,
};

fn contracts() -> Vec<String> {
    interfaces::contracts().unwrap()
}

fn abi(contract: &str) -> JsonAbi {
    interfaces::committed_abi(contract).unwrap()
}

/// The listed constructor's arguments. Each address has code, as a registry must.
fn constructor_arguments(world: &mut World, contract: &str) -> Option<Vec<u8>> {
    let constructor = abi(contract).constructor?;
    let arguments = samples(&constructor.inputs, world.install("metadata_registry"));
    Some(constructor.abi_encode_input(&arguments).unwrap())
}

fn deployed(contract: &str) -> (World, Address) {
    let mut world = World::new();
    let address = world.install(contract);
    if let Some(arguments) = constructor_arguments(&mut world, contract) {
        Chain::construct(&mut world, DEV_ACCOUNT, address, &arguments).ok().expect(contract);
    }
    (world, address)
}

/// Calls a function, in a static frame if it is listed as a view.
fn call(world: &World, to: Address, function: &Function) -> Receipt {
    let data = function.abi_encode_input(&samples(&function.inputs, account("other"))).unwrap();
    let tx = Tx::raw(account("sender"), to, data);
    let is_view = function.state_mutability == StateMutability::View;
    world.simulate(if is_view { tx.read_only() } else { tx }).unwrap()
}

#[test]
fn each_function_gives_its_listed_result_or_a_listed_error_and_views_do_not_write() {
    for contract in &contracts() {
        let ((world, address), abi) = (deployed(contract), abi(contract));
        for function in abi.functions() {
            let receipt = call(&world, address, function);
            let context = format!("{contract}: {}: {receipt:?}", function.signature());
            if receipt.is_success() {
                let values = function.abi_decode_output(&receipt.output).expect(&context);
                assert_eq!(function.abi_encode_output(&values).unwrap(), receipt.output[..]);
            } else {
                assert_eq!(receipt.outcome, Outcome::Revert, "{context}");
                let listed = abi.errors().any(|it| receipt.output.starts_with(&it.selector()[..]));
                // Every client knows it, and Solidity lets no interface declare it.
                let listed = listed || receipt.error::<Panic>().is_some();
                assert!(listed && receipt.error::<MalformedCalldata>().is_none(), "{context}");
            }
            for log in &receipt.logs {
                assert!(abi.events().any(|it| it.selector() == log.topics()[0]), "{context}");
            }
        }
    }
}

#[test]
fn a_function_that_is_listed_only_for_other_contracts_is_not_routed() {
    let all: Vec<_> = contracts().iter().map(|name| abi(name)).collect();
    for (contract, own) in contracts().iter().zip(&all) {
        let (world, address) = deployed(contract);
        let is_own =
            |other: &&Function| own.functions().any(|it| it.selector() == other.selector());
        for function in all.iter().flat_map(JsonAbi::functions).filter(|it| !is_own(it)) {
            let Receipt { outcome, output, .. } = call(&world, address, function);
            assert_eq!((outcome, output.len()), (Outcome::Revert, 0), "{}", function.signature());
        }
    }
}

#[test]
fn a_constructor_needs_every_listed_argument_and_exists_only_if_listed() {
    for contract in &contracts() {
        let mut world = World::new();
        let address = world.install(contract);
        let arguments = constructor_arguments(&mut world, contract);
        let mut accepts =
            |data: &[u8]| Chain::construct(&mut world, DEV_ACCOUNT, address, data).is_success();
        let Some(arguments) = arguments else {
            assert!(!accepts(&[]) && !accepts(&address.into_word()[..]), "{contract}");
            continue;
        };
        if let Some((all_but_one, _)) = arguments.split_last_chunk::<32>() {
            assert!(!accepts(all_but_one), "{contract}");
        }
        assert!(accepts(&arguments), "{contract}");
    }
}

#[test]
fn erc165_answers_each_id_that_the_interface_prints_and_no_other_contracts() {
    let printed = |contract: &str| -> BTreeSet<Selector> {
        let name = format!("i{}.sol", contract.replace('_', ""));
        let mut files = fs::read_dir(interfaces::folder()).unwrap().flatten();
        let file = files.find(|file| file.file_name().eq_ignore_ascii_case(&name)).unwrap();
        let text = fs::read_to_string(file.path()).unwrap();
        text.split("ERC-165 id ").skip(1).map(|rest| rest[..10].parse().unwrap()).collect()
    };
    let all: BTreeSet<_> = contracts().iter().flat_map(|name| printed(name)).collect();
    for contract in &contracts() {
        let (world, address) = deployed(contract);
        let supports = |id: &Selector| {
            world.read(address, &IERC165::supportsInterfaceCall { interfaceId: *id })
        };
        assert!(printed(contract).len() > 1 && !supports(&Selector::repeat_byte(0xff)));
        assert_eq!(
            all.iter().copied().filter(supports).collect::<BTreeSet<_>>(),
            printed(contract)
        );
    }
}
