//! The SDK's `#[entrypoint]` for a struct, which also notes the calldata's length.
//!
//! The SDK still writes the entry point itself, with its guard against re-entry, around a function of
//! ours. The rest is what it would have added to the struct.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ItemStruct;

use crate::public::Line;

pub fn expand(line: Line, item: &ItemStruct) -> TokenStream {
    let (contract, private) = (&item.ident, quote!(::stylus_auth::__private));
    // On 0.10 they come from `#[public]`, or are gone.
    let on_0_9 = (line == Line::V0_9).then(|| {
        quote! {
            const _: () = <#contract>::__stylus_assert_overrides();

            /// Prints the contract's interface or its constructor, for cargo-stylus.
            #[allow(unexpected_cfgs)]
            #[cfg(all(feature = "export-abi", not(target_arch = "wasm32")))]
            pub fn print_from_args() {
                ::stylus_sdk::abi::export::print_from_args::<#contract>();
            }
        }
    });
    let unless_client =
        (line == Line::V0_10).then(|| quote!(#[cfg(not(feature = "contract-client-gen"))]));
    quote! {
        #item
        #on_0_9

        impl #private::KnowsCalldata for #contract {}

        #unless_client
        #[allow(dead_code)]
        const _: () = {
            // SAFETY: this is the contract's one top-level struct.
            unsafe impl #private::TopLevelStorage for #contract {}

            #[::stylus_sdk::prelude::entrypoint]
            fn enter(input: #private::Vec<u8>, vm: ::stylus_sdk::host::VM) -> #private::ArbResult {
                #private::note_length(input.len());
                ::stylus_sdk::abi::router_entrypoint::<#contract, #contract>(input, vm)
            }
        };
    }
}
