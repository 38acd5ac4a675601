//! One function of `callable!`, with its attributes.

use proc_macro2::{Ident, TokenStream};
use syn::{
    parenthesized,
    parse::{Parse, ParseStream},
    token, Attribute, Error, Token,
};

use super::{amount::Amount, recipients::Recipients};
use crate::entry::{Entry, Method};

const STATE_THE_CHECKS: &str = "a grantee's call does not go through the contract's own function, so \
    it would pass by any pause or other check there. State the checks that it must pass, as in \
    `grantee_only(checks(pausable.when_not_paused))`, or `grantee_only(checks())` if there are none";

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

impl Function {
    pub fn checks_grantee(&self) -> bool {
        let mut checks = self.options.grantee_only.iter().flatten();
        checks.any(|check| check.arguments.to_string().contains("grantee"))
    }
}

impl Options {
    pub fn with(mut self, attributes: &[Attribute]) -> syn::Result<Self> {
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
