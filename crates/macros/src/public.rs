//! Runs the SDK's `#[public]`, and describes the block for `export-abi`.
//!
//! The SDK's code reaches its decoder and `GenerateAbi` by paths that start with `stylus_sdk`, so it
//! runs in a scope where that name leads to our stand-ins. A whole module cannot be that scope,
//! because `sol_interface!` implements alloy's trait by the same path.

use proc_macro2::TokenStream;
use quote::{quote, ToTokens};
use syn::{
    parse_quote, punctuated::Punctuated, Attribute, FnArg, ImplItem, ItemImpl, PatType,
    PathArguments, Token, Type, TypePath,
};

use crate::functions;

#[derive(Clone, Copy, PartialEq)]
pub enum Line {
    V0_9,
    V0_10,
}

pub fn expand(line: Line, arguments: &TokenStream, item: TokenStream) -> TokenStream {
    let sdk_public = quote!(#[::stylus_sdk::prelude::public(#arguments)]);
    let Ok(mut block) = syn::parse2::<ItemImpl>(item.clone()) else {
        // A trait's declaration on 0.10, or a mistake for the SDK to report.
        return quote!(#sdk_public #item);
    };
    functions::resolve_associated_types(&mut block);
    merge_implements(&mut block);
    let handlers = exposed_handlers(&block);
    let native_export = quote!(all(feature = "export-abi", not(target_arch = "wasm32")));
    let exporting = quote!(all(#native_export, not(test)));
    let description = describe(&block);
    let description = quote! {
        #[cfg(#exporting)]
        const _: () = { #description };
    };
    if line == Line::V0_10 && block.trait_.is_some() {
        // The SDK declares a struct here, which must stay in the module.
        return quote!(#handlers #sdk_public #block #[allow(unexpected_cfgs)] const _: () = { #description };);
    }

    // The SDK would print each parent through the stand-in. The exporting binary routes nothing.
    for attribute in block.attrs.iter_mut().filter(|it| it.path().is_ident("inherit")) {
        let inherit = attribute.meta.clone();
        *attribute = parse_quote!(#[cfg_attr(not(#exporting), #inherit)]);
    }
    let tolerance = (line == Line::V0_9).then(|| {
        quote!(
            #[cfg(not(#exporting))]
            use ::stylus_auth::__private::tolerant_sdk as stylus_sdk;
        )
    });
    let contract = &block.self_ty;
    // On 0.9 it comes from `#[entrypoint]`. On 0.10 the SDK's stays hidden in the scope.
    let main = (line == Line::V0_10 && block.generics.params.is_empty()).then(|| {
        quote! {
            /// Prints the contract's interface or its constructor, for cargo-stylus.
            #[cfg(#native_export)]
            pub fn print_from_args() {
                ::stylus_sdk::abi::export::handle_license_and_pragma();
                ::stylus_sdk::abi::export::print_from_args::<#contract>();
            }
        }
    });
    let hidden_main = main.is_some().then(|| quote!(#[allow(dead_code)]));
    quote! {
        #handlers
        #[allow(unexpected_cfgs)]
        #hidden_main
        const _: () = {
            #tolerance
            #[cfg(#exporting)]
            use ::stylus_auth::__private::exporting_sdk as stylus_sdk;

            #sdk_public
            #block
            #description
        };
        #main
    }
}

/// So that a contract gains its mixins by one added line. They go first, to give the ERC-165 answer.
fn merge_implements(block: &mut ItemImpl) {
    let is_list = |attribute: &Attribute| attribute.path().is_ident("implements");
    if block.attrs.iter().filter(|it| is_list(it)).count() > 1 {
        let mut traits = listed(block, "implements");
        traits.sort_by_key(|name| !functions::is_named(name, "Mixins"));
        block.attrs.retain(|it| !is_list(it));
        block.attrs.push(parse_quote!(#[implements(#(#traits),*)]));
    }
}

/// The SDK refuses a proof of authority as an argument too, but does not say why. The compiler decides,
/// since the contract may have a type of the same name.
fn exposed_handlers(block: &ItemImpl) -> TokenStream {
    let inputs = block.items.iter().flat_map(|item| match item {
        ImplItem::Fn(function) => Vec::from_iter(&function.sig.inputs),
        _ => Vec::new(),
    });
    let proofs = inputs.filter_map(|input| match input {
        FnArg::Typed(PatType { ty, .. }) if block.generics.params.is_empty() => {
            ["Actor", "Attested"].iter().any(|name| functions::is_named(ty, name)).then_some(ty)
        }
        _ => None,
    });
    quote!(#(const _: () = ::stylus_auth::__private::require_argument::<#proofs>();)*)
}

fn describe(block: &ItemImpl) -> TokenStream {
    let (generics, _, bounds) = block.generics.split_for_impl();
    let (contract, functions) = (&block.self_ty, functions::signatures(block));
    let private = quote!(::stylus_auth::__private);
    let own_functions = quote!(#(interface.add(&#functions);)*);
    if let Some(key) = trait_object(block) {
        return quote! {
            impl #generics #private::Block<#key> for #contract #bounds {
                fn describe(interface: &mut #private::Interface) {
                    #own_functions
                }
            }
        };
    }

    let (traits, parents) = (listed(block, "implements"), listed(block, "inherit"));
    let names = traits.iter().map(|name| name.to_token_stream().to_string());
    let (real, stand_in) = (
        quote!(::stylus_sdk::abi::GenerateAbi),
        quote!(<Self as #private::exporting_sdk::abi::GenerateAbi>),
    );
    let nameless = functions::nameless_ones(block);
    let formatter = quote!(&mut ::core::fmt::Formatter<'_>);
    // In the order of the router, so that of two equal functions the one that answers stands.
    quote! {
        impl #generics #private::Block<Self> for #contract #bounds {
            fn describe(interface: &mut #private::Interface) {
                #[allow(unused_imports)]
                use #private::Undescribed as _;

                #own_functions
                #(#private::Lookup::<Self, dyn #traits>::describe(interface, #names);)*
                #(#private::Lookup::<#parents, #parents>::describe_parent(interface, <#parents as #real>::fmt_abi);)*
                interface.set_nameless(
                    &#private::text_of(#stand_in::fmt_constructor_signature),
                    &[#(#nameless),*],
                );
                interface.add(#private::declarations!());
                ::stylus_auth::__add_implemented!(interface, Self);
            }
        }

        impl #generics #real for #contract #bounds {
            const NAME: &'static str = #stand_in::NAME;

            fn fmt_abi(f: #formatter) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(&#private::Interface::of::<Self, Self>(#stand_in::NAME), f)
            }

            fn fmt_constructor_signature(f: #formatter) -> ::core::fmt::Result {
                #stand_in::fmt_constructor_signature(f)
            }
        }
    }
}

/// The block's trait as `#[implements]` names it, with its associated types.
fn trait_object(block: &ItemImpl) -> Option<TokenStream> {
    let mut path = block.trait_.as_ref()?.1.clone();
    let last = path.segments.last_mut()?;
    let mut arguments = match &last.arguments {
        PathArguments::AngleBracketed(given) => given.args.clone(),
        _ => Punctuated::new(),
    };
    for item in &block.items {
        if let ImplItem::Type(syn::ImplItemType { ident, ty, .. }) = item {
            arguments.push(parse_quote!(#ident = #ty));
        }
    }
    last.arguments = PathArguments::AngleBracketed(parse_quote!(<#arguments>));
    let path = Type::Path(TypePath { qself: None, path });
    Some(quote!(dyn #path))
}

/// The types in an attribute such as `#[implements(…)]`.
pub fn listed(block: &ItemImpl, attribute: &str) -> Vec<Type> {
    let lists = block.attrs.iter().filter(|it| it.path().is_ident(attribute));
    let parse = Punctuated::<Type, Token![,]>::parse_terminated;
    lists.flat_map(|list| list.parse_args_with(parse)).flatten().collect()
}
