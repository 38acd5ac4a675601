//! What `callable!` and `actions!` share: their context, and a line `name(arguments) => handler`.

use convert_case::{Case, Casing};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use syn::{
    ext::IdentExt,
    parenthesized,
    parse::{Parse, ParseStream},
    punctuated::Punctuated,
    Attribute, Error, ImplItem, ImplItemFn, Meta, Token, Type,
};

/// What the library puts before the user's tokens.
pub struct Context {
    /// The library, under whatever name the user has given it.
    pub library: TokenTree,
    /// Holds where SDK 0.10 turns the contract into a client, which has no storage.
    pub client: Meta,
}

impl Parse for Context {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (library, client) = (input.parse()?, input.parse()?);
        input.parse::<Token![;]>()?;
        Ok(Self { library, client })
    }
}

impl Context {
    pub fn private(&self) -> TokenStream {
        let library = &self.library;
        quote!(#library::__private)
    }

    /// That line has no clients, so its condition is `any()` and not a feature.
    pub fn is_sdk_0_9(&self) -> bool {
        self.client.path().is_ident("any")
    }
}

/// Takes `impl Mixin for`, if the input starts with `impl`, and returns the trait's name.
pub fn impl_header(input: ParseStream, mixin: &str) -> syn::Result<Option<Ident>> {
    if input.parse::<Option<Token![impl]>>()?.is_none() {
        return Ok(None);
    }
    let name: Ident = input.parse()?;
    if name != mixin {
        return Err(Error::new(name.span(), format!("expected `impl {mixin} for YourContract`")));
    }
    input.parse::<Token![for]>()?;
    Ok(Some(name))
}

/// Whether a method or a type of the `impl` comes next, and not an entry.
pub fn starts_an_item(input: ParseStream) -> bool {
    let ahead = input.fork();
    ahead.call(Attribute::parse_outer).is_ok()
        && (ahead.peek(Token![fn]) || ahead.peek(Token![type]) || ahead.peek(Token![const]))
}

/// The method of this name among the items of the `impl`.
pub fn method<'a>(items: &'a [ImplItem], name: &str) -> Option<&'a ImplItemFn> {
    items.iter().find_map(|item| match item {
        ImplItem::Fn(method) if method.sig.ident == name => Some(method),
        _ => None,
    })
}

#[derive(Clone)]
pub struct Parameter {
    pub name: Ident,
    pub type_: Type,
}

impl Parse for Parameter {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let name = input.parse()?;
        input.parse::<Token![:]>()?;
        Ok(Self { name, type_: input.parse()? })
    }
}

/// A method of the contract or of one of its fields, such as `ledger.transfer`.
pub type Method = Punctuated<Ident, Token![.]>;

pub struct Entry {
    pub name: Ident,
    pub parameters: Vec<Parameter>,
    pub handler: Method,
}

impl Parse for Entry {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (name, parameters) = (input.call(Ident::parse_any)?, input.call(parameters)?);
        input.parse::<Token![=>]>()?;
        let handler = Method::parse_separated_nonempty(input)?;
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
        Ok(Self { name, parameters, handler })
    }
}

fn parameters(input: ParseStream) -> syn::Result<Vec<Parameter>> {
    let list;
    parenthesized!(list in input);
    Ok(list.parse_terminated(Parameter::parse, Token![,])?.into_iter().collect())
}

/// An item that draws a warning at `span`, about `name`. A deprecation is the only warning that a macro
/// can raise.
pub fn warning(span: Span, name: &str, note: &str) -> TokenStream {
    let name = Ident::new(name, span);
    quote_spanned! {span=>
        const _: () = {
            #[deprecated(note = #note)]
            struct #name;
            let _ = #name;
        };
    }
}

/// A variable that none of the user's names can hide.
pub fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// The function through which every use of an entry reaches its handler, so that a mistake in the
/// handler is reported once.
pub fn runner(number: usize) -> Ident {
    format_ident!("__stylus_auth_handler_{number}")
}

/// The ABI of one function.
pub struct Signature<'a> {
    pub name: &'a Ident,
    pub parameters: Vec<Parameter>,
    /// Its [`runner`].
    pub runner: Ident,
}

impl Signature<'_> {
    pub fn names(&self) -> Vec<&Ident> {
        self.parameters.iter().map(|parameter| &parameter.name).collect()
    }

    pub fn types(&self) -> Vec<&Type> {
        self.parameters.iter().map(|parameter| &parameter.type_).collect()
    }

    pub fn selector(&self, private: &TokenStream) -> TokenStream {
        let (name, types) = (self.name.to_string(), self.types());
        quote!(#private::function_selector!(#name #(, #types)*))
    }

    /// The tuple to decode.
    pub fn decoded(&self, private: &TokenStream) -> TokenStream {
        let types = self.types();
        quote!(<(#(#types,)*) as #private::AbiType>::SolType)
    }

    /// Its `Declared`, for messages and for the interface. `handler` is one that a stranger could call
    /// if it were public.
    pub fn declared(
        &self,
        private: &TokenStream,
        payable: bool,
        handler: Option<&Entry>,
    ) -> TokenStream {
        let (name, types, runner) = (self.name.to_string(), self.types(), &self.runner);
        let names = self.names().into_iter().map(|name| name.unraw().to_string());
        let mutability = if payable { " payable" } else { "" };
        let handler = handler.map_or(quote!(None), |Entry { parameters, handler, .. }| {
            let (method, inputs) = (handler.last().map(ToString::to_string), parameters.len() + 2);
            let is_of_field = handler.len() > 1;
            let public_name = method.as_deref().map(|name| name.to_case(Case::Camel));
            let types = parameters.iter().map(|parameter| &parameter.type_);
            let selector =
                quote!(#private::function_selector!(#public_name, #private::Address #(, #types)*));
            quote! {
                Some(#private::Handler {
                    name: #method, inputs: #inputs, is_of_field: #is_of_field, selector: #selector,
                })
            }
        });
        quote! {
            #private::Declared {
                name: #name,
                types: &<(#(#types,)*) as #private::AbiType>::ABI,
                unguarded_handler: #handler,
                solidity: || #private::signature(
                    #name,
                    &[#(#private::parameter::<#types>(#names)),*],
                    [#mutability, &#private::returned_by(#runner)].concat(),
                ),
            }
        }
    }
}
