//! Installs what the system lacks, where it has apt: as root, or after a yes.

use std::{
    io::{self, BufRead, IsTerminal},
    process::Command,
};

use builder::{process, system::Requirement};

const INSTALL: [&str; 3] = ["install", "--yes", "--no-install-recommends"];

pub fn provide(requirements: &[Requirement]) -> anyhow::Result<()> {
    let lacking = requirements.iter().filter(|requirement| requirement.require().is_err());
    let packages = Vec::from_iter(lacking.flat_map(|it| it.debian_packages).copied());
    if !packages.is_empty() && process::output(Command::new("apt-get").arg("--version")).is_ok() {
        let is_root = process::output(Command::new("id").arg("-u"))? == "0";
        let terminal = io::stdin().is_terminal().then(|| io::stdin().lock());
        if let Some([program, rest @ ..]) = apt_get(is_root, terminal, &packages) {
            // One broken source fails the update. The check below says whether any failure mattered.
            let _ = process::run(Command::new(program).args(rest).arg("update"));
            let _ = process::run(Command::new(program).args(rest).args(INSTALL).args(packages));
        }
    }
    Ok(requirements.iter().try_for_each(|requirement| requirement.require())?)
}

/// The words that start apt, if it may run.
fn apt_get(
    is_root: bool,
    terminal: Option<impl BufRead>,
    packages: &[&str],
) -> Option<&'static [&'static str]> {
    let command = format!("apt-get {} {}", INSTALL.join(" "), packages.join(" "));
    if is_root {
        eprintln!("Running {command}");
        return Some(&["apt-get"]);
    }
    eprintln!("This installs what is missing:\n  sudo apt-get update && sudo {command}");
    let mut answers = terminal?.lines();
    eprint!("Run it now? [y/N] ");
    let answer = answers.next()?.ok()?.trim().to_lowercase();
    matches!(&*answer, "y" | "yes").then_some(&["sudo", "apt-get"])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_root_or_a_yes_installs_anything() {
        let start = |is_root, typed: Option<&str>| {
            apt_get(is_root, typed.map(str::as_bytes), &["npm"]).map(|words| words.join(" "))
        };
        assert_eq!(start(true, None).unwrap(), "apt-get");
        assert_eq!(start(false, Some(" Yes\r\n")).unwrap(), "sudo apt-get");
        for typed in [None, Some(""), Some("\n"), Some("no\n"), Some("yesterday\n")] {
            assert_eq!(start(false, typed), None, "{typed:?}");
        }
    }
}
