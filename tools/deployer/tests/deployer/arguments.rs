//! Constructor arguments, as people type them.

use alloy_primitives::address;
use alloy_sol_types::SolValue;
use deployer::{Placement::Shared, Program, parse_address};

use crate::support::{Local, constructor, message, wasm};

const TOKEN: &[&str] = &["constructor(address holder, uint8 supply)"];
const HOLDER: &str = "0x3f1Eae7D46d88F08fc2F8ed27FCb2AB183EB2d0E";

#[test]
fn the_count_must_match() {
    assert_eq!(
        message(constructor(TOKEN, &[HOLDER])),
        "expected 2 argument(s) for constructor(address holder, uint8 supply), and got 1"
    );
    assert!(message(constructor(&[], &["1"])).contains("without a constructor"));
}

#[test]
fn a_bad_value_is_named_by_its_place_and_not_quoted() {
    for supply in ["256", "-1", "1.5", "1,000", "", "ten"] {
        let refusal = message(constructor(TOKEN, &[HOLDER, supply]));
        let words = "argument 2 (uint8 supply) is not a value of that type; write a whole number \
                     from 0 to 2^8 - 1, such as 42 or 1_000";
        assert_eq!(refusal, words, "{supply}");
    }
    let refusal = message(constructor(TOKEN, &[&devnet::DEV_KEY.to_string(), "1"]));
    assert_eq!(refusal, "argument 1 (address holder) is not an address of 40 hex digits");
}

#[test]
fn a_mixed_case_address_must_pass_its_checksum() {
    let holder = address!("0x3f1Eae7D46d88F08fc2F8ed27FCb2AB183EB2d0E");
    for text in [HOLDER, &HOLDER[2..], &HOLDER.to_lowercase(), &HOLDER[2..].to_uppercase()] {
        assert_eq!(parse_address(text), Ok(holder));
    }
    let mistyped = HOLDER.replace("46", "64");
    assert!(message(constructor(TOKEN, &[&mistyped, "1"])).contains("checksum"));
}

#[test]
fn a_string_keeps_its_quotes_and_blank_space() {
    // A shared address depends on the arguments, and a second deployment to one would panic.
    let local = Local::<false>::start();
    let [bare, quoted, padded] = ["a", "\"a\"", " a"].map(|name| {
        let constructor = constructor(&["constructor(string name)"], &[name]).unwrap();
        local.deploy(&Program::new(&wasm(), constructor).unwrap(), Shared)
    });
    assert!(bare != quoted && bare != padded);
}

/// The calldata that one argument of this type gives.
fn encoded(ty: &str, argument: &str) -> deployer::Result<Vec<u8>> {
    let constructor = constructor(&[&format!("constructor({ty} value)")], &[argument])?;
    Ok(constructor.calldata()[4..].to_vec())
}

#[test]
fn a_refusal_shows_the_form_that_is_wanted() {
    for (ty, typed, form) in [
        ("address[]", HOLDER, "'[ADDRESS, ...]', with the brackets"),
        ("uint8[2]", "[1]", "'[UINT8, UINT8]'"),
        ("bool[9]", "true", "'[BOOL, ... 9 in all]'"),
        ("(string,bytes4)[]", "(a, 0x01020304)", r#"'[("TEXT", BYTES4), ...]'"#),
        ("bool", "yes", "true or false"),
        ("int16", "40000", "from -2^15 to 2^15 - 1"),
        ("bytes", "0x123", "an even number of hex digits"),
        ("bytes32", "admin", "0x and 64 hex digits"),
    ] {
        let refusal = message(encoded(ty, typed));
        assert!(refusal.contains(form), "{refusal}");
    }
}

#[test]
fn digits_may_be_grouped_with_underscores() {
    for (typed, value) in [
        ("1_000", 1_000_i128),
        ("-1_000_000", -1_000_000),
        ("0xFF_ff", 0xFFFF),
        ("1_000 Ether", 10_i128.pow(21)),
        ("1_000.000_5\u{A0}gwei", 1_000_000_500_000),
        ("1_0e3", 10_000),
    ] {
        assert_eq!(encoded("int256", typed).unwrap(), value.abi_encode(), "{typed}");
    }
    for typed in ["_1", "1_", "1__0", "1_ether", "1_e3", "1._5 ether", "0x_1", "1 000", "1.000"] {
        assert!(encoded("uint256", typed).is_err(), "{typed}");
    }
}

#[test]
fn each_element_of_a_list_is_read_as_a_whole_argument_is() {
    let typed = r#"[(1_000, 1_000, [2 gwei, "3_0"]), (0, "a, b", [0,0])]"#;
    let expected =
        vec![(1_000_u64, "1_000".to_owned(), [2_000_000_000_u64, 30]), (0, "a, b".into(), [0; 2])];
    assert_eq!(encoded("(uint64,string,uint64[2])[]", typed).unwrap(), expected.abi_encode());
    assert_eq!(encoded("uint8[]", "[ ]").unwrap(), Vec::<u64>::new().abi_encode());
    assert!(message(encoded("uint256[]", "[1,000 ether]")).contains("comma inside a number"));
    let mistyped = format!("[{}]", HOLDER.replace("46", "64"));
    assert!(message(encoded("address[]", &mistyped)).contains("checksum"));
}
