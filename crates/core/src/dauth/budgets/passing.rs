//! A grantee gives a part of its budget to another.

use super::{
    giving::Draft,
    layout::{AcceptedWord, LinkWord, Place},
    lineage::Level,
    Breach, Budgets, Lineage, Refusal, Term, Terms,
};
use crate::{
    dauth::{limits::layout::Stored, Grant},
    Address, Store,
};

const ANY_PARENT: Address = [0; 20];

impl Budgets {
    /// Gives `grantee` a budget below `parent`, in place of any that the same account passed it before.
    /// It moves no nonce.
    ///
    /// # Errors
    ///
    /// Those of [`Self::give`], [`Breach::Expired`], [`Breach::Wider`], [`Refusal::Cycle`],
    /// [`Refusal::GranteeTaken`] or [`Refusal::ParentNotAccepted`].
    pub fn pass<'a>(
        self,
        store: &mut impl Store,
        parent: &Lineage,
        grantee: Address,
        terms: &Terms<'a>,
        now: u64,
    ) -> Result<(), Refusal<'a>> {
        let Level { number, place, head } = &parent.own;
        if !head.expiry().holds_at(now) {
            return Err(Refusal::At(*number, Breach::Expired));
        }
        let grant = Grant { grantee, ..place.grant };
        let draft = self.draft(store, &grant, terms, now)?;
        if let Some(term) = excess(store, &draft, &parent.own) {
            return Err(Refusal::At(*number, Breach::Wider(term)));
        }
        if grantee == grant.authorizer || parent.levels().any(|it| it.place.grant == grant) {
            return Err(Refusal::Cycle);
        }
        let link = LinkWord { parent: place.grant.grantee, serial: head.serial };
        require_room(store, &grant, link.parent, now)?;
        self.record(store, &draft, number + 1);
        draft.place.link(store).write(store, &link);
        Ok(())
    }
}

/// The grantee lets only `parent` pass it a budget, so that no one else can take its place first. Zero
/// lets anyone. It leaves any budget that the grantee has.
pub fn accept_from(store: &mut impl Store, grant: &Grant, parent: Address) {
    Place::of(store, grant).accepted(store).write(store, &AcceptedWord { parent });
}

/// What the grantee last gave to [`accept_from`].
#[must_use]
pub fn accepted_parent(store: &impl Store, grant: &Grant) -> Address {
    Place::of(store, grant).accepted(store).read(store).parent
}

/// The first term in which the child would be allowed more than its parent.
fn excess(store: &impl Store, child: &Draft, parent: &Level) -> Option<Term> {
    let (mut scope, parents) = (child.scope, parent.scope(store));
    // The step to the child is one of the parent's levels.
    scope.bounds.depth += 1;
    let is_stranger = |it| !parents.pays_anyone && parent.cap_for(store, it).is_none();
    let excess = scope.excess_over(&parents);
    excess.or_else(|| child.list.iter().any(is_stranger).then_some(Term::Recipients))
}

fn require_room(
    store: &impl Store,
    grant: &Grant,
    parent: Address,
    now: u64,
) -> Result<(), Refusal<'static>> {
    let is_taken = match Lineage::find(store, grant) {
        Some(budget) => match budget.ancestors().next() {
            // So that a child cannot keep its parent from narrowing it.
            Some(giver) if giver == parent => return Ok(()),
            Some(_) => budget.own.head.expiry().holds_at(now),
            None => true,
        },
        // The authorizer's grant counts after its expiry too, as its stamp and its signatures do.
        None => Stored::read(store, grant).exists(),
    };
    let accepted = accepted_parent(store, grant);
    if accepted != ANY_PARENT && accepted != parent {
        return Err(Refusal::ParentNotAccepted(accepted));
    }
    if is_taken {
        return Err(Refusal::GranteeTaken);
    }
    Ok(())
}
