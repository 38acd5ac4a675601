use super::{
    blocks::{Lookup, Undescribed},
    *,
};
use crate::abi::{mixin::Solidity, signatures};

/// Each member that the interface declares for `source`, on one line.
fn members(source: &str) -> Vec<String> {
    let mut interface = Interface { name: "IHost".into(), ..Interface::default() };
    interface.add(source);
    let text = interface.to_string().replace("\n        ", " ").replace("\n    }", " }");
    let lines = text.lines().filter_map(|line| line.strip_prefix("    "));
    lines.filter(|line| !line.starts_with("//")).map(String::from).collect()
}

#[test]
fn a_tuple_becomes_a_struct_named_after_its_place_and_a_reference_gets_a_location() {
    assert_eq!(
        members("function pay((address,(bytes)[2])[] _due_rows, string s) external returns (uint8[], (bool,bool));"),
        [
            "struct PayDueRows { address field0; PayDueRowsField1[2] field1; }",
            "struct PayDueRowsField1 { bytes field0; }",
            "struct PayResult1 { bool field0; bool field1; }",
            "function pay(PayDueRows[] calldata _due_rows, string calldata s) \
             external returns (uint8[] memory, PayResult1 memory);",
        ]
    );
}

#[test]
fn overloads_share_a_struct_and_no_struct_takes_a_name_that_is_in_use() {
    let source = "function pay((bool,) bill) external;
        function pay((bool) bill, address authorizer) external;
        function pay((uint8) bill) external;
        event PayBill();";
    assert_eq!(
        members(source),
        [
            "struct PayBill2 { bool field0; }",
            "struct PayBill3 { uint8 field0; }",
            "event PayBill();",
            "function pay(PayBill2 calldata bill) external;",
            "function pay(PayBill2 calldata bill, address authorizer) external;",
            "function pay(PayBill3 calldata bill) external;",
        ]
    );
}

#[test]
fn a_parent_is_read_as_the_sdk_prints_it() {
    let printed = "interface IParent is IOther  {
        function move((uint8, bytes calldata) r#ref) external view returns (string memory);

        error No(address, (bool, bool));
    }";
    assert_eq!(
        members(printed),
        [
            "struct MoveRef { uint8 field0; bytes field1; }",
            "struct NoArgument1 { bool field0; bool field1; }",
            "function move(MoveRef calldata ref) external view returns (string memory);",
            "error No(address, NoArgument1);",
        ]
    );
}

/// A parent with the SDK's macro prints its own parent, which may have ours.
#[test]
fn an_interface_of_ours_is_read_back() {
    let source = "function f(bool a) external returns (bool, (bool,uint8));";
    let mut interface = Interface { name: "IParent".into(), ..Interface::default() };
    interface.add(source);
    assert_eq!(members(&interface.to_string()), members(source));
    assert_eq!(members(source).len(), 2);
}

#[test]
fn what_is_not_solidity_is_named_and_the_rest_is_kept() {
    let mut interface = Interface::default();
    interface.add("struct $ name { bool a; }\nevent Odd($ kind a);\nevent Even();");
    let text = interface.to_string();
    assert!(text.contains("// It leaves out `event Odd($ kind a);`, which is not"), "{text}");
    assert!(text.contains("    event Even();") && !text.contains("struct "), "{text}");
}

#[test]
fn a_reserved_or_repeated_name_is_changed() {
    assert_eq!(
        members("function f(address contract, uint8 bytes4, bool a, bool a, bool storage) external view;"),
        ["function f(address contract_, uint8 bytes4_, bool a, bool a_, bool storage_) external view;"]
    );
}

#[test]
fn only_the_types_in_use_appear() {
    let types =
        "struct Inner { bool a; }\nstruct Outer { Other . Inner a; }\nstruct Idle { bool a; }";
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
    interface.add(
        "error No();\nerror No(bool a);\nevent E(bool a);\nevent E(bool indexed a);\nevent E();",
    );
    let text = interface.to_string();
    assert!(text.contains("interface IHost2 {\n    event E(bool indexed a);\n}"), "{text}");
    assert!(text.contains("interface IHost3 {\n    error No(bool a);\n}"), "{text}");
    assert!(!text.contains("IHost4"), "{text}");
}

#[test]
fn a_function_that_takes_a_struct_appears_only_where_solidity_can_call_it() {
    let found = members("struct S { bool a; }\nfunction f((S,bool) s) external;");
    assert_eq!(found.iter().any(|member| member.starts_with("function f(")), ENCODES_AS_SOLIDITY);
}

const MIXIN_FILE: &str = "// A file.

error Late();

/// Ticks.
interface ITick {
    struct Row {
        bool a;
    }
    /// Once.
    function tick((bool,uint8)[] calldata rows) external;
    function tock() external;
    event Ticked();
}

