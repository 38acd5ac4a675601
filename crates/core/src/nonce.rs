//! What the nonces of signed grants and of signed delegations share.
//!
//! A plain counter would not do: a revocation that added one to it would bring the *next* signed
//! nonce to life. So a nonce is joined from several stored fields. Using a signature counts up in the
//! last of them, and each kind of revocation sets one of its own to the [`Moment`] at which it happens.
//!
//! The wallet's nonce is one stored number of 64 bits. It has no room for fields, so it leaps instead.

use crate::epoch::Moment;

/// The count after one more signature. None may be used once a revocation could no longer move one of
/// the nonce's `moments`, since nothing could then void the signatures after it.
#[inline(always)]
pub(crate) fn count_signature(used: u32, mut moments: impl Iterator<Item = Moment>) -> Option<u32> {
    if moments.any(Moment::is_last) {
        return None;
    }
    used.checked_add(1)
}
