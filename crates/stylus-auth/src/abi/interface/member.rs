//! One function, event, error or type of an interface.

use keccak_const::Keccak256;

use super::parameters::{self, Parameter, Place};
use crate::abi::mixin::Selector;

#[derive(Clone)]
pub(super) struct Member {
    /// The lines above it.
    pub(super) comment: Vec<String>,
    pub(super) text: String,
}

impl Member {
    pub(super) fn new(text: &str) -> Self {
        Self { comment: Vec::new(), text: text.trim().to_owned() }
    }

    pub(super) fn words(&self) -> impl Iterator<Item = &str> {
        let is_separator = |letter: char| !letter.is_alphanumeric() && letter != '_';
        self.text.split(is_separator).filter(|word| !word.is_empty())
    }

    /// Its keyword, such as `function`.
    pub(super) fn kind(&self) -> &str {
        self.words().next().unwrap_or_default()
    }

    pub(super) fn is_type(&self) -> bool {
        matches!(self.kind(), "struct" | "enum" | "type")
    }

    pub(super) fn name(&self) -> &str {
        let is_nameless = matches!(self.kind(), "receive" | "fallback");
        self.words().nth(usize::from(!is_nameless)).unwrap_or_default()
    }

    pub(super) fn inputs(&self) -> Vec<Parameter> {
        parameters::first_list(&self.text).map_or_else(Vec::new, |(_, inputs, _)| inputs)
    }

    fn signature(&self) -> String {
        let types: Vec<_> = self.inputs().iter().map(Parameter::canonical_type).collect();
        format!("{}({})", self.name(), types.join(","))
    }

    pub(super) fn selector(&self) -> Selector {
        let [a, b, c, d, ..] = Keccak256::new().update(self.signature().as_bytes()).finalize();
        [a, b, c, d]
    }

    /// Whether a client could not tell the two apart.
    pub(super) fn repeats(&self, other: &Self) -> bool {
        let topics = |member: &Self| Vec::from_iter(member.inputs().iter().map(|it| it.indexed));
        self.kind() == other.kind()
            && self.signature() == other.signature()
            && topics(self) == topics(other)
    }

    /// Whether one interface cannot hold both. Only functions and events may be overloaded.
    pub(super) fn clashes_with(&self, other: &Self) -> bool {
        let is_overload = self.kind() == other.kind()
            && matches!(self.kind(), "function" | "event")
            && self.signature() != other.signature();
        self.name() == other.name() && !is_overload
    }

    /// As solc accepts it. Each tuple becomes a struct, which is added to `structs`.
    pub(super) fn for_solc(&self, structs: &mut Vec<Self>) -> Self {
        let Some((head, inputs, tail)) = parameters::first_list(&self.text) else {
            return self.clone();
        };
        let mut declarations = Vec::new();
        let place = if self.kind() == "function" { Place::Input } else { Place::Field };
        let mut text = format!("{head}({})", parameters::list(&inputs, place, &mut declarations));
        text += &match parameters::first_list(tail) {
            Some((modifiers, outputs, _)) => {
                let outputs = parameters::list(&outputs, Place::Output, &mut declarations);
                format!("{modifiers}({outputs});")
            }
            None => tail.to_owned(),
        };
        structs.extend(declarations.iter().map(|declaration| Self::new(declaration)));
        Self { comment: self.comment.clone(), text }
    }
}
