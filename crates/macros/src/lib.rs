//! The `#[public]` attribute of stylus-auth on stylus-sdk 0.9. Use it as `stylus_auth::calldata::public`.
#![forbid(unsafe_code)]

use proc_macro::{Delimiter, Group, TokenStream, TokenTree};

// The SDK's router finds its decoder by a path that starts with `stylus_sdk`, so this runs the SDK's
// macro in a scope where that name leads to ours. A whole module cannot be that scope, because
// `sol_interface!` implements alloy's trait by the same path.
#[proc_macro_attribute]
pub fn public(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let sdk_attribute =
        [code("::stylus_sdk::prelude::public"), group(Delimiter::Parenthesis, [arguments])];
    let scope = [
        code("use ::stylus_auth::__private::tolerant_sdk as stylus_sdk; #"),
        group(Delimiter::Bracket, sdk_attribute),
        item,
    ];
    TokenStream::from_iter([code("const _: () ="), group(Delimiter::Brace, scope), code(";")])
}

fn code(text: &str) -> TokenStream {
    text.parse().expect("it is made of whole tokens")
}

fn group(delimiter: Delimiter, parts: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    TokenTree::from(Group::new(delimiter, parts.into_iter().collect())).into()
}
