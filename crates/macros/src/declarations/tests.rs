use std::{fs, path::PathBuf};

use super::*;

/// What a crate of these files exports.
fn exported(files: &[(&str, &str)]) -> Vec<String> {
    let (own, foreign) = scanned(files);
    choose(&own, &foreign)
}

/// The files under `foreign/` are a dependency's.
fn scanned(files: &[(&str, &str)]) -> (Scan, Vec<Scan>) {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| -> PathBuf { folder.path().join(name) };
    for (name, text) in files.iter().chain(&[("Cargo.toml", "")]) {
        fs::create_dir_all(path(name).parent().unwrap()).unwrap();
        fs::write(path(name), text).unwrap();
    }
    let foreign = files.iter().filter(|(name, _)| name.starts_with("foreign/"));
    let foreign: Vec<_> = foreign.map(|(name, _)| Scan::of_file(&path(name))).collect();
    (Scan::of_crate(&path("src/main.rs")), foreign)
}

#[test]
fn a_declaration_counts_in_any_module_or_file_if_the_code_names_it() {
    let found = exported(&[
        ("src/main.rs", r#"#[path = "lib.rs"] mod contract;"#),
        ("src/lib.rs", r#"mod a { mod b; } sol!(#![sol(all_derives)] "abi.sol"); use {Paid, No};"#),
        ("src/a/b.rs", "sol! { /** Why. */ error No(uint8[] /** What. */ a); error Idle(); }"),
        (
            "abi.sol",
            "interface I { function f(); event Paid(address indexed to, (bool, bool) c); }",
        ),
    ]);
    assert_eq!(found, ["error No(uint8[] a);", "event Paid(address indexed to, (bool, bool) c);"]);
}

#[test]
fn tests_neither_declare_nor_name() {
    let main = "sol! { error OnlyTested(); error Raised(); }
        #[cfg(test)] mod tests;
        #[cfg(test)] mod more { sol! { error Mock(); } use {Mock, OnlyTested}; }
        use Raised;";
    let found = exported(&[("src/main.rs", main), ("src/tests.rs", "use OnlyTested;")]);
    assert_eq!(found, ["error Raised();"]);
}

#[test]
fn a_component_brings_its_declarations_at_any_depth_and_its_neighbour_does_not() {
    let component = |name: &str, field: &str| {
        format!(
            "sol! {{ event {name}Did(); }} use {name}Did; #[storage] struct {name} {{ {field} }}"
        )
    };
    let found = exported(&[
        ("src/main.rs", "sol_storage! { #[entrypoint] struct Host { Outer outer; } }"),
        ("foreign/inner.rs", &component("Inner", "")),
        ("foreign/other.rs", &component("Other", "")),
        ("foreign/outer.rs", &component("Outer", "inner: Inner")),
    ]);
    assert_eq!(found, ["event OuterDid();", "event InnerDid();"]);
}

#[test]
fn a_component_brings_what_it_names_from_other_files() {
    let found = exported(&[
        ("src/main.rs", "#[storage] struct Host { part: Part }"),
        ("foreign/abi.rs", "sol! { event Did(Why why); event Idle(); struct Why { bool a; } }"),
        ("foreign/lib.rs", "use abi::Did; #[storage] struct Part {}"),
    ]);
    assert_eq!(found, ["event Did(Why why);", "struct Why { bool a; }"]);
}

#[test]
fn a_name_means_the_crates_own_declaration_before_a_dependencys() {
    let found = exported(&[
        ("src/main.rs", "sol! { error Own(); } use {Own, Borrowed};"),
        ("foreign/lib.rs", "sol! { error Own(bool a); error Borrowed(); error Idle(); }"),
    ]);
    assert_eq!(found, ["error Own();", "error Borrowed();"]);
}

#[test]
fn a_helper_brings_its_errors_only_if_it_is_the_librarys() {
    let library = ("foreign/lib.rs", "sol! { error TransferRefused(); }");
    let using = exported(&[("src/main.rs", "use stylus_auth::{erc20, Error};"), library]);
    assert_eq!(using, ["error TransferRefused();"]);
    assert!(exported(&[("src/main.rs", "use {stylus_auth::Error, erc20};"), library]).is_empty());
}

#[test]
fn a_map_with_keys_of_any_length_is_found_however_the_host_holds_it() {
    let found = |fields: &str| {
        let main = format!(
            "type Name = String; type Names = StorageMap<Name, StorageU8>; struct Tag(Vec<u8>);
            #[storage] struct Host {{ {fields} }}
            sol_storage! {{ struct Part {{ mapping(address => mapping(bytes => bool)) seen; }} }}"
        );
        let foreign = "#[storage] struct Index { by_name: StorageMap<String, StorageU8> }";
        let (own, foreign) = scanned(&[("src/main.rs", &main), ("foreign/lib.rs", foreign)]);
        maps::with_free_keys("Host", &own, &foreign).join(" ")
    };
    for (fields, holder) in [
        ("a: StorageMap<Vec<u8>, StorageU8>", "Host"),
        ("a: StorageMap<&'static [u8], StorageU8>", "Host"),
        ("a: StorageVec<StorageMap<U256, StorageMap<Name, StorageU8>>>", "Host"),
        ("a: StorageMap<Tag, StorageU8>", "Host"),
        ("a: Names", "Names"),
        ("a: StorageMap<Address, Part>", "Part"),
        ("a: other::Index", "Index"),
        ("a: StorageMap<FixedBytes<4>, StorageString>, b: StorageMap<B256, StorageBytes>", ""),
    ] {
        assert_eq!(found(fields), holder, "{fields}");
    }
}

#[test]
fn a_type_has_the_layout_of_its_signature_unless_its_name_has_two() {
    let main = "sol! {
        #[derive(AbiType)]
        struct Order { /** Whom. */ address payable to; I.Line[2][] lines; (uint, (int,)) pair; }
        interface I { struct Line { Price price; bytes4 tag; } enum Colour { Red } }
        type Price is uint;
        struct Same { bool a; }
        struct Differs { bool a; }
        error NoType(bool a);
    }";
    let foreign = "sol! { struct Same { bool b; } struct Differs { uint8 a; } }";
    let (own, mut sources) = scanned(&[("src/main.rs", main), ("foreign/lib.rs", foreign)]);
    sources.push(own);
    let found = layouts::of(&sources).into_iter().map(|(name, layout)| format!("{name} {layout}"));
    assert_eq!(
        Vec::from_iter(found),
        [
            "Colour uint8",
            "Line (Price,bytes4)",
            "Order (address,Line[2][],(uint256,(int256)))",
            "Price uint256",
            "Same (bool)",
        ]
    );
}
