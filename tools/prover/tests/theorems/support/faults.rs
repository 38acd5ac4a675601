//! Faults that are planted in a compiled contract. They name no function index and no slot.

use std::collections::HashSet;

use alloy_json_abi::JsonAbi;
use prover::{
    Answer, Branch, Data, Program, Run, Solver,
    theorem::{Entry, Prover},
};
use wasm_encoder::{CodeSection, EntityType, ImportSection, Module, RawSection};
use wasmparser::{Operator, Parser, Payload, TypeRef};

const IF: u8 = 0x04;
const BR_IF: u8 = 0x0d;
const DROP: u8 = 0x1a;
const I32_CONST: u8 = 0x41;
const I64_ADD: u8 = 0x7c;
/// How far before a refusal its guard is looked for.
const LAST_BRANCHES: usize = 4;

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
    /// Each subtraction of 64 bits is an addition.
    WrongSign,
}

impl Fault {
    /// Whether `is_found` says so of a program with this fault. A guard can be several branches, and
    /// then each is tried in turn.
    pub fn plant(
        self,
        wasm: &[u8],
        abi: &JsonAbi,
        prover: &mut Prover,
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
            Self::WrongSign => is_found(&Program::new(&with_wrong_signs(wasm)).unwrap()),
            Self::Unguarded { function, error } => {
                let (function, error) =
                    (super::contract::function(abi, function), abi.errors[error][0].selector());
                let runs = prover.runs(Entry::Function(function)).unwrap();
                runs.iter().flat_map(|run| guards(wasm, run, &error[..])).any(|guard| {
                    is_found(&Program::new(&rewrite(wasm, None, Some(guard))).unwrap())
                })
            }
        }
    }
}

/// The last branches that lead a call to be refused with `error`.
fn guards<'a>(wasm: &'a [u8], run: &'a Run, error: &'a [u8]) -> impl Iterator<Item = Branch> {
    let (mut solver, mut seen) = (Solver::start().unwrap(), HashSet::new());
    run.refusals.iter().flat_map(move |refusal| {
        let is_the_error = refusal.output.slice(0, 4).equals(&Data::known(error));
        let Answer::When(model) = solver.check(refusal.condition & is_the_error).unwrap() else {
            return Vec::new();
        };
        let is_taken =
            |it: &Branch| model.holds(it.condition) && [IF, BR_IF].contains(&wasm[it.offset]);
        let taken = refusal.branches.iter().rev().copied().filter(is_taken);
        Vec::from_iter(taken.take(LAST_BRANCHES).filter(|it| seen.insert((it.offset, it.is_set))))
    })
}

fn with_wrong_signs(wasm: &[u8]) -> Vec<u8> {
    let mut faulty = wasm.to_vec();
    for payload in Parser::new(0).parse_all(wasm) {
        let Payload::CodeSectionEntry(body) = payload.unwrap() else { continue };
        for operator in body.get_operators_reader().unwrap().into_iter_with_offsets() {
            if let (Operator::I64Sub, offset) = operator.unwrap() {
                faulty[offset as usize] = I64_ADD;
            }
        }
    }
    faulty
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
