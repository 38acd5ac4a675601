//! A contract's whole interface, gathered for `export-abi`. None of it is compiled to WASM.

pub mod blocks;
mod member;
mod parameters;
mod source;
#[cfg(test)]
mod tests;

use core::fmt;

use alloy_primitives::hex;
use blocks::Block;
use member::Member;
use source::{sections, Section};

use super::mixin::{interface_id, Mixin, Selector, ERC165, SHARED};
use crate::host::sdk::ENCODES_AS_SOLIDITY;

/// The errors of the router itself.
const ROUTING_ERRORS: &[&str] = &["ValueNotAccepted", "MalformedCalldata"];
/// `cargo stylus-auth abi` looks for this line.
const COMPLETE: &str = "// The whole interface, gathered by stylus-auth.";

#[derive(Default)]
pub struct Interface {
    name: String,
    /// The constructor's signature.
    constructor: String,
    /// The host's functions, and what its sources declare.
    own: Vec<Member>,
    /// The interfaces of the mixins, each under its heading.
    inherited: Vec<(Vec<String>, Vec<Member>)>,
    inherited_errors: Vec<Member>,
    own_ids: Vec<u32>,
    left_out: Vec<String>,
}

impl Interface {
    /// What the block of `T` for `K` describes.
    pub fn of<T: Block<K>, K: ?Sized>(name: &str) -> Self {
        let mut interface = Self { name: format!("I{name}"), ..Self::default() };
        T::describe(&mut interface);
        interface
    }

    /// Sets the constructor, `receive` and `fallback`, in place of any parent's.
    pub fn set_nameless(&mut self, constructor: &str, functions: &[&str]) {
        constructor.trim().clone_into(&mut self.constructor);
        self.own.retain(|member| !matches!(member.kind(), "receive" | "fallback"));
        self.add(&functions.join("\n"));
    }

    /// Adds the members of a Solidity source. A type appears only if another member needs it.
    pub fn add(&mut self, source: &str) {
        for member in sections(source).into_iter().flat_map(|section| section.members) {
            let takes_struct = member.inputs().iter().any(|input| input.names_a_struct());
            if member.kind() == "function" && takes_struct && !ENCODES_AS_SOLIDITY {
                self.leave_out(format!(
                    "{}, because stylus-sdk 0.9 gives a function that takes a struct a selector that \
                     no Solidity function has. Take a tuple.",
                    member.name()
                ));
            } else if !self.own.iter().any(|earlier| earlier.repeats(&member)) {
                self.own.push(member);
            }
        }
    }

    pub fn add_mixin<T>(&mut self, mixin: &Mixin<T>) {
        let (selectors, solidity) = (mixin.selectors.concat(), &mixin.solidity);
        for file in solidity.files {
            self.inherit(file, &selectors, mixin.interfaces, None);
        }
        self.inherit(SHARED, &selectors, mixin.interfaces, Some(solidity.shared_errors));
        solidity.declared.iter().for_each(|function| self.add(&(function.solidity)()));
    }

    /// Adds what `inherit!` answers itself. `own_ids` are those that the host claims.
    pub fn add_erc165(&mut self, own_ids: &[u32]) {
        self.inherit(SHARED, ERC165, ERC165, Some(ROUTING_ERRORS));
        self.own_ids.extend(own_ids);
    }

    fn leave_out(&mut self, what_and_why: String) {
        eprintln!("warning: the interface leaves out {what_and_why}");
        self.left_out.push(what_and_why);
    }

