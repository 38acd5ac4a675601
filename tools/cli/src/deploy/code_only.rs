//! `deploy --code-only`, for a chain that activates only code which someone else has rebuilt.

use std::{
    path::{Path, PathBuf},
    process::Command,
};

use alloy_primitives::{Address, keccak256};
use anyhow::ensure;
use builder::{Paths, process};
use deployer::{Action, Planner, Step};
use serde::Serialize;

use super::{Args, Source, Summary};

/// Where a build comes from.
pub struct Provenance {
    /// A folder in the repository that holds the source.
    pub folder: PathBuf,
    /// What `rustc --version` prints.
    pub toolchain: String,
    /// Whether others can get the project that is built.
    pub can_be_rebuilt: bool,
    /// The commands that lead from that folder into the contract's project, if it is not that.
    pub to_project: Option<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Report {
    /// Always null, so that no script takes the copy for a contract.
    address: (),
    code_address: Option<Address>,
    #[serde(flatten)]
    summary: Summary,
    /// None if no commit holds exactly this source.
    commit: Option<String>,
    toolchain: String,
    /// None for a build that no one can verify.
    rebuild: Option<String>,
}

pub fn run(args: &Args, tool: &str, source: &impl Source) -> anyhow::Result<()> {
    let sender = args.sending.connect(tool)?;
    let (network, code) = (&sender.network, source.build()?);
    let is_verifiable = super::verifiable_in(args, source)?.is_some();
    ensure!(
        !is_verifiable || source.paths() == Paths::Portable,
        "no one could rebuild this code in a folder of their own, so nothing was sent. Give \
         --portable, now and when you deploy the contract"
    );
    let mut provenance = source.provenance()?;
    provenance.can_be_rebuilt &= is_verifiable;
    let commit = Commit::of(&provenance.folder)
        .inspect_err(|cause| eprintln!("warning: no one can rebuild this from a commit: {cause}"))
        .ok();

    let mut journal = sender.journal(keccak256(code.account_code()))?;
    let planner = Planner::new(network, sender.address()).after(journal.progress(network)?);
    let plan = planner.store_code(&code)?;
    let planned = plan.steps().into_iter().find_map(|step| match step {
        Step::Copy { address } => Some(address),
        _ => None,
    });
    let action = if plan.action() == Action::None { "none" } else { "store" };
    let (stored, summary) = super::send(&sender, &mut journal, plan, source.name(), action)?;
    let code_address = stored.or(planned);

    let report = Report {
        address: (),
        code_address,
        summary,
        rebuild: code_address.and_then(|copy| rebuild(&provenance, commit.as_ref(), copy)),
        commit: commit.map(|commit| commit.hash),
        toolchain: provenance.toolchain,
    };
    if args.sending.json {
        println!("{}", serde_json::to_string(&report)?);
    } else {
        print(&report);
    }
    sender.close(journal)?;
    eprintln!(
        "The copy is not the contract: give it no right and no asset. Once its code hash is active,\n\
         run this command without --code-only, from the same source, to make the contract."
    );
    Ok(())
}

fn print(report: &Report) {
    let or_none = |text: Option<String>| text.unwrap_or("none".into());
    println!("Code hash   {}", report.summary.code_hash);
    println!("Copy        {}", or_none(report.code_address.map(|it| it.to_string())));
    println!("Commit      {}", or_none(report.commit.clone()));
    println!("Toolchain   {}", report.toolchain);
    println!("Rebuild     {}", or_none(report.rebuild.clone()));
}

/// A line for the shell, which starts at the root of any clone.
fn rebuild(provenance: &Provenance, commit: Option<&Commit>, copy: Address) -> Option<String> {
    let checkout = commit.map(|commit| format!("git checkout {}", commit.hash));
    let folder = commit.map(|commit| &commit.folder).filter(|folder| !folder.is_empty());
    let enter = folder.map(|folder| format!("cd './{}'", folder.replace('\'', r"'\''")));
    let verify = format!(r#"cargo stylus-auth verify {copy} --rpc-url "$RPC_URL""#);
    let commands = [checkout, enter, provenance.to_project.clone(), Some(verify)];
    let line = commands.into_iter().flatten().collect::<Vec<_>>().join(" && ");
    provenance.can_be_rebuilt.then_some(line)
}

const LIST_IGNORED: [&str; 6] =
    ["ls-files", "-z", "--full-name", "--others", "--ignored", "--exclude-standard"];
const HASHED: [&str; 4] = ["*.rs", "*Cargo.toml", "*Cargo.lock", ":(exclude,glob)**/target/**"];

struct Commit {
    hash: String,
    /// From the repository's root.
    folder: String,
}

impl Commit {
    /// The error says why a clone of the present commit would not be this source.
    fn of(folder: &Path) -> Result<Self, String> {
        let git = |arguments: &[&str]| {
            let output = process::output(Command::new("git").args(arguments).current_dir(folder));
            output.map(|text| text.trim_end().to_owned()).map_err(|_| "git knows none here")
        };
        let hash = git(&["rev-parse", "--verify", "HEAD"])?;
        git(&["ls-files", "--error-unmatch", "Cargo.toml"])?;
        let changes = git(&["status", "-z", "--untracked-files=normal"])?;
        let changed = changes.split_terminator('\0').next();
        let changed = changed.and_then(|line| Some(line.trim_start().split_once(' ')?.1));
        // The code holds a hash of these, even if git ignores them.
        let ignored = git(&[&LIST_IGNORED[..], &HASHED].concat())?;
        match changed.or(ignored.split_terminator('\0').next()) {
            Some(file) => Err(format!("{} is not committed", file.trim_start())),
            None => Ok(Self { hash, folder: git(&["rev-parse", "--show-prefix"])? }),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn a_commit_is_named_only_if_a_clone_of_it_is_this_source() {
        let repository = tempfile::tempdir().unwrap();
        let project = repository.path().join("my token");
        let write = |file: &str, text: &str| fs::write(project.join(file), text).unwrap();
        let git = |line: &str| {
            let mut git = Command::new("git");
            git.args(["-c", "user.name=a", "-c", "user.email=a@localhost"]).args(line.split(' '));
            process::output(git.current_dir(repository.path())).unwrap()
        };
        fs::create_dir_all(project.join("target")).unwrap();
        write("Cargo.toml", "");
        write(".gitignore", "target\nCargo.lock\nscratch/\n");
        git("init");
        assert_eq!(Commit::of(&project).err().unwrap(), "git knows none here");

        git("add .");
        git("commit --no-gpg-sign --message=first");
        write("target/Cargo.toml", "");
        let commit = Commit::of(&project).unwrap();
        assert_eq!((&*commit.hash, &*commit.folder), (git("rev-parse HEAD").trim(), "my token/"));
        assert!(Commit::of(&project.join("target")).is_err());

        fs::create_dir(project.join("scratch")).unwrap();
        for file in ["scratch/a.rs", "Cargo.lock", "new.sol", "Cargo.toml"] {
            write(file, "changed");
            assert_eq!(
                Commit::of(&project).err().unwrap(),
                format!("my token/{file} is not committed")
            );
        }
    }
}
