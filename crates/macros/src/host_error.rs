//! `#[derive(HostError)]`

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, Fields, ItemEnum};

pub fn expand(ItemEnum { ident: name, variants, .. }: &ItemEnum) -> syn::Result<TokenStream> {
    let (mut cases, mut types) = (Vec::new(), Vec::new());
    for variant in variants {
        match &variant.fields {
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
                types.push(&fields.unnamed[0].ty)
            }
            _ => return Err(Error::new_spanned(variant, "each variant must hold one error")),
        }
        cases.push(&variant.ident);
    }
    let (ours, private) = (quote!(::stylus_auth::Error), quote!(::stylus_auth::__private));
    Ok(quote! {
        #(impl ::core::convert::From<#types> for #name {
            fn from(error: #types) -> Self {
                Self::#cases(error)
            }
        })*

        impl ::core::convert::From<#name> for #ours {
            fn from(error: #name) -> Self {
                match error {
                    #(#name::#cases(error) => ::core::convert::Into::into(error),)*
                }
            }
        }

        impl ::core::convert::From<#name> for #private::Vec<u8> {
            fn from(error: #name) -> Self {
                ::core::convert::Into::into(#ours::from(error))
            }
        }

        // Its errors are exported from the source, where they have the names of their parameters.
        #[allow(unexpected_cfgs)]
        const _: () = {
            #[cfg(feature = "export-abi")]
            impl ::stylus_sdk::abi::export::internal::InnerTypes for #name {}
        };
    })
}
