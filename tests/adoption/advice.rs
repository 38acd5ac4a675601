//! `cargo stylus-auth build`, in a crate with the settings of `cargo stylus new`.

use builder::Sdk;

use crate::project::Project;

/// The deployed bytes in the table, and the numbers and the lines of each piece of advice.
fn build(project: &Project) -> (i64, Vec<(Vec<i64>, String)>) {
    let output = project.run("cargo stylus-auth build");
    eprintln!("{output}");
    let mut paragraphs = output.split("\n\n");
    let row = paragraphs.next().unwrap().lines().nth(1).unwrap();
    let advice = paragraphs.map(|paragraph| {
        let lines: Vec<_> = paragraph.lines().map(str::trim).collect();
        (lines[1].split(' ').flat_map(str::parse).collect(), lines[3..].join("\n"))
    });
    (row.split_whitespace().nth(1).unwrap().parse().unwrap(), advice.collect())
}

#[test]
fn each_costly_setting_is_named_and_its_lines_save_what_was_said() {
    let project = Project::new("costly", Sdk::V0_9, "dauth");
    let no_std = "#![cfg_attr(target_arch = \"wasm32\", no_std)]";
    for line in [no_std, "stylus_auth::trap_on_panic!();"] {
        project.replace("src/lib.rs", line, "");
    }
    project.replace("src/lib.rs", "{string::String, vec, vec::Vec}", "string::String");
    project.replace("Cargo.toml", r#"["cdylib"]"#, r#"["lib", "cdylib"]"#);
    let stylus = "[workspace]\n[workspace.networks]\n[contract]\n";
    project.write("Stylus.toml", stylus);
    project.write(".cargo/config.toml", "");

    let (before, advice) = build(&project);
    let [stack, lib, copies, wasm_opt, std] = &advice[..] else { panic!("{advice:?}") };
    assert!(stack.0[0] > 14_000, "{stack:?}");

    let flags = format!("[target.wasm32-unknown-unknown]\nrustflags = [{}{}]", stack.1, copies.1);
    project.write(".cargo/config.toml", &flags);
    project.replace("Cargo.toml", r#"crate-type = ["lib", "cdylib"]"#, &lib.1);
    project.write("Stylus.toml", &format!("{stylus}{}", wasm_opt.1));
    project.write(
        "src/lib.rs",
        &project.read("src/lib.rs").replacen(
            "extern crate",
            &format!("{}\nextern crate", std.1),
            1,
        ),
    );
    let (after, left) = build(&project);
    assert_eq!(left, []);

    let promised: i64 = advice.iter().map(|(saving, _)| saving[2]).sum();
    let at_least = promised - std.0[2];
    assert!((at_least..=promised + 100).contains(&(before - after)), "{before} to {after}");
}
