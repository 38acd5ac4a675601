//! The expression in `#[spends(…)]`, whose arithmetic must not wrap.

use proc_macro2::{Span, TokenStream};
use quote::{quote, ToTokens};
use syn::{
    parse::{Parse, ParseStream},
    spanned::Spanned,
    visit_mut::{self, VisitMut},
    BinOp, Error, Expr, ExprLit, Ident, Lit, Type,
};

use crate::{
    entry::{warning, Entry},
    functions::is_named,
};

const COULD_WRAP: &str = "this could wrap, and the limit would then count too little. `spends` checks \
    only `+` and `*` outside any call. Move the rest to a function that returns `None` on an overflow";

#[derive(Clone)]
pub struct Amount(Expr);

impl Parse for Amount {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let amount = Self(input.parse()?);
        checked(&amount.0, &TokenStream::new()).map(|_| amount)
    }
}

impl Amount {
    pub fn span(&self) -> Span {
        self.0.span()
    }

    /// The name, if it is nothing more.
    pub fn name(&self) -> Option<&Ident> {
        let Expr::Path(path) = &self.0 else { return None };
        path.path.get_ident()
    }

    /// A reference to something that a limit can count.
    pub fn value(&self, private: &TokenStream) -> TokenStream {
        checked(&self.0, private).unwrap_or_else(Error::into_compile_error)
    }

    /// A warning, if a parameter is a list that it does not name: the call may spend it for each item.
    pub fn warning(&self, entry: &Entry) -> Option<TokenStream> {
        let note = self.uncounted_list(entry)?;
        Some(warning(self.span(), "SpendsBesideList", &note))
    }

    /// The text of that warning.
    pub fn uncounted_list(&self, Entry { name, parameters, .. }: &Entry) -> Option<String> {
        let amount = self.0.to_token_stream().to_string();
        let words = Vec::from_iter(amount.split(|it: char| !it.is_alphanumeric() && it != '_'));
        let mut lists = parameters.iter().filter(|it| is_list(&it.type_)).map(|it| &it.name);
        if amount.ends_with("* 1") || lists.clone().any(|list| words.iter().any(|it| list == it)) {
            return None;
        }
        let list = lists.next()?;
        let amount = if amount.contains('+') { format!("({amount})") } else { amount };
        Some(format!(
            "the limit counts `{amount}` once, however long `{list}` is. If `{name}` spends it for \
             each item, write `spends({amount} * {list}.len())`. If not, write `spends({amount} * 1)`"
        ))
    }
}

pub fn is_list(type_: &Type) -> bool {
    match type_ {
        Type::Group(group) => is_list(&group.elem),
        Type::Array(_) => true,
        Type::Tuple(tuple) => tuple.elems.iter().any(is_list),
        other => is_named(other, "Vec"),
    }
}

fn checked(expression: &Expr, private: &TokenStream) -> syn::Result<TokenStream> {
    match expression {
        Expr::Paren(inner) => checked(&inner.expr, private),
        Expr::Group(inner) => checked(&inner.expr, private),
        Expr::Binary(both) if matches!(both.op, BinOp::Add(_) | BinOp::Mul(_)) => {
            let (left, right) = (checked(&both.left, private)?, checked(&both.right, private)?);
            let operation =
                if matches!(both.op, BinOp::Add(_)) { quote!(sum) } else { quote!(product) };
            Ok(quote!(&#private::#operation(#left, #right)))
        }
        Expr::Lit(ExprLit { lit: Lit::Int(number), .. }) => {
            let number: u128 = number.base10_parse()?;
            Ok(quote!(&#number))
        }
        term => {
            let mut unchecked = Unchecked(None);
            unchecked.visit_expr_mut(&mut term.clone());
            unchecked.0.map_or(Ok(quote!(&#term)), Err)
        }
    }
}

/// The first operation that could lose a part of the amount.
struct Unchecked(Option<Error>);

impl VisitMut for Unchecked {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        let could_wrap = match expression {
            Expr::Binary(both) => {
                matches!(both.op, BinOp::Add(_) | BinOp::Sub(_) | BinOp::Mul(_) | BinOp::Shl(_))
            }
            Expr::Cast(_) => true,
            Expr::MethodCall(call) => {
                let method = call.method.to_string();
                ["sum", "product", "pow"].contains(&&*method) || method.starts_with("wrapping_")
            }
            _ => false,
        };
        if could_wrap {
            self.0.get_or_insert(Error::new_spanned(&expression, COULD_WRAP));
        }
        visit_mut::visit_expr_mut(self, expression);
    }
}

#[cfg(test)]
mod tests {
    use syn::parse_str;

    use super::*;

    #[test]
    fn arithmetic_that_could_wrap_is_refused() {
        for text in
            ["a - b", "a << 1", "a as u8", "total(a * b)", "a.iter().sum()", "a.wrapping_mul(b)"]
        {
            let refusal = parse_str::<Amount>(text).err().unwrap_or_else(|| panic!("{text}"));
            assert_eq!(refusal.to_string(), COULD_WRAP);
        }
    }

    #[test]
    fn only_an_amount_that_leaves_a_list_out_draws_a_warning() {
        let warns = |amount, entry| {
            parse_str::<Amount>(amount).unwrap().warning(&parse_str(entry).unwrap()).is_some()
        };
        let batch = "batch(to: Vec<Address>, value: U256) => batch";
        assert!(warns("value", batch) && warns("fee(value) + 1", batch));
        assert!(warns("value", "pair(to: [Address; 2], value: U256) => pair"));
        assert!(!warns("value * to.len()", batch) && !warns("value * 1", batch));
        assert!(!warns("values", "batch(to: Vec<Address>, values: Vec<U256>) => batch"));
        assert!(!warns("value", "pay(value: U256, data: Bytes) => pay"));
    }
}
