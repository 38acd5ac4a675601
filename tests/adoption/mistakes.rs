//! What the tool says when something is wrong. It changes nothing, and sends nothing.

use builder::Sdk;

use crate::{project::Project, source::git_url};

#[test]
fn a_constructor_is_never_left_for_a_stranger() {
    for sdk in Sdk::ALL {
        let project = Project::new("unconstructed", sdk, "dauth");
        let deploy = r#"echo '[]' > bare.json; cargo stylus-auth deploy --abi bare.json --dev --rpc-url "$RPC_URL""#;
        project.assert_refuses(deploy, "constructor(address holder, uint256 supply), and got 0");
        // Now nothing can say what the constructor is.
        project.replace("Cargo.toml", "export-abi = [", "other = [");
        project.assert_refuses(deploy, "has a constructor that this deployment would not run");
        project.assert_refuses("cargo stylus-auth abi", "Give it the feature `export-abi");
        assert_eq!(project.run(r#"cast block-number --rpc-url "$RPC_URL""#), "0");

        project.replace("src/lib.rs", "#[constructor]\n    pub fn constructor", "pub fn mint");
        assert_eq!(project.run(deploy).len(), 42);
    }
}

#[test]
fn new_overwrites_nothing_and_leaves_nothing_when_it_fails() {
    let project = Project::new("taken", Sdk::V0_9, "keys");
    let listing = project.run("ls -A");
    project.assert_refuses("cargo stylus-auth new src", "src is not empty");
    project.assert_refuses("cargo stylus-auth new Cargo.lock", "cannot name a package");
    project.assert_refuses("cargo stylus-auth new a --sdk 0.8", "use 0.9 or 0.10");
    project
        .assert_refuses("cargo stylus-auth new a --library file:///nowhere", "Nothing was written");
    assert_eq!(project.run("ls -A"), listing);

    let url = git_url(&project.shell);
    project.run(&format!("mkdir empty; cargo stylus-auth new empty --library {url:?}"));
    assert!(project.read("empty/Cargo.toml").contains(&format!("{{ git = {url:?} }}")));
}

#[test]
fn a_wrong_line_or_a_missing_piece_is_named_with_its_remedy() {
    let project = Project::new("mis-set", Sdk::V0_9, "keys");
    let (build, manifest) = ("cargo stylus-auth build", project.read("Cargo.toml"));
    project.run(&format!("ln -s gone src/notes; {build}"));
    for (from, to, words) in [
        ("=0.9.0", "0.10.10", r#"`package = "stylus-auth-sdk-0-10"`"#),
        ("=0.9.0", "0.8.4", "works with stylus-sdk 0.9.0 and 0.10"),
        (r#""mis_set""#, r#""mis-set""#, r#"name the package "mis_set""#),
        (r#"["cdylib"]"#, r#"["lib"]"#, "is in no Stylus crate"),
    ] {
        project.replace("Cargo.toml", from, to);
        project.assert_refuses(build, words);
        project.write("Cargo.toml", &manifest);
    }
    project.assert_refuses(&format!("cd ..; {build}"), "`cargo stylus-auth new NAME`");
    project.assert_refuses(&format!("rm rust-toolchain.toml; {build}"), "channel = \"1.");
    project.assert_refuses(&format!("rm Stylus.toml; {build}"), "[workspace.networks]");
    project.assert_refuses("rm -r wasm-tests; cargo stylus-auth test", "holds no tests");
    project.assert_refuses("cargo stylus-auth deploy", "--rpc-url");
    let without_node = r#"cargo stylus-auth abi; tool=$(command -v cargo-stylus-auth)
        STYLUS_AUTH_CACHE=$PWD PATH=$(dirname "$(rustup which cargo)") "$tool" abi --json"#;
    project.assert_refuses(without_node, "install Node.js");
}
