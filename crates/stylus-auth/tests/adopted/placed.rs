//! A placed field, beside OpenZeppelin's own code on the same slots.

extern crate alloc;

use alloy_primitives::{Address, U256};
use motsu::prelude::*;
use openzeppelin_stylus::token::erc20::{
    extensions::{Erc20Metadata, IErc20Metadata},
    Erc20, IErc20,
};
use stylus_auth::{openzeppelin::Placed, testing::actor, Error};
use stylus_sdk::{prelude::*, storage::StorageU256};

const ACCOUNTS: [Address; 3] = [Address::ZERO, Address::repeat_byte(1), Address::repeat_byte(2)];

#[storage]
struct Token {
    before: StorageU256,
    erc20: Placed<Erc20>,
    metadata: Placed<Erc20Metadata>,
    after: StorageU256,
}

// SAFETY: no other struct holds it.
unsafe impl TopLevelStorage for Token {}

#[public]
impl Token {}

fn books(token: &Erc20) -> Vec<U256> {
    let allowances = ACCOUNTS.map(|owner| ACCOUNTS.map(|spender| token.allowance(owner, spender)));
    [&allowances.concat()[..], &ACCOUNTS.map(|it| token.balance_of(it)), &[token.total_supply()]]
        .concat()
}

#[motsu::test]
fn a_placed_token_gives_openzeppelins_results_errors_events_and_books(
    ours: Contract<Token>,
    theirs: Contract<Erc20>,
) {
    let [_, holder, _] = ACCOUNTS;
    ours.sender(holder).erc20.mint_unchecked(holder, U256::from(9)).unwrap();
    theirs.sender(holder)._mint(holder, U256::from(9)).unwrap();
    let agree = |actual: Result<bool, Error>, expected: Result<bool, _>| {
        assert_eq!(actual, expected.map_err(Error::from_revert));
    };
    for value in [U256::ZERO, U256::from(2), U256::MAX, U256::from(9), U256::from(10)] {
        for (one, other) in ACCOUNTS.into_iter().flat_map(|a| ACCOUNTS.map(|b| (a, b))) {
            let actual = ours.sender(holder).erc20.approve_as(actor(one), other, value);
            agree(actual, theirs.sender(one).approve(other, value));
            let actual = ours.sender(holder).erc20.transfer_as(actor(one), other, value);
            agree(actual, theirs.sender(one).transfer(other, value));
            let actual =
                ours.sender(holder).erc20.transfer_from_as(actor(other), one, holder, value);
            agree(actual, theirs.sender(other).transfer_from(one, holder, value).motsu_res());
            let expected = books(&theirs.sender(holder));
            // motsu reads the storage of the contract that was reached last.
            let placed = &ours.sender(holder).erc20;
            assert_eq!(books(placed), expected);
            let plain: &Erc20 = placed;
            assert_eq!(
                [placed.total_supply(), placed.balance_of(one), placed.allowance(one, other)],
                [plain.total_supply(), plain.balance_of(one), plain.allowance(one, other)]
            );
        }
    }
    assert_eq!(ours.all_events(), theirs.all_events());
}

#[motsu::test]
fn each_reads_the_names_that_the_other_wrote(token: Contract<Token>, alice: Address) {
    let mut token = token.sender(alice);
    let text = |length| String::from_iter(('a'..='z').cycle().take(length));
    for length in [200, 0, 1, 31, 32, 33, 64, 65] {
        token.metadata.constructor(text(length), "é".into());
        let theirs: &mut Erc20Metadata = &mut token.metadata;
        assert_eq!([theirs.name(), theirs.symbol()], [text(length), "é".into()]);

        theirs.constructor("é".into(), text(length));
        assert_eq!([token.metadata.name(), token.metadata.symbol()], ["é".into(), text(length)]);
    }
    assert_eq!(
        [token.before.get(), token.erc20.total_supply(), token.after.get()],
        [U256::ZERO; 3]
    );
}
