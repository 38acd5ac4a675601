//! Cuts Solidity into its members, keeping their comments. It reads the library's files and the
//! SDK's output, in which only a struct takes more than one line.

use super::member::Member;

/// The members of one `interface`, or those outside any.
#[derive(Default)]
pub(super) struct Section {
    pub(super) name: Option<String>,
    pub(super) comment: Vec<String>,
    pub(super) members: Vec<Member>,
}

/// Each interface of `source`, and then what stands outside them.
pub(super) fn sections(source: &str) -> Vec<Section> {
    let (mut sections, mut outside, mut inside) = (Vec::new(), Section::default(), None::<Section>);
    let (mut lines, mut comment) = (source.lines().map(str::trim), Vec::new());
    while let Some(line) = lines.next() {
        match line.split_once(' ').unwrap_or((line, "")) {
            ("///", _) => comment.push(line.to_owned()),
            ("interface", rest) => {
                let name = rest.split(' ').next().map(String::from);
                sections.extend(inside.replace(Section { name, comment, members: Vec::new() }));
                comment = Vec::new();
            }
            ("}", _) => sections.extend(inside.take()),
            ("" | "//", _) => {}
            _ => {
                let mut text = line.to_owned();
                if line.ends_with('{') {
                    let fields = lines.by_ref().take_while(|line| *line != "}");
                    text.extend(fields.flat_map(|field| ["\n    ", field]).chain(["\n}"]));
                }
                let member = Member { comment: std::mem::take(&mut comment), text };
                inside.as_mut().unwrap_or(&mut outside).members.push(member);
            }
        }
    }
    sections.into_iter().chain(inside).chain([outside]).collect()
}
