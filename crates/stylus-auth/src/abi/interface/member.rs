//! One function, event, error or type of an interface.

use syn::{Expr, ExprLit, Lit};
use syn_solidity::{Item, ItemFunction, SolIdent, Type};

use crate::abi::solidity;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Type,
    Event,
    Function,
    /// `receive` or `fallback`.
    Nameless,
    Error,
}

#[derive(Clone)]
pub(super) struct Member {
    pub(super) kind: Kind,
    pub(super) item: Item,
}

impl Member {
    /// `None` for an item that no interface can hold.
    pub(super) fn new(item: Item) -> Option<Self> {
        let kind = match &item {
            Item::Enum(_) | Item::Struct(_) | Item::Udt(_) => Kind::Type,
            Item::Event(_) => Kind::Event,
            Item::Function(ItemFunction { name: Some(_), .. }) => Kind::Function,
            Item::Function(_) => Kind::Nameless,
            Item::Error(_) => Kind::Error,
            _ => return None,
        };
        Some(Self { kind, item })
    }

    pub(super) fn name(&self) -> String {
        match &self.item {
            Item::Function(ItemFunction { name: None, kind, .. }) => kind.to_string(),
            named => named.name().map(SolIdent::as_string).unwrap_or_default(),
        }
    }

    pub(super) fn inputs(&self) -> Vec<&Type> {
        match &self.item {
            Item::Function(function) => function.parameters.types().collect(),
            Item::Event(event) => event.param_types().collect(),
            Item::Error(error) => error.parameters.types().collect(),
            _ => Vec::new(),
        }
    }

    pub(super) fn signature(&self) -> String {
        solidity::signature(&self.name(), self.inputs())
    }

    /// Whether it takes, returns or holds the type of this name. Its tuples must be structs already.
    pub(super) fn needs(&self, name: &str) -> bool {
        let mut types = self.inputs();
        match &self.item {
            Item::Function(ItemFunction { returns: Some(it), .. }) => {
                types.extend(it.returns.types())
            }
            Item::Struct(it) => types.extend(it.fields.types()),
            _ => {}
        }
        types.iter().any(|type_| type_.peel_arrays().to_string() == name)
    }

    /// Whether a client could not tell the two apart.
    pub(super) fn repeats(&self, other: &Self) -> bool {
        let topics = |member: &Self| match &member.item {
            Item::Event(event) => event.parameters.iter().map(|it| it.is_indexed()).collect(),
            _ => Vec::new(),
        };
        self.kind == other.kind
            && self.signature() == other.signature()
            && topics(self) == topics(other)
    }

    /// Whether one interface cannot hold both. Only functions and events may be overloaded.
    pub(super) fn clashes_with(&self, other: &Self) -> bool {
        let is_overload = self.kind == other.kind
            && matches!(self.kind, Kind::Function | Kind::Event)
            && self.signature() != other.signature();
        self.name() == other.name() && !is_overload
    }

    /// Its comment and its declaration.
    pub(super) fn lines(&self) -> Vec<String> {
        let text = match &self.item {
            Item::Struct(it) => {
                let fields = it.fields.iter().map(|field| format!("    {field};\n"));
                format!("struct {} {{\n{}}}", it.name, String::from_iter(fields))
            }
            other => other.to_string(),
        };
        // The parser writes a keyword of Rust as a raw identifier.
        let text = text.replace("r#", "");
        let comment = comment(&self.item).into_iter().map(|line| format!("///{line}"));
        comment.chain(text.lines().map(String::from)).collect()
    }
}

/// The lines of an item's documentation, each from after its slashes.
pub(super) fn comment(item: &Item) -> Vec<String> {
    let docs = item.attrs().into_iter().flatten().filter(|it| it.path().is_ident("doc"));
    let lines = docs.filter_map(|doc| match &doc.meta.require_name_value().ok()?.value {
        Expr::Lit(ExprLit { lit: Lit::Str(line), .. }) => Some(line.value()),
        _ => None,
    });
    lines.collect()
}
