//! The uses of `#[spends(…)]` under which a grantee could pass its limit by.

use syn::{Error, Ident, ImplItem};

use super::function::Function;
use crate::entry::method;

/// The standards' functions that hand out a right, which would outlive the period and the grant.
const APPROVALS: [&str; 4] = ["approve", "increaseAllowance", "increaseApproval", "permit"];

/// `items` are the rest of the `impl`, in the form that is one.
pub fn check(functions: &[Function], items: Option<&[ImplItem]>) -> syn::Result<()> {
    for Function { entry, options } in functions {
        let Some(amount) = &options.spends else { continue };
        let name = &entry.name;
        let is_unknown = |amount: &&Ident| entry.parameters.iter().all(|it| it.name != **amount);
        if let Some(amount) = amount.name().filter(is_unknown) {
            return Err(Error::new(amount.span(), format!("`{name}` has no parameter `{amount}`")));
        }
        if APPROVALS.iter().any(|approval| name == approval) {
            let message =
                format!("what `{name}` allows would pass the limit by, so it cannot have `spends`");
            return Err(Error::new(name.span(), message));
        }
        let mut overloads = functions.iter().filter(|other| other.entry.name == *name);
        if let Some(other) = overloads.find(|other| other.options.spends.is_none()) {
            let message = format!("a grant covers every `{name}`, so each needs `#[spends(…)]`");
            return Err(Error::new(other.entry.name.span(), message));
        }
        let Some(items) = items else {
            let message = "`spends` needs the form `callable!(impl DAuth for YourContract { … })`";
            return Err(Error::new(amount.span(), message));
        };
        if let Some(verify) = method(items, "verify") {
            let message =
                "a function with `spends` does not go through `verify`, so it would pass \
                this by. Put the check in `before_granted_call`";
            return Err(Error::new_spanned(&verify.sig, message));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use crate::callable::Input;

    fn refusal(head: &str, body: &str) -> Option<String> {
        let input = format!("library any(); {head} for Token {{ {body} }}");
        syn::parse_str::<Input>(&input).err().map(|error| error.to_string())
    }

    #[test]
    fn each_way_round_a_limit_is_refused_with_its_remedy() {
        const PAY: &str = "#[spends(value)] pay(value: U256) => pay,";
        assert_eq!(refusal("impl DAuth", &format!("{PAY} vote() => vote")), None);
        assert!(refusal("enum Callable", PAY).unwrap().contains("needs the form"));
        for (body, words) in [
            ("#[spends(price)] pay(value: U256) => pay", "`pay` has no parameter `price`"),
            ("#![spends(value)] approve(value: U256) => approve", "would pass the limit by"),
            (&format!("{PAY} pay(value: U256, memo: u8) => pay"), "so each needs"),
            (&format!("#[spends(fee)] {PAY}"), "one amount a call"),
            (&format!("{PAY} fn verify(&self) {{}}"), "does not go through `verify`"),
        ] {
            let message = refusal("impl DAuth", body).unwrap();
            assert!(message.contains(words), "{message}");
        }
    }
}
