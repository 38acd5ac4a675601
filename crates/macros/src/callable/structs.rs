//! The second selector of each function that takes a struct on SDK 0.9.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned, ToTokens};

use super::{input::Input, recipients::is_plain};
use crate::{declarations, entry::local};

/// The constants that `Callable` needs for its functions.
pub struct Lists {
    /// What the other two refer to.
    pub items: TokenStream,
    pub selectors: TokenStream,
    pub declared: TokenStream,
}

fn overloads() -> Ident {
    Ident::new("__STYLUS_AUTH_OVERLOADS", Span::call_site())
}

impl Input {
    /// A macro cannot see into an alias, so any name that it does not know may be a struct's.
    fn may_take_structs(&self) -> bool {
        let mut parameters = self.entries.iter().flat_map(|it| &it.entry.parameters);
        self.context.is_sdk_0_9() && parameters.any(|it| !is_known(it.type_.to_token_stream()))
    }

    /// `selectors` are the SDK's. The added ones follow them, so that each keeps its position.
    pub(super) fn lists(&self, selectors: &[TokenStream], declared: &[TokenStream]) -> Lists {
        let (client, private) = (&self.context.client, self.context.private());
        if !self.may_take_structs() {
            return Lists {
                items: TokenStream::new(),
                selectors: quote!(&[#(#selectors),*]),
                declared: quote!(&[#(#[cfg(not(#client))] #declared),*]),
            };
        }
        let (count, overloads) = (selectors.len(), overloads());
        let layouts = declarations::layouts().into_iter().map(|(name, it)| quote!((#name, #it)));
        let require = quote_spanned!(self.functions.span()=> require);
        Lists {
            items: quote! {
                const __STYLUS_AUTH_DECLARED: [#private::Declared; #count] = [#(#declared),*];
                #[allow(long_running_const_eval)]
                const #overloads: #private::Overloads<#count> =
                    #private::Overloads::new([#(#selectors),*], &__STYLUS_AUTH_DECLARED, &[#(#layouts),*]);
                const _: () = #private::Fields::<{ #overloads.is_whole }>::#require();
            },
            selectors: quote!(#private::List::as_slice(&const { #overloads.selectors() })),
            declared: quote!(#private::List::as_slice(&const { #overloads.declared(__STYLUS_AUTH_DECLARED) })),
        }
    }

    /// The rest of the condition under which a call is for the function at this position.
    pub(super) fn or_added_selector(&self, position: usize) -> Option<TokenStream> {
        let (overloads, [selector, added]) = (overloads(), ["selector", "added"].map(local));
        self.may_take_structs().then(|| {
            quote!(|| ::core::matches!(const { #overloads.added[#position] }, Some(#added) if #added == #selector))
        })
    }
}

fn is_known(type_: TokenStream) -> bool {
    type_.into_iter().all(|token| match token {
        TokenTree::Group(group) => is_known(group.stream()),
        TokenTree::Ident(name) => name == "Address" || name == "Vec" || is_plain(&name.to_string()),
        _ => true,
    })
}
