//! The Solidity of the functions in a `#[public]` block, by the SDK's rules for names and purity.

use convert_case::{Case, Casing};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{
    parse_quote,
    visit_mut::{self, VisitMut},
    FnArg, ImplItem, ImplItemFn, ItemImpl, LitStr, Pat, ReturnType, Type,
};

/// For each function that a caller can reach, an expression that gives its declaration.
pub fn signatures(block: &ItemImpl) -> Vec<TokenStream> {
    let functions = block.items.iter().filter_map(|item| match item {
        ImplItem::Fn(function) if !has(function, "constructor") => Some(function.clone()),
        _ => None,
    });
    let each = functions.map(|mut function| {
        AssociatedTypes(block).visit_signature_mut(&mut function.sig);
        signature(&function)
    });
    each.collect()
}

fn signature(function: &ImplItemFn) -> TokenStream {
    let payable = has(function, "payable").then_some(" payable");
    if has(function, "receive") {
        return quote!("receive() external payable;");
    } else if has(function, "fallback") {
        let declaration = format!("fallback() external{};", payable.unwrap_or_default());
        return quote!(#declaration);
    }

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
            [#mutability, &#private::returns::<#result>()].concat(),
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

fn name(function: &ImplItemFn) -> String {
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

fn has(function: &ImplItemFn, attribute: &str) -> bool {
    function.attrs.iter().any(|it| it.path().is_ident(attribute))
}

/// Spells out `Self::Error` and its like, which mean nothing outside the trait's block.
struct AssociatedTypes<'a>(&'a ItemImpl);

impl VisitMut for AssociatedTypes<'_> {
    fn visit_type_mut(&mut self, type_: &mut Type) {
        if let (Type::Path(path), Some((_, trait_, _))) = (&*type_, &self.0.trait_) {
            if let [first, name] = Vec::from_iter(&path.path.segments)[..] {
                if first.ident == "Self" {
                    *type_ = parse_quote!(<Self as #trait_>::#name);
                }
            }
        }
        visit_mut::visit_type_mut(self, type_);
    }
}
