//! Faults that are planted in a compiled contract. They name no function index and no slot.

use std::collections::HashSet;

use alloy_json_abi::JsonAbi;
use prover::{Answer, Argument, Bounds, Branch, Call, Data, Program, Solver, Storage, Term};
use wasm_encoder::{CodeSection, EntityType, ImportSection, Module, RawSection};
use wasmparser::{Parser, Payload, TypeRef};

const IF: u8 = 0x04;
const BR_IF: u8 = 0x0d;
const DROP: u8 = 0x1a;
const I32_CONST: u8 = 0x41;

#[derive(Clone, Copy, Debug)]
pub enum Fault {
    /// The branch on which the function refuses with this error always goes the other way.
    Unguarded { function: &'static str, error: &'static str },
    /// Every write goes to transient storage.
    LosesWrites,
    /// The block number is taken for the time.
    WrongClock,
    /// The contract takes its own address for the sender's.
    WrongSender,
    /// The block number is taken for the chain's id, so a signature for another chain serves.
    WrongChain,
}

impl Fault {
    /// Whether `is_found` says so of a program with this fault. A guard can be several branches, and
    /// then each is tried in turn.
    pub fn plant(
        self,
        wasm: &[u8],
        abi: &JsonAbi,
        bounds: &Bounds,
        is_found: impl Fn(&Program) -> bool,
    ) -> bool {
        let swap = |hostio, other| {
            is_found(&Program::new(&rewrite(wasm, Some((hostio, other)), None)).unwrap())
        };
        match self {
            Self::LosesWrites => swap("storage_cache_bytes32", "transient_store_bytes32"),
            Self::WrongClock => swap("block_timestamp", "block_number"),
            Self::WrongChain => swap("chainid", "block_number"),
            Self::WrongSender => swap("msg_sender", "contract_address"),
            Self::Unguarded { function, error } => {
                let (function, error) =
                    (super::contract::function(abi, function), abi.errors[error][0].selector());
                let shapes = bounds.arguments("argument", &function.inputs).unwrap();
                let calls = shapes
                    .iter()
                    .map(|it| Argument::encode_call(&function.selector()[..], &it.values));
                calls.flat_map(|data| guards(wasm, data, &error[..])).any(|guard| {
                    is_found(&Program::new(&rewrite(wasm, None, Some(guard))).unwrap())
                })
            }
        }
    }
}

/// The branches that lead a call to be refused with `error`, the likeliest to be its guard first.
fn guards(wasm: &[u8], data: Data, error: &[u8]) -> Vec<Branch> {
    let (program, mut solver) = (Program::new(wasm).unwrap(), Solver::start().unwrap());
    let call = Call::new("call", data, Storage::any()).with_turns(2);
    let run = program.run(&mut solver, call, Term::truth(true)).unwrap();
    let (mut guards, mut others) = (Vec::new(), Vec::new());
    for refusal in &run.refusals {
        let is_the_error = refusal.output.slice(0, 4).equals(&Data::known(error));
        let Answer::When(model) = solver.check(refusal.condition & is_the_error).unwrap() else {
            continue;
        };
        let is_taken =
            |it: &&Branch| model.holds(it.condition) && [IF, BR_IF].contains(&wasm[it.offset]);
        let last = Vec::from_iter(refusal.branches.iter().rev().filter(is_taken));
        let is_fatal = |it: &&&Branch| {
            matches!(solver.check(it.condition & run.succeeds()).unwrap(), Answer::Never)
        };
        guards.extend(last.iter().find(is_fatal).copied());
        others.extend(last);
    }
    let mut seen = HashSet::new();
    guards
        .into_iter()
        .chain(others)
        .copied()
        .filter(|it: &Branch| seen.insert((it.offset, it.is_set)))
        .collect()
}

/// Renames an import, or makes a branch always go the other way.
fn rewrite(wasm: &[u8], rename: Option<(&str, &str)>, guard: Option<Branch>) -> Vec<u8> {
    let (mut module, mut code, mut bodies) = (Module::new(), CodeSection::new(), 0);
    for payload in Parser::new(0).parse_all(wasm) {
        match payload.unwrap() {
            Payload::ImportSection(imports) => {
                let mut section = ImportSection::new();
                for import in imports.into_imports().map(Result::unwrap) {
                    let TypeRef::Func(ty) = import.ty else { panic!("{import:?} is no hostio") };
                    let name =
                        rename.filter(|it| it.0 == import.name).map_or(import.name, |it| it.1);
                    section.import(import.module, name, EntityType::Function(ty));
                }
                module.section(&section);
            }
            Payload::CodeSectionStart { count, .. } => bodies = count,
            Payload::CodeSectionEntry(body) => {
                let range = body.range().start as usize..body.range().end as usize;
                let mut bytes = wasm[range.clone()].to_vec();
                if let Some(Branch { offset, is_set, .. }) =
                    guard.filter(|it| range.contains(&it.offset))
                {
                    let at = offset - range.start;
                    bytes.splice(at..at, [DROP, I32_CONST, (!is_set).into()]);
                }
                if code.raw(&bytes).len() == bodies {
                    module.section(&code);
                }
            }
            other => {
                if let Some((id, range)) = other.as_section() {
                    module.section(&RawSection {
                        id,
                        data: &wasm[range.start as usize..range.end as usize],
                    });
                }
            }
        }
    }
    module.finish()
}
