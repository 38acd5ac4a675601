//! What the doctests leave unchecked: excerpts, languages and links.

use std::fs;

use manual::{root, Page};

fn faults(page: &Page) -> Vec<String> {
    let mut faults = Vec::new();
    for block in &page.blocks {
        let line = block.line;
        if block.language.is_empty() {
            faults.push(format!("line {line}: the block has no language"));
        }
        if block.language == "rs" || block.language.contains("ignore") {
            faults.push(format!("line {line}: mark the block `rust`, so that it is checked"));
        }
        if let Some(source) = block.source() {
            if !fs::read_to_string(root().join(source)).is_ok_and(|text| block.is_in(&text)) {
                faults.push(format!("line {line}: the excerpt is not in {source}"));
            }
        }
    }
    let broken = page.links.iter().filter(|link| !link.contains("://") && !resolves(page, link));
    faults.extend(broken.map(|link| format!("the link to {link} leads nowhere")));
    faults
}

fn resolves(page: &Page, link: &str) -> bool {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let has_anchor = |page: &Page| page.anchors.iter().any(|it| it == anchor);
    if file.is_empty() {
        return has_anchor(page);
    }
    let target = page.path.with_file_name(file);
    let needs_anchor = file.ends_with(".md") && !anchor.is_empty();
    target.exists() && (!needs_anchor || has_anchor(&Page::read(&target)))
}

fn sample(text: &str) -> Page {
    Page::parse(&root().join("docs/sample.md"), text)
}

#[test]
fn every_excerpt_is_verbatim_and_every_link_resolves() {
    let pages = Page::all();
    assert!(pages.iter().any(|page| page.name().ends_with("testing.md")));
    let mut all = Vec::new();
    for page in &pages {
        all.extend(faults(page).iter().map(|fault| format!("{}: {fault}", page.name())));
    }
    assert!(all.is_empty(), "\n{}", all.join("\n"));
}

#[test]
fn the_contents_list_every_page() {
    let contents = Page::read(&root().join("docs/SUMMARY.md"));
    let listed: Vec<_> = contents.links.iter().map(|link| format!("docs/{link}")).collect();
    let names = Page::all().into_iter().map(|page| page.name());
    let unlisted: Vec<_> = names.filter(|name| !listed.contains(name)).collect();
    assert_eq!(unlisted, ["README.md", "docs/SUMMARY.md"], "add each new page to the contents");
}

#[test]
fn an_excerpt_may_differ_in_indentation_only() {
    let excerpt = |file, text| sample(&format!("<!-- from: {file} -->\n```rust\n{text}```\n"));
    let this = "crates/manual/tests/pages.rs";
    assert!(faults(&excerpt(this, "  use std::fs;\n\nuse manual::{root, Page};\n")).is_empty());
    for wrong in ["use std::fs;\nuse manual::{root, Page};\n", "use std::fs\n", ""] {
        assert_eq!(
            faults(&excerpt(this, wrong)),
            [format!("line 2: the excerpt is not in {this}")]
        );
    }
    assert_eq!(faults(&excerpt("missing.rs", "use std::fs;\n")).len(), 1);
}

#[test]
fn a_link_needs_its_file_and_its_heading() {
    let page = |link| sample(&format!("# The `inherit!` macro\n\n| a |\n|---|\n| [b]({link}) |\n"));
    for link in ["#the-inherit-macro", "../README.md#quick-start", "../crates", "https://a.test"] {
        assert!(faults(&page(link)).is_empty(), "{link}");
    }
    for link in ["#the-macro", "../README.md#slow-start", "README.md"] {
        assert_eq!(faults(&page(link)), [format!("the link to {link} leads nowhere")]);
    }
}

#[test]
fn no_rust_block_escapes_the_checks() {
    for language in ["", "rs", "rust,ignore"] {
        assert_eq!(faults(&sample(&format!("```{language}\nlet\n```\n"))).len(), 1, "{language}");
    }
    let is_program =
        |above| sample(&format!("{above}\n```rust\nlet\n```\n")).blocks[0].is_program();
    assert!(is_program("Text.") && is_program("<!-- from: a.rs -->\n"));
    assert!(!is_program("<!-- from: a.rs -->"));
}
