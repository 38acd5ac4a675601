//! The mixin for budgets: limited grants with further terms, of which a part can be passed on.
//!
//! Its functions that are not generic are `#[inline]`, so that only a host with budgets compiles them.
//! Otherwise every contract would link their copies of generic code, which moves its gas.

#[cfg(doctest)]
mod compile_errors;
mod giving;
pub(crate) mod paying;
mod routes;
mod signed;
pub(super) mod views;

use alloc::string::String;

use alloy_primitives::{Address, U256};
pub use giving::{Budget, Recipients};
use stylus_auth_core::dauth::budgets::{self as rules, Lineage};
pub use views::StoredBudget;

use super::{
    abi::{IDAuth, IDAuthBudgets as Abi, NoBudget},
    mixin::between,
    refusals::budget_error,
    rules::budget_rules,
    DAuthLimits,
};
use crate::{
    abi::mixin::Mixin,
    host::{emit, now, sender, storage::Storage},
    Error,
};

/// The mixin for budgets. List it in [`inherit!`](crate::inherit) beside `DAuth` and `DAuthLimits`, and
/// mark whom each function pays with `#[pays(to)]` in [`callable!`](crate::callable).
///
/// The functions of those two mixins revoke, renounce, replace and show a budget as they do a limited
/// grant.
#[diagnostic::on_unimplemented(
    message = "`{Self}` marks a recipient with `#[pays(…)]`, and has no budgets to check it",
    note = "add `impl DAuthBudgets for {Self} {{}}`, and list `DAuthBudgets` in `inherit!`"
)]
pub trait DAuthBudgets: DAuthLimits {
    /// Gives the sender's budget in place of any grant before it, which ends all that was passed on
    /// from that. It voids what the sender has signed for the grantee.
    ///
    /// # Errors
    ///
    /// Those of [`DAuthLimits::grant_limited`], [`CapOutOfRange`](super::abi::CapOutOfRange),
    /// [`DepthTooGreat`](super::abi::DepthTooGreat),
    /// [`StartNotBeforeExpiry`](super::abi::StartNotBeforeExpiry),
    /// [`NoRecipients`](super::abi::NoRecipients), [`TooManyRecipients`](super::abi::TooManyRecipients)
    /// or [`RecipientNotMarked`](super::abi::RecipientNotMarked).
    ///
    /// # Events
    ///
    /// Those of [`DAuthLimits::grant_limited`], then [`Abi::GrantBudget`].
    fn grant_budget(&mut self, budget: Budget) -> Result<(), Error> {
        giving::give(self, sender(self)?, &budget, giving::Way::Sent)
    }

    /// Gives a budget that `authorizer` has signed with its current [nonce](DAuthLimits::grant_nonce).
    /// Anyone may submit it, up to and including the second `deadline`.
    ///
    /// # Errors
    ///
    /// Those of [`Self::grant_budget`] and of [`DAuthLimits::grant_by_signature`].
    ///
    /// # Events
    ///
    /// Those of [`Self::grant_budget`].
    fn grant_budget_by_signature(
        &mut self,
        authorizer: Address,
        budget: Budget,
        deadline: U256,
        signature: &[u8],
    ) -> Result<(), Error> {
        let nonce = self.grant_nonce(authorizer, budget.grantee);
        signed::verify(self, authorizer, &budget, nonce, deadline, signature)?;
        giving::give(self, authorizer, &budget, giving::Way::Signed)
    }

    /// Gives a part of the budget that the sender has from `authorizer`, in place of any that the
    /// sender passed the same grantee before.
    ///
    /// # Errors
    ///
    /// Those of [`Self::grant_budget`], [`NoBudget`], [`BudgetEnded`](super::abi::BudgetEnded),
    /// [`BudgetExpired`](super::abi::BudgetExpired), [`WiderThanParent`](super::abi::WiderThanParent),
    /// [`BudgetCycle`](super::abi::BudgetCycle), [`GranteeTaken`](super::abi::GranteeTaken) or
    /// [`ParentNotAccepted`](super::abi::ParentNotAccepted).
    ///
    /// # Events
    ///
    /// Those of [`Self::grant_budget`].
    fn pass_budget(&mut self, authorizer: Address, budget: Budget) -> Result<(), Error> {
        let parent = sender(self)?;
        let grant = between(authorizer, parent);
        let lineage = Lineage::read(&Storage(self), &grant)
            .map_err(|refusal| budget_error(refusal, &grant))?
            .ok_or(NoBudget { authorizer, grantee: parent })?;
        self.before_grant(authorizer, parent, budget.invokes)?;
        for ancestor in lineage.ancestors() {
            self.before_grant(authorizer, ancestor.into(), budget.invokes)?;
        }
        giving::give(self, authorizer, &budget, giving::Way::Passed(parent, &lineage))
    }

