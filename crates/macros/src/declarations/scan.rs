//! Reads Rust as tokens, which reaches into macros as a syntax tree would not. Tests are skipped.

use std::{
    collections::BTreeSet,
    fs,
    path::{Path, PathBuf},
};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// An event, an error or a type that `sol!` declares.
pub struct Declaration {
    pub name: String,
    pub is_type: bool,
    /// On one line.
    pub solidity: String,
}

/// An `impl` of a trait, which may be inside a macro.
pub struct Implementation {
    pub mixin: String,
    pub host: String,
    pub methods: Vec<String>,
}

#[derive(Default)]
pub struct Scan {
    pub declarations: Vec<Declaration>,
    /// Every identifier outside `sol!`.
    pub names: BTreeSet<String>,
    /// The identifiers in paths that start with `stylus_auth`.
    pub from_library: BTreeSet<String>,
    pub storage_structs: BTreeSet<String>,
    /// The identifiers in the fields of those structs.
    pub stored: BTreeSet<String>,
    /// Each struct and type alias, with the words that follow its name.
    pub definitions: Vec<(String, Vec<String>)>,
    pub implementations: Vec<Implementation>,
    /// Only in a whole crate.
    pub public_blocks: Vec<syn::ItemImpl>,
}

/// Where a piece of code is.
struct Place<'a> {
    file: &'a Path,
    /// The folder of its modules, if they are to be read too.
    modules: Option<PathBuf>,
}

impl Scan {
    pub fn of_crate(root: &Path) -> Self {
        let mut scan = Self::default();
        scan.read(&Place { file: root, modules: root.parent().map(PathBuf::from) });
        scan
    }

    pub fn of_file(file: &Path) -> Self {
        let mut scan = Self::default();
        scan.read(&Place { file, modules: None });
        scan
    }

    fn read(&mut self, place: &Place) {
        self.rust(&tokens_of(place.file), place, false);
    }

    fn rust(&mut self, tokens: &[TokenTree], place: &Place, mut is_storage: bool) {
        let (mut rest, mut path, in_macro) = (tokens, None, is_storage);
        while let [first, after @ ..] = rest {
            rest = after;
            self.note_item(first, after);
            match (word(first).as_str(), after) {
                ("#", [TokenTree::Group(attribute), after @ ..]) => {
                    let attribute = inside(attribute);
                    rest = after;
                    match &Vec::from_iter(attribute.iter().map(word))[..] {
                        [cfg, _] if cfg == "cfg" && line(&attribute) == "cfg(test)" => {
                            rest = split_item(after).1;
                        }
                        [name, _, _] if name == "path" => path = string(&attribute[2]),
                        [.., name] if name == "public" && place.modules.is_some() => {
                            let block = split_item(after).0.iter().cloned().collect();
                            self.public_blocks.extend(syn::parse2(block));
                        }
                        [.., name] if name == "storage" => is_storage = true,
                        _ => {}
                    }
                }
                ("sol", [bang, TokenTree::Group(body), after @ ..]) if word(bang) == "!" => {
                    self.solidity(&inside(body), place.file);
                    rest = after;
                }
                ("sol_storage", [_, TokenTree::Group(body), after @ ..]) => {
                    self.rust(&inside(body), place, true);
                    rest = after;
                }
                ("struct", [name, after @ ..]) if is_storage => {
                    self.storage_structs.insert(word(name));
                    identifiers(split_item(after).0, &mut self.stored);
                    is_storage = in_macro;
                }
                ("mod", [name, body, after @ ..]) => {
                    self.module(&word(name), body, path.take(), place);
                    rest = after;
                }
                ("stylus_auth", _) => identifiers(rest_of_path(after), &mut self.from_library),
                (name, _) => match first {
                    TokenTree::Group(group) => self.rust(&inside(group), place, false),
                    TokenTree::Ident(_) => drop(self.names.insert(name.into())),
                    _ => {}
                },
            }
        }
    }

    fn note_item(&mut self, keyword: &TokenTree, after: &[TokenTree]) {
        let TokenTree::Ident(keyword) = keyword else { return };
        if keyword == "struct" || keyword == "type" {
            if let [name, definition @ ..] = split_item(after).0 {
                self.definitions.push((word(name), flattened(definition)));
            }
        } else if keyword == "impl" {
            let [header @ .., TokenTree::Group(body)] = split_item(after).0 else { return };
            let header = Vec::from_iter(header.iter().map(word));
            let mut sides = header.split(|word| word == "for").map(<[_]>::last);
            let (Some(Some(mixin)), Some(Some(host))) = (sides.next(), sides.next()) else {
                return;
            };
            let body = Vec::from_iter(inside(body).iter().map(word));
            let methods = body.windows(2).filter(|it| it[0] == "fn").map(|it| it[1].clone());
            let (mixin, host, methods) = (mixin.clone(), host.clone(), methods.collect());
            self.implementations.push(Implementation { mixin, host, methods });
        }
    }

