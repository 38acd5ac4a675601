//! What a statement says about one path: in outline, or in detail.

use std::rc::Rc;

use super::{Change, Claim, Entry, Prover, Statement};
use crate::{Argument, Path, Result, Run, Term, replay};

/// A path is not divided into more cases than this.
const MAX_CASES: usize = 16;

/// A statement, and the call that it is asked about.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    pub statement: Statement,
    pub entry: Entry<'a>,
    pub run: &'a Run,
    pub arguments: &'a [Argument],
}

/// One path of a call, with what the statement says about it.
#[derive(Clone)]
pub(super) struct Case {
    pub steps: Vec<replay::Step>,
    pub succeeds: Term,
    /// Which of the path's writes the views meet.
    pub assumed: Term,
    /// That no view fails which the statement relies on.
    pub answered: Term,
    /// If so, it is an outline that says nothing.
    pub needs_detail: bool,
    pub claim: Claim,
}

impl Case {
    pub fn breaks(&self) -> Term {
        let is_false = self.claim.when & !self.claim.then;
        !self.answered | is_false & Term::truth(!is_false.denies_itself())
    }

    /// Where the views' outputs mean something: as assumed, and on paths that were followed.
    pub fn is_meaningful(&self) -> Term {
        self.assumed
            & !Term::any(self.steps.iter().flat_map(|step| &step.run.gaps).map(|gap| gap.condition))
    }
}

impl Prover<'_> {
    /// The statement about one path, without a run of any view after it. Most claims need to know only
    /// which words a path writes, and hold whatever it writes there.
    pub(super) fn outline(&mut self, subject: Subject, path: &Path) -> Result<Option<Case>> {
        let Subject { statement, entry, run, arguments } = subject;
        let (abi, only) = (self.abi, Rc::new(Run::of_path(run.call.clone(), path.clone())));
        let (mut runner, after) = (|call| self.further_run(call), only.storage_after());
        let change = Change::new(abi, &mut runner, entry, only, after, arguments).outlined();
        let claim = statement(&change);
        change.into_case(claim)
    }

    /// The statement about one path, once for each way in which its views can meet the path's writes.
    /// A view that meets none is then the very term that it was before, which spares the solver most.
    /// There is no case if it says nothing of this call.
    pub(super) fn cases(&mut self, subject: Subject, path: &Path) -> Result<Vec<Case>> {
        let Subject { statement, entry, run, arguments } = subject;
        let (abi, only) = (self.abi, Rc::new(Run::of_path(run.call.clone(), path.clone())));
        let (mut cases, mut pending) = (Vec::new(), vec![only.storage_after()]);
        while let Some(after) = pending.pop() {
            let mut runner = |call| self.further_run(call);
            let change =
                Change::new(abi, &mut runner, entry, only.clone(), after.clone(), arguments);
            let claim = statement(&change);
            let Some(case) = change.into_case(claim)? else { return Ok(Vec::new()) };
            let views = case.steps.iter().filter(|step| step.after.is_some());
            let mut reads = views.flat_map(|step| &step.run.paths).flat_map(|it| &it.effects.reads);
            match reads.find_map(|key| after.open_question(*key)) {
                Some(question) if cases.len() + pending.len() < MAX_CASES => {
                    for after in [question, !question].map(|answer| after.assuming(answer)) {
                        if case.breaks() & after.assumption() == Term::truth(false) {
                            // The claim plainly holds there, so the views need not run again.
                            cases.push(Case { assumed: after.assumption(), ..case.clone() });
                        } else {
                            pending.push(after);
                        }
                    }
                }
                _ => cases.push(case),
            }
        }
        Ok(cases)
    }
}
