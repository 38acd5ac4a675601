//! A contract's whole interface, gathered for `export-abi`. None of it is compiled to WASM.

pub mod blocks;
mod member;
mod solc;
#[cfg(test)]
mod tests;

use core::fmt;

use alloy_primitives::hex;
use blocks::Block;
use member::{Kind, Member};
use syn_solidity::{Item, Type};

use super::{
    mixin::{interface_id, Mixin, Selector, ERC165, SHARED},
    solidity,
};
use crate::host::sdk::ENCODES_AS_SOLIDITY;

/// The errors of the router itself.
const ROUTING_ERRORS: &[&str] = &["ValueNotAccepted", "MalformedCalldata"];
/// `cargo stylus-auth abi` looks for this line.
const COMPLETE: &str = "// The whole interface, gathered by stylus-auth.";

/// The lines of a heading, and the members under it.
type Section = (Vec<String>, Vec<Member>);

#[derive(Default)]
pub struct Interface {
    name: String,
    /// The constructor's signature.
    constructor: String,
    /// The host's functions, and what its sources declare.
    own: Vec<Member>,
    /// The interfaces of the mixins, each under its heading.
    inherited: Vec<Section>,
    inherited_errors: Vec<Member>,
    /// The events and errors of each mixin that the host implements. Those of a listed one are repeats.
    implemented: Vec<Section>,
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
        self.own.retain(|member| member.kind != Kind::Nameless);
        self.add(&functions.join("\n"));
    }

    /// Adds the members of a source of the host's. A type appears only if another member needs it.
    pub fn add(&mut self, source: &str) {
        self.add_source(source, ENCODES_AS_SOLIDITY);
    }

    fn add_source(&mut self, source: &str, may_take_structs: bool) {
        match solidity::declarations(source) {
            Ok(items) => {
                let members = items.into_iter().filter_map(Member::new);
                members.for_each(|member| self.add_member(member, may_take_structs));
            }
            // One bad member must not cost the others, which have a line each.
            Err(_) if source.contains('\n') => {
                let lines = source.lines().map(str::trim);
                let members = lines.filter(|line| *line != "}" && !line.starts_with("interface "));
                members.for_each(|line| self.add_source(line, may_take_structs));
            }
            // The search of the sources finds every type, even in the template of a macro.
            Err(_) if matches!(source.split(' ').next(), Some("enum" | "struct" | "type")) => {}
            Err(error) => self.leave_out(format!("`{source}`, which is not Solidity: {error}.")),
        }
    }

    fn add_member(&mut self, member: Member, may_take_structs: bool) {
        let takes_struct = member.inputs().into_iter().any(Type::has_custom);
        if member.kind == Kind::Function && takes_struct && !may_take_structs {
            self.leave_out(format!(
                "{}, because stylus-sdk 0.9 gives a function that takes a struct a selector that no \
                 Solidity function has. Take a tuple.",
                member.name()
            ));
        } else if !self.own.iter().any(|earlier| earlier.repeats(&member)) {
            self.own.push(member);
        }
    }

    pub fn add_mixin<T>(&mut self, mixin: &Mixin<T>) {
        self.add_files(mixin);
        let declared = Vec::from_iter(mixin.solidity.declared.iter().map(|it| (it.solidity)()));
        for function in &declared {
            // It is listed twice if it has Solidity's selector beside the SDK's.
            let has_both = declared.iter().filter(|it| *it == function).count() > 1;
            self.add_source(function, ENCODES_AS_SOLIDITY || has_both);
        }
    }

    /// Adds what a mixin's methods log and raise. The host can call them without routing to them.
    pub fn add_implemented<T>(&mut self, name: &str, mixin: &Mixin<T>) {
        let mut whole = Self::default();
        whole.add_files(mixin);
        let members = whole.inherited_sections().into_iter().flat_map(|(_, members)| members);
        let members = members.filter(|member| matches!(member.kind, Kind::Event | Kind::Error));
        let heading = format!("// {name}, which the contract implements and does not route");
        self.implemented.push((vec![heading], members.collect()));
    }

    fn add_files<T>(&mut self, mixin: &Mixin<T>) {
        let (selectors, solidity) = (mixin.selectors.concat(), &mixin.solidity);
        for file in solidity.files {
            self.inherit(file, &selectors, mixin.interfaces, None);
        }
        self.inherit(SHARED, &selectors, mixin.interfaces, Some(solidity.shared_errors));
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
        for item in solidity::file(file) {
            let comment = member::comment(&item);
            let Item::Contract(interface) = item else {
                let is_raised =
                    |it: &Member| errors.is_none_or(|names| names.contains(&&*it.name()));
                self.inherited_errors.extend(Member::new(item).filter(is_raised));
                continue;
            };
            let members = Vec::from_iter(interface.body.into_iter().filter_map(Member::new));
            let functions = members.iter().filter(|member| member.kind == Kind::Function);
            let selectors = Vec::from_iter(functions.map(|it| solidity::selector(&it.signature())));
            if selectors.iter().all(|selector| routed.contains(selector)) {
                let id = Some(interface_id(&selectors)).filter(|id| ids.contains(id));
                let id = id.map(|id| format!(", ERC-165 id 0x{}", hex::encode(id)));
                let name = format!(" {}{}", interface.name, id.unwrap_or_default());
                // As a plain comment, or it would document the first member.
                let heading = [name].into_iter().chain(comment).map(|line| format!("//{line}"));
                self.inherited.push((heading.collect(), members));
            }
        }
    }

    /// The sections that the mixins bring, in their order.
    fn inherited_sections(&self) -> Vec<Section> {
        let errors = (vec!["// Errors".into()], self.inherited_errors.clone());
        self.inherited.iter().cloned().chain([errors]).collect()
    }

    /// The host's members in the form that solc accepts, by kind, without the types that none needs.
    fn own_sections(&self, inherited: &[Section]) -> [Section; 4] {
        let others = inherited.iter().chain(&self.implemented);
        let all = others.flat_map(|(_, members)| members).chain(&self.own);
        let taken = all.map(Member::name).chain([self.name.clone()]).collect();
        let (mut unused, mut members): (Vec<_>, Vec<_>) =
            solc::rewritten(&self.own, taken).into_iter().partition(|it| it.kind == Kind::Type);
        let is_needed =
            |type_: &Member, members: &[Member]| members.iter().any(|it| it.needs(&type_.name()));
        while let Some(needed) = unused.iter().position(|type_| is_needed(type_, &members)) {
            members.push(unused.remove(needed));
        }
        let section = |heading: &str, kinds: &[Kind]| {
            let members = members.iter().filter(|member| kinds.contains(&member.kind));
            (vec![format!("// {heading}")], members.cloned().collect())
        };
        [
            section("The contract's types", &[Kind::Type]),
            section("The contract's events", &[Kind::Event]),
            section("The contract's functions", &[Kind::Function, Kind::Nameless]),
            section("The contract's errors", &[Kind::Error]),
        ]
    }

    /// The interface without its opening comments, for where the SDK prints the rest.
    pub fn fmt_part(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let inherited = self.inherited_sections();
        let [types, events, functions, errors] = self.own_sections(&inherited);
        let sections = [types, events, functions].into_iter().chain(inherited).chain([errors]);

        let (mut written, mut apart, mut paragraphs) =
            (Vec::<Member>::new(), Vec::new(), Vec::new());
        for (mut lines, members) in sections.chain(self.implemented.clone()) {
            let heading = lines.len();
            for member in members {
                if written.iter().chain(&apart).any(|earlier| earlier.repeats(&member)) {
                    continue;
                } else if written.iter().any(|earlier| earlier.clashes_with(&member)) {
                    apart.push(member);
                } else {
                    lines.extend(member.lines());
                    written.push(member);
                }
            }
            paragraphs.extend((lines.len() > heading).then(|| indented(&lines)));
        }
        writeln!(f, "interface {} {{\n{}}}", self.name, paragraphs.join("\n"))?;
        for (member, number) in apart.iter().zip(2..) {
            writeln!(f, "\n// Its name is taken above.\ninterface {}{number} {{", self.name)?;
            writeln!(f, "{}}}", indented(&member.lines()))?;
        }
        Ok(())
    }
}

fn indented(lines: &[String]) -> String {
    lines.iter().flat_map(|line| ["    ", line, "\n"]).collect()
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
