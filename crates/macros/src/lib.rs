//! The procedural macros of stylus-auth. Use them through that crate.
#![forbid(unsafe_code)]

mod declarations;
mod functions;
mod public;

use proc_macro::TokenStream;
use public::Line;

/// The SDK's `#[public]`, with a complete `export-abi` and with Solidity's tolerance of tags.
#[proc_macro_attribute]
pub fn public_on_0_9(arguments: TokenStream, item: TokenStream) -> TokenStream {
    public::expand(Line::V0_9, &arguments.into(), item.into()).into()
}

/// The SDK's `#[public]`, with a complete `export-abi`.
#[proc_macro_attribute]
pub fn public_on_0_10(arguments: TokenStream, item: TokenStream) -> TokenStream {
    public::expand(Line::V0_10, &arguments.into(), item.into()).into()
}

/// The events, errors and types of the crate that is being compiled, as Solidity in a string.
#[proc_macro]
pub fn declarations(_: TokenStream) -> TokenStream {
    let solidity = declarations::of_this_crate().join("\n");
    quote::quote!(#solidity).into()
}
