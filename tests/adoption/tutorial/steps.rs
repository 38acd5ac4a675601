//! The tutorial's blocks of commands, as one shell script.

/// The line above the first block that follows the revocation.
const REVOKED: &str = "<!-- after the revocation -->\n";
/// What the reader does in a browser, with the link that an earlier step printed.
const REVOKE: &str = r#"cp ../revoke.mjs ../stylus-auth/client
node ../stylus-auth/client/revoke.mjs "$(grep -h '^http.*#account' ../step-*)" "$HOLDER_KEY""#;
/// Stops what the steps left running, and shows what they printed.
const AT_THE_END: &str = "trap 'for job in $started; do pkill -P $job || kill $job || :; done
tail -n 99 ../step-*' EXIT";

pub struct Step<'a> {
    pub commands: &'a str,
    /// The block of text after them. `…` stands for anything.
    shown: &'a str,
    follows_revocation: bool,
}

pub fn of(page: &str) -> Vec<Step<'_>> {
    let pieces = Vec::from_iter(page.split("```sh\n"));
    let steps = pieces.windows(2).map(|pair| {
        let (commands, rest) = pair[1].split_once("```").unwrap();
        let shown = rest.split_once("```text\n").and_then(|(_, text)| text.split("```").next());
        let follows_revocation = pair[0].ends_with(REVOKED);
        Step { commands, shown: shown.unwrap_or_default(), follows_revocation }
    });
    steps.collect()
}

/// Where a step's output goes, from the project's folder.
pub fn log(number: usize) -> String {
    format!("../step-{number:02}")
}

pub fn script(steps: &[Step]) -> String {
    let mut lines = vec![AT_THE_END.to_owned()];
    for (number, step) in steps.iter().enumerate() {
        lines.extend(step.follows_revocation.then(|| REVOKE.to_owned()));
        let commands = step.commands.replace(" &\n", " &\nstarted=\"$started $!\"\n");
        let block = format!("{{\n{commands}}} >{} 2>&1", log(number));
        let must_fail = step.shown.starts_with("Error");
        lines.push(if must_fail { format!("if {block}; then exit 1; fi") } else { block });
    }
    lines.join("\n")
}

impl Step<'_> {
    /// The width of a column depends on the other rows, so any run of spaces counts as one.
    pub fn assert_printed(&self, output: &str) {
        let words = |text: &str| Vec::from_iter(text.split_whitespace()).join(" ");
        for piece in self.shown.split(['\n', '…']) {
            assert!(words(output).contains(&words(piece)), "no `{piece}` in {output}");
        }
    }
}
