//! What is each token's own: its constructor, its events and its errors.

use alloy_primitives::{Address, U256, fixed_bytes};
use alloy_sol_types::{SolCall, SolValue, sol};
use devnet::Chain;
use xtask::harness::abi::{common::IERC165, token::*};

use crate::dauth::support::*;

const NOBODY: Address = Address::ZERO;

fn granted(mut token: Token) -> Token {
    token.write(HOLDER, &grant(ALL));
    token
}

/// Moves units of [`OTHER`] against the allowance of [`HOLDER`].
fn spend(value: u64) -> IERC20Granted::transferFromCall {
    IERC20Granted::transferFromCall::new((OTHER, GRANTEE, U256::from(value), HOLDER))
}

#[test]
fn the_constructor_sets_the_metadata_and_the_supply_once() {
    let mut token = Token::openzeppelin();
    let again = (OTHER, SUPPLY, "Other", "OTH").abi_encode_params();
    assert!(!Chain::construct(&mut token.world, OTHER, token.address, &again).is_success());

    assert_eq!(token.read(&IERC20Metadata::nameCall), "Test");
    assert_eq!(token.read(&IERC20Metadata::symbolCall), "TST");
    assert_eq!(token.read(&IERC20Metadata::decimalsCall), 18);
    assert_eq!(token.read(&IERC20::totalSupplyCall), SUPPLY);
    assert_eq!(token.balance(HOLDER), 1_000);
    for id in [fixed_bytes!("36372b07"), fixed_bytes!("a219a025")] {
        assert!(token.read(&IERC165::supportsInterfaceCall::new((id,))));
    }
}

#[test]
fn events_name_the_authorizer_and_not_the_grantee() {
    for mut token in hosts().map(granted) {
        let transfer = IERC20::Transfer { from: HOLDER, to: OTHER, value: U256::ONE };
        assert_eq!(token.write(GRANTEE, &PAY).events::<IERC20::Transfer>(), [transfer]);
        let approval = IERC20::Approval { owner: HOLDER, spender: OTHER, value: U256::ONE };
        assert_eq!(token.write(GRANTEE, &APPROVE).events::<IERC20::Approval>(), [approval]);
    }
}

#[test]
fn a_grantee_meets_openzeppelins_errors() {
    let (mut token, needed) = (granted(Token::openzeppelin()), SUPPLY + U256::ONE);
    assert_eq!(
        token.refused::<ERC20InsufficientBalance>(
            GRANTEE,
            &IERC20Granted::transferCall { value: needed, ..PAY }
        ),
        ERC20InsufficientBalance { sender: HOLDER, balance: SUPPLY, needed },
    );
    let burn = IERC20Granted::transferCall { to: NOBODY, ..PAY };
    token.refused::<ERC20InvalidReceiver>(GRANTEE, &burn);
    let mint = IERC20Granted::transferFromCall { from: NOBODY, ..spend(0) };
    token.refused::<ERC20InvalidApprover>(GRANTEE, &mint);
    let approve = IERC20Granted::approveCall { spender: NOBODY, ..APPROVE };
    token.refused::<ERC20InvalidSpender>(GRANTEE, &approve);

    // The grantee's own allowance is not the authorizer's.
    token.write(OTHER, &IERC20::approveCall { spender: GRANTEE, value: U256::MAX });
    assert_eq!(
        token.refused::<ERC20InsufficientAllowance>(GRANTEE, &spend(1)),
        ERC20InsufficientAllowance { spender: HOLDER, allowance: U256::ZERO, needed: U256::ONE },
    );
}

#[test]
fn openzeppelins_unlimited_allowance_is_not_spent_and_can_be_cleared() {
    let mut token = granted(Token::openzeppelin());
    token.write(GRANTEE, &PAY);
    token.write(OTHER, &IERC20::approveCall { spender: HOLDER, value: U256::MAX });
    token.write(GRANTEE, &spend(1));
    assert_eq!(token.allowance(OTHER, HOLDER), U256::MAX);

    token.write(OTHER, &IERC20::approveCall { spender: HOLDER, value: U256::ZERO });
    assert_eq!(token.allowance(OTHER, HOLDER), U256::ZERO);
}

#[test]
fn the_example_ledger_refuses_what_it_cannot_book() {
    sol! {
        error InsufficientBalance(uint256 balance, uint256 needed);
        error InsufficientAllowance(uint256 allowance, uint256 needed);
        error ZeroAddress();
    }
    let mut token = granted(Token::example());
    token.refused::<ZeroAddress>(GRANTEE, &IERC20Granted::transferCall { to: NOBODY, ..PAY });
    token.refused::<ZeroAddress>(
        GRANTEE,
        &IERC20Granted::approveCall { spender: NOBODY, ..APPROVE },
    );
    token.refused::<InsufficientAllowance>(GRANTEE, &spend(1));
    token.write(OTHER, &IERC20::approveCall { spender: HOLDER, value: U256::ONE });
    token.refused::<InsufficientBalance>(GRANTEE, &spend(1));

    token.write(GRANTEE, &IERC20Granted::transferCall { to: HOLDER, value: SUPPLY, ..PAY });
    assert_eq!(token.balance(HOLDER), 1_000);
}
