use super::*;

/// The lines that declare something.
fn members(source: &str) -> Vec<String> {
    let mut interface = Interface { name: "IHost".into(), ..Interface::default() };
    interface.add(source);
    let text = interface.to_string();
    let lines = text.lines().map(str::trim).filter(|line| line.contains(';'));
    lines.map(String::from).collect()
}

#[test]
fn a_tuple_becomes_a_struct_and_a_reference_gets_a_location() {
    assert_eq!(
        members("function f((address,(bytes,bool)[2])[] rows, string s) external returns (uint8[]);"),
        [
            "struct Tuple2_address_Tuple2_bytes_bool_Array2_ { address field0; Tuple2_bytes_bool_[2] field1; }",
            "struct Tuple2_bytes_bool_ { bytes field0; bool field1; }",
            "function f(Tuple2_address_Tuple2_bytes_bool_Array2_[] calldata rows, string calldata s) \
             external returns (uint8[] memory);",
        ]
    );
}

#[test]
fn a_reserved_or_repeated_name_is_changed() {
    assert_eq!(
        members("function f(address contract, uint8 bytes4, bool a, bool a) external view;"),
        ["function f(address contract_, uint8 bytes4_, bool a, bool a_) external view;"]
    );
}

#[test]
fn only_the_types_in_use_appear() {
    let types = "struct Inner { bool a; }\nstruct Outer { Inner a; }\nstruct Idle { bool a; }";
    assert_eq!(
        members(&format!("{types}\nevent E(Outer a);")),
        ["struct Outer { Inner a; }", "struct Inner { bool a; }", "event E(Outer a);"]
    );
}

#[test]
fn the_first_of_two_equal_functions_stands_and_an_overload_joins_it() {
    let [own, inherited, overload] = [
        "function f(bool own) external;",
        "function f(bool inherited) external view;",
        "function f() external;",
    ];
    assert_eq!(members(&[own, inherited, overload].join("\n")), [own, overload]);
}

#[test]
fn a_member_whose_name_is_taken_gets_an_interface_of_its_own() {
    let mut interface = Interface { name: "IHost".into(), ..Interface::default() };
    interface.add("error No();\nerror No(bool a);\nevent E(bool a);\nevent E(bool indexed a);");
    let text = interface.to_string();
    assert!(text.contains("interface IHost2 {\n    event E(bool indexed a);\n}"), "{text}");
    assert!(text.contains("interface IHost3 {\n    error No(bool a);\n}"), "{text}");
}

#[test]
fn a_function_that_takes_a_struct_appears_only_where_solidity_can_call_it() {
    let found = members("struct S { bool a; }\nfunction f((S,bool) s) external;");
    assert_eq!(found.iter().any(|member| member.starts_with("function f(")), ENCODES_AS_SOLIDITY);
}
