//! What a theorem can speak of: one call, and the contract before and after it.

use std::{cell::RefCell, rc::Rc};

use alloy_json_abi::JsonAbi;

use super::{Case, Claim, Entry};
use crate::{Argument, Call, Data, Error, Outgoing, Result, Run, Storage, Term, replay::Step};

type Runner<'a> = dyn FnMut(Call) -> Result<Rc<Run>> + 'a;

/// One way in which a call succeeds, from anyone, at any time, on any storage.
///
/// Its methods panic on a name that the ABI does not have, since that is a mistake in the theorem.
pub struct Change<'a> {
    abi: &'a JsonAbi,
    entry: Entry<'a>,
    run: Rc<Run>,
    after: Storage,
    arguments: &'a [Argument],
    notes: RefCell<Notes<'a>>,
}

/// What the theorem has asked so far.
struct Notes<'a> {
    runner: &'a mut Runner<'a>,
    steps: Vec<Step>,
    answered: Term,
    error: Option<Error>,
}

/// The contract at one moment.
#[derive(Clone)]
pub struct State<'c, 'a> {
    change: &'c Change<'a>,
    storage: Storage,
    /// The step that led here.
    step: Option<usize>,
    time: Term,
}

/// The result of a further call, which may fail.
pub struct Reply<'c, 'a> {
    pub succeeds: Term,
    /// The contract afterwards, if it succeeds.
    pub after: State<'c, 'a>,
    run: Rc<Run>,
}

impl<'a> Change<'a> {
    pub(super) fn new(
        abi: &'a JsonAbi,
        runner: &'a mut Runner<'a>,
        entry: Entry<'a>,
        run: Rc<Run>,
        after: Storage,
        arguments: &'a [Argument],
    ) -> Self {
        let steps = vec![Step { run: run.clone(), after: None }];
        let notes = Notes { runner, steps, answered: Term::truth(true), error: None };
        Self { abi, entry, run, after, arguments, notes: notes.into() }
    }

    pub fn before(&self) -> State<'_, 'a> {
        let call = &self.run.call;
        State { change: self, storage: call.storage.clone(), step: None, time: call.time }
    }

    pub fn after(&self) -> State<'_, 'a> {
        State { storage: self.after.clone(), step: Some(0), ..self.before() }
    }

    /// Its sender, time and chain.
    pub fn call(&self) -> &Call {
        &self.run.call
    }

    /// Whether the function has one of these names.
    pub fn is(&self, names: &[&str]) -> bool {
        matches!(self.entry, Entry::Function(function) if names.contains(&&*function.name))
    }

    pub fn is_construction(&self) -> bool {
        matches!(self.entry, Entry::Constructor)
    }

    /// The argument with this name, if the function has one.
    pub fn argument(&self, name: &str) -> Option<&Argument> {
        let Entry::Function(function) = self.entry else { return None };
        self.arguments.get(function.inputs.iter().position(|input| input.name == name)?)
    }

    /// The argument with this name, which must be one word.
    pub fn word(&self, name: &str) -> Term {
        match self.argument(name) {
            Some(Argument::Word(word)) => *word,
            _ => panic!("the function has no word named `{name}`"),
        }
    }

    /// The calls that it makes to other contracts.
    pub fn outgoing(&self) -> impl Iterator<Item = &Outgoing> {
        self.run.paths.iter().flat_map(|path| &path.effects.calls)
    }

    pub(super) fn into_case(self, claim: Option<Claim>) -> Result<Option<Case>> {
        let Notes { steps, answered, error, .. } = self.notes.into_inner();
        let case = claim.map(|claim| Case {
            steps,
            succeeds: self.run.succeeds(),
            assumed: self.after.assumption(),
            answered,
            claim,
        });
        error.map_or(Ok(case), Err)
    }
}

impl<'c, 'a> State<'c, 'a> {
    /// The same storage at another time.
    pub fn at(&self, time: Term) -> Self {
        Self { time, ..self.clone() }
    }

    /// The first word that a view returns. The theorem is broken if the view can fail.
    pub fn view(&self, function: &str, arguments: &[Term]) -> Term {
        let [word] = self.view_words(function, arguments);
        word
    }

    pub fn view_words<const N: usize>(&self, function: &str, arguments: &[Term]) -> [Term; N] {
        let reply = self.ask(function, arguments);
        let mut notes = self.change.notes.borrow_mut();
        notes.answered = notes.answered & reply.succeeds;
        reply.words()
    }

    /// A view that may fail.
    pub fn ask(&self, function: &str, arguments: &[Term]) -> Reply<'c, 'a> {
        let arguments = Vec::from_iter(arguments.iter().copied().map(Argument::from));
        self.send(Term::unknown("viewer", 160), function, &arguments)
    }

    /// Overloads are told apart by their number of arguments.
    pub fn send(&self, sender: Term, function: &str, arguments: &[Argument]) -> Reply<'c, 'a> {
        let mut overloads = self.change.abi.function(function).into_iter().flatten();
        let Some(function) = overloads.find(|it| it.inputs.len() == arguments.len()) else {
            panic!("the ABI has no `{function}` with {} arguments", arguments.len());
        };
        self.send_data(sender, Argument::encode_call(&function.selector()[..], arguments))
    }

    pub fn send_data(&self, sender: Term, data: Data) -> Reply<'c, 'a> {
        let call = Call {
            data,
            storage: self.storage.clone(),
            sender,
            origin: sender,
            value: Term::number(0, 256),
            time: self.time,
            ..self.change.run.call.clone()
        };
        let mut notes = self.change.notes.borrow_mut();
        let run = (notes.runner)(call).unwrap_or_else(|error| {
            // The case is thrown away, so any run will do to finish the statement.
            notes.error.get_or_insert(error);
            self.change.run.clone()
        });
        let (storage, step) = (run.storage_after(), Some(notes.steps.len()));
        notes.steps.push(Step { run: run.clone(), after: self.step });
        let succeeds = run.succeeds() | Term::truth(!run.may_fail);
        Reply { succeeds, after: Self { storage, step, ..self.clone() }, run }
    }
}

impl Reply<'_, '_> {
    /// The first words of its output, if it succeeds.
    pub fn words<const N: usize>(&self) -> [Term; N] {
        std::array::from_fn(|index| self.run.output_word(index))
    }
}
