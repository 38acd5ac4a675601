//! The rules of limited grants, held to a model and tried at their edges.

mod edges;
mod model;

use super::*;
use crate::{
    dauth::Refusal as Plain,
    test_support::{account, Memory},
    Word,
};

const CATALOGUE: Catalogue = Catalogue::new("transfer approve burn");
const METERS: Meters = Meters::new(CATALOGUE, 0b101);
const GRANT: Grant = Grant { authorizer: account(1), grantee: account(2) };

fn word(amount: u128) -> Word {
    [[0; 16], amount.to_be_bytes()].concat().try_into().unwrap()
}
