//! `#[pays(…)]`, and the uses of it under which a grantee could get round a budget.

use proc_macro2::TokenStream;
use quote::{quote, ToTokens};
use syn::{
    parse::{Parse, ParseStream},
    Error, Expr, GenericArgument, PathArguments, Token, Type,
};

use super::amount::{is_list, Amount};
use crate::entry::Entry;

/// By the standards' custom, it names the account that pays.
const PAYER: &str = "from";

#[derive(Clone, Default)]
pub struct Recipients {
    paid: Vec<Place>,
    /// The addresses that the host says receive nothing.
    unpaid: Vec<Place>,
}

/// A parameter, or a field of one.
#[derive(Clone)]
struct Place {
    expression: Expr,
    path: Vec<String>,
}

impl Parse for Recipients {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let mut marks = Self::default();
        for mark in input.parse_terminated(Expr::parse, Token![,])? {
            match mark {
                Expr::Call(call) if call.func.to_token_stream().to_string() == "not" => {
                    for expression in call.args {
                        marks.unpaid.push(Place::new(expression)?);
                    }
                }
                expression => marks.paid.push(Place::new(expression)?),
            }
        }
        if marks.paid.is_empty() {
            return Err(input.error("name the parameter that is paid, as in `pays(to)`"));
        }
        Ok(marks)
    }
}

impl Place {
    fn new(expression: Expr) -> syn::Result<Self> {
        let refusal = "`pays` takes a parameter or a field of one, so that the account which a \
            budget checks is the one that the handler gets";
        let path = path_of(&expression).ok_or_else(|| Error::new_spanned(&expression, refusal))?;
        Ok(Self { expression, path })
    }
}

fn path_of(expression: &Expr) -> Option<Vec<String>> {
    match expression {
        Expr::Group(inner) => path_of(&inner.expr),
        Expr::Path(name) => Some(vec![name.path.get_ident()?.to_string()]),
        Expr::Field(field) => {
            let mut path = path_of(&field.base)?;
            path.push(field.member.to_token_stream().to_string());
            Some(path)
        }
        _ => None,
    }
}

impl Recipients {
    /// A list of every account that the call pays. Only a parameter that is spelt as a list may be one,
    /// since only there has `check` seen how `spends` counts it.
    pub fn value(&self, entry: &Entry, private: &TokenStream) -> TokenStream {
        self.paid.iter().fold(quote!(#private::Vec::new()), |list, Place { expression, path }| {
            let is_many =
                entry.parameters.iter().any(|it| it.name == path[0] && is_list(&it.type_));
            let add = if is_many { quote!(with_payees) } else { quote!(with_payee) };
            quote!(#private::#add(#list, &#expression))
        })
    }

    pub fn check(&self, entry: &Entry, spends: Option<&Amount>) -> syn::Result<()> {
        let Entry { name, parameters, .. } = entry;
        let Some(amount) = spends else {
            let message = format!("a budget cannot count `{name}`, so `pays` needs `#[spends(…)]`");
            return Err(Error::new(name.span(), message));
        };
        for Place { expression, path } in self.paid.iter().chain(&self.unpaid) {
            if parameters.iter().all(|it| it.name != path[0]) {
                let message = format!("`{name}` has no parameter `{}`", path[0]);
                return Err(Error::new_spanned(expression, message));
            }
        }
        if let Some(payer) = self.paid.iter().find(|it| it.path == [PAYER]) {
            let message = "`from` names the account that pays. Mark the one that is paid";
            return Err(Error::new_spanned(&payer.expression, message));
        }
        for parameter in parameters.iter().filter(|it| it.name != PAYER) {
            let path = vec![parameter.name.to_string()];
            let is_paid = self.paid.iter().any(|it| it.path[0] == path[0]);
            if let Some(account) = self.unmarked(path, &parameter.type_) {
                let message = format!(
                    "a budget would not check `{account}`. If `{name}` can pay it, add it or its fields \
                     to `pays(…)`. For all that it cannot pay, add `not({account})` there"
                );
                return Err(Error::new(parameter.name.span(), message));
            }
            let uncounted = amount.uncounted_list(entry);
            if let Some(note) = uncounted.filter(|_| is_paid && is_list(&parameter.type_)) {
                return Err(Error::new(amount.span(), note));
            }
        }
        Ok(())
    }

    /// The first place at or within `path` that may hold an account, and of which the marks say nothing.
    fn unmarked(&self, path: Vec<String>, type_: &Type) -> Option<String> {
        if self.paid.iter().chain(&self.unpaid).any(|it| it.path == path) {
            return None;
        }
        match type_ {
            Type::Group(inner) => self.unmarked(path, &inner.elem),
            Type::Tuple(tuple) => tuple.elems.iter().enumerate().find_map(|(index, field)| {
                self.unmarked([path.clone(), vec![index.to_string()]].concat(), field)
            }),
            _ => may_hold_an_account(type_).then(|| path.join(".")),
        }
    }
}

/// A macro cannot see into a struct or an alias, so any type that it does not know may hold one.
fn may_hold_an_account(type_: &Type) -> bool {
    match type_ {
        Type::Group(inner) => may_hold_an_account(&inner.elem),
        Type::Array(array) => may_hold_an_account(&array.elem),
        Type::Tuple(tuple) => tuple.elems.iter().any(may_hold_an_account),
        Type::Path(path) => path.path.segments.last().is_none_or(|last| match &last.arguments {
            PathArguments::AngleBracketed(items) if last.ident == "Vec" => {
                !matches!(items.args.first(), Some(GenericArgument::Type(it)) if !may_hold_an_account(it))
            }
            _ => !is_plain(&last.ident.to_string()),
        }),
        _ => true,
    }
}

pub fn is_plain(name: &str) -> bool {
    let bits = name.strip_prefix(['u', 'i', 'U', 'I', 'B']);
    bits.is_some_and(|bits| bits.parse::<u16>().is_ok())
        || ["bool", "String", "Bytes", "FixedBytes", "Uint", "Signed"].contains(&name)
}

#[cfg(test)]
mod tests {
    use crate::callable::Input;

