//! Rewrites the host's members for solc. Rust's may hold tuples and reserved words, and name no location.

use syn_solidity::{
    kw, FieldList, Item, ItemStruct, Parameters, SolIdent, SolPath, Storage, Type,
    VariableDeclaration,
};

use super::member::{Kind, Member};

/// Solidity's keywords, but for the names of types.
const RESERVED: &str = "abstract after alias anonymous apply as assembly auto break byte case catch \
    constant constructor continue contract copyof days default define delete do else emit enum ether \
    event external fallback false final fixed for function gwei hex hours if immutable implements \
    import in indexed inline interface internal is let library macro mapping match minutes modifier \
    mutable new null of override partial pragma private promise public pure receive reference \
    relocatable return returns sealed seconds sizeof static storage struct supports switch this true \
    try type typedef typeof ufixed unchecked unicode using var view virtual weeks wei while years";

/// The members as solc accepts them, and then a struct for each tuple. No struct gets a `taken` name.
pub(super) fn rewritten(members: &[Member], taken: Vec<String>) -> Vec<Member> {
    let (mut members, mut structs) = (members.to_vec(), Structs { taken, made: Vec::new() });
    members.iter_mut().for_each(|member| structs.rewrite(member));
    let made = structs.made.into_iter().map(Item::Struct);
    members.extend(made.map(|item| Member { kind: Kind::Type, item }));
    members
}

struct Structs {
    taken: Vec<String>,
    made: Vec<ItemStruct>,
}

/// A parameter's type and its name.
type Parts<'a> = (&'a mut Type, &'a mut Option<SolIdent>);

impl Structs {
    fn rewrite(&mut self, member: &mut Member) {
        let owner = capitalised(&member.name());
        match &mut member.item {
            Item::Function(function) => {
                self.list(&owner, "Argument", parts(&mut function.parameters));
                locate(&mut function.parameters, Storage::Calldata(kw::calldata::default()));
                if let Some(clause) = &mut function.returns {
                    self.list(&owner, "Result", parts(&mut clause.returns));
                    locate(&mut clause.returns, Storage::Memory(kw::memory::default()));
                }
            }
            Item::Event(event) => {
                let parts = event.parameters.iter_mut().map(|it| (&mut it.ty, &mut it.name));
                self.list(&owner, "Argument", parts.collect());
            }
            Item::Error(error) => self.list(&owner, "Argument", parts(&mut error.parameters)),
            Item::Struct(it) => self.list(&owner, "Field", parts(&mut it.fields)),
            _ => {}
        }
    }

    /// A tuple is named after its `owner` and its parameter, or after its `role` if that has no name.
    fn list(&mut self, owner: &str, role: &str, parameters: Vec<Parts>) {
        let (is_alone, mut names) = (parameters.len() == 1, Vec::new());
        for (position, (type_, name)) in parameters.into_iter().enumerate() {
            let place = match name {
                Some(name) => name.as_string().split('_').map(capitalised).collect(),
                None if is_alone => role.to_owned(),
                None => format!("{role}{position}"),
            };
            self.replace_tuples(type_, &format!("{owner}{place}"));
            if let Some(name) = name {
                while is_reserved(name) || names.contains(name) {
                    *name = SolIdent::new(&(name.as_string() + "_"));
                }
                names.push(name.clone());
            }
        }
    }

    fn replace_tuples(&mut self, type_: &mut Type, name: &str) {
        match type_ {
            Type::Array(array) => self.replace_tuples(&mut array.ty, name),
            Type::Tuple(tuple) => {
                let fields = tuple.types.iter_mut().enumerate().map(|(position, field)| {
                    self.replace_tuples(field, &format!("{name}Field{position}"));
                    let name = SolIdent::new(&format!("field{position}"));
                    VariableDeclaration::new_with(field.clone(), None, Some(name))
                });
                let fields = fields.collect();
                *type_ = Type::Custom(SolPath::from_iter([self.declare(name, fields)]));
            }
            // Every type is declared in the one interface, whichever held it in the source.
            Type::Custom(path) => *path = SolPath::from_iter([path.last().clone()]),
            _ => {}
        }
    }

    /// Overloads share a struct if its fields are the same. A name that is in use gains a number.
    fn declare(&mut self, wanted: &str, fields: FieldList) -> SolIdent {
        let (mut text, mut number) = (wanted.to_owned(), 1);
        while self.taken.contains(&text) {
            if let Some(same) = self.made.iter().find(|it| it.name == text && it.fields == fields) {
                return same.name.clone();
            }
            number += 1;
            text = format!("{wanted}{number}");
        }
        let name = SolIdent::new(&text);
        self.taken.push(text);
        self.made.push(ItemStruct {
            attrs: Vec::new(),
            struct_token: Default::default(),
            name: name.clone(),
            brace_token: Default::default(),
            fields,
        });
        name
    }
}

fn parts<P>(parameters: &mut Parameters<P>) -> Vec<Parts<'_>> {
    let parts = parameters.iter_mut().map(|VariableDeclaration { ty, storage, name, .. }| {
        // The parser takes a parameter that is named `storage` for a location.
        if let (Some(word), None) = (storage.take(), &name) {
            *name = Some(SolIdent::new(word.as_str()));
        }
        (ty, name)
    });
    parts.collect()
}

fn locate<P>(parameters: &mut Parameters<P>, location: Storage) {
    for parameter in parameters {
        parameter.storage = (!parameter.ty.is_value_type_simple()).then_some(location);
    }
}

fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

fn is_reserved(name: &SolIdent) -> bool {
    !Type::parse_ident(name.0.clone()).is_custom()
        || RESERVED.split(' ').any(|reserved| reserved == name.as_string())
}
