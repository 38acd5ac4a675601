//! The Solidity of the functions in a `#[public]` block, by the SDK's rules for names and purity.

use convert_case::{Case, Casing};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{
    visit_mut::{self, VisitMut},
    FnArg, ImplItem, ImplItemFn, ImplItemType, ItemImpl, LitStr, Pat, ReturnType, Type,
};

/// For each function that a caller can reach, an expression that gives its declaration.
pub fn signatures(block: &ItemImpl) -> Vec<TokenStream> {
    let functions = block.items.iter().filter_map(|item| match item {
        ImplItem::Fn(function) if !has(function, "constructor") => Some(function),
        _ => None,
    });
    functions.filter(|function| nameless(function).is_none()).map(signature).collect()
}

/// Spells out `Self::Error` and its like in the signatures, since they mean nothing outside the
/// trait's block. SDK 0.10 could not export such a function either.
pub fn resolve_associated_types(block: &mut ItemImpl) {
    let types = block.items.iter().filter_map(|item| match item {
        ImplItem::Type(type_) => Some(type_.clone()),
        _ => None,
    });
    let mut types = AssociatedTypes(types.collect());
    for item in &mut block.items {
        if let ImplItem::Fn(function) = item {
            types.visit_signature_mut(&mut function.sig);
        }
    }
}

/// The declarations of `receive` and `fallback`, which only the contract's own block can route.
pub fn nameless_ones(block: &ItemImpl) -> impl Iterator<Item = &'static str> + '_ {
    block.items.iter().filter_map(|item| match item {
        ImplItem::Fn(function) => nameless(function),
        _ => None,
    })
}

fn nameless(function: &ImplItemFn) -> Option<&'static str> {
    match ["receive", "fallback", "payable"].map(|attribute| has(function, attribute)) {
        [true, ..] => Some("receive() external payable;"),
        [_, true, true] => Some("fallback() external payable;"),
        [_, true, false] => Some("fallback() external;"),
        _ => None,
    }
}

fn signature(function: &ImplItemFn) -> TokenStream {
    let payable = has(function, "payable").then_some(" payable");
    let private = quote!(::stylus_auth::__private);
    let writes = storage_access(function);
    let mutability = payable.unwrap_or(match writes {
        Some(true) => "",
        Some(false) => " view",
        None => " pure",
    });
    let inputs = function.sig.inputs.iter().skip(writes.is_some().into());
    let parameters = inputs.filter_map(|input| {
        let FnArg::Typed(syn::PatType { pat, ty, .. }) = input else { return None };
        let name =
            if let Pat::Ident(name) = &**pat { name.ident.to_string() } else { String::new() };
        Some(quote!(#private::parameter::<#ty>(#name)))
    });
    let result = match &function.sig.output {
        ReturnType::Default => quote!(()),
        ReturnType::Type(_, result) => quote!(#result),
    };
    let name = name(function);
    quote! {
        #private::signature(
            #name,
            &[#(#parameters),*],
            [#mutability, &#private::returns_by_the_sdk::<#result>()].concat(),
        )
    }
}

/// Whether the function may write the storage that it takes first, if it takes any.
fn storage_access(function: &ImplItemFn) -> Option<bool> {
    match function.sig.inputs.first()? {
        FnArg::Receiver(receiver) => Some(receiver.mutability.is_some()),
        FnArg::Typed(input) => match &*input.ty {
            Type::Reference(storage) => Some(storage.mutability.is_some()),
            _ => None,
        },
    }
}

pub fn name(function: &ImplItemFn) -> String {
    let mut name = function.sig.ident.to_string().to_case(Case::Camel);
    for selector in function.attrs.iter().filter(|it| it.path().is_ident("selector")) {
        // The SDK reports a malformed attribute.
        let _ = selector.parse_nested_meta(|meta| {
            name = meta.value()?.parse::<LitStr>()?.value();
            Ok(())
        });
    }
    name
}

/// Whether the type's path ends with this name.
pub fn is_named(type_: &Type, name: &str) -> bool {
    match type_ {
        Type::Group(group) => is_named(&group.elem, name),
        Type::Path(path) => path.path.segments.last().is_some_and(|last| last.ident == name),
        _ => false,
    }
}

fn has(function: &ImplItemFn, attribute: &str) -> bool {
    function.attrs.iter().any(|it| it.path().is_ident(attribute))
}

struct AssociatedTypes(Vec<ImplItemType>);

impl VisitMut for AssociatedTypes {
    fn visit_type_mut(&mut self, type_: &mut Type) {
        let written = quote!(#type_).to_string().replace(' ', "");
        let is_meant = |it: &&ImplItemType| written == format!("Self::{}", it.ident);
        if let Some(associated) = self.0.iter().find(is_meant) {
            *type_ = associated.ty.clone();
        }
        visit_mut::visit_type_mut(self, type_);
    }
}
