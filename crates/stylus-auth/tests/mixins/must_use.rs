//! Ignoring a check must draw a warning. This file fails to compile if one of these does not.
#![deny(unfulfilled_lint_expectations)]

use alloy_primitives::{aliases::B32, Address, B256};
use stylus_auth::{
    authorisations::Provider,
    dauth::DAuthAdministration,
    delegation::{DelegationRights, Fungible, Registry, Scope},
    keys::{Keys, Lock},
    roles::{Role, Roles},
    subaccounts::{require_subaccount_exists, Attestation, Attester, Subaccount},
};

macro_rules! each_warns {
    ($($check:expr;)+) => {$(
        #[expect(unused_must_use)]
        {
            $check;
        }
    )+};
}

#[expect(dead_code)]
fn ignored_checks<T>(host: &mut T, function: T::Function, a: Address, lock: Lock, user: Subaccount)
where
    T: DAuthAdministration + Provider + DelegationRights + Keys + Roles + Attester,
{
    each_warns! {
        host.verify(a, function);
        host.is_dauth_admin(a);
        host.is_current_dauth_admin(a);
        host.require_authorised(a, [0; 4]);
        host.can_call(a, a, a, B32::ZERO);
        host.check_delegate(a, a, Scope::Wallet);
        host.check_delegation_path(&[a], Scope::Wallet);
        Registry::V1(a).stands_for(host, a, Scope::Wallet);
        host.check_rights(a, a, Scope::Wallet, B256::ZERO);
        host.delegated_amount(a, a, Fungible::Erc20(a), B256::ZERO);
        Registry::V1(a).stands_for_amount(host, a, Fungible::Erc20(a));
        host.unlock(lock);
        host.unlockable(lock, a);
        host.require_unlock(lock);
        host.has_role(Role(lock.0), a);
        host.require_role(Role(lock.0));
        host.knows_identity(B256::ZERO);
        host.is_dauth_admin(a);
        host.check_account(B256::ZERO);
        Attestation::NONE.has_subaccount_auth(user);
        Attestation::NONE.require_subaccount_auth(user);
        require_subaccount_exists(host, user);
    }
}
