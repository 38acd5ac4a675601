//! The crate in which the command runs, as `deploy` and `status` need it.

use std::{env, path::PathBuf};

use alloy_json_abi::JsonAbi;
use builder::{CrateError, Paths, StylusCrate};
use devnet::ProgramCode;

pub use crate::invocation::{TOOL, find};
use crate::{
    abi,
    build::RecipeArgs,
    deploy::{self, Provenance, Source},
    status::{self, Expectation},
};

#[derive(clap::Args)]
pub struct DeployArgs {
    #[command(flatten)]
    recipe: RecipeArgs,
    #[command(flatten)]
    deploy: deploy::Args,
}

#[derive(clap::Args)]
pub struct StatusArgs {
    #[command(flatten)]
    status: status::Args,
    #[command(flatten)]
    recipe: RecipeArgs,
}

pub fn deploy(args: &DeployArgs) -> anyhow::Result<()> {
    deploy::run(
        &args.deploy,
        TOOL,
        &Current { contract: args.recipe.apply(find()?), recipe: &args.recipe },
    )
}

/// Outside a crate, it reports all but whose code the program is.
pub fn status(args: &StatusArgs) -> anyhow::Result<()> {
    let current = match StylusCrate::find(&env::current_dir()?) {
        Ok(contract) => Current { contract: args.recipe.apply(contract), recipe: &args.recipe },
        Err(CrateError::NotFound(_)) => return status::run(&args.status, None, []),
        Err(error) => return Err(error.into()),
    };
    let expectation = Expectation {
        builds: format!("this folder's {} build", args.recipe.recipe()),
        required: Some(current.name().into()),
        must_verify: false,
        deploy_command: format!("{TOOL} deploy"),
    };
    let build = std::iter::once_with(|| Ok((current.name().into(), current.build()?)));
    status::run(&args.status, Some(&expectation), build)
}

struct Current<'a> {
    contract: StylusCrate,
    recipe: &'a RecipeArgs,
}

impl Source for Current<'_> {
    fn name(&self) -> &str {
        &self.contract.contract().name
    }

    fn abi(&self) -> anyhow::Result<JsonAbi> {
        abi::for_deployment(&self.contract)
    }

    fn build(&self) -> anyhow::Result<ProgramCode> {
        Ok(self.contract.build(self.recipe.recipe())?.code()?)
    }

    fn verifiable_in(&self) -> anyhow::Result<Result<PathBuf, &'static str>> {
        let warning = self.recipe.warning(&self.contract.toolchain()?);
        let warning = warning.or(self.contract.obstacle_to_verifying()?);
        Ok(warning.map_or_else(|| Ok(self.contract.contract().folder().into()), Err))
    }

    fn paths(&self) -> Paths {
        self.contract.paths()
    }

    fn provenance(&self) -> anyhow::Result<Provenance> {
        Ok(Provenance {
            folder: self.contract.contract().folder().into(),
            toolchain: self.contract.toolchain()?.version,
            can_be_rebuilt: true,
            to_project: None,
        })
    }
}
