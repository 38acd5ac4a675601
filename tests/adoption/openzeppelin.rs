//! What it takes to add DAuth to a token that already uses OpenZeppelin.

use builder::Sdk;

use crate::project::Project;

macro_rules! adopted {
    ($name:literal) => {
        include_str!(concat!("../../crates/stylus-auth/tests/adopted/", $name, ".rs"))
    };
}

#[test]
fn each_token_gains_dauth_by_a_wrapped_field_and_a_few_added_lines() {
    let project = Project::new("adopter", Sdk::V0_9, "keys");
    project.replace(
        "Cargo.toml",
        "\n[dependencies]",
        "\n[dependencies]\nopenzeppelin-stylus = \"0.3.0\"",
    );
    project.replace("Cargo.toml", "git = ", r#"features = ["openzeppelin"], git = "#);
    for (after, most) in
        [(adopted!("erc20"), 12), (adopted!("erc721"), 20), (adopted!("erc1155"), 20)]
    {
        let (added, before): (Vec<_>, Vec<_>) =
            after.lines().partition(|line| line.ends_with("// +"));
        // The manifest gains a line too, and the token's field changes.
        assert!(added.len() + 2 <= most, "{added:#?}");
        let before = before.join("\n").replacen("Placed<", "", 1).replacen(">, // wrapped", ",", 1);
        assert!(!before.contains("stylus_auth") && !after.contains("unsafe"));
        for source in [&before, after] {
            project.write("src/lib.rs", source);
            project.run("cargo build --lib --release --target wasm32-unknown-unknown");
        }
    }
}