    const PAY: &str = "#[spends(value)] #[pays(to)] pay(to: Address, value: U256) => pay,";

    fn refusal(body: &str) -> Option<String> {
        let input = format!("library any(); impl DAuth for Token {{ {body} }}");
        syn::parse_str::<Input>(&input).err().map(|error| error.to_string())
    }

    fn marked(marks: &str, parameters: &str) -> String {
        format!("#[spends(value)] #[pays({marks})] pay({parameters}, value: U256) => pay")
    }

    #[test]
    fn marks_that_account_for_every_address_are_accepted() {
        for body in [
            format!("{PAY} #[spends(value)] burn(value: U256) => burn, vote(to: Address) => vote"),
            format!("{PAY} #[grantee_only(checks(allowed(grantee)))] vote() => vote"),
            marked("to", "from: Address, to: Address"),
            marked("order.to, not(order)", "order: Order"),
            marked(
                "to",
                "to: Account, memo: abi::Bytes, ids: Vec<[(B256, u8); N]>, tag: FixedBytes<N>",
            ),
            marked("to, referrer", "to: Address, referrer: Address"),
            marked("to, not(token)", "token: Address, to: Address"),
            marked("bill.0, not(bill.1.0)", "bill: (Address, (Address, u8))"),
            "#[spends(value * to.len())] #[pays(to)] each(to: Vec<Address>, value: U256) => each"
                .into(),
        ] {
            assert_eq!(refusal(&body), None, "{body}");
        }
    }

    #[test]
    fn each_mark_is_collected_and_nothing_that_is_excused() {
        let marks: super::Recipients = syn::parse_quote!(to, not(token), bill.0);
        let entry = syn::parse_quote!(pay(to: Vec<Address>, token: Address, bill: Bill) => pay);
        let expected = quote::quote!(it::with_payee(it::with_payees(it::Vec::new(), &to), &bill.0));
        assert_eq!(marks.value(&entry, &quote::quote!(it)).to_string(), expected.to_string());
    }

    #[test]
    fn each_way_round_a_budget_is_refused_with_its_remedy() {
        let checked =
            "#[spends(value)] #[grantee_only(checks(allowed(grantee)))] burn(value: U256) => burn";
        for (body, words) in [
            ("#[pays(to)] pay(to: Address) => pay".into(), "needs `#[spends(…)]`"),
            (format!("{PAY} #[spends(value)] pay(value: U256) => pay"), "so each needs `#[pays"),
            (format!("#[pays(to)] {PAY}"), "in one `pays`"),
            (format!("{PAY} {checked}"), "runs for every level"),
            (marked("", "to: Address"), "name the parameter"),
            (marked("not(to)", "to: Address"), "name the parameter"),
            (marked("authorizer", "memo: u8"), "has no parameter `authorizer`"),
            (marked("to, not(other)", "to: Address"), "has no parameter `other`"),
            (marked("first(to)", "to: Vec<Address>"), "a parameter or a field"),
            (marked("to[0]", "to: Vec<Address>"), "a parameter or a field"),
            (marked("from", "from: Address"), "the account that pays"),
            (marked("to", "to: Address, referrer: Address"), "add `not(referrer)`"),
            (marked("to", "to: Address, more: Vec<(Address, u8)>"), "add `not(more)`"),
            (marked("to", "to: Address, referrer: Account"), "add `not(referrer)`"),
            (marked("order.to", "order: Order"), "add `not(order)`"),
            (marked("bill.0", "bill: (Address, Address)"), "add `not(bill.1)`"),
            (marked("to", "to: Vec<Address>"), "spends(value * to.len())"),
        ] {
            let message = refusal(&body).unwrap_or_else(|| panic!("{body}"));
            assert!(message.contains(words), "{body}: {message}");
        }
    }
}
