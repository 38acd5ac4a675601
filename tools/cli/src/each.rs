//! For a command that takes several programs, and lets none keep it from the rest.

use std::fmt::Write;

use alloy_primitives::Address;
use anyhow::bail;

pub struct Failures {
    among: usize,
    found: Vec<(Address, String)>,
}

impl Failures {
    pub fn among(programs: &[Address]) -> Self {
        Self { among: programs.len(), found: Vec::new() }
    }

    /// Returns the error in words.
    pub fn add(&mut self, program: Address, error: &anyhow::Error) -> String {
        let words = format!("{error:#}");
        self.found.push((program, words.clone()));
        words
    }

    pub fn conclude(self) -> anyhow::Result<()> {
        match &self.found[..] {
            [] => Ok(()),
            [(_, words)] if self.among == 1 => bail!("{words}"),
            found => {
                let mut list = format!("{} of {} programs need attention", found.len(), self.among);
                for (program, words) in found {
                    write!(list, "\n  {program}: {words}")?;
                }
                bail!(list)
            }
        }
    }
}
