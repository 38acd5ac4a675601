//! The tables of rules name only tests that exist.

use std::fs;

use manual::root;

#[test]
fn every_test_in_the_table_is_in_its_file() {
    let page = fs::read_to_string(root().join("docs/rules.md")).unwrap();
    let is_row = |line: &&str| line.starts_with("| ") && !line.ends_with("| Test |");
    let rows: Vec<_> = page.lines().filter(is_row).collect();
    assert!(!rows.is_empty());
    for row in rows {
        assert!(row.contains("[`"), "no test in {row}");
        for link in row.split("[`").skip(1) {
            let (name, rest) = link.split_once("`](../").expect(row);
            let (file, _) = rest.split_once(')').expect(row);
            let source = fs::read_to_string(root().join(file)).expect(file);
            let defines = |after| source.contains(&format!("fn {name}{after}"));
            assert!(defines('(') || defines('<'), "{file} has no {name}");
        }
    }
}
