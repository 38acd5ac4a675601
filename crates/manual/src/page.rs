//! A Markdown page's code blocks, links and headings.

use std::{
    fs,
    path::{Path, PathBuf},
};

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

/// The root of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("this is crates/manual")
}

pub struct Page {
    pub path: PathBuf,
    pub blocks: Vec<Block>,
    /// The targets of its links and images.
    pub links: Vec<String>,
    /// What may follow `#` in a link to it.
    pub anchors: Vec<String>,
}

pub struct Block {
    pub line: usize,
    pub language: String,
    pub text: String,
    /// The comment on the line above the fence.
    marker: String,
}

impl Page {
    /// README.md, and every page under docs/.
    pub fn all() -> Vec<Self> {
        let mut paths = vec![root().join("README.md")];
        find_pages(&root().join("docs"), &mut paths);
        paths.sort();
        paths.iter().map(|path| Self::read(path)).collect()
    }

    pub fn read(path: &Path) -> Self {
        let text = fs::read_to_string(path);
        Self::parse(path, &text.unwrap_or_else(|error| panic!("{}: {error}", path.display())))
    }

    pub fn parse(path: &Path, text: &str) -> Self {
        let mut page = Self { path: path.into(), blocks: vec![], links: vec![], anchors: vec![] };
        let mut content = String::new();
        for (event, range) in Parser::new_ext(text, Options::ENABLE_TABLES).into_offset_iter() {
            match event {
                Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                    page.links.push(dest_url.into_string());
                }
                Event::Start(Tag::Heading { .. }) => content.clear(),
                Event::Start(Tag::CodeBlock(kind)) => {
                    content.clear();
                    page.blocks.push(Block::after(&text[..range.start], kind));
                }
                Event::Text(piece) | Event::Code(piece) => content.push_str(&piece),
                Event::End(TagEnd::Heading(_)) => page.anchors.push(anchor(&content)),
                Event::End(TagEnd::CodeBlock) => {
                    page.blocks.last_mut().expect("it has started").text = content.clone();
                }
                _ => {}
            }
        }
        page
    }

    /// Its path from the repository's root.
    pub fn name(&self) -> String {
        self.path.strip_prefix(root()).unwrap_or(&self.path).display().to_string()
    }
}

impl Block {
    fn after(before: &str, kind: CodeBlockKind) -> Self {
        let above = before.rsplit('\n').nth(1).unwrap_or_default().trim();
        let marker = above.strip_prefix("<!--").and_then(|rest| rest.strip_suffix("-->"));
        Self {
            line: before.matches('\n').count() + 1,
            language: match kind {
                CodeBlockKind::Fenced(language) => language.into_string(),
                CodeBlockKind::Indented => String::new(),
            },
            text: String::new(),
            marker: marker.unwrap_or_default().trim().into(),
        }
    }

    /// The file that this is an excerpt of, from the repository's root.
    pub fn source(&self) -> Option<&str> {
        self.marker.strip_prefix("from:").map(str::trim)
    }

    /// Whether this must compile by itself.
    pub fn is_program(&self) -> bool {
        self.language.starts_with("rust") && self.source().is_none()
    }

    /// Whether `source` has these lines in a row, however they are indented.
    pub fn is_in(&self, source: &str) -> bool {
        let [excerpt, source] = [&self.text, source].map(trimmed_lines);
        !excerpt.is_empty() && source.windows(excerpt.len()).any(|lines| lines == excerpt)
    }
}

fn trimmed_lines(text: &str) -> Vec<&str> {
    text.lines().map(str::trim).collect()
}

/// The anchor that GitHub gives a heading.
fn anchor(heading: &str) -> String {
    let kept = heading.chars().filter(|c| c.is_alphanumeric() || " -_".contains(*c));
    kept.collect::<String>().to_lowercase().replace(' ', "-")
}

fn find_pages(folder: &Path, pages: &mut Vec<PathBuf>) {
    for entry in fs::read_dir(folder).expect("docs/ is readable") {
        let path = entry.expect("docs/ is readable").path();
        if path.is_dir() {
            find_pages(&path, pages);
        } else if path.extension().is_some_and(|extension| extension == "md") {
            pages.push(path);
        }
    }
}
