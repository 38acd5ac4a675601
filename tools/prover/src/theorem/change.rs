//! What a theorem can speak of: one call, and the contract before and after it.

use std::{cell::RefCell, rc::Rc};

use alloy_json_abi::JsonAbi;
use alloy_primitives::keccak256;

use super::{Case, Claim, Entry};
use crate::{
    Argument, Call, Data, Error, Outgoing, Result, Run, Storage, Term,
    calldata::CONSTRUCTOR,
    replay::Step,
    term::{Function, Op, same_slot},
};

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
    /// In an outline, no view runs after the call. One that reads nothing which the call writes answers as
    /// before, and any other may answer anything.
    is_outline: bool,
    notes: RefCell<Notes<'a>>,
}

/// What the theorem has asked so far.
struct Notes<'a> {
    runner: &'a mut Runner<'a>,
    steps: Vec<Step>,
    answered: Term,
    /// Whether it has asked something that an outline cannot answer.
    needs_detail: bool,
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
    /// False after a reply that was only outlined.
    is_known: bool,
}

/// The result of a further call, which may fail.
pub struct Reply<'c, 'a> {
    pub succeeds: Term,
    /// The contract afterwards, if it succeeds.
    pub after: State<'c, 'a>,
    run: Rc<Run>,
    /// Where it may differ from `run` in any way.
    is_free: Term,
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
        let notes =
            Notes { runner, steps, answered: Term::truth(true), needs_detail: false, error: None };
        Self { abi, entry, run, after, arguments, is_outline: false, notes: notes.into() }
    }

    pub(super) fn outlined(self) -> Self {
        // Where nothing is written, the views after the call are those before it, and cost nothing.
        Self { is_outline: self.after != self.run.call.storage, ..self }
    }

    pub fn before(&self) -> State<'_, 'a> {
        let call = &self.run.call;
        State {
            change: self,
            storage: call.storage.clone(),
            step: None,
            time: call.time,
            is_known: true,
        }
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

    /// Whether the contract has a function with this name.
    pub fn offers(&self, name: &str) -> bool {
        self.abi.function(name).is_some()
    }

    pub fn is_construction(&self) -> bool {
        matches!(self.entry, Entry::Constructor)
    }

    /// Whether the call has the constructor's selector, on any storage.
    pub fn constructs(&self) -> Term {
        self.run.call.data.slice(0, 4).equals(&Data::known(&CONSTRUCTOR))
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

    /// The calls that it may make to other contracts. One that it does not make does not succeed.
    pub fn outgoing(&self) -> impl Iterator<Item = &Outgoing> {
        self.run.paths.iter().flat_map(|path| &path.effects.calls)
    }

    pub(super) fn into_case(self, claim: Option<Claim>) -> Result<Option<Case>> {
        let Notes { steps, answered, needs_detail, error, .. } = self.notes.into_inner();
        let case = claim.map(|claim| Case {
            steps,
            succeeds: self.run.succeeds(),
            assumed: self.after.assumption(),
            answered,
            needs_detail,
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

    /// A word of storage, for an invariant that no view shows.
    pub fn slot(&self, key: Term) -> Term {
        self.change.notes.borrow_mut().needs_detail |= !self.is_known;
        self.storage.load(key)
    }

    /// Whether the SDK has noted that the constructor ran.
    pub fn is_constructed(&self) -> Term {
        self.change.notes.borrow_mut().needs_detail |= !self.is_known;
        is_constructed(&self.storage)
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
        let (viewer, data) = (Term::unknown("viewer", 160), self.encode(function, &arguments));
        if !self.change.is_outline || self.step != Some(0) {
            return self.send_data(viewer, data);
        }
        // A view that fails on no storage can yet fail later, if it is asked about the storage before.
        let asked = Term::reachable(&[data.parts(), &[self.time]].concat(), |_| true);
        let names_storage = asked.iter().any(|it| it.node().op == Op::Apply(Function::Storage));
        let mut reply = self.change.before().at(self.time).send_data(viewer, data);
        let writes = self.change.run.paths.iter().flat_map(|path| &path.effects.writes);
        let reads = &reply.run.reads;
        reply.is_free =
            Term::any(writes.flat_map(|(key, _)| reads.iter().map(|it| same_slot(*key, *it))));
        reply.is_free = reply.is_free | Term::truth(!reply.run.is_repeatable);
        if reply.run.may_fail || names_storage || reply.run.call.storage != Storage::any() {
            reply.succeeds = reply.is_free.choose(reply.free("success", 1), reply.succeeds);
        }
        reply.after.is_known = false;
        reply
    }

    /// Overloads are told apart by their number of arguments.
    pub fn send(&self, sender: Term, function: &str, arguments: &[Argument]) -> Reply<'c, 'a> {
        self.send_data(sender, self.encode(function, arguments))
    }

    pub fn send_data(&self, sender: Term, data: Data) -> Reply<'c, 'a> {
        let call = Call {
            data,
            storage: self.storage.clone(),
            sender,
            origin: sender,
            value: Term::number(0, 256),
            time: self.time,
            name: None,
            ..self.change.run.call.clone()
        };
        let mut notes = self.change.notes.borrow_mut();
        notes.needs_detail |= !self.is_known || self.change.is_outline && self.step == Some(0);
        let run = match notes.needs_detail {
            true => None,
            false => {
                (notes.runner)(call).map_err(|error| _ = notes.error.get_or_insert(error)).ok()
            }
        };
        // Without one the case is thrown away, so any run will do to finish the statement.
        let run = run.unwrap_or_else(|| self.change.run.clone());
        let (storage, step) = (run.storage_after(), Some(notes.steps.len()));
        notes.steps.push(Step { run: run.clone(), after: self.step });
        let succeeds = run.succeeds() | Term::truth(!run.may_fail);
        Reply {
            succeeds,
            after: Self { storage, step, ..self.clone() },
            run,
            is_free: Term::truth(false),
        }
    }

    fn encode(&self, function: &str, arguments: &[Argument]) -> Data {
        let mut overloads = self.change.abi.function(function).into_iter().flatten();
        let Some(function) = overloads.find(|it| it.inputs.len() == arguments.len()) else {
            panic!("the ABI has no `{function}` with {} arguments", arguments.len());
        };
        Argument::encode_call(&function.selector()[..], arguments)
    }
}

impl Reply<'_, '_> {
    /// The first words of its output, if it succeeds.
    pub fn words<const N: usize>(&self) -> [Term; N] {
        std::array::from_fn(|index| {
            self.is_free
                .choose(self.free(&format!("word {index}"), 256), self.run.output_word(index))
        })
    }

    /// An unknown of this reply alone. Its name is the same on each path, so that their outlines are alike.
    fn free(&self, part: &str, width: u32) -> Term {
        Term::unknown(&format!("#{part} of step {:?}", self.after.step), width)
    }
}

pub(super) fn is_constructed(storage: &Storage) -> Term {
    storage
        .load(Term::constant(keccak256("stylus_constructor").into(), 256))
        .extract(248, 8)
        .is_set()
}
