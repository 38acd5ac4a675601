//! The managers through whom an authorisation came.
//!
//! A lineage notes how often each had been revoked, and stands until one of those counts moves.
//! It is stored under its own hash. So it never changes, the grants of one appointment share it,
//! and nothing is allocated that a manager could use up.

use alloc::vec::Vec;

use super::layout::{AuthorisationWord, LineageId, LinkWord, ManagerWord, OwnerWord};
use crate::{packed::Packed, Address, Expiry, Store};

/// The most links that an authorisation depends on, which bounds the cost of a check.
///
/// Each manager behind it is one link, and admission by another provider adds one or two. Where
/// that would be too many, one link stands for all the owner's managers.
pub const MAX_LINKS: usize = 8;

/// The other providers, on whose word managers have granted here.
pub trait Peers {
    /// How often `provider` has revoked a manager of `owner`, or `None` if it does not say.
    fn revocations(&self, provider: &Address, owner: &Address) -> Option<u64>;

    /// The [`revocation_count`](super::revocation_count) of `owner` in `provider`, if it says.
    fn revocation_count(&self, _provider: &Address, _owner: &Address) -> Option<u64> {
        None
    }
}

/// Reaches no other provider, and so denies whatever depends on one.
pub(super) struct NoPeers;

impl Peers for NoPeers {
    fn revocations(&self, _: &Address, _: &Address) -> Option<u64> {
        None
    }
}

/// A set of links.
#[derive(Default)]
pub(super) struct Lineage(Vec<LinkWord>);

impl Lineage {
    /// Adds a link once, so that a cycle of appointments does not lengthen the lineage.
    pub(super) fn insert(&mut self, link: LinkWord) {
        if !self.0.contains(&link) {
            self.0.push(link);
        }
    }

    /// Puts one link for all the owner's managers in place of a link for each.
    pub(super) fn merge_managers(&mut self, all_here: LinkWord) {
        self.0.retain(|link| link.kind != LinkWord::MANAGER);
        self.insert(all_here);
    }

    pub(super) fn is_too_long(&self) -> bool {
        self.0.len() > MAX_LINKS
    }

    /// Whether a count is at its last value, from which no revocation could move it.
    pub(super) fn is_exhausted(&self) -> bool {
        self.0.iter().any(|link| link.revocations == u64::MAX)
    }

    /// Stores the links, and returns the word of an authorisation that depends on them.
    pub(super) fn save(
        &self,
        store: &mut impl Store,
        owner: &Address,
        expiry: Expiry,
    ) -> AuthorisationWord {
        let bytes: Vec<u8> = self.0.iter().flat_map(Packed::pack).collect();
        let mut word = AuthorisationWord { expiry, ..AuthorisationWord::default() };
        word.lineage.copy_from_slice(&store.keccak(&bytes)[..size_of::<LineageId>()]);
        for link in &self.0 {
            LinkWord::slot(store, owner, &word.lineage, word.links).write(store, link);
            word.links += 1;
        }
        word
    }
}

impl AuthorisationWord {
    pub(super) fn links<'a>(
        &'a self,
        store: &'a impl Store,
        owner: &'a Address,
    ) -> impl Iterator<Item = LinkWord> + 'a {
        (0..self.links).map(move |at| LinkWord::slot(store, owner, &self.lineage, at).read(store))
    }

    /// Whether no one behind the authorisation has been revoked since it was given.
    pub(super) fn stands(&self, store: &impl Store, peers: &impl Peers, owner: &Address) -> bool {
        self.links(store, owner).all(|link| {
            let current = match link.kind {
                LinkWord::MANAGER => {
                    Some(ManagerWord::slot(store, owner, &link.account).read(store).revocations)
                }
                LinkWord::ALL_HERE => Some(OwnerWord::slot(store, owner).read(store).revocations),
                LinkWord::ALL_THERE => peers.revocations(&link.account, owner),
                LinkWord::ANY_THERE => peers.revocation_count(&link.account, owner),
                _ => None,
            };
            current == Some(link.revocations)
        })
    }
}
