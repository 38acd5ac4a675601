//! From a model that the solver accepts to one that a chain does: with ordinary addresses and times,
//! real hashes, and real signatures.

use alloy_primitives::{Address, U256, address, keccak256};
use devnet::DEV_CHAIN_ID;
use k256::ecdsa::SigningKey;

use super::Step;
use crate::{
    Answer, Data, Effects, Model, Outgoing, Result, Solver, Term,
    term::{Function, Op},
};

const CONTRACT: Address = address!("0xc0dec0dec0dec0dec0dec0dec0dec0dec0dec0de");
/// From 2025 to 2242.
const TIMES: [u64; 2] = [1_735_689_600, 1 << 33];

/// A formula that only grows, and a model of it.
struct Search<'a> {
    solver: &'a mut Solver,
    formula: Term,
    model: Model,
}

pub(super) fn model(solver: &mut Solver, steps: &[Step], formula: Term) -> Result<Option<Model>> {
    let mut search = Search { solver, formula, model: Model::default() };
    let wishes = Vec::from_iter(steps.iter().flat_map(wishes));
    let reads = mention_every_read(steps);
    if !search.require(reads & Term::all(wishes.iter().copied()))? {
        if !search.require(reads)? {
            return Ok(None);
        }
        search.prefer(&wishes)?;
    }
    let mut recoveries = Vec::new();
    for step in steps {
        let taken = step.run.paths.iter().find(|path| search.model.holds(path.condition));
        search.formula = search.formula & taken.map_or(!step.run.succeeds(), |path| path.condition);
        for call in taken.into_iter().flat_map(|path| &path.effects.calls) {
            let is_made = search.model.holds(call.is_made);
            search.formula = search.formula & call.is_made.equals(Term::truth(is_made));
            recoveries.extend((is_made && call.is_recovery).then_some(call));
        }
    }
    search.sign(&recoveries)?;
    for hash in Vec::from_iter(search.model.chosen().keys().copied()) {
        let real = search.model.with_real_hashes();
        if hash.node().op == Op::Keccak && !real.holds(search.formula) {
            let value = Term::constant(real.value(hash), 256);
            search.require(search.pinned(hash) & hash.equals_verbatim(value))?;
        }
    }
    Ok(Some(search.model.with_real_hashes()).filter(|model| model.holds(search.formula)))
}

impl Search<'_> {
    /// Adds `condition` if the formula allows it.
    fn require(&mut self, condition: Term) -> Result<bool> {
        let formula = self.formula & condition;
        let Answer::When(model) = self.solver.check(formula)? else { return Ok(false) };
        (self.formula, self.model) = (formula, model);
        Ok(true)
    }

    /// Adds as many as the formula allows.
    fn prefer(&mut self, wishes: &[Term]) -> Result<()> {
        let (first, second) = wishes.split_at(wishes.len() / 2);
        for half in [first, second] {
            if !half.is_empty() && !self.require(Term::all(half.iter().copied()))? && half.len() > 1
            {
                self.prefer(half)?;
            }
        }
        Ok(())
    }

    /// That each unknown in `term` keeps its present value.
    fn pinned(&self, term: Term) -> Term {
        let mut unknowns = Term::reachable(&[term], |_| true);
        unknowns.retain(|it| matches!(it.node().op, Op::Unknown(_) | Op::Apply(_)));
        let kept = |it: Term| it.equals(Term::constant(self.model.value(it), it.width()));
        Term::all(unknowns.into_iter().map(kept))
    }

    /// The signers come first, because a message can name its signer.
    fn sign(&mut self, recoveries: &[&Outgoing]) -> Result<()> {
        let key = |number: usize| SigningKey::from_slice(&keccak256(number.to_be_bytes())[..]).ok();
        let keys = Vec::from_iter((0..recoveries.len()).filter_map(key));
        let mut signed = Vec::new();
        for call in recoveries {
            let Some(signer) = call.reply.number(12, 20) else { continue };
            for key in keys[signed.len()..].iter().take(1).chain(&keys[..signed.len()]) {
                let public = key.verifying_key().to_encoded_point(false);
                let address = Address::from_raw_public_key(&public.as_bytes()[1..]);
                if self.require(signer.equals(Term::address(address)))? {
                    signed.push((call, key));
                    break;
                }
            }
        }
        for (call, key) in signed {
            let digest = call.data.words()[0];
            let real = self.model.with_real_hashes().value(digest).to_be_bytes::<32>();
            let Ok((signature, parity)) = key.sign_prehash_recoverable(&real) else { continue };
            let v = U256::from(27 + parity.to_byte()).to_be_bytes::<32>();
            let bytes = Data::known(&[&v[..], &signature.to_bytes()].concat());
            self.require(self.pinned(digest) & call.data.slice(32, 96).equals(&bytes))?;
        }
        Ok(())
    }
}

/// So that the model has a word for each slot that the steps read, and not only those that the formula does.
fn mention_every_read(steps: &[Step]) -> Term {
    let mut roots = Vec::new();
    for path in steps.iter().flat_map(|step| &step.run.paths) {
        let Effects { writes, logs, calls, output, .. } = &path.effects;
        roots.push(path.condition);
        roots.extend(writes.iter().flat_map(|(key, value)| [key, value]).chain(output.parts()));
        roots.extend(logs.iter().flat_map(|log| log.topics.iter().chain(log.data.parts())));
        for Outgoing { to, data, succeeds, reply, .. } in calls {
            roots.extend([to, succeeds].into_iter().chain(data.parts()).chain(reply.parts()));
        }
    }
    let mut reads = Term::reachable(&roots, |_| true);
    reads.retain(|term| matches!(term.node().op, Op::Apply(_)));
    Term::all(reads.into_iter().map(|read| Term::fresh(read.width()).equals(read)))
}

fn wishes(step: &Step) -> Vec<Term> {
    let (call, time) = (&step.run.call, |time| Term::number(time, 64));
    let is_ordinary = |it: Term| it.extract(152, 8).is_set() & !it.equals(call.contract);
    let can_be_staged = |out: &Outgoing| {
        let code = Term::apply(Function::CodeHash, &Data::new([out.to]), 256);
        let has_code = code.equals(Term::number(1, 256));
        out.is_made.implies(if out.is_recovery {
            out.succeeds
        } else {
            is_ordinary(out.to) & has_code
        })
    };
    vec![
        call.contract.equals(Term::address(CONTRACT)),
        call.chain_id.equals(Term::number(DEV_CHAIN_ID, 64)),
        call.origin.equals(call.sender),
        is_ordinary(call.sender),
        call.value.is_zero(),
        !step.run.on_a_path(|effects| {
            Term::any(effects.calls.iter().map(|out| out.is_made & !out.succeeds))
        }),
        time(TIMES[0]).at_most(call.time) & call.time.less_than(time(TIMES[1])),
        !step.run.on_a_path(|effects| !Term::all(effects.calls.iter().map(can_be_staged))),
    ]
}
