//! Lists of parameters. Rust's may hold tuples and reserved words, which Solidity's may not.

const LOCATIONS: [&str; 3] = ["calldata", "memory", "payable"];
/// Solidity's keywords, but for the names of types.
const RESERVED: &str = "abstract after alias anonymous apply as assembly auto break byte case catch \
    constant constructor continue contract copyof days default define delete do else emit enum ether \
    event external fallback false final fixed for function gwei hex hours if immutable implements \
    import in indexed inline interface internal is let library macro mapping match minutes modifier \
    mutable new null of override partial pragma private promise public pure receive reference \
    relocatable return returns sealed seconds sizeof static storage struct supports switch true try \
    type typedef typeof ufixed unchecked unicode using var view virtual weeks wei while years";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Input,
    Output,
    /// In an event, an error or a struct.
    Field,
}

pub(super) struct Parameter {
    base: Base,
    /// Such as `[2][]`.
    dimensions: String,
    pub(super) indexed: bool,
    name: Option<String>,
}

enum Base {
    Named(String),
    Tuple(Vec<Parameter>),
}

/// The first list in parentheses, with the text before it and after it.
pub(super) fn first_list(text: &str) -> Option<(&str, Vec<Parameter>, &str)> {
    let (head, rest) = text.split_once('(')?;
    let (mut parameters, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, letter) in rest.char_indices() {
        match (letter, depth) {
            (',' | ')', 0) => {
                parameters.extend(Parameter::parse(rest[start..at].trim()));
                start = at + 1;
                if letter == ')' {
                    return Some((head, parameters, &rest[start..]));
                }
            }
            ('(', _) => depth += 1,
            (')', _) => depth -= 1,
            _ => {}
        }
    }
    None
}

/// The parameters as solc accepts them. The structs that stand for tuples are added to `structs`.
pub(super) fn list(parameters: &[Parameter], place: Place, structs: &mut Vec<String>) -> String {
    let mut names: Vec<String> = Vec::new();
    let each = parameters.iter().map(|parameter| {
        let mut words = vec![parameter.solidity_type(structs)];
        match place {
            Place::Input if parameter.is_reference() => words.push("calldata".into()),
            Place::Output if parameter.is_reference() => words.push("memory".into()),
            _ => words.extend(parameter.indexed.then(|| "indexed".into())),
        }
        if let Some(mut name) = parameter.name.clone() {
            while is_reserved(&name) || names.contains(&name) {
                name.push('_');
            }
            names.push(name.clone());
            words.push(name);
        }
        words.join(" ")
    });
    Vec::from_iter(each).join(", ")
}

impl Parameter {
    fn parse(text: &str) -> Option<Self> {
        let (base, rest) = if text.starts_with('(') {
            first_list(text).map(|(_, fields, rest)| (Base::Tuple(fields), rest))?
        } else {
            let (name, rest) = text.split_at(text.find([' ', '[']).unwrap_or(text.len()));
            (Base::Named(Some(name).filter(|name| !name.is_empty())?.into()), rest)
        };
        let (dimensions, rest) = rest.split_at(rest.rfind(']').map_or(0, |at| at + 1));
        let words: Vec<_> = rest.split_whitespace().filter(|it| !LOCATIONS.contains(it)).collect();
        Some(Self {
            base,
            dimensions: dimensions.matches(|it: char| "[]0123456789".contains(it)).collect(),
            indexed: words.first() == Some(&"indexed"),
            name: words.last().filter(|word| **word != "indexed").map(|name| (*name).to_owned()),
        })
    }

    pub(super) fn canonical_type(&self) -> String {
        let base = match &self.base {
            Base::Named(name) => name.clone(),
            Base::Tuple(fields) => {
                format!("({})", Vec::from_iter(fields.iter().map(Self::canonical_type)).join(","))
            }
        };
        base + &self.dimensions
    }

    pub(super) fn names_a_struct(&self) -> bool {
        match &self.base {
            Base::Named(name) => !is_elementary(name),
            Base::Tuple(fields) => fields.iter().any(Self::names_a_struct),
        }
    }

    fn is_reference(&self) -> bool {
        let is_value = |name: &str| is_elementary(name) && !matches!(name, "bytes" | "string");
        !self.dimensions.is_empty() || !matches!(&self.base, Base::Named(name) if is_value(name))
    }

    fn solidity_type(&self, structs: &mut Vec<String>) -> String {
        let base = match &self.base {
            Base::Named(name) => name.clone(),
            Base::Tuple(fields) => {
                let types = Vec::from_iter(fields.iter().map(|it| it.solidity_type(structs)));
                // Named after its fields, so that equal tuples share a struct and no others do.
                let spelling = types.join("_").replace('[', "Array").replace(']', "");
                let name = format!("Tuple{}_{spelling}_", types.len());
                let fields = types.iter().enumerate().map(|(n, it)| format!(" {it} field{n};"));
                structs.push(format!("struct {name} {{{} }}", String::from_iter(fields)));
                name
            }
        };
        base + &self.dimensions
    }
}

fn is_elementary(word: &str) -> bool {
    let unsized_ = word.trim_end_matches(|letter: char| letter.is_ascii_digit());
    matches!(word, "address" | "bool" | "string") || matches!(unsized_, "bytes" | "int" | "uint")
}

fn is_reserved(word: &str) -> bool {
    is_elementary(word) || RESERVED.split(' ').any(|reserved| reserved == word)
}
