//! The two forms of `callable!`.

use proc_macro2::Ident;
use syn::{
    braced,
    parse::{Parse, ParseStream},
    parse_quote, Attribute, ImplItem, Token, Type, Visibility,
};

use super::function::{Function, Options};
use crate::entry::{impl_header, starts_an_item, Context};

pub struct Input {
    pub context: Context,
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    /// The name of the enum.
    pub functions: Ident,
    pub host: Type,
    pub entries: Vec<Function>,
    /// The rest of the `impl`, in the form that is one. Its handlers take an `Actor`.
    pub items: Option<Vec<ImplItem>>,
}

impl Parse for Input {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (context, attributes) = (input.parse()?, input.call(Attribute::parse_outer)?);
        let mixin = impl_header(input, "DAuth")?;
        let is_impl = mixin.is_some();
        let (visibility, mut functions) = if let Some(name) = mixin {
            (parse_quote!(pub), Ident::new("Callable", name.span()))
        } else {
            let visibility = input.parse()?;
            input.parse::<Token![enum]>()?;
            let name = input.parse()?;
            input.parse::<Token![for]>()?;
            (visibility, name)
        };
        let host = input.parse()?;

        let body;
        braced!(body in input);
        let shared = Options::default().with(&body.call(Attribute::parse_inner)?)?;
        let (mut entries, mut items) = (Vec::new(), Vec::new());
        while !body.is_empty() {
            if is_impl && starts_an_item(&body) {
                match body.parse()? {
                    ImplItem::Type(named) if named.ident == "Function" => {
                        functions = syn::parse2(quote::ToTokens::into_token_stream(named.ty))?;
                    }
                    item => items.push(item),
                }
                continue;
            }
            let options = shared.clone().with(&body.call(Attribute::parse_outer)?)?;
            entries.push(Function { options, entry: body.parse()? });
        }
        if entries.is_empty() {
            return Err(body.error("list at least one function, as `name(arguments) => handler`"));
        }
        let items = is_impl.then_some(items);
        super::metering::check(&entries, items.as_deref())?;
        super::budgets::check(&entries)?;
        Ok(Self { context, attributes, visibility, functions, host, entries, items })
    }
}

#[cfg(test)]
mod tests {
    use quote::ToTokens;

    use super::*;

    #[test]
    fn a_functions_checks_follow_the_shared_ones_unless_it_states_none() {
        let input: Input = parse_quote!(library any(); impl DAuth for Token {
            #![grantee_only(checks(shared))]
            plain() => plain,
            #[grantee_only(checks(own))]
            stricter() => stricter,
            #[grantee_only(checks())]
            free() => free,
        });
        let checks = input.entries.into_iter().map(|function| {
            let checks = function.options.grantee_only.unwrap().into_iter();
            Vec::from_iter(checks.map(|check| check.method.to_token_stream().to_string())).join(" ")
        });
        assert_eq!(Vec::from_iter(checks), ["shared", "shared own", ""]);
    }
}
