//! Proves a contract's theorems for each of its functions, and shows that each could have failed.

use std::{collections::BTreeMap, env, fs, time::Duration};

use alloy_json_abi::{Function, JsonAbi};
use builder::Sdk;
use prover::{
    Program, Term,
    theorem::{Change, Claim, Entry, Outcome, Prover, Statement},
};

use super::{faults::Fault, terms::invariant};

/// For one theorem about one function. It is only there to end a search that has gone astray.
const LIMIT: Duration = Duration::from_secs(600);

pub struct Contract {
    pub name: &'static str,
    pub theorems: &'static [Theorem],
    pub covers: Covers,
    pub set_bounds: fn(&mut Prover),
}

/// The functions of which the theorems are proved, by their names.
pub enum Covers {
    /// With the constructor and every unlisted selector. Most of those left out are views that walk a
    /// stored list of any length.
    AllBut(&'static [&'static str]),
    Only(&'static [&'static str]),
}

pub struct Theorem {
    /// One that starts with `always_` is an invariant, and is proved of the constructor too.
    pub name: &'static str,
    pub statement: Statement,
    /// A function for which its assumptions can hold.
    pub witness: &'static str,
    /// It must break the theorem in this function.
    pub fault: (Fault, &'static str),
}

/// `theorem!(statement, witness: "function", fault: Fault::…, in: "function")`
macro_rules! theorem {
    ($statement:ident, witness: $witness:literal, fault: $fault:expr, in: $function:literal) => {
        $crate::support::contract::Theorem {
            name: stringify!($statement),
            statement: $statement,
            witness: $witness,
            fault: ($fault, $function),
        }
    };
    ($statement:ident, witness: $witness:literal, unguarded: $error:literal, in: $function:literal) => {
        theorem!($statement, witness: $witness,
            fault: $crate::support::faults::Fault::Unguarded { function: $function, error: $error }, in: $function)
    };
}
pub(crate) use theorem;

/// Once the constructor has run, it is refused. This is proved of every contract, beside its own theorems.
fn always_constructed_once(change: &Change) -> Option<Claim> {
    let is_second = change.constructs() & Term::truth(!change.is_construction());
    invariant(
        change,
        || change.before().is_constructed(),
        change.after().is_constructed() & !is_second,
    )
}

/// `cargo xtask test` sets this variable when it has just made every build.
fn wasm(contract: &str) -> Vec<u8> {
    let path = match env::var_os("STYLUS_AUTH_BUILT") {
        Some(_) => Sdk::V0_9.wasm_folder().join(contract).with_extension("wasm"),
        None => builder::wasm_path(Sdk::V0_9, contract).unwrap(),
    };
    fs::read(path).unwrap()
}

pub fn abi(contract: &str) -> JsonAbi {
    let json = fs::read(builder::root().join(format!("interfaces/{contract}.json"))).unwrap();
    serde_json::from_slice(&json).unwrap()
}

/// By its signature, or by a name that has no overload.
pub fn function<'a>(abi: &'a JsonAbi, name: &str) -> &'a Function {
    let found =
        Vec::from_iter(abi.functions().filter(|it| it.name == name || it.signature() == name));
    assert_eq!(found.len(), 1, "`{name}` must name one function");
    found[0]
}

impl Contract {
    pub fn prove(&self) {
        self.prove_with(&abi(self.name));
    }

    /// For a contract whose ABI is not in `interfaces/`.
    pub fn prove_with(&self, abi: &JsonAbi) {
        let wasm = wasm(self.name);
        let program = Program::new(&wasm).unwrap();
        let mut prover = self.prover(&program, abi);
        let mut failures = self.prove_each_function(&mut prover, abi);
        for theorem in self.theorems {
            let witness = Entry::Function(function(abi, theorem.witness));
            if prover.witness(theorem.statement, witness).unwrap().is_none() {
                failures.push(format!("{} has no witness", theorem.name));
            }
            if !self.breaks(theorem, &wasm, abi, &mut prover) {
                failures.push(format!("{} holds despite {:?}", theorem.name, theorem.fault));
            }
        }
        assert!(failures.is_empty(), "{}:\n{}", self.name, failures.join("\n"));
    }

    fn prover<'a>(&self, program: &'a Program, abi: &'a JsonAbi) -> Prover<'a> {
        let mut prover = Prover::new(program, abi, LIMIT).unwrap();
        (self.set_bounds)(&mut prover);
        prover
    }

    /// Prints how many functions are proved, and returns what is not.
    fn prove_each_function(&self, prover: &mut Prover, abi: &JsonAbi) -> Vec<String> {
        let (Covers::AllBut(names) | Covers::Only(names)) = self.covers;
        let is_whole = matches!(self.covers, Covers::AllBut(_));
        names.iter().for_each(|name| assert!(abi.function(name).is_some(), "no function `{name}`"));
        let (left_out, covered): (Vec<_>, Vec<_>) =
            abi.functions().partition(|it| names.contains(&&*it.name) == is_whole);
        let entries = covered.iter().map(|it| (it.signature(), Entry::Function(it)));
        let others =
            [("the constructor", Entry::Constructor), ("any other selector", Entry::Unlisted)];
        let (mut failures, mut is_bounded) = (Vec::new(), BTreeMap::new());
        let others = others.into_iter().filter(|_| is_whole);
        for (name, entry) in entries.chain(others.map(|(name, entry)| (name.into(), entry))) {
            if matches!(entry, Entry::Function(_)) && !prover.can_succeed(entry).unwrap() {
                failures.push(format!("{name} cannot succeed within the bounds"));
            }
            let once = prover.prove(always_constructed_once, entry).unwrap();
            if !matches!(once, Some(Outcome::Proved | Outcome::Bounded)) {
                failures.push(format!("always_constructed_once in {name}: {once:?}"));
            }
            let is_about = |theorem: &&Theorem| {
                !matches!(entry, Entry::Constructor) || theorem.name.starts_with("always_")
            };
            for theorem in self.theorems.iter().filter(is_about) {
                let outcome = prover.prove(theorem.statement, entry).unwrap();
                match outcome {
                    None => {}
                    Some(Outcome::Proved) => _ = is_bounded.entry(name.clone()).or_insert(false),
                    Some(Outcome::Bounded) => _ = is_bounded.insert(name.clone(), true),
                    Some(other) => failures.push(format!("{} in {name}: {other:?}", theorem.name)),
                }
            }
        }
        let count = |bounded| {
            covered.iter().filter(|it| is_bounded.get(&it.signature()) == Some(&bounded)).count()
        };
        if count(false) + count(true) != covered.len() {
            failures.push("some function has no theorem that holds".into());
        }
        println!(
            "{}: {} theorems; {} functions proved, {} bounded, {} not covered",
            self.name,
            self.theorems.len(),
            count(false),
            count(true),
            left_out.len()
        );
        failures
    }

    fn breaks(&self, theorem: &Theorem, wasm: &[u8], abi: &JsonAbi, sound: &mut Prover) -> bool {
        let (fault, name) = theorem.fault;
        let entry = Entry::Function(function(abi, name));
        fault.plant(wasm, abi, sound, |faulty| {
            let mut prover = self.prover(faulty, abi);
            // One counterexample is enough, and short lists give it soonest.
            prover.bounds.items.retain(|items| *items <= 1);
            let outcome = prover.prove(theorem.statement, entry).unwrap();
            matches!(outcome, Some(Outcome::Broken(_)))
        })
    }
}