interface IUnrouted {
    function other() external;
}
error Early();";

/// Up to the errors that the systems share.
const HOST_INTERFACE: &str = "// The whole interface, gathered by stylus-auth.
// The contract's own functions have the ERC-165 id 0x00000007.
// The contract is deployed with constructor(bool a).
interface IHost {
    // The contract's functions
    function own() external;
    fallback() external;

    // ITick, ERC-165 id 0xf0dc4ed4
    // Ticks.
    struct Row {
        bool a;
    }
    /// Once.
    function tick((bool,uint8)[] calldata rows) external;
    function tock() external;
    event Ticked();

    // IERC165, ERC-165 id 0x01ffc9a7
    function supportsInterface(bytes4 interfaceId) external view returns (bool);

    // Errors
    error Late();
    error Early();
";

struct Host;

impl Block<()> for Host {
    fn describe(interface: &mut Interface) {
        const fn selector(signature: &str) -> Selector {
            *keccak_const::Keccak256::new()
                .update(signature.as_bytes())
                .finalize()
                .first_chunk()
                .unwrap()
        }
        const TICKS: &[Selector] = &[selector("tick((bool,uint8)[])"), selector("tock()")];
        interface.add("receive() external payable;\nfunction own() external;");
        interface.set_nameless(" constructor(bool a) ", &["fallback() external;"]);
        interface.add_mixin(&Mixin::<Self> {
            selectors: &[TICKS],
            interfaces: const { &[interface_id(TICKS)] },
            route: |_, _, _| None,
            solidity: Solidity::new(&[MIXIN_FILE], &["ExpiryPassed"]),
        });
        interface.add_erc165(&[7]);
    }
}

#[test]
fn a_contract_lists_what_it_routes_under_the_headings_of_its_mixins() {
    let text = Interface::of::<Host, ()>("Host").to_string();
    let shared = text.strip_prefix(HOST_INTERFACE).expect(&text).lines().map(str::trim);
    assert_eq!(
        Vec::from_iter(shared.filter(|line| !line.starts_with("///"))),
        ["error ExpiryPassed();", "error ValueNotAccepted();", "error MalformedCalldata();", "}"]
    );
}

#[test]
fn a_mixin_that_is_implemented_and_not_listed_brings_its_events_and_errors_alone() {
    use crate::{authorisations::Provider, testing::doubles::AuthorisationProvider as Host};

    let (mut unlisted, mut listed) = (Interface::default(), Interface::default());
    crate::__add_implemented!(&mut unlisted, Host);
    let text = unlisted.to_string();
    for wanted in ["// Provider, which", "event AuthoriseCaller(", "error NoProvider("] {
        assert!(text.contains(wanted), "{text}");
    }
    assert!(!text.contains("    function ") && !text.contains("// Keys"), "{text}");

    listed.add_mixin(&<Host as Provider>::MIXIN);
    let before = listed.to_string();
    crate::__add_implemented!(&mut listed, Host);
    assert_eq!(listed.to_string(), before);
}

#[test]
fn a_block_of_ours_describes_itself_and_one_of_the_sdks_is_printed_or_named() {
    let print = |f: &mut fmt::Formatter<'_>| f.write_str("function parent() external;");
    let text = |describe: &dyn Fn(&mut Interface)| {
        let mut interface = Interface::default();
        describe(&mut interface);
        interface.to_string()
    };
    assert!(text(&|it| Lookup::<Host, ()>::describe(it, "Host")).contains("own()"));
    assert!(text(&|it| Lookup::<Host, ()>::describe_parent(it, print)).contains("own()"));
    assert!(text(&|it| Lookup::<(), ()>::describe_parent(it, print)).contains("parent()"));
    assert!(
        text(&|it| Lookup::<(), ()>::describe(it, "IOwn")).contains("out the functions of IOwn.")
    );
}

#[test]
fn a_rust_function_is_declared_with_what_it_returns_on_the_chain() {
    use signatures::{parameter, returned_by, returns_by_the_sdk, signature};

    let handler = |_: &mut (), (): (), (): ()| Err::<(String, bool), ()>(());
    assert_eq!(
        signature("f", &[parameter::<u8>("r#type"), parameter::<bool>("b")], returned_by(handler)),
        "function f(uint8 type, bool b) external returns (string,bool);"
    );
    assert_eq!(returns_by_the_sdk::<()>(), "");
    assert_eq!(returns_by_the_sdk::<bool>(), " returns (bool)");
    assert_eq!(returns_by_the_sdk::<(u8, bool)>(), " returns (uint8,bool)");
    let dynamic = if ENCODES_AS_SOLIDITY { "(string,bool)" } else { "((string,bool))" };
    assert_eq!(returns_by_the_sdk::<(String, bool)>(), format!(" returns {dynamic}"));
}
