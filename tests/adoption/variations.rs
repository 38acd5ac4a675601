//! What users do that the quick start does not.

use builder::Sdk;

use crate::project::Project;

/// Only our manifest holds some versions back, so this fails when a new release of a dependency would
/// break a user who starts without our lockfile.
#[test]
fn a_crate_builds_with_fresh_dependencies_and_without_default_features() {
    // The later line needs nothing held back.
    let project = Project::new("fresh", Sdk::V0_9, "dauth");
    // This resolver takes the latest versions, whatever Rust they ask for.
    project.replace("Cargo.toml", r#"resolver = "3""#, r#"resolver = "2""#);
    project.run("cargo generate-lockfile");
    let for_motsu = "name = \"derive_arbitrary\"\nversion = \"1.4.1\"";
    assert!(project.read("Cargo.lock").contains(for_motsu));

    project.replace("Cargo.toml", "[dev-dependencies]", "[package.metadata.unused]");
    project.replace("Cargo.toml", "git = ", "default-features = false, git = ");
    project.run("cargo generate-lockfile");
    let build = "cargo build --lib --release --target wasm32-unknown-unknown 2>&1";
    let output = project.run(build);
    assert!(!output.contains("warning: `fresh`"), "{output}");
}

#[test]
fn the_library_leaves_the_allocator_to_the_contract() {
    for (sdk, version) in [(Sdk::V0_9, r#""=0.9.0""#), (Sdk::V0_10, r#""0.10.10""#)] {
        let project = Project::new("allocator", sdk, "dauth");
        let tree = "cargo tree --target wasm32-unknown-unknown --edges normal";
        assert!(project.run(tree).contains("mini-alloc"));

        let without = format!("stylus-sdk = {{ version = {version}, default-features = false }}");
        project.replace("Cargo.toml", &format!("stylus-sdk = {version}"), &without);
        assert!(!project.run(tree).contains("mini-alloc"));
    }
}

#[test]
fn export_abi_is_whole_under_the_sdks_feature_alone_but_errors_need_ours() {
    let project = Project::new("features", Sdk::V0_9, "dauth");
    project.replace("Cargo.toml", "stylus-auth/export-abi", "stylus-sdk/export-abi");
    project.assert_refuses("in_docker cargo stylus export-abi", "InnerTypes");

    let constructor = "-> Result<(), Error> {\n        self.pin_callables();\n        self.ledger.mint(holder, supply)";
    project.replace("src/lib.rs", constructor, "{ self.ledger.mint(holder, supply).unwrap();");
    project.replace("src/lib.rs", "Result<bool, Error> {", "bool {");
    let approval = "Actor::sender(self)?, spender, value)";
    project.replace(
        "src/lib.rs",
        approval,
        "Actor::sender(self).unwrap(), spender, value).unwrap()",
    );
    assert!(project.run("in_docker cargo stylus export-abi").contains("function grant("));
}

#[test]
fn a_collision_fails_the_users_test() {
    for sdk in Sdk::ALL {
        let project = Project::new("colliding", sdk, "dauth");
        let revoke = "pub fn revoke(&mut self, _grantee: Address) {}\n#[constructor]";
        project.replace("src/lib.rs", "#[constructor]", revoke);
        let failure = project.fail("cargo test --lib >&2");
        assert!(
            failure.contains("an inherited one have the same selector, 0x74a8f103"),
            "{failure}"
        );
    }
}
