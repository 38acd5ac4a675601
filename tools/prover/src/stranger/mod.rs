//! What someone who holds no right can change, in one call to a newly constructed contract.

mod changes;

use std::{rc::Rc, time::Duration};

use alloy_json_abi::{Function, JsonAbi};
use alloy_primitives::Address;

use crate::{
    Bounds, Call, Data, Program, Result, Solver, Storage, Term, Transaction, calldata,
    construction::Construction,
    replay::{self, Example, Step},
};

/// A kind of change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    /// Any other write, or a call that can write.
    Open,
    /// Such a change, after another contract has named the sender or said yes about it.
    Vouched,
    /// A write under the sender's own address.
    Own,
}

impl Access {
    pub const ALL: [Self; 3] = [Self::Open, Self::Vouched, Self::Own];
}

#[derive(Clone, Debug)]
pub struct Finding {
    pub access: Access,
    /// The constructor's call, if there is one.
    pub construction: Option<Transaction>,
    pub call: Transaction,
}

/// What a stranger can do with one function.
#[derive(Clone, Debug, Default)]
pub struct Verdict {
    /// At most one of each kind. After an open one, no other is looked for.
    pub findings: Vec<Finding>,
    /// False if every call is refused.
    pub may_succeed: bool,
    /// Whether some arguments or replies were left out.
    pub is_bounded: bool,
    /// Why there may be more than `findings`.
    pub doubt: Option<String>,
}

pub struct Stranger<'a> {
    program: &'a Program,
    abi: &'a JsonAbi,
    solver: Solver,
    limit: Duration,
    construction: Option<Construction>,
    /// A call from a stranger, but for its calldata.
    call: Call,
    given: Term,
}

impl<'a> Stranger<'a> {
    /// A stranger is anyone but the zero address, the contract, its deployer, an address that the
    /// constructor was given, and those in `trusted`. `limit` is the time for each function.
    pub fn new(
        program: &'a Program,
        abi: &'a JsonAbi,
        trusted: &[Address],
        limit: Duration,
    ) -> Result<Self> {
        let mut solver = Solver::start()?;
        solver.allow(limit);
        let construction = Construction::of(program, abi, &mut solver)?;
        let storage =
            construction.as_ref().map_or_else(Storage::empty, |it| it.run.storage_after());
        let call = Call::new("stranger", Data::default(), storage);
        let mut insiders = vec![Term::address(Address::ZERO), call.contract];
        insiders.extend(trusted.iter().copied().map(Term::address));
        let mut given = Vec::new();
        if let Some(Construction { run, insiders: named, .. }) = &construction {
            insiders.extend(named);
            given.extend([run.succeeds(), run.call.time.at_most(call.time)]);
        }
        // Anyone can be the origin: an owner that calls a stranger's contract gives it no right.
        given.extend(insiders.iter().map(|insider| !call.sender.equals(*insider)));
        Ok(Self { program, abi, solver, limit, construction, call, given: Term::all(given) })
    }

    /// Whether some of the constructor's arguments, or of the replies to it, were left out.
    pub fn start_is_bounded(&self) -> bool {
        self.construction.as_ref().is_some_and(|it| it.is_bounded)
    }

    pub fn call(&mut self, function: &Function) -> Result<Verdict> {
        let calls = calldata::listed(function, Bounds::for_abi(self.abi).shapes(function)?);
        let calls = calls.into_iter().map(|(data, _)| (data, Term::truth(true)));
        self.judge(calls, Bounds::restrict(&function.inputs)?)
    }

    /// With each selector that the ABI does not list, and with calldata too short for one.
    pub fn call_unlisted(&mut self) -> Result<Verdict> {
        self.judge(calldata::unlisted(self.abi).into_iter(), true)
    }

    /// Each item is calldata, and a condition on it.
    fn judge(
        &mut self,
        calls: impl Iterator<Item = (Data, Term)>,
        is_bounded: bool,
    ) -> Result<Verdict> {
        self.solver.allow(self.limit);
        let is_bounded = is_bounded || self.start_is_bounded();
        let mut verdict = Verdict { is_bounded, ..Verdict::default() };
        for (data, condition) in calls {
            let call = Call { data, ..self.call.clone() };
            let run = Rc::new(self.program.run(&mut self.solver, call, self.given & condition)?);
            verdict.is_bounded |= run.has_replies;
            if verdict.doubt.is_none() {
                verdict.doubt = replay::doubt(&mut self.solver, &run)?;
            }
            verdict.may_succeed = verdict.may_succeed || self.solver.may_hold(run.succeeds())?;
            let first =
                self.construction.iter().map(|it| Step { run: it.run.clone(), after: None });
            let after = self.construction.as_ref().map(|_| 0);
            let steps = Vec::from_iter(first.chain([Step { run: run.clone(), after }]));
            for access in Access::ALL {
                if verdict.findings.iter().any(|found| found.access == access) {
                    continue;
                }
                let formula = run.on_a_path(|effects| changes::makes(access, &run.call, effects));
                match replay::find(self.program, &mut self.solver, &steps, formula)? {
                    Example::None => {}
                    Example::Unknown(reason) => verdict.doubt = verdict.doubt.or(Some(reason)),
                    Example::Replayed(mut sent) => {
                        let call = sent.remove(sent.len() - 1);
                        let finding = Finding { access, construction: sent.pop(), call };
                        if access == Access::Open {
                            return Ok(Verdict { findings: vec![finding], doubt: None, ..verdict });
                        }
                        verdict.findings.push(finding);
                    }
                }
            }
        }
        verdict.findings.sort_by_key(|finding| finding.access);
        Ok(verdict)
    }
}
