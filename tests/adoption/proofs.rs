//! `cargo stylus-auth prove` passes on each template, and fails once its guard is gone.

use alloy_json_abi::JsonAbi;

use crate::project::Project;

/// A file, a text in it, and what replaces that.
type Edit = (&'static str, &'static str, &'static str);

const PROVE: &str = "cargo stylus-auth prove --abi abi.json --timeout 600";
/// Of the processor, since other tests run beside it. `prove` uses one core.
const MAX_SECONDS: f64 = 120.0;
const TRANSFER_FROM: &str = "transferFrom(address,address,uint256)";
const ANY_ALLOWANCE: Edit = ("src/ledger.rs", "= self.allowance(from, spender);", "= value;");

/// It leaves the project's source as it was.
pub fn check_template(project: &Project, template: &str) {
    let without = |guard| [("src/lib.rs", guard, "")];
    project.run("cargo stylus-auth abi --json > abi.json");
    assert_passes(project);
    match template {
        "dauth" | "agents" => check(project, &[ANY_ALLOWANCE], TRANSFER_FROM),
        "authorisations" => {
            let never_asks = ("src/lib.rs", ">= value {", ">= U256::ZERO {");
            check(project, &[never_asks, ANY_ALLOWANCE], TRANSFER_FROM);
        }
        "delegation" => {
            let ignores_the_answer = ("src/lib.rs", ".hinted(hint))?;", ".hinted(hint));");
            let pays_the_owner = ("src/lib.rs", "ownership.vault()", "owner");
            check(project, &[ignores_the_answer, pays_the_owner], "claim(uint256,uint8)");
        }
        "keys" => check(project, &without("self.require_unlock(EMERGENCY)?;"), "setPaused(bool)"),
        "roles" => {
            check(project, &without("self.require_role(MINTER_ROLE)?;"), "mint(address,uint256)");
            check_openzeppelin_alone(project);
        }
        "subaccounts" => {
            let edits = without("attestation.require_subaccount_auth(from)?;");
            check(project, &edits, "forwardAction(bytes4,bytes32[],bytes)");
        }
        other => panic!("`{other}` needs a guard to remove"),
    }
}

/// In a project that depends on OpenZeppelin.
fn check_openzeppelin_alone(project: &Project) {
    let abi = JsonAbi::parse([
        "constructor(address owner)",
        "function mint(address to, uint256 value)",
        "function transfer(address to, uint256 value)",
        "function transferFrom(address from, address to, uint256 value)",
        "function approve(address spender, uint256 value)",
    ]);
    project.write("abi.json", &serde_json::to_string(&abi.unwrap()).unwrap());
    let kept = ["src/lib.rs", "open-functions.toml"].map(|file| (file, project.read(file)));
    project.write("src/lib.rs", include_str!("proofs/ownable_token.rs"));
    project.write("open-functions.toml", "own = ['approve(address,uint256)']");
    assert_passes(project);
    check(project, &[("src/lib.rs", "self.ownable.only_owner()?;", "")], "mint(address,uint256)");
    kept.iter().for_each(|(file, text)| project.write(file, text));
}

fn assert_passes(project: &Project) {
    let report = project.run(&format!("{PROVE}\ntimes"));
    assert!(report.contains(" 0 not proved"), "{report}");
    // The last line of `times` is for the shell's children, such as `0m27.1s 0m0.2s`.
    let seconds = report.lines().last().unwrap().split_whitespace().map(|time| {
        let (minutes, seconds) = time.trim_end_matches('s').split_once('m').unwrap();
        60.0 * minutes.parse::<f64>().unwrap() + seconds.replace(',', ".").parse::<f64>().unwrap()
    });
    assert!(seconds.sum::<f64>() <= MAX_SECONDS, "it takes too long:\n{report}");
}

/// That `prove` finds `opened` open after the edits.
fn check(project: &Project, edits: &[Edit], opened: &str) {
    let kept = Vec::from_iter(edits.iter().map(|(file, ..)| (file, project.read(file))));
    edits.iter().for_each(|(file, from, to)| project.replace(file, from, to));
    let failure = project.fail(&format!("{PROVE} >&2"));
    let is_open = |line: &str| line.starts_with(opened) && line.contains("OPEN: writes slot");
    assert!(failure.lines().any(is_open) && failure.contains("cast send"), "{failure}");
    kept.iter().for_each(|(file, text)| project.write(file, text));
}
