//! The file that says which functions are meant to be open.

use std::{collections::BTreeSet, path::Path};

use alloy_json_abi::JsonAbi;
use alloy_primitives::Address;
use anyhow::{Context, anyhow, bail, ensure};
use prover::Access;
use toml_edit::DocumentMut;

/// Stands for every selector that the ABI does not list.
pub const UNLISTED: &str = "any other selector";

#[derive(Debug, Default)]
pub struct List {
    allowed: BTreeSet<(Access, String)>,
    /// Accounts that are no strangers, though the constructor is not given them.
    pub trusted: Vec<Address>,
}

/// Its name in the file.
pub fn key(access: Access) -> &'static str {
    match access {
        Access::Open => "open",
        Access::Vouched => "vouched",
        Access::Own => "own",
    }
}

impl List {
    pub fn read(path: &Path, abi: &JsonAbi) -> anyhow::Result<Self> {
        let text = deployer::read_text(path, "list of open functions")?;
        Self::parse(&text, abi).with_context(|| path.display().to_string())
    }

    /// A function that may be open may do anything.
    pub fn allows(&self, access: Access, function: &str) -> bool {
        [access, Access::Open].iter().any(|it| self.allowed.contains(&(*it, function.into())))
    }

    fn parse(text: &str, abi: &JsonAbi) -> anyhow::Result<Self> {
        let mut list = Self::default();
        for (name, item) in text.parse::<DocumentMut>()?.iter() {
            let access = Access::ALL.into_iter().find(|access| key(*access) == name);
            ensure!(
                access.is_some() || name == "trusted",
                "`{name}` is unknown. The lists are `open`, `vouched`, `own` and `trusted`"
            );
            let entries = item.as_array().and_then(|it| it.iter().map(|it| it.as_str()).collect());
            let entries: Vec<_> =
                entries.with_context(|| format!("`{name}` must be a list of strings"))?;
            for entry in entries {
                match access {
                    Some(access) => _ = list.allowed.insert((access, signature(entry, abi)?)),
                    None => list.trusted.push(
                        deployer::parse_address(entry)
                            .map_err(|fault| anyhow!("`{entry}` {fault}"))?,
                    ),
                }
            }
        }
        Ok(list)
    }
}

fn signature(entry: &str, abi: &JsonAbi) -> anyhow::Result<String> {
    let typed = entry.replace(char::is_whitespace, "");
    if entry == UNLISTED {
        return Ok(entry.into());
    }
    if abi.functions().any(|function| function.signature() == typed) {
        return Ok(typed);
    }
    let namesakes = typed.split('(').next().and_then(|name| abi.function(name));
    match Vec::from_iter(namesakes.into_iter().flatten().map(|it| it.signature())).join("` and `") {
        known if known.is_empty() => bail!("the contract has no function `{entry}`"),
        known => bail!("the contract has no function `{entry}`, but it has `{known}`"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> anyhow::Result<List> {
        List::parse(
            text,
            &JsonAbi::parse(["function approve(address, uint256)", "function poke()"])?,
        )
    }

    #[test]
    fn a_list_allows_only_its_own_kind_of_change_unless_it_is_the_open_one() {
        let list = parse("own = ['approve(address, uint256)']\nopen = ['poke()']").unwrap();
        let allowed = |function| Access::ALL.map(|access| list.allows(access, function));
        assert_eq!(allowed("approve(address,uint256)"), [false, false, true]);
        assert_eq!(allowed("poke()"), [true; 3]);
        assert_eq!(allowed(UNLISTED), [false; 3]);
    }

    #[test]
    fn a_mistake_in_the_file_is_refused() {
        for (text, message) in [
            ("opne = []", "`opne` is unknown"),
            ("open = 'poke()'", "`open` must be a list of strings"),
            ("own = [1]", "`own` must be a list of strings"),
            ("own = ['approve']", "but it has `approve(address,uint256)`"),
            ("open = ['mint()']", "no function `mint()`"),
            ("trusted = ['0x12']", "address"),
        ] {
            let error = parse(text).unwrap_err().to_string();
            assert!(error.contains(message), "{text}: {error}");
        }
    }
}
