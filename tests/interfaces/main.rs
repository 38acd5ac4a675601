//! The committed files of `interfaces/`, against the compiled WASM.

use std::{collections::BTreeSet, fs};

use alloy_dyn_abi::{DynSolType, DynSolValue, FunctionExt, JsonAbiExt, Specifier};
use alloy_json_abi::{Function, JsonAbi, Param, StateMutability};
use alloy_primitives::{Address, B256, Selector, U256};
use devnet::{Chain, DEV_ACCOUNT, Outcome, Receipt, Tx};
use harness::{
    World,
    abi::common::{IERC165, MalformedCalldata},
    account,
};
use interfaces::{CONTRACTS, Contract};

fn abi(contract: &Contract) -> JsonAbi {
    contract.committed_abi().unwrap()
}

/// A value of each parameter's type, in which every address is `address`.
fn samples(parameters: &[Param], address: Address) -> Vec<DynSolValue> {
    fn sample(type_: DynSolType, address: Address) -> DynSolValue {
        match type_ {
            DynSolType::Address => address.into(),
            DynSolType::Bool => true.into(),
            DynSolType::Uint(bits) => DynSolValue::Uint(U256::ONE, bits),
            DynSolType::FixedBytes(size) => DynSolValue::FixedBytes(B256::ZERO, size),
            DynSolType::Bytes => vec![1].into(),
            DynSolType::String => "transfer".to_owned().into(),
            DynSolType::Array(item) => DynSolValue::Array(vec![sample(*item, address)]),
            other => panic!("add a sample of {other}"),
        }
    }
    parameters.iter().map(|parameter| sample(parameter.resolve().unwrap(), address)).collect()
}

/// The listed constructor's arguments. Each address has code, as a registry must.
fn constructor_arguments(world: &mut World, contract: &Contract) -> Option<Vec<u8>> {
    let constructor = abi(contract).constructor?;
    let arguments = samples(&constructor.inputs, world.install("metadata_registry"));
    Some(constructor.abi_encode_input(&arguments).unwrap())
}

fn deployed(contract: &Contract) -> (World, Address) {
    let mut world = World::new();
    let address = world.install(contract.name);
    if let Some(arguments) = constructor_arguments(&mut world, contract) {
        Chain::construct(&mut world, DEV_ACCOUNT, address, &arguments).ok().expect(contract.name);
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
    for contract in CONTRACTS {
        let ((world, address), abi) = (deployed(contract), abi(contract));
        for function in abi.functions() {
            let receipt = call(&world, address, function);
            let context = format!("{}: {}: {receipt:?}", contract.name, function.signature());
            if receipt.is_success() {
                let values = function.abi_decode_output(&receipt.output).expect(&context);
                assert_eq!(function.abi_encode_output(&values).unwrap(), receipt.output[..]);
            } else {
                assert_eq!(receipt.outcome, Outcome::Revert, "{context}");
                let listed = abi.errors().any(|it| receipt.output.starts_with(&it.selector()[..]));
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
    let all: Vec<_> = CONTRACTS.iter().map(abi).collect();
    for (contract, own) in CONTRACTS.iter().zip(&all) {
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
    for contract in CONTRACTS {
        let mut world = World::new();
        let address = world.install(contract.name);
        let arguments = constructor_arguments(&mut world, contract);
        let mut accepts =
            |data: &[u8]| Chain::construct(&mut world, DEV_ACCOUNT, address, data).is_success();
        let Some(arguments) = arguments else {
            assert!(!accepts(&[]) && !accepts(&address.into_word()[..]), "{}", contract.name);
            continue;
        };
        if let Some((all_but_one, _)) = arguments.split_last_chunk::<32>() {
            assert!(!accepts(all_but_one), "{}", contract.name);
        }
        assert!(accepts(&arguments), "{}", contract.name);
    }
}

#[test]
fn erc165_answers_each_id_that_the_interface_prints_and_no_other_contracts() {
    let printed = |contract: &Contract| -> BTreeSet<Selector> {
        let path = interfaces::folder().join(contract.interface).with_extension("sol");
        let text = fs::read_to_string(path).unwrap();
        text.split("ERC-165 id ").skip(1).map(|rest| rest[..10].parse().unwrap()).collect()
    };
    let all: BTreeSet<_> = CONTRACTS.iter().flat_map(printed).collect();
    for contract in CONTRACTS {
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

/// Whether a module holds these bytes, as data or as the operand of an `i32.const`.
fn mentions(wasm: &[u8], selector: Selector) -> bool {
    let mut constant = vec![0x41];
    leb128::write::signed(&mut constant, i32::from_le_bytes(selector.0).into()).unwrap();
    [&selector[..], &constant].iter().any(|bytes| wasm.windows(bytes.len()).any(|it| it == *bytes))
}

#[test]
fn every_error_whose_selector_is_in_the_wasm_is_listed() {
    let all = interfaces::all_errors().unwrap();
    for contract in CONTRACTS {
        let (wasm, abi) = (harness::wasm(World::new().sdk, contract.name), abi(contract));
        let raised: BTreeSet<_> =
            all.errors().filter(|it| mentions(&wasm, it.selector())).map(|it| &*it.name).collect();
        assert!(raised.contains("MalformedCalldata"), "the search finds nothing");
        let unlisted: Vec<_> = raised.iter().filter(|name| abi.error(name).is_none()).collect();
        assert!(unlisted.is_empty(), "{} does not list {unlisted:?}", contract.name);
    }
}