    fn module(&mut self, name: &str, body: &TokenTree, path: Option<String>, place: &Place) {
        let modules = place.modules.as_ref().map(|folder| folder.join(name));
        match (body, modules, path) {
            (TokenTree::Group(body), modules, _) => {
                self.rust(&inside(body), &Place { modules, ..*place }, false);
            }
            (_, Some(_), Some(path)) => {
                let file = &place.file.with_file_name(path);
                self.read(&Place { file, modules: file.parent().map(PathBuf::from) });
            }
            (_, Some(folder), None) => {
                for file in &[folder.with_extension("rs"), folder.join("mod.rs")] {
                    self.read(&Place { file, modules: Some(folder.clone()) });
                }
            }
            (_, None, _) => {}
        }
    }

    fn solidity(&mut self, tokens: &[TokenTree], file: &Path) {
        let mut rest = tokens;
        while let [first, after @ ..] = rest {
            let (item, following) = split_item(rest);
            match (word(first).as_str(), item) {
                ("#" | "!" | "[]", _) => {
                    rest = after;
                    continue;
                }
                (kind @ ("event" | "error" | "struct" | "enum" | "type"), [_, name, ..]) => {
                    let is_type = !matches!(kind, "event" | "error");
                    self.declarations.push(Declaration {
                        name: word(name),
                        is_type,
                        solidity: line(item),
                    });
                }
                (
                    "abstract" | "contract" | "interface" | "library",
                    [.., TokenTree::Group(body)],
                ) => {
                    self.solidity(&inside(body), file);
                }
                _ => {
                    // `sol!` takes a file's path from the package's folder.
                    let package = file.ancestors().find(|it| it.join("Cargo.toml").is_file());
                    if let (Some(package), Some(path)) = (package, string(first)) {
                        self.solidity(&tokens_of(&package.join(path)), file);
                    }
                }
            }
            rest = following;
        }
    }
}

/// None for a file that is missing or malformed, which the compiler reports if it matters.
fn tokens_of(file: &Path) -> Vec<TokenTree> {
    let tokens = fs::read_to_string(file).ok().and_then(|text| text.parse::<TokenStream>().ok());
    tokens.into_iter().flatten().collect()
}

pub fn inside(group: &proc_macro2::Group) -> Vec<TokenTree> {
    group.stream().into_iter().collect()
}

/// A token's text, or a group's delimiters.
pub fn word(token: &TokenTree) -> String {
    match token {
        TokenTree::Group(group) => match group.delimiter() {
            Delimiter::Brace => "{}".into(),
            Delimiter::Bracket => "[]".into(),
            _ => "()".into(),
        },
        other => other.to_string(),
    }
}

fn string(token: &TokenTree) -> Option<String> {
    syn::parse2::<syn::LitStr>(token.clone().into()).ok().map(|literal| literal.value())
}

/// The tokens up to the semicolon or the block that ends an item, and those after it.
fn split_item(tokens: &[TokenTree]) -> (&[TokenTree], &[TokenTree]) {
    let end = tokens.iter().position(|token| matches!(word(token).as_str(), ";" | "{}"));
    tokens.split_at(end.map_or(tokens.len(), |end| end + 1))
}

fn rest_of_path(mut tokens: &[TokenTree]) -> &[TokenTree] {
    let whole = tokens;
    while let [first, second, _, after @ ..] = tokens {
        if word(first) != ":" || word(second) != ":" {
            break;
        }
        tokens = after;
    }
    &whole[..whole.len() - tokens.len()]
}

fn identifiers(tokens: &[TokenTree], found: &mut BTreeSet<String>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => identifiers(&inside(group), found),
            TokenTree::Ident(name) => drop(found.insert(name.to_string())),
            _ => {}
        }
    }
}

/// Every token's text, with a group's opening delimiter before its own. Attributes are left out.
fn flattened(tokens: &[TokenTree]) -> Vec<String> {
    let (mut words, mut tokens) = (Vec::new(), tokens.iter());
    while let Some(token) = tokens.next() {
        match (word(token), token) {
            (hash, _) if hash == "#" => drop(tokens.next()),
            (pair, TokenTree::Group(group)) => {
                words.push(pair[..1].to_owned());
                words.extend(flattened(&inside(group)));
            }
            (text, _) => words.push(text),
        }
    }
    words
}

/// The tokens as a person would write them, without attributes and comments.
fn line(tokens: &[TokenTree]) -> String {
    let (mut text, mut tokens) = (String::new(), tokens.iter());
    while let Some(token) = tokens.next() {
        let piece = match (word(token).as_str(), token) {
            ("#", _) => {
                tokens.next();
                continue;
            }
            ("{}", TokenTree::Group(group)) => format!("{{ {} }}", line(&inside(group))),
            (pair, TokenTree::Group(group)) => {
                [&pair[..1], &line(&inside(group)), &pair[1..]].concat()
            }
            (piece, _) => piece.to_owned(),
        };
        let is_attached = piece.starts_with(['(', '[', ',', ';']) && !text.ends_with([',', ';']);
        if !text.is_empty() && !is_attached {
            text.push(' ');
        }
        text += &piece;
    }
    text
}
