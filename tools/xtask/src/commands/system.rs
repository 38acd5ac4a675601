//! Installs what the system lacks, where it has apt.

use std::process::Command;

use builder::{process, system::Requirement};

pub fn provide(requirements: &[Requirement]) -> anyhow::Result<()> {
    let lacking = requirements.iter().filter(|requirement| requirement.require().is_err());
    let packages: Vec<_> = lacking.flat_map(|requirement| requirement.debian_packages).collect();
    if !packages.is_empty() && process::output(Command::new("apt-get").arg("--version")).is_ok() {
        eprintln!("Installing {packages:?} with apt-get");
        // One broken source fails the update. The check below says whether any failure mattered.
        let _ = process::run(apt_get()?.arg("update"));
        let _ = process::run(
            apt_get()?.args(["install", "--yes", "--no-install-recommends"]).args(packages),
        );
    }
    Ok(requirements.iter().try_for_each(|requirement| requirement.require())?)
}

fn apt_get() -> anyhow::Result<Command> {
    if process::output(Command::new("id").arg("-u"))? == "0" {
        return Ok(Command::new("apt-get"));
    }
    let mut sudo = Command::new("sudo");
    sudo.arg("apt-get");
    Ok(sudo)
}
