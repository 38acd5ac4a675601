//! Programs that span several accounts.

use alloy_primitives::{Address, Bytes, U256, keccak256};
use devnet::{
    ActivationError::{self, Limit},
    ArbOs, Chain, ProgramCode, Tx, Unsupported,
    arbos::{
        ACTIVATION_GAS, ARB_OWNER_PUBLIC, ARB_WASM,
        ArbOwnerPublic::getMaxStylusContractFragmentsCall, ArbWasm::activateProgramCall, DATA_FEE,
    },
    init_code,
};

use crate::programs::*;

/// Appends a custom section, whose name is empty.
fn padded(padding: impl IntoIterator<Item = u8>) -> Vec<u8> {
    let contents: Vec<_> = [0].into_iter().chain(padding).collect();
    let size = contents.len();
    let head = [0, size as u8 | 0x80, (size >> 7) as u8 | 0x80, (size >> 14) as u8];
    [&wasm(STORE)[..], &head, &contents].concat()
}

/// A program that compresses to a little more than `size` bytes.
fn incompressible(size: u32) -> Vec<u8> {
    padded((0..size / 32).flat_map(|seed| keccak256(seed.to_be_bytes()).0))
}

fn two_fragments() -> (u32, Vec<Bytes>) {
    match ProgramCode::compress(&incompressible(30_000)).unwrap() {
        ProgramCode::Fragments { wasm_len, fragments } => (wasm_len, fragments),
        ProgramCode::Whole(_) => panic!("it fits one account"),
    }
}

/// Creates the fragments and the root as a tool would, and returns the root.
fn create(chain: &mut Chain, wasm_len: u32, fragments: Vec<Bytes>) -> Address {
    let mut deploy = |code: &Bytes| chain.deploy(ALICE, &init_code(code)).unwrap();
    let addresses: Vec<_> = fragments.iter().map(&mut deploy).collect();
    deploy(&ProgramCode::Fragments { wasm_len, fragments }.join(addresses))
}

#[test]
fn the_evm_creates_them_and_the_root_is_activated_and_called() {
    let (mut chain, (wasm_len, fragments)) = (Chain::new(), two_fragments());
    let reads: usize = fragments.iter().map(|code| 2_600 + 3 * code.len().div_ceil(32)).sum();
    let program = create(&mut chain, wasm_len, fragments);
    assert!(!chain.send_raw(ALICE, program, []).is_success());

    chain.set_balance(ALICE, DATA_FEE);
    let activate = Tx::call(ALICE, ARB_WASM, &activateProgramCall { program }).value(DATA_FEE);
    let receipt = chain.execute(activate).unwrap();
    assert_eq!(receipt.ok().unwrap().gas, 800 + ACTIVATION_GAS + reads as u64);
    let entry = devnet::shape(&incompressible(30_000)).unwrap().entry_gas(false);
    assert_eq!(chain.send_raw(ALICE, program, []).profile.entry, entry);
    assert_eq!(chain.storage(program, U256::ZERO), ONE);

    let fragment = ALICE.create(0);
    assert!(!chain.send_raw(ALICE, fragment, []).is_success());
    assert_eq!(chain.activate(fragment), Err(ActivationError::NotAProgram));
}

#[test]
fn a_root_must_give_the_exact_length_and_its_fragments_in_order() {
    let (wasm_len, fragments) = two_fragments();
    // Each root is at the same address, and names the same addresses.
    let activate = |wasm_len, fragments: &[&Bytes]| {
        let mut chain = Chain::new();
        let root = create(&mut chain, wasm_len, fragments.iter().copied().cloned().collect());
        chain.activate(root)
    };
    let [first, second] = &fragments[..] else { panic!("not two") };
    activate(wasm_len, &[first, second]).unwrap();
    for wrong in [wasm_len - 1, wasm_len + 1] {
        assert!(activate(wrong, &[first, second]).unwrap_err().to_string().contains("its root"));
    }
    assert!(activate(wasm_len, &[second, first]).is_err());
    assert_eq!(activate(wasm_len, &[first]), Err(ActivationError::Compression));
    assert_eq!(activate(wasm_len, &[first, &EVM_STORE.into()]), Err(ActivationError::NotAProgram));
    assert_eq!(activate(wasm_len, &[]), Err(ActivationError::NotAProgram));
}

#[test]
fn install_splits_a_program_into_four_fragments_at_most() {
    let mut chain = Chain::new();
    assert_eq!(chain.view(ARB_OWNER_PUBLIC, &getMaxStylusContractFragmentsCall).unwrap(), 4);
    let program = chain.install(&incompressible(90_000)).unwrap();
    assert_eq!(chain.code(program).len(), 8 + 4 * 20);
    chain.send_raw(ALICE, program, []).ok().unwrap();
    let refusal = chain.install(&incompressible(100_000));
    assert_eq!(refusal, Err(Limit { what: "fragments", found: 5, limit: 4 }));
}

#[test]
fn each_version_limits_the_decompressed_size() {
    for (arbos, limit) in [(ArbOs::V51, 131_072), (ArbOs::V61, 262_144)] {
        let sized = |size: u64| padded(vec![0; size as usize - padded([]).len()]);
        let mut chain = Chain::with_arbos(arbos);
        chain.install(&sized(limit)).unwrap();
        let refusal = Limit { what: "bytes of WASM", found: limit + 1, limit };
        assert_eq!(chain.install(&sized(limit + 1)), Err(refusal));
    }
}

#[test]
fn arbos_51_has_none() {
    let (mut chain, wasm) = (Chain::with_arbos(ArbOs::V51), incompressible(30_000));
    assert!(chain.view(ARB_OWNER_PUBLIC, &getMaxStylusContractFragmentsCall).is_err());
    let code = ProgramCode::compress(&wasm).unwrap();
    for account in [&code.fragments()[0], &code.account_code()] {
        assert!(chain.deploy(ALICE, &init_code(account)).is_err());
    }
    let refusal = chain.install(&wasm).unwrap_err();
    assert!(matches!(refusal, Limit { what: "bytes as deployed", limit: 24_576, .. }));
    assert_eq!(ArbOs::V51.check(&code), Err(Unsupported::Fragments { size: code.size() }));
    assert_eq!(ArbOs::V61.check(&code).ok(), Some(devnet::shape(&wasm).unwrap()));
}
