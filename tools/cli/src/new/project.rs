//! The files of a new project. Its settings and locked versions are those that the repository tests.

use builder::Sdk;

use super::{library::Library, templates::Template};

macro_rules! template {
    ($name:literal) => {
        include_str!(concat!("../../templates/", $name))
    };
}

pub fn files(
    package: &str,
    template: Template,
    sdk: Sdk,
    library: &Library,
) -> Vec<(&'static str, String)> {
    let sources = template.sources();
    let (dependencies, lockfile) = match sdk {
        Sdk::V0_9 if template.uses_openzeppelin() => {
            (template!("openzeppelin.toml"), template!("sdk-0.9.lock"))
        }
        Sdk::V0_9 => (template!("sdk-0.9.toml"), template!("sdk-0.9.lock")),
        Sdk::V0_10 => (template!("sdk-0.10.toml"), template!("sdk-0.10.lock")),
    };
    let plain = library.dependency("stylus-auth", sdk.library());
    let with_openzeppelin = plain.replacen('{', r#"{ features = ["openzeppelin-errors"],"#, 1);
    let fill = |text: &str| {
        text.replace("<DEPENDENCIES>\n", dependencies)
            .replace("<PACKAGE>", package)
            .replace("<ARGUMENTS>", sources.arguments)
            .replace("<LIBRARY>", &plain)
            .replace("<LIBRARY_WITH_OPENZEPPELIN>", &with_openzeppelin)
            .replace("<DEVNET>", &library.dependency("devnet", "stylus-auth-devnet"))
    };
    let mut files = vec![
        (".cargo/config.toml", from("[target.", template!("cargo-config.toml"))),
        (".gitignore", "target/\n".into()),
        ("Cargo.lock", lockfile.into()),
        ("Cargo.toml", fill(template!("manifest.toml"))),
        ("README.md", fill(template!("README.md"))),
        ("Stylus.toml", ["[contract]\n\n", template!("wasm-opt.toml")].concat()),
        (crate::prove::LIST, sources.open_functions.into()),
        ("rust-toolchain.toml", template!("toolchain.toml").into()),
        ("rustfmt.toml", template!("format.toml").into()),
        ("src/main.rs", sources.main.into()),
        ("src/tests.rs", sources.unit_tests.into()),
        ("wasm-tests/Cargo.lock", template!("wasm-tests.lock").into()),
        ("wasm-tests/Cargo.toml", fill(template!("wasm-tests/manifest.toml"))),
        ("wasm-tests/src/lib.rs", template!("wasm-tests/lib.rs").into()),
        ("wasm-tests/tests/contract.rs", sources.wasm_tests.into()),
    ];
    // The examples share the ledger as a crate. A project gets it as a module of its own.
    let contract = if sources.contract.contains("use ledger::") {
        let ledger = template!("examples/ledger/lib.rs");
        files.push(("src/ledger.rs", ["//! The token's books. The contract decides who may act for whom, and passes an `Actor`.\n\n", &from("use alloc", ledger)].concat()));
        sources.contract.replacen(
            "extern crate alloc;\n\n",
            "extern crate alloc;\n\npub mod ledger;\n",
            1,
        )
    } else {
        sources.contract.into()
    };
    files.push(("src/lib.rs", sealed(&named(&contract, package))));
    files
}

/// Names a token after its package, so that no one ships the example's name by mistake.
fn named(contract: &str, package: &str) -> String {
    // Some wallets refuse a longer one.
    const SYMBOL_LETTERS: usize = 11;
    let words = Vec::from_iter(package.split('_').filter(|word| !word.is_empty()));
    let name = Vec::from_iter(words.iter().map(|word| word[..1].to_uppercase() + &word[1..]));
    let symbol = String::from_iter(words.concat().to_uppercase().chars().take(SYMBOL_LETTERS));
    contract
        .replace(r#"NAME: &str = "My Token""#, &format!("NAME: &str = {:?}", name.join(" ")))
        .replace(r#"SYMBOL: &str = "MYTOKEN""#, &format!("SYMBOL: &str = {symbol:?}"))
}

/// The examples keep the paths that they were released with. A new contract has no storage to keep.
fn sealed(contract: &str) -> String {
    const PATHS: &str = "    const PATHS: stylus_auth::Paths = stylus_auth::Paths::Sealed;\n";
    let has_paths =
        |line: &str| ["impl Keys ", "impl Roles "].iter().any(|it| line.starts_with(it));
    let lines = contract.split_inclusive('\n');
    lines.flat_map(|line| [line, if has_paths(line) { PATHS } else { "" }]).collect()
}

/// `text` from `start` on.
fn from(start: &str, text: &str) -> String {
    text[text.find(start).unwrap_or_default()..].to_owned()
}

#[test]
fn a_new_contract_with_keys_or_roles_has_sealed_paths() {
    for template in [Template::Keys, Template::Roles] {
        let contract = sealed(template.sources().contract);
        assert_eq!(contract.matches("{\n    const PATHS").count(), 1, "{contract}");
    }
}

#[test]
fn a_new_token_is_named_after_its_package() {
    for template in [Template::Dauth, Template::Agents] {
        let contract = named(template.sources().contract, "gold_2__of_the_realm_");
        assert!(contract.contains(r#"NAME: &str = "Gold 2 Of The Realm";"#), "{contract}");
        assert!(contract.contains(r#"SYMBOL: &str = "GOLD2OFTHER";"#), "{contract}");
    }
}
