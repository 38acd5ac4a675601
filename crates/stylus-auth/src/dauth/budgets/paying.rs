//! What `#[spends(amount)]` and `#[pays(to)]` do in a grantee's call, in a host that has budgets.

use alloc::vec::Vec;

use alloy_primitives::{Address, U256};
use stylus_auth_core::{
    dauth::{
        budgets::{Lineage, Payment},
        Grant,
    },
    Word,
};

use super::DAuthBudgets;
use crate::{
    dauth::{
        abi::NotCallable,
        metering::{spent, Amount},
        mixin::between,
        refusals::{budget_error, limit_error},
        rules::{budget_rules, meters},
        Callable, DAuth,
    },
    host::{now, sender, storage::Storage},
    Actor, Error,
};

type Accounts = Vec<stylus_auth_core::Address>;

/// What a budget can check against its recipients.
#[diagnostic::on_unimplemented(
    message = "`{Self}` names no account that a budget could check",
    note = "`pays` takes an `Address`, a pair of an address and an amount, or a list of either"
)]
pub trait Payees {
    fn add_to(&self, accounts: &mut Accounts);
}

impl Payees for Address {
    fn add_to(&self, accounts: &mut Accounts) {
        accounts.push(self.into_array());
    }
}

impl<T: Amount> Payees for (Address, T) {
    fn add_to(&self, accounts: &mut Accounts) {
        self.0.add_to(accounts);
    }
}

impl<T: Payees, const N: usize> Payees for [T; N] {
    fn add_to(&self, accounts: &mut Accounts) {
        self.iter().for_each(|item| item.add_to(accounts));
    }
}

impl<T: Payees> Payees for Vec<T> {
    fn add_to(&self, accounts: &mut Accounts) {
        self.iter().for_each(|item| item.add_to(accounts));
    }
}

/// One account. A list that the macro cannot see would be paid for each item, and counted once.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not one account that a budget could check",
    note = "`pays` takes an `Address` or a pair of an address and an amount. A list of either must \
        be a parameter whose type is written out, as in `Vec<Address>`"
)]
pub trait Payee: Payees {}

impl Payee for Address {}
impl<T: Amount> Payee for (Address, T) {}

/// What a mark in `pays` means.
#[inline]
pub fn with_payee(accounts: Accounts, payee: &impl Payee) -> Accounts {
    with_payees(accounts, payee)
}

/// What a mark on a list means.
pub fn with_payees(mut accounts: Accounts, payees: &impl Payees) -> Accounts {
    payees.add_to(&mut accounts);
    accounts
}

/// The authorizer, if the sender may call `function` for it and pay `amount` to `recipients`. That is
/// then spent, at every level.
pub fn budgeted<T: DAuthBudgets>(
    host: &mut T,
    authorizer: Address,
    function: T::Function,
    amount: &impl Amount,
    recipients: Accounts,
) -> Result<Actor, Error> {
    pay(host, authorizer, function, amount.widened().to_be_bytes(), &recipients)
}

/// Apart from [`budgeted`], so that a host has it once, whatever types its amounts have.
fn pay<T: DAuth>(
    host: &mut T,
    authorizer: Address,
    function: T::Function,
    amount: Word,
    recipients: &[stylus_auth_core::Address],
) -> Result<Actor, Error> {
    let grant = between(authorizer, sender(host)?);
    let lineage = usable(host, &grant, &function)?;
    let (store, function, now) = (&mut Storage(&*host), function.number(), now(host));
    let is_written = match lineage {
        Some(lineage) => budget_rules::<T>()
            .spend(store, &lineage, &Payment { function, recipients, amount }, now)
            .map_err(|refusal| budget_error(refusal, &grant)),
        None => meters::<T>()
            .spend(store, &grant, function, &amount, now)
            .map_err(|refusal| limit_error(refusal, &grant)),
    }?;
    Ok(spent(host, authorizer, is_written))
}

/// What [`budgeted`] would say, or [`DAuth::verify`] if the function is not metered.
pub(super) fn preview<T: DAuth>(
    host: &T,
    grant: &Grant,
    name: &str,
    recipient: Address,
    amount: U256,
) -> Result<(), Error> {
    let (budgets, store, now) = (budget_rules::<T>(), &Storage(host), now(host));
    let function = budgets.number(name).and_then(T::Function::numbered);
    let function = function.ok_or_else(|| NotCallable { name: name.into() })?;
    let lineage = usable(host, grant, &function)?;
    let function = function.number();
    let is_in = |set: u64| set >> function & 1 == 1;
    let recipients: &[_] = if is_in(T::Function::PAYING) { &[recipient.into_array()] } else { &[] };
    let payment = Payment { function, recipients, amount: amount.to_be_bytes() };
    let verdict = match lineage {
        _ if !is_in(T::Function::METERED) => budgets.verify(store, grant, function, now),
        Some(lineage) => budgets.check(store, &lineage, &payment, now),
        None => budgets.check_other(store, grant, &payment, now).map_err(Into::into),
    };
    verdict.map_err(|refusal| budget_error(refusal, grant))
}

/// The grant's budget, if it is one, once the host has let the grantee of every level use it.
fn usable<T: DAuth>(
    host: &T,
    grant: &Grant,
    function: &T::Function,
) -> Result<Option<Lineage>, Error> {
    let authorizer = grant.authorizer.into();
    host.before_granted_call(authorizer, grant.grantee.into(), function)?;
    let lineage =
        Lineage::read(&Storage(host), grant).map_err(|refusal| budget_error(refusal, grant))?;
    if let Some(lineage) = &lineage {
        for ancestor in lineage.ancestors() {
            host.before_granted_call(authorizer, ancestor.into(), function)?;
        }
    }
    Ok(lineage)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_account_of_every_shape_is_collected() {
        let [a, b, c, d, e] = [1, 2, 3, 4, 5].map(Address::repeat_byte);
        let accounts = with_payees(with_payees(Vec::new(), &a), &[b, c]);
        let accounts = with_payees(accounts, &vec![(d, 1u8), (e, 2)]);
        assert_eq!(accounts, [a, b, c, d, e].map(Address::into_array));
    }
}
