//! Finds a contract's events, errors and types in its sources.
//!
//! No Rust type says what a function logs, or what an opaque error holds. So a declaration of `sol!`
//! counts if the crate's code names it, or if the code of a component in its storage does.

mod compilation;
mod helpers;
mod scan;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use scan::{Declaration, Scan};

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