    /// Adds the interfaces of `file` whose functions are all routed, and its `errors` or all of them.
    fn inherit(
        &mut self,
        file: &str,
        routed: &[Selector],
        ids: &[Selector],
        errors: Option<&[&str]>,
    ) {
        for Section { name, comment, mut members } in sections(file) {
            let Some(name) = name else {
                members.retain(|error| errors.is_none_or(|names| names.contains(&error.name())));
                self.inherited_errors.extend(members);
                continue;
            };
            let functions = members.iter().filter(|member| member.kind() == "function");
            let selectors: Vec<_> = functions.map(Member::selector).collect();
            if selectors.iter().all(|selector| routed.contains(selector)) {
                let id = Some(interface_id(&selectors)).filter(|id| ids.contains(id));
                let id = id.map(|id| format!(", ERC-165 id 0x{}", hex::encode(id)));
                // As a plain comment, or it would document the first member.
                let comment = comment.iter().map(|line| line.replacen("///", "//", 1));
                let heading = [format!("// {name}{}", id.unwrap_or_default())];
                self.inherited.push((heading.into_iter().chain(comment).collect(), members));
            }
        }
    }

    /// The host's members in the form that solc accepts, by kind, without the types that none needs.
    fn own_sections(&self) -> [(Vec<String>, Vec<Member>); 4] {
        let (mut unused, members): (Vec<_>, Vec<_>) =
            self.own.iter().cloned().partition(Member::is_type);
        let mut members: Vec<_> = members.iter().map(|it| it.for_solc(&mut unused)).collect();
        let is_needed = |type_: &Member, members: &[Member]| {
            members.iter().any(|member| member.words().any(|word| word == type_.name()))
        };
        while let Some(needed) = unused.iter().position(|type_| is_needed(type_, &members)) {
            members.push(unused.remove(needed));
        }
        let section = |heading: &str, kinds: &[&str]| {
            let members = members.iter().filter(|member| kinds.contains(&member.kind()));
            (vec![format!("// {heading}")], members.cloned().collect())
        };
        [
            section("The contract's types", &["struct", "enum", "type"]),
            section("The contract's events", &["event"]),
            section("The contract's functions", &["function", "receive", "fallback"]),
            section("The contract's errors", &["error"]),
        ]
    }

    /// The interface without its opening comments, for where the SDK prints the rest.
    pub fn fmt_part(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [types, events, functions, errors] = self.own_sections();
        let inherited_errors = (vec!["// Errors".into()], self.inherited_errors.clone());
        let sections = [types, events, functions].into_iter().chain(self.inherited.clone());

        let (mut written, mut apart, mut paragraphs) =
            (Vec::<Member>::new(), Vec::new(), Vec::new());
        for (mut lines, members) in sections.chain([inherited_errors, errors]) {
            let heading = lines.len();
            for member in members {
                if written.iter().chain(&apart).any(|earlier| earlier.repeats(&member)) {
                    continue;
                } else if written.iter().any(|earlier| earlier.clashes_with(&member)) {
                    apart.push(member);
                } else {
                    lines.extend(member.comment.iter().cloned());
                    lines.extend(member.text.lines().map(String::from));
                    written.push(member);
                }
            }
            let indented = lines.iter().map(|line| format!("    {line}\n"));
            paragraphs.extend((lines.len() > heading).then(|| String::from_iter(indented)));
        }
        writeln!(f, "interface {} {{\n{}}}", self.name, paragraphs.join("\n"))?;
        for (Member { text, .. }, number) in apart.iter().zip(2..) {
            writeln!(f, "\n// Its name is taken above.\ninterface {}{number} {{", self.name)?;
            writeln!(f, "    {text}\n}}")?;
        }
        Ok(())
    }
}

impl fmt::Display for Interface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{COMPLETE}")?;
        for what_and_why in &self.left_out {
            writeln!(f, "// It leaves out {what_and_why}")?;
        }
        for id in &self.own_ids {
            writeln!(f, "// The contract's own functions have the ERC-165 id {id:#010x}.")?;
        }
        match self.constructor.as_str() {
            "" => writeln!(f, "// The contract has no constructor.")?,
            signature => writeln!(f, "// The contract is deployed with {signature}.")?,
        }
        self.fmt_part(f)
    }
}
