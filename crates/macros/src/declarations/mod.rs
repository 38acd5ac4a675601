//! Finds a contract's events, errors and types in its sources.
//!
//! No Rust type says what a function logs, or what an opaque error holds. So a declaration of `sol!`
//! counts if the crate's code names it, or if the code of a component in its storage does.

mod compilation;
mod helpers;
mod layouts;
mod maps;
mod scan;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::quote;
use scan::{Declaration, Scan};
use syn::{ImplItem, Type};

use crate::{functions, public::listed};

/// A slice of `PublicFunction`. The router cannot say what a function's name is in Rust.
pub fn public_functions(contract: &Type) -> TokenStream {
    let blocks = compilation::own_sources().public_blocks;
    let blocks_of = |type_: Type| blocks.iter().filter(move |it| same_name(&it.self_ty, &type_));
    let own = blocks_of(contract.clone()).map(|block| (block, false));
    let parents = blocks_of(contract.clone()).flat_map(|block| listed(block, "inherit"));
    let all = own.chain(parents.flat_map(blocks_of).map(|block| (block, true)));
    let each = all.flat_map(|(block, is_inherited)| {
        block.items.iter().filter_map(move |item| {
            let ImplItem::Fn(function) = item else { return None };
            let (rust, solidity) = (function.sig.ident.to_string(), functions::name(function));
            let inputs = function.sig.inputs.len();
            Some(quote!(PublicFunction {
                rust_name: #rust, solidity_name: #solidity, inputs: #inputs, is_of_parent: #is_inherited,
            }))
        })
    });
    quote!(&[#(#each),*])
}

/// A `Source`: what no type of the contract shows.
pub fn source_facts(contract: &Type) -> TokenStream {
    let (own, name) = (compilation::own_sources(), name_of(contract).unwrap_or_default());
    let free_maps = maps::with_free_keys(&name, &own, &compilation::dependency_files());
    let implements = own.implementations.iter().filter(|it| it.host == name).map(|it| {
        let (mixin, methods) = (&it.mixin, &it.methods);
        quote!((#mixin, &[#(#methods),*]))
    });
    quote!(Source { free_maps: &[#(#free_maps),*], implements: &[#(#implements),*] })
}

fn name_of(type_: &Type) -> Option<String> {
    match type_ {
        Type::Group(group) => name_of(&group.elem),
        Type::Path(path) => path.path.segments.last().map(|it| it.ident.to_string()),
        _ => None,
    }
}

fn same_name(one: &Type, other: &Type) -> bool {
    name_of(other).is_some_and(|name| functions::is_named(one, &name))
}

/// The types that a parameter may be or hold, each with what stands for it in a signature.
pub fn layouts() -> Vec<(String, String)> {
    // No other file's struct can be a parameter, so its name must not stand in the way of one.
    let mut sources = compilation::dependency_files_with(&["AbiType"]);
    sources.push(compilation::own_sources());
    layouts::of(&sources)
}

pub fn of_this_crate() -> Vec<String> {
    choose(&compilation::own_sources(), &compilation::dependency_files())
}

/// The library drops the types that no other member needs. `foreign` has one scan for each file of the dependencies.
fn choose(own: &Scan, foreign: &[Scan]) -> Vec<String> {
    let sources = with_components(own, foreign);
    let declared = sources.iter().flat_map(|source| {
        source.declarations.iter().filter(|it| it.is_type || source.names.contains(&it.name))
    });
    let mut chosen: Vec<&Declaration> = declared.collect();

    let mut borrowed: BTreeSet<&str> =
        sources.iter().flat_map(|it| &it.names).map(String::as_str).collect();
    borrowed.extend(sources.iter().flat_map(|source| helpers::errors(source)));
    borrowed.retain(|name| !chosen.iter().any(|declaration| declaration.name == *name));
    let elsewhere = foreign.iter().flat_map(|file| &file.declarations);
    chosen.extend(elsewhere.filter(|it| it.is_type || borrowed.contains(&*it.name)));

    chosen.into_iter().map(|declaration| declaration.solidity.clone()).collect()
}

/// `own`, and the file of each storage struct that it holds at any depth.
fn with_components<'a>(own: &'a Scan, foreign: &'a [Scan]) -> Vec<&'a Scan> {
    let (mut found, mut others) = (vec![own], Vec::from_iter(foreign));
    let is_held = |name: &String, holders: &[&Scan]| {
        !own.storage_structs.contains(name) && holders.iter().any(|it| it.stored.contains(name))
    };
    let next = |found: &[&Scan], others: &[&Scan]| {
        others.iter().position(|file| file.storage_structs.iter().any(|name| is_held(name, found)))
    };
    while let Some(component) = next(&found, &others) {
        found.push(others.remove(component));
    }
    found
}
