//! ABIs in which each name stands for one function, because clients cannot tell overloads apart.

use alloy_json_abi::JsonAbi;
use anyhow::{Result, ensure};

/// The ABI with the first function of each name, and the ABI with the second of each that has two.
/// `None` if no name is overloaded.
///
/// The first is the one with fewer inputs, or with narrower ones.
pub(crate) fn split(whole: &JsonAbi) -> Result<Option<[JsonAbi; 2]>> {
    let mut sorted = whole.clone();
    for (name, functions) in &mut sorted.functions {
        ensure!(functions.len() <= 2, "more than two functions are named `{name}`");
        functions.sort_by_key(|function| (function.inputs.len(), function.signature().len()));
    }
    let (mut first, mut second) = (sorted.clone(), sorted);
    first.functions.values_mut().for_each(|functions| functions.truncate(1));
    second
        .functions
        .values_mut()
        .for_each(|functions| drop(functions.drain(..functions.len() - 1)));
    Ok((first != second).then_some([first, second]))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn abi(functions: &[&str]) -> JsonAbi {
        JsonAbi::parse(functions.iter().copied()).unwrap()
    }

    #[test]
    fn each_half_has_every_name_once() {
        let [wide, narrow] = ["function a(uint256)", "function a(uint8)"];
        let [long, short, alone] = ["function b(bool,bool)", "function b(bool)", "function c()"];
        let halves = split(&abi(&[wide, narrow, long, short, alone])).unwrap();
        assert_eq!(halves, Some([abi(&[narrow, short, alone]), abi(&[wide, long, alone])]));
        assert_eq!(split(&abi(&[wide, alone])).unwrap(), None);
    }

    #[test]
    fn a_third_overload_is_refused_and_not_dropped() {
        let three = abi(&["function a()", "function a(bool)", "function a(uint8)"]);
        assert!(split(&three).unwrap_err().to_string().ends_with("`a`"));
    }
}
