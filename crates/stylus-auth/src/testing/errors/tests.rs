use std::{fs, path::Path};

use alloy_primitives::{Address, FixedBytes, I256, U256};
use alloy_sol_types::{sol, Panic, Revert, SolError, SolValue};
use syn_solidity::Item;

use super::{arguments, known};
use crate::{
    abi::{solidity, CallFailed},
    dauth::abi::NotGranted,
    Error,
};

/// As a router or another contract hands it over, with no Rust type.
fn printed(data: Vec<u8>) -> String {
    format!("{:?}", Error::from_revert(data))
}

#[test]
fn an_error_of_the_library_or_of_solidity_has_its_name_and_arguments() {
    let refusal = NotGranted { name: "vote".into() };
    assert_eq!(printed(refusal.abi_encode()), r#"NotGranted(name: "vote")"#);
    assert_eq!(printed(Revert::from("no").abi_encode()), r#"Error("no")"#);
    assert_eq!(printed(Panic::from(0x11).abi_encode()), "Panic(17)");
}

#[test]
fn an_error_of_the_contract_is_known_from_its_conversion() {
    sol! { error TooFew(uint256 count, (bool,) flags); }
    let error = || TooFew { count: U256::from(17), flags: (true,) };
    let text = format!("{:?}", Error::from(error()));
    if cfg!(feature = "openzeppelin-errors") {
        let ending = format!("::TooFew[{}](0x11, 0x1)", FixedBytes(TooFew::SELECTOR));
        assert!(text.ends_with(&ending), "{text}");
    } else {
        assert_eq!(text, "TooFew(17, (true))");
    }
    assert_eq!(printed(error().abi_encode()), text);
}

#[cfg(feature = "openzeppelin")]
#[test]
fn an_error_of_openzeppelins_is_known_through_its_enum() {
    use openzeppelin_stylus::token::erc721::{self, ERC721NonexistentToken};

    let error = erc721::Error::from(ERC721NonexistentToken { token_id: U256::from(7) });
    assert_eq!(printed(error.into()), "ERC721NonexistentToken(7)");
}

#[test]
fn data_that_is_not_the_standard_encoding_is_printed_as_it_is() {
    let clean = CallFailed { target: Address::with_last_byte(7) }.abi_encode();
    assert_eq!(printed(clean.clone()), format!("CallFailed(target: 0x{:040})", 7));
    let dirty = [&clean[..4], &[1], &clean[5..]].concat();
    for data in [dirty, clean[..35].to_vec(), [&clean[..], &[0]].concat()] {
        assert!(printed(data).starts_with("Error(0x"));
    }
}

#[test]
fn every_kind_of_value_is_read_and_no_change_to_its_bytes_is_hidden() {
    let declared = solidity::declarations("error E(int8, bytes2, (bytes, bool[2])[], string);");
    let Ok([Item::Error(error)]) = declared.as_deref() else { panic!() };
    let read = |data: &[u8]| arguments::read(error.parameters.types(), data);
    let rows = vec![(alloy_primitives::Bytes::from([9]), [true, false])];
    let data = (I256::MINUS_ONE, FixedBytes([1, 2]), rows, "né").abi_encode_params();
    let values = read(&data).unwrap();
    assert_eq!(values, ["-1", "0x0102", "[(0x09, [true, false])]", "\"né\""]);
    for at in 0..data.len() {
        assert_eq!(read(&data[..at]), None);
        let changed = [&data[..at], &[data[at] ^ 0x20], &data[at + 1..]].concat();
        assert_ne!(read(&changed).as_ref(), Some(&values), "{at}");
    }
}

#[test]
fn each_error_in_the_librarys_solidity_is_known() {
    let (mut paths, mut count) = (vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("src")], 0);
    while let Some(path) = paths.pop() {
        paths.extend(fs::read_dir(&path).into_iter().flatten().map(|it| it.unwrap().path()));
        if path.extension().is_none_or(|it| it != "sol") {
            continue;
        }
        let items = solidity::file(&fs::read_to_string(&path).unwrap());
        // The last error of a file stands for the others.
        if let Some(Item::Error(error)) = items.iter().rfind(|it| matches!(it, Item::Error(_))) {
            let signature = solidity::signature(&error.name.as_string(), error.parameters.types());
            let found = known::declaration(solidity::selector(&signature), None);
            assert!(found.is_some(), "list {} in known.rs", path.display());
            count += 1;
        }
    }
    assert!(count > 10);
}
