//! The rules, held to a model.

mod layout;
mod listing;
mod managers;
mod managers_model;
mod model;
mod rules;

use super::Authorisation;
use crate::{test_support::account, Address};

const OWNER: Address = account(1);
const NOW: u64 = 100;
const RIGHT: Authorisation =
    Authorisation { owner: OWNER, caller: account(2), callee: account(3), func: [4; 4] };
const BLANKET: Authorisation = Authorisation { func: [0; 4], ..RIGHT };
