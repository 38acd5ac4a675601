//! The two forms of `callable!`.

use proc_macro2::{Ident, TokenStream};
use syn::{
    braced, parenthesized,
    parse::{Parse, ParseStream},
    parse_quote, token, Attribute, Error, ImplItem, Token, Type, Visibility,
};

use super::{amount::Amount, recipients::Recipients};
use crate::entry::{impl_header, starts_an_item, Context, Entry, Method};

const STATE_THE_CHECKS: &str = "a grantee's call does not go through the contract's own function, so \
    it would pass by any pause or other check there. State the checks that it must pass, as in \
    `grantee_only(checks(pausable.when_not_paused))`, or `grantee_only(checks())` if there are none";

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

pub struct Function {
    pub entry: Entry,
    pub options: Options,
}

#[derive(Clone, Default)]
pub struct Options {
    pub payable: bool,
    /// What a limit counts.
    pub spends: Option<Amount>,
    /// Whom a budget checks.
    pub pays: Option<Recipients>,
    /// The checks of a function whose other overload is the contract's own.
    pub grantee_only: Option<Vec<Check>>,
}

#[derive(Clone)]
pub struct Check {
    pub method: Method,
    pub arguments: TokenStream,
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
        super::recipients::check(&entries)?;
        Ok(Self { context, attributes, visibility, functions, host, entries, items })
    }
}

impl Function {
    pub fn checks_grantee(&self) -> bool {
        let mut checks = self.options.grantee_only.iter().flatten();
        checks.any(|check| check.arguments.to_string().contains("grantee"))
    }
}

impl Options {
    fn with(mut self, attributes: &[Attribute]) -> syn::Result<Self> {
        for attribute in attributes.iter().filter(|it| !it.path().is_ident("doc")) {
            if attribute.path().is_ident("payable") {
                attribute.meta.require_path_only()?;
                self.payable = true;
            } else if attribute.path().is_ident("spends") {
                if self.spends.replace(attribute.parse_args()?).is_some() {
                    return Err(Error::new_spanned(attribute, "a limit counts one amount a call"));
                }
            } else if attribute.path().is_ident("pays") {
                if self.pays.replace(attribute.parse_args()?).is_some() {
                    return Err(Error::new_spanned(
                        attribute,
                        "list every recipient in one `pays`",
                    ));
                }
            } else if attribute.path().is_ident("grantee_only") {
                let checks = attribute.parse_args_with(checks);
                let mut stated =
                    checks.map_err(|_| Error::new_spanned(attribute, STATE_THE_CHECKS))?;
                // More checks must never lose the shared ones. Only an empty list does that.
                if !stated.is_empty() {
                    stated.splice(..0, self.grantee_only.take().unwrap_or_default());
                }
                self.grantee_only = Some(stated);
            } else {
                let expected =
                    "expected `payable`, `spends(amount)`, `pays(to)` or `grantee_only(checks(…))`";
                return Err(Error::new_spanned(attribute, expected));
            }
        }
        Ok(self)
    }
}

fn checks(input: ParseStream) -> syn::Result<Vec<Check>> {
    if input.parse::<Ident>()? != "checks" {
        return Err(input.error("expected `checks`"));
    }
    let list;
    parenthesized!(list in input);
    Ok(list.parse_terminated(Check::parse, Token![,])?.into_iter().collect())
}

impl Parse for Check {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let (method, mut arguments) =
            (Method::parse_separated_nonempty(input)?, TokenStream::new());
        if input.peek(token::Paren) {
            let list;
            parenthesized!(list in input);
            arguments = list.parse()?;
        }
        Ok(Self { method, arguments })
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
