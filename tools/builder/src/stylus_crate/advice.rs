//! The settings that cost a crate gas, each measured by a trial build without it.

use devnet::Chain;
use serde::{Deserialize, Serialize};

use super::StylusCrate;
use crate::{
    Error, Recipe, Result, Sdk,
    cache::Cache,
    optimise::Compiled,
    process,
    recipe::compress,
    standard::Standard,
    toolchain::TARGET,
    tuned::{self, BULK_COPIES, COPIES_FLAG, SMALL_STACK, STACK_FLAG},
    wasm_opt::{self, Table},
    without_project_hash,
};

/// What a program costs before it does anything.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cost {
    pub deployed_bytes: i64,
    /// Of a call with no data, the price of memory included.
    pub cached_gas: i64,
    pub uncached_gas: i64,
}

/// A setting to change.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Advice {
    pub problem: String,
    /// What the change saves, once those before it are made.
    pub saving: Cost,
    /// Whether it may save less, because the trial changed more than this setting.
    pub is_upper_bound: bool,
    /// Where the lines go.
    pub place: String,
    pub lines: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Change {
    Stack,
    CdylibAlone,
    Copies,
    WasmOpt,
    NoStd,
}

impl StylusCrate {
    /// Builds nothing more if every setting is right, or if this code has been measured before.
    pub fn advice(&self) -> Result<Vec<Advice>> {
        let changes = self.changes()?;
        if changes.is_empty() {
            return Ok(Vec::new());
        }
        let (toolchain, target) = (self.toolchain()?, self.target_for(Recipe::Standard)?);
        let standard = Standard {
            toolchain: &toolchain,
            contract: &self.contract,
            target: &target,
            paths: self.paths,
            features: &[],
        };
        let (as_it_is, name) = (standard.compile()?.module()?, &self.contract.package);
        let trial = format!("advice {} {name} {changes:?}", env!("CARGO_PKG_VERSION"));
        Cache::open()?.remember_json(&[trial.as_bytes(), without_project_hash(&as_it_is)], || {
            let (mut advice, mut before) = (Vec::new(), Cost::of(&as_it_is)?);
            for (count, &change) in (1..).zip(&changes) {
                let (problem, place, lines) = self.wording(change);
                eprintln!("Measuring what it costs that {problem}");
                let after = Cost::of(&self.trial(standard, &changes[..count])?)?;
                let (saving, is_upper_bound) = (before.less(after), change == Change::NoStd);
                if saving.cached_gas > 0 || saving.uncached_gas > 0 {
                    advice.push(Advice { problem, saving, is_upper_bound, place, lines });
                }
                before = after;
            }
            Ok(advice)
        })
    }

    fn changes(&self) -> Result<Vec<Change>> {
        // Beside `std`, a panic handler would not compile.
        let has_handler = self.mentions("trap_on_panic!")? || self.mentions("#[panic_handler]")?;
        let is_also_lib = ["lib", "rlib"].iter().any(|kind| self.package.target(kind).is_some());
        let changes = [
            (Change::Stack, !self.contract.has_flag(STACK_FLAG)),
            (Change::CdylibAlone, is_also_lib),
            (Change::Copies, !self.contract.has_flag(COPIES_FLAG)),
            (Change::WasmOpt, Table::of(&self.contract)?.is_none()),
            // Later lines link `std` themselves.
            (Change::NoStd, self.sdk == Some(Sdk::V0_9) && !has_handler),
        ];
        Ok(changes.into_iter().filter_map(|(change, applies)| applies.then_some(change)).collect())
    }

    fn trial(&self, standard: Standard, changes: &[Change]) -> Result<Vec<u8>> {
        // Only an edit could leave `std` out, so the tuned build stands in: it too drops its panics.
        if changes.contains(&Change::NoStd) {
            let target = self.target_for(Recipe::Tuned)?;
            return tuned::compile(standard.toolchain, &self.contract, &target)?.module();
        }
        let target = self.side_target("trial")?;
        let standard = Standard { target: &target, ..standard };
        // Cargo would take the last trial's file for an earlier one's.
        let mut clean = standard.cargo();
        clean.args(["clean", "--release", "--target", TARGET, "--package", &self.contract.package]);
        process::output(&mut clean)?;

        let mut arguments = vec!["--package", &self.contract.package, "--"];
        let mut table = Table::of(&self.contract)?;
        for change in changes {
            match change {
                Change::Stack => arguments.push(SMALL_STACK),
                Change::Copies => arguments.push(BULK_COPIES),
                Change::CdylibAlone => arguments.insert(0, "--crate-type=cdylib"),
                Change::WasmOpt | Change::NoStd => table = Some(Table::recommended()),
            }
        }
        Compiled { table, ..standard.compile_with("rustc", &arguments)? }.module()
    }

    /// The problem, where to mend it, and with what.
    fn wording(&self, change: Change) -> (String, String, String) {
        let rustflags = format!("`rustflags` under [target.{TARGET}] in .cargo/config.toml");
        let (problem, place, lines) = match change {
            Change::Stack => {
                ("the stack has Rust's default size, 1 MiB", rustflags, format!("{SMALL_STACK:?},"))
            }
            Change::Copies => {
                ("the compiler unrolls each copy of memory", rustflags, format!("{BULK_COPIES:?},"))
            }
            Change::CdylibAlone => (
                "the crate is a `lib` beside a `cdylib`, so cargo skips LTO",
                format!(
                    "[lib] in Cargo.toml, and name the package \"{}\". A binary cannot link it then, so \
                     take src/main.rs and [[bin]] from a project of `cargo stylus-auth new`",
                    self.contract.library
                ),
                r#"crate-type = ["cdylib"]"#.into(),
            ),
            Change::WasmOpt => (
                "wasm-opt does not run",
                "Stylus.toml".into(),
                format!(
                    "[wasm-opt]\nversion = {:?}\nflags = {:?}",
                    wasm_opt::version(),
                    wasm_opt::FLAGS
                ),
            ),
            Change::NoStd => (
                "the crate links `std`, which formats the message of each panic",
                "the top of src/lib.rs, and give alloy's crates `default-features = false`".into(),
                "#![cfg_attr(target_arch = \"wasm32\", no_std)]\nuse alloc::{vec, vec::Vec};\n\
                 stylus_auth::trap_on_panic!();"
                    .into(),
            ),
        };
        (problem.into(), place, lines)
    }
}

impl Cost {
    fn of(wasm: &[u8]) -> Result<Self> {
        let (mut chain, program, code) = (Chain::new(), [1; 20].into(), compress(wasm)?);
        chain.install_code_at(program, &code).map_err(Error::unreadable("a trial build"))?;
        let mut gas = |cached| {
            chain.forget_recent_programs();
            chain.set_cached(program, cached).map_err(Error::unreadable("a trial build"))?;
            Ok::<_, Error>(chain.send_raw([2; 20].into(), program, []).gas.cast_signed())
        };
        let deployed_bytes = (code.size() as u64).cast_signed();
        Ok(Self { deployed_bytes, cached_gas: gas(true)?, uncached_gas: gas(false)? })
    }

    fn less(self, other: Self) -> Self {
        Self {
            deployed_bytes: self.deployed_bytes - other.deployed_bytes,
            cached_gas: self.cached_gas - other.cached_gas,
            uncached_gas: self.uncached_gas - other.uncached_gas,
        }
    }
}
