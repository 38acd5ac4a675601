//! `cargo xtask deploy` and `status`, which take a contract of this repository by its name.

use std::path::PathBuf;

use alloy_json_abi::JsonAbi;
use anyhow::Context;
use builder::{Contract, Paths, Project, Recipe, Sdk, StylusCrate, Toolchain};
use cargo_stylus_auth::{
    abi,
    build::RecipeArgs,
    deploy::{self, Provenance, Source},
    status::{self, Expectation},
};
use deployer::Placement;
use devnet::ProgramCode;
use xtask::{interfaces, registries};

pub const TOOL: &str = "cargo xtask";

#[derive(clap::Args)]
pub struct DeployArgs {
    /// The contract
    name: String,
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    deploy: deploy::Args,
}

#[derive(clap::Args)]
#[command(mut_arg("project", |project| project.requires("contract")))]
pub struct StatusArgs {
    #[command(flatten)]
    status: status::Args,
    /// Fail unless the code is this contract's [default: compare with all, and only report]
    #[arg(long, value_name = "NAME")]
    contract: Option<String>,
    #[command(flatten)]
    source: SourceArgs,
}

#[derive(clap::Args)]
struct SourceArgs {
    /// The contract's project, from `cargo xtask export` [default: one in the cache]
    #[arg(long, value_name = "DIR", conflicts_with = "tuned")]
    project: Option<PathBuf>,
    #[command(flatten)]
    recipe: RecipeArgs,
}

pub fn deploy(args: &DeployArgs) -> anyhow::Result<()> {
    deploy::run(&args.deploy, TOOL, &args.source.open(contract(&args.name)?)?)
}

pub fn status(StatusArgs { status, contract: name, source }: &StatusArgs) -> anyhow::Result<()> {
    let mut contracts = match name {
        Some(name) => vec![contract(name)?],
        None => Sdk::V0_9.contracts()?,
    };
    // Each costs a build, so the likelier ones go first.
    contracts.sort_by_key(|contract| !contract.is_exportable());
    let builds = contracts.into_iter().map(|it| Ok((it.name.clone(), source.open(it)?.build()?)));
    let expectation = Expectation {
        builds: match (&source.project, source.recipe.recipe()) {
            (Some(_), _) => "the project's build".into(),
            (None, Recipe::Standard) => "this checkout's build".into(),
            (None, recipe) => format!("this checkout's {recipe} build"),
        },
        required: name.clone(),
        must_verify: source.project.is_some(),
        deploy_command: format!("{TOOL} deploy {}", name.as_deref().unwrap_or("NAME")),
    };
    status::run(status, Some(&expectation), builds)
}

/// The contract or example `name`, spelt with hyphens or underscores.
fn contract(name: &str) -> anyhow::Result<Contract> {
    let all = Sdk::V0_9.contracts()?;
    let found = all.iter().find(|contract| contract.name == name.replace('-', "_"));
    found.cloned().with_context(|| {
        let names: Vec<_> = all.iter().map(|contract| contract.name.replace('_', "-")).collect();
        format!("NAME must be one of: {}", names.join(", "))
    })
}

struct Named<'a> {
    contract: Contract,
    /// The one that was named, if any.
    project: Option<Project>,
    args: &'a SourceArgs,
}

impl SourceArgs {
    fn open(&self, contract: Contract) -> anyhow::Result<Named<'_>> {
        let project = self.project.as_ref().map(|folder| Project::open(&contract.name, folder));
        Ok(Named { project: project.transpose()?, contract, args: self })
    }
}

impl Named<'_> {
    /// The folder in which the build verifies.
    fn project(&self) -> anyhow::Result<Project> {
        Ok(self
            .project
            .clone()
            .map_or_else(|| Project::cached_on(Sdk::V0_9, &self.contract), Ok)?)
    }
}

impl Source for Named<'_> {
    fn name(&self) -> &str {
        &self.contract.name
    }

    fn abi(&self) -> anyhow::Result<JsonAbi> {
        match &self.args.project {
            None if self.contract.is_exportable() => interfaces::committed_abi(self.name()),
            // Someone may have edited the project.
            project => abi::for_deployment(&StylusCrate::find(
                project.as_deref().unwrap_or(self.contract.folder()),
            )?),
        }
    }

    fn build(&self) -> anyhow::Result<ProgramCode> {
        Ok(match (&self.project, self.paths()) {
            (None, Paths::Portable) => {
                self.args.recipe.recipe().build(Sdk::V0_9, &[self.name()])?[0].code()?
            }
            (_, paths) => self.project()?.build_with(paths)?.code()?,
        })
    }

    fn verifiable_in(&self) -> anyhow::Result<Result<PathBuf, &'static str>> {
        if let Some(warning) = self.args.recipe.warning(&Toolchain::obtain()?) {
            return Ok(Err(warning));
        }
        let project = StylusCrate::find(self.project()?.folder())?.with_paths(self.paths());
        let folder = project.contract().folder().into();
        Ok(project.obstacle_to_verifying()?.map_or(Ok(folder), Err))
    }

    fn paths(&self) -> Paths {
        let of_project = self.project.as_ref().map(Project::paths);
        self.args.recipe.paths().or(of_project).unwrap_or(Paths::Portable)
    }

    fn provenance(&self) -> anyhow::Result<Provenance> {
        let named = self.project.as_ref().map(|project| project.folder().to_owned());
        let export = format!(r#"cd "$({TOOL} export {} "$(mktemp -d)")""#, self.name());
        Ok(Provenance {
            to_project: named.is_none().then_some(export),
            folder: named.unwrap_or_else(|| builder::root().into()),
            toolchain: Toolchain::obtain()?.version,
            can_be_rebuilt: self.contract.is_exportable(),
        })
    }

    fn placement(&self) -> Placement {
        if registries::NAMES.contains(&self.name()) { Placement::Shared } else { Placement::Fresh }
    }
}
