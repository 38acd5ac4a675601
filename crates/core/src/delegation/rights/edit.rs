//! Giving and revoking named rights and amounts.

use super::{
    item,
    layout::{self, Record},
    Refusal, Right, Subject, Terms, NO_AMOUNT,
};
use crate::{
    delegation::{
        edit::{check_gift, Edit},
        layout::Mark,
        spend_nonce,
    },
    Store,
};

impl Right {
    /// Gives the right, or changes its terms. Lowering either of them counts as a revocation.
    ///
    /// # Errors
    ///
    /// [`Refusal::BadAmount`], or as [`Delegation::give`](crate::delegation::Delegation::give).
    pub fn give(&self, store: &mut impl Store, terms: &Terms, now: u64) -> Result<(), Refusal> {
        self.set_terms(store, terms, now, false)
    }

    /// Spends the nonce and [gives](Self::give) the right, or does neither.
    ///
    /// # Errors
    ///
    /// Those of [`give`](Self::give).
    pub fn give_signed(
        &self,
        store: &mut impl Store,
        terms: &Terms,
        now: u64,
    ) -> Result<(), Refusal> {
        self.set_terms(store, terms, now, true)
    }

    /// Ends exactly this right, given or only signed.
    pub fn revoke(&self, store: &mut impl Store, now: u64) {
        if let Some(delegation) = self.standard() {
            return delegation.revoke(store, now);
        }
        self.edit(store, |store, edit, record| {
            if record.read(store).is_some() {
                record.write(store, &Terms::default());
            }
            edit.void_signatures(now);
        });
    }

    fn set_terms(
        &self,
        store: &mut impl Store,
        terms: &Terms,
        now: u64,
        is_signed: bool,
    ) -> Result<(), Refusal> {
        if matches!(self.subject, Subject::Whole(_)) != (terms.amount == NO_AMOUNT) {
            return Err(Refusal::BadAmount);
        }
        if let Some(delegation) = self.standard() {
            let given = if is_signed {
                delegation.give_signed(store, terms.expiry, now)
            } else {
                delegation.give(store, terms.expiry, now)
            };
            return given.map_err(Refusal::Registry);
        }
        check_gift(&self.link(store), terms.expiry, now).map_err(Refusal::Registry)?;
        if is_signed {
            spend_nonce(store, &self.vault, &self.delegate).map_err(Refusal::Registry)?;
        }
        self.edit(store, |store, edit, record| {
            match record.read(store) {
                None => item::push(store, &mut edit.link, self),
                // Whoever submits a signature chooses the second, so that must not replace the vault's.
                Some(old) if terms.amount < old.amount || terms.expiry < old.expiry => edit
                    .leave_mark(
                        if is_signed { Mark::next_keeping_second } else { Mark::next_at },
                        now,
                    ),
                Some(_) => {}
            }
            edit.enlist(store);
            record.write(store, terms);
        });
        Ok(())
    }

    /// Changes the right's link in a way that lists none of the standard's contracts and tokens.
    fn edit<S: Store>(&self, store: &mut S, change: impl FnOnce(&mut S, &mut Edit, &Record)) {
        let mut edit = Edit::begin(store, self.vault, self.delegate);
        let only_rights = layout::lists_only_rights(store, &edit.link);
        let record = Record::of(store, &edit.link, &self.subject, &self.name);
        change(store, &mut edit, &record);
        edit.finish(store);
        if only_rights && edit.link.scopes > 0 {
            layout::note_only_rights(store, &self.vault, &self.delegate);
        }
    }
}
