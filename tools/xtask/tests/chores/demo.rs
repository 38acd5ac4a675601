use anstream::StripStream;
use xtask::demo::{STORIES, tell};

#[test]
fn the_stories_fit_100_columns_with_the_gas_aligned_and_every_value_named() {
    let mut out = StripStream::new(Vec::new());
    tell(&Vec::from_iter(STORIES), &mut out).unwrap();
    let text = String::from_utf8(out.into_inner()).unwrap();

    for story in STORIES {
        assert!(text.contains(&format!("\n{}: ", story.name)), "{} is missing", story.name);
    }
    for line in text.lines() {
        assert!(line.len() <= 100 && !line.contains("0x"), "{line}");
        if line.ends_with(|last: char| last.is_ascii_digit()) {
            assert_eq!(line.len(), 100, "{line}");
        }
    }
}
