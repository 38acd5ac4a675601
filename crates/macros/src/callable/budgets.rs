//! What the functions of a contract with budgets must have in common.

use syn::Error;

use super::function::Function;

pub fn has_budgets(functions: &[Function]) -> bool {
    functions.iter().any(|function| function.options.pays.is_some())
}

pub fn check(functions: &[Function]) -> syn::Result<()> {
    for function @ Function { entry, options } in functions {
        let name = &entry.name;
        if let Some(marks) = &options.pays {
            marks.check(entry, options.spends.as_ref())?;
        } else if functions.iter().any(|it| it.entry.name == *name && it.options.pays.is_some()) {
            let message = format!("a budget covers every `{name}`, so each needs `#[pays(…)]`");
            return Err(Error::new(name.span(), message));
        }
        if has_budgets(functions) && options.spends.is_some() && function.checks_grantee() {
            let message =
                "a check sees only the grantee that calls, so one that it stops could go \
                on through a budget that it has passed on. Put the check in `before_granted_call`, \
                which runs for every level";
            return Err(Error::new(name.span(), message));
        }
    }
    Ok(())
}