    /// Ends the budget that the sender has passed to `grantee`, and all below it.
    ///
    /// # Errors
    ///
    /// [`NotBudgetParent`](super::abi::NotBudgetParent).
    ///
    /// # Events
    ///
    /// [`IDAuth::Revoke`], then [`Abi::RevokePassedBudget`], unless it was revoked or renounced before.
    fn revoke_passed_budget(&mut self, authorizer: Address, grantee: Address) -> Result<(), Error> {
        let (parent, grant) = (sender(self)?, between(authorizer, grantee));
        let was_there = rules::revoke_passed(&mut Storage(self), &grant, parent.into())
            .map_err(|refusal| budget_error(refusal, &grant))?;
        if was_there {
            emit(self, IDAuth::Revoke { authorizer, grantee });
            emit(self, Abi::RevokePassedBudget { authorizer, parent, grantee });
        }
        Ok(())
    }

    /// From now on only `parent` can pass the sender a budget of `authorizer`. Zero lets anyone.
    ///
    /// # Events
    ///
    /// [`Abi::AcceptBudgetsFrom`].
    fn accept_budgets_from(&mut self, authorizer: Address, parent: Address) -> Result<(), Error> {
        let grantee = sender(self)?;
        rules::accept_from(&mut Storage(self), &between(authorizer, grantee), parent.into());
        emit(self, Abi::AcceptBudgetsFrom { authorizer, parent, grantee });
        Ok(())
    }

    /// A budget as it was given, expired or not, unless it or one above it has been ended.
    #[must_use]
    fn budget_of(&self, authorizer: Address, grantee: Address) -> Option<StoredBudget> {
        views::stored(self, &between(authorizer, grantee))
    }

    /// Who passed the budget on, and its level, if it was passed on.
    #[must_use]
    fn budget_parent(&self, authorizer: Address, grantee: Address) -> Option<(Address, u8)> {
        let lineage = Lineage::find(&Storage(self), &between(authorizer, grantee))?;
        let parent = lineage.ancestors().next()?;
        Some((parent.into(), lineage.level()))
    }

    /// What this level alone has left of its allowance and of its total. `U256::MAX` stands for no cap.
    #[must_use]
    fn budget_left(&self, authorizer: Address, grantee: Address) -> Option<(U256, U256)> {
        let lineage = Lineage::find(&Storage(self), &between(authorizer, grantee))?;
        let left = lineage.left(&Storage(self), now(self));
        Some((views::widened(left.of_allowance), views::widened(left.of_total)))
    }

    /// Requires that the grant of `grantee`, of any kind, and the hooks allow this payment now.
    ///
    /// # Errors
    ///
    /// The one that the payment would meet before its handler, and before any checks of `grantee_only`.
    fn preview_payment(
        &self,
        authorizer: Address,
        grantee: Address,
        name: &str,
        recipient: Address,
        amount: U256,
    ) -> Result<(), Error> {
        paying::preview(self, &between(authorizer, grantee), name, recipient, amount)
    }

    /// The functions that a budget with recipients may name, with spaces between them.
    #[must_use]
    fn paying_func_names(&self) -> String {
        budget_rules::<Self>().paying_names(&Storage(self))
    }

    /// The only account that can pass `grantee` a budget of `authorizer`, or zero if any can.
    #[must_use]
    fn accepted_parent(&self, authorizer: Address, grantee: Address) -> Address {
        rules::accepted_parent(&Storage(self), &between(authorizer, grantee)).into()
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = routes::mixin();
}
