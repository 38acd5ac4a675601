//! Reads Solidity with `syn-solidity`, as `sol!` does. None of it is compiled to WASM.

use keccak_const::Keccak256;
use syn_solidity::{File, Item, Type};

use super::mixin::Selector;

/// The items of one of the library's own `.sol` files.
pub(crate) fn file(source: &str) -> Vec<Item> {
    syn::parse_str::<File>(source).expect("`sol!` has read the same file").items
}

/// What `source` and its interfaces declare, without comments. Its tuples may be spelt as the SDK or a
/// signature spells them.
pub(crate) fn declarations(source: &str) -> syn::Result<Vec<Item>> {
    let text = Vec::from_iter(source.lines().map(str::trim).filter(|it| !it.starts_with("//")));
    if text.concat().is_empty() {
        return Ok(Vec::new());
    }
    // The parser needs a comma in a tuple of one, and allows it at the end of any other list.
    let text = text.join(" ").replace(')', ",)").replace("(,)", "()").replace(",,)", ",)");
    // It refuses the locations that the SDK writes inside a tuple.
    let file: File = syn::parse_str(&text.replace(" calldata,", ",").replace(" memory,", ","))?;
    let members = file.items.into_iter().flat_map(|item| match item {
        Item::Contract(interface) => interface.body,
        other => vec![other],
    });
    Ok(members.collect())
}

/// Such as `transfer(address,uint256)`.
pub(crate) fn signature<'a>(name: &str, types: impl IntoIterator<Item = &'a Type>) -> String {
    let types = Vec::from_iter(types.into_iter().map(Type::to_string));
    format!("{name}({})", types.join(",")).replace(",)", ")")
}

pub(crate) fn selector(signature: &str) -> Selector {
    let [a, b, c, d, ..] = Keccak256::new().update(signature.as_bytes()).finalize();
    [a, b, c, d]
}
