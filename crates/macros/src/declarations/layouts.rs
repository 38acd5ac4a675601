//! What stands for each struct, enum and value type in a Solidity signature.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{TokenStream, TokenTree};

use super::scan::{inside, word, Declaration, Scan};

/// Each name with its layout, which may name other types. A name with two layouts is left out, since
/// only the compiler knows which of them a parameter means.
pub fn of(sources: &[Scan]) -> Vec<(String, String)> {
    let mut found = BTreeMap::<_, BTreeSet<_>>::new();
    for declaration in sources.iter().flat_map(|it| &it.declarations).filter(|it| it.is_type) {
        found.entry(declaration.name.clone()).or_default().insert(layout(declaration));
    }
    found.retain(|_, layouts| layouts.len() == 1);
    found.into_iter().filter_map(|(name, mut it)| Some((name, it.pop_first()??))).collect()
}

fn layout(declaration: &Declaration) -> Option<String> {
    let tokens = Vec::from_iter(declaration.solidity.parse::<TokenStream>().ok()?);
    match (word(tokens.first()?).as_str(), &tokens[..]) {
        ("enum", _) => Some("uint8".into()),
        ("type", [_, _name, _is, type_ @ .., _semicolon]) => Some(spelt(type_)),
        ("struct", [_, _name, TokenTree::Group(fields)]) => {
            let fields = inside(fields);
            let fields = fields.split(|token| word(token) == ";").filter_map(<[_]>::split_last);
            Some(tuple(fields.map(|(_name, type_)| type_)))
        }
        _ => None,
    }
}

fn tuple<'a>(types: impl Iterator<Item = &'a [TokenTree]>) -> String {
    format!("({})", Vec::from_iter(types.filter(|it| !it.is_empty()).map(spelt)).join(","))
}

fn spelt(type_: &[TokenTree]) -> String {
    let unqualified = type_.rsplit(|token| word(token) == ".").next().unwrap_or_default();
    let pieces = unqualified.iter().map(|token| match (word(token).as_str(), token) {
        ("()", TokenTree::Group(list)) => tuple(inside(list).split(|token| word(token) == ",")),
        ("[]", TokenTree::Group(size)) => format!("[{}]", size.stream()),
        (short @ ("int" | "uint"), _) => format!("{short}256"),
        ("payable" | "tuple", _) => String::new(),
        (name, _) => name.to_owned(),
    });
    pieces.collect()
}
