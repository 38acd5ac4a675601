//! `cargo stylus-auth status`

mod json;
mod text;

use alloy_primitives::Address;
use anyhow::{bail, ensure};
use builder::without_project_hash;
use deployer::{Activation, Health, Network, parse_address, parse_number};
use devnet::ProgramCode;

use crate::each::Failures;

const DAY: u64 = 24 * 60 * 60;

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
    /// The deployed programs
    #[arg(value_name = "ADDRESS", required = true, value_parser = parse_address)]
    addresses: Vec<Address>,
    /// The chain's JSON-RPC endpoint, over HTTP or HTTPS
    #[arg(long, value_name = "URL")]
    rpc_url: String,
    /// Refuse any other chain
    #[arg(long, value_name = "ID", value_parser = parse_number)]
    chain_id: Option<u64>,
    /// Fail if the activation has fewer days left
    #[arg(long, value_name = "DAYS", default_value_t = 30, value_parser = parse_number)]
    min_days: u64,
    /// Print a JSON array, with an object for each address
    #[arg(long)]
    json: bool,
}

/// What the program's code is compared with.
pub struct Expectation {
    /// Completes "matches … of NAME".
    pub builds: String,
    /// The contract that it must be, if the report is to fail otherwise.
    pub required: Option<String>,
    /// Whether the hash of the sources must match too.
    pub must_verify: bool,
    /// The tool's name, `deploy`, and whatever names the contract.
    pub deploy_command: String,
}

/// A contract's name and code.
pub type Build = anyhow::Result<(String, ProgramCode)>;

/// What is known of one program.
struct Report<'a> {
    address: Address,
    health: Health,
    expectation: Option<&'a Expectation>,
    origin: Option<Origin>,
}

/// The build that a deployed program is.
struct Origin {
    name: String,
    /// Otherwise only the hash of the sources differs, as it does between two folders.
    is_exact: bool,
    /// The tuned build has no hash of the sources, and so never verifies.
    has_source_hash: bool,
}

/// Makes each build once, and only if a program matches none of those before it.
struct Builds<I> {
    made: Vec<(String, Vec<u8>)>,
    rest: I,
}

/// It takes only as many of `builds` as it needs.
pub fn run(
    args: &Args,
    expectation: Option<&Expectation>,
    builds: impl IntoIterator<Item = Build>,
) -> anyhow::Result<()> {
    let network = Network::connect(&args.rpc_url, args.chain_id)?;
    let mut builds = Builds { made: Vec::new(), rest: builds.into_iter() };
    let (mut failures, mut outcomes) = (Failures::among(&args.addresses), Vec::new());
    for &address in &args.addresses {
        let (report, verdict) = match Health::of(&network, address) {
            Ok(health) => {
                let origin = health.code.as_ref().map(|code| builds.origin(code)).transpose()?;
                let report = Report { address, health, expectation, origin: origin.flatten() };
                let verdict = report.verdict(args.min_days);
                (Some(report), verdict)
            }
            Err(error) => (None, Err(error.into())),
        };
        outcomes.push((address, report, verdict.err().map(|error| failures.add(address, &error))));
    }

    if args.json {
        let entries = outcomes.iter().map(|(address, report, problem)| {
            json::entry(&network, *address, report.as_ref(), problem.as_deref())
        });
        println!("{}", entries.collect::<serde_json::Value>());
    } else {
        text::print(&network, outcomes.iter().filter_map(|(_, report, _)| report.as_ref()));
    }
    failures.conclude()
}

impl Report<'_> {
    fn verdict(&self, min_days: u64) -> anyhow::Result<()> {
        let health = &self.health;
        ensure!(!health.is_copy, "this is only a copy of the code, and not the contract");
        let Activation::Active { seconds_left } = health.status.activation else {
            ensure!(
                !health.activations_paused,
                "the program refuses every call while the pause lasts"
            );
            ensure!(
                health.can_be_activated(),
                "the program refuses every call, and cannot be activated"
            );
            bail!("the program refuses every call until it is activated");
        };
        ensure!(seconds_left / DAY >= min_days, "fewer than {min_days} days are left");
        if let Some(Expectation { builds, required: Some(name), must_verify, .. }) =
            self.expectation
        {
            let matches =
                self.origin.as_ref().is_some_and(|origin| origin.is_exact || !must_verify);
            ensure!(matches, "the code is not {builds} of {name}");
        }
        Ok(())
    }
}

impl<I: Iterator<Item = Build>> Builds<I> {
    fn origin(&mut self, code: &ProgramCode) -> anyhow::Result<Option<Origin>> {
        let Ok(deployed) = code.wasm() else {
            return Ok(None);
        };
        loop {
            let is_same =
                |built: &[u8]| without_project_hash(built) == without_project_hash(&deployed);
            if let Some((name, built)) = self.made.iter().find(|(_, built)| is_same(built)) {
                let has_source_hash = without_project_hash(built).len() < built.len();
                return Ok(Some(Origin {
                    name: name.clone(),
                    is_exact: *built == deployed,
                    has_source_hash,
                }));
            }
            let Some((name, code)) = self.rest.next().transpose()? else {
                return Ok(None);
            };
            self.made.push((name, code.wasm()?));
        }
    }
}
