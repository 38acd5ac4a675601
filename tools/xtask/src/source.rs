//! Which build of a contract `deploy` sends, and `status` compares with.

use std::path::PathBuf;

use anyhow::Context;
use builder::{Contract, Project, Recipe, Sdk, root};
use devnet::ProgramCode;

use crate::build::RecipeArgs;

#[derive(clap::Args)]
pub struct SourceArgs {
    /// The contract's project, from `cargo xtask export` [default: one in the cache]
    #[arg(long, value_name = "DIR", conflicts_with = "tuned")]
    project: Option<PathBuf>,
    #[command(flatten)]
    recipe: RecipeArgs,
}

pub enum Source<'a> {
    /// The one form that verifies.
    Project(Project),
    Checkout(&'a Contract, Recipe),
}

/// The contract or example `name`, spelt with hyphens or underscores.
pub fn contract(name: &str) -> anyhow::Result<Contract> {
    let all = Sdk::V0_9.contracts()?;
    let found = all.iter().find(|contract| contract.name == name.replace('-', "_"));
    found.cloned().with_context(|| {
        let names: Vec<_> = all.iter().map(|contract| contract.name.replace('_', "-")).collect();
        format!("NAME must be one of: {}", names.join(", "))
    })
}

impl SourceArgs {
    pub fn open<'a>(&self, contract: &'a Contract) -> anyhow::Result<Source<'a>> {
        Ok(match (&self.project, self.recipe.recipe()) {
            (Some(folder), _) => Source::Project(Project::open(&contract.name, folder)?),
            (None, Recipe::Standard) if contract.is_exportable() => {
                Source::Project(Project::cached(&contract.name)?)
            }
            (None, recipe) => Source::Checkout(contract, recipe),
        })
    }

    /// Why no one could verify a deployment from `source`, if that is so.
    pub fn warning(&self, source: &Source) -> anyhow::Result<Option<&'static str>> {
        let example = "an example has no project of its own, so this build cannot be verified";
        Ok(self.recipe.warning()?.or(matches!(source, Source::Checkout(..)).then_some(example)))
    }

    pub fn names_a_project(&self) -> bool {
        self.project.is_some()
    }

    /// Completes "matches ... of NAME".
    pub fn describe(&self) -> String {
        match (&self.project, self.recipe.recipe()) {
            (Some(_), _) => "the project's build".into(),
            (None, Recipe::Standard) => "this checkout's build".into(),
            (None, recipe) => format!("this checkout's {recipe} build"),
        }
    }
}

impl Source<'_> {
    pub fn abi_path(&self) -> PathBuf {
        match self {
            Self::Project(project) => project.abi_path(),
            Self::Checkout(contract, _) => {
                root().join(format!("interfaces/{}.json", contract.name))
            }
        }
    }

    pub fn build(&self) -> builder::Result<ProgramCode> {
        match self {
            Self::Project(project) => project.build()?.code(),
            Self::Checkout(contract, recipe) => {
                recipe.build(Sdk::V0_9, &[&contract.name])?[0].code()
            }
        }
    }
}
