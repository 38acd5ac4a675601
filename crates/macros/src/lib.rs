//! The procedural macros of stylus-auth. Use them through that crate.
#![forbid(unsafe_code)]

mod actions;
mod callable;
mod declarations;
mod entry;
mod entrypoint;
mod functions;
mod host_error;
mod public;

use proc_macro::TokenStream;
use public::Line;
use syn::{parse::Nothing, parse_macro_input};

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

/// The SDK's `#[entrypoint]`, which also lets the guard of a delayed role read the calldata.
#[proc_macro_attribute]
pub fn entrypoint_on_0_9(arguments: TokenStream, item: TokenStream) -> TokenStream {
    parse_macro_input!(arguments as Nothing);
    entrypoint::expand(Line::V0_9, &parse_macro_input!(item)).into()
}

/// The SDK's `#[entrypoint]`, which also lets the guard of a delayed role read the calldata.
#[proc_macro_attribute]
pub fn entrypoint_on_0_10(arguments: TokenStream, item: TokenStream) -> TokenStream {
    parse_macro_input!(arguments as Nothing);
    entrypoint::expand(Line::V0_10, &parse_macro_input!(item)).into()
}

/// The events, errors and types of the crate that is being compiled, as Solidity in a string.
#[proc_macro]
pub fn declarations(_: TokenStream) -> TokenStream {
    let solidity = declarations::of_this_crate().join("\n");
    quote::quote!(#solidity).into()
}

/// The functions in the `#[public]` blocks of a contract and of its parents, for its generated test.
#[proc_macro]
pub fn public_functions(contract: TokenStream) -> TokenStream {
    declarations::public_functions(&parse_macro_input!(contract)).into()
}

/// The maps and the overrides of a contract, for its generated test.
#[proc_macro]
pub fn source_facts(contract: TokenStream) -> TokenStream {
    declarations::source_facts(&parse_macro_input!(contract)).into()
}

/// What `stylus_auth::callable!` expands to.
#[proc_macro]
pub fn callable(input: TokenStream) -> TokenStream {
    parse_macro_input!(input as callable::Input).expand().into()
}

/// What `stylus_auth::actions!` expands to.
#[proc_macro]
pub fn actions(input: TokenStream) -> TokenStream {
    parse_macro_input!(input as actions::Input).expand().into()
}

/// In place of the SDK's `SolidityError`, for an enum that may also hold a `stylus_auth::Error`.
#[proc_macro_derive(HostError)]
pub fn host_error(item: TokenStream) -> TokenStream {
    host_error::expand(&parse_macro_input!(item))
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}
