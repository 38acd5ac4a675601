//! ERC-3009, on the token that the template `agents` writes. `interop` pays through x402.

use alloy_primitives::{Address, B256, Signature, U256, b256};
use alloy_sol_types::{Eip712Domain, SolCall, SolError, SolEvent, SolStruct, sol};
use xtask::harness::{
    START, Signer, World,
    abi::{
        common::{IERC165, InvalidSignature, TimeNotInSeconds, WalletNotDeployed},
        erc3009::{IERC3009Bytes as Whole, *},
        token::{IERC20, IERC20Metadata},
    },
    account, forms,
    payments::{CancelAuthorization, Payment, ReceiveWithAuthorization, Split},
};

sol! {
    error InsufficientBalance(uint256 balance, uint256 needed);
    error ZeroAddress();
}

const NAME: &str = "My Token";
const SHOP: Address = Address::repeat_byte(0x5b);
const RELAYER: Address = Address::repeat_byte(0xb1);
const WALLETS: &str = include_str!("../delegation/Wallet.sol");

/// Ann holds 100 of it.
#[derive(Clone)]
struct Token {
    world: World,
    address: Address,
    domain: Eip712Domain,
}

impl Token {
    fn new() -> Self {
        let mut world = World::new();
        let address = world.construct("budget_token", (account("ann"), U256::from(100)));
        Self { domain: world.domain(NAME, address), world, address }
    }

    /// The calldata of both functions that pay, each in both forms.
    fn ways_to_pay(&self, payment: &Payment) -> [Vec<u8>; 4] {
        let [a, b] = both(&ann().signed_transfer(payment, &self.domain));
        let [c, d] = both(&ann().signed_receipt(payment, &self.domain));
        [a, b, c, d]
    }

    fn ways_to_cancel(&self, payment: &Payment) -> [Vec<u8>; 2] {
        both(&ann().signed_cancellation(payment, &self.domain))
    }

    /// The token after the shop has sent `data`, which must succeed.
    #[track_caller]
    fn after(&self, data: &[u8]) -> Self {
        let mut token = self.clone();
        token.world.send_raw(SHOP, self.address, data).ok().unwrap();
        token
    }

    #[track_caller]
    fn refusal<E: SolError>(&self, from: Address, data: &[u8]) -> E {
        let receipt = self.world.clone().send_raw(from, self.address, data);
        receipt.error().unwrap_or_else(|| panic!("expected {}: {receipt:?}", E::SIGNATURE))
    }

    fn balance(&self, account: Address) -> u64 {
        self.world.read(self.address, &IERC20::balanceOfCall { account }).to()
    }

    fn is_used(&self, payment: &Payment) -> bool {
        let question = IERC3009::authorizationStateCall::new((payment.from, payment.nonce));
        self.world.read(self.address, &question)
    }
}

fn ann() -> Signer {
    Signer::named("ann")
}

/// Ten of Ann's, to the shop.
fn payment(nonce: u8) -> Payment {
    Payment::new(account("ann"), SHOP, 10, nonce)
}

fn both(call: &impl Split) -> [Vec<u8>; 2] {
    [call.abi_encode(), call.split().abi_encode()]
}

#[test]
fn each_way_pays_exactly_its_value_and_logs_the_nonce_before_the_transfer() {
    let (start, paid @ Payment { from, to, value, nonce, .. }) = (Token::new(), &payment(1));
    for data in start.ways_to_pay(paid) {
        let mut token = start.clone();
        // x402 may append the tag of whoever built the application.
        let receipt = token.world.send_raw(SHOP, token.address, [&data[..], b"tag"].concat());
        let expected = [
            IERC3009::AuthorizationUsed { authorizer: *from, nonce: *nonce }.encode_log_data(),
            IERC20::Transfer { from: *from, to: *to, value: *value }.encode_log_data(),
        ];
        assert_eq!(Vec::from_iter(receipt.logs.iter().map(|log| log.data.clone())), expected);
        assert_eq!([*from, *to].map(|it| token.balance(it)), [90, 10]);
        assert!(token.is_used(paid) && !start.is_used(paid));
    }
}

#[test]
fn a_nonce_serves_once_whichever_functions_ask_for_it() {
    let (token, paid) = (Token::new(), payment(1));
    let ways = [&token.ways_to_pay(&paid)[..], &token.ways_to_cancel(&paid)].concat();
    for first in &ways {
        let token = token.after(first);
        for second in &ways {
            let refusal = token.refusal::<AuthorizationAlreadyUsed>(SHOP, second);
            assert_eq!((refusal.authorizer, refusal.nonce), (paid.from, paid.nonce));
        }
    }
}

#[test]
fn nonces_serve_in_any_order_and_belong_to_their_signer() {
    let mut token = Token::new();
    let (bob, his) = (Signer::named("bob"), Payment { from: account("bob"), ..payment(9) });
    token.world.write(RELAYER, token.address, &bob.signed_cancellation(&his, &token.domain));
    for nonce in [9, 0, 0xff] {
        let request = ann().signed_transfer(&payment(nonce), &token.domain);
        token.world.write(RELAYER, token.address, &request);
    }
    assert_eq!(token.balance(SHOP), 30);
}

#[test]
fn a_cancellation_moves_nothing_and_logs_its_nonce() {
    let (start, paid) = (Token::new(), payment(1));
    for data in start.ways_to_cancel(&paid) {
        let mut token = start.clone();
        let receipt = token.world.send_raw(RELAYER, token.address, data);
        let expected = IERC3009::AuthorizationCanceled { authorizer: paid.from, nonce: paid.nonce };
        assert_eq!((receipt.logs.len(), receipt.events()), (1, vec![expected]));
        assert!(token.is_used(&paid) && token.balance(paid.from) == 100);
    }
}

#[test]
fn both_time_bounds_are_strict() {
    let (mut token, [after, before]) = (Token::new(), [START + 10, START + 12].map(U256::from));
    for data in token.ways_to_pay(&Payment { validAfter: after, validBefore: before, ..payment(1) })
    {
        token.world.set_time(START + 10);
        assert_eq!(token.refusal::<AuthorizationNotYetValid>(SHOP, &data).validAfter, after);
        token.world.set_time(START + 11);
        assert_eq!(token.after(&data).balance(SHOP), 10);
        token.world.set_time(START + 12);
        assert_eq!(token.refusal::<AuthorizationExpired>(SHOP, &data).validBefore, before);
    }
}

#[test]
fn a_time_in_milliseconds_is_refused() {
    let (token, time) = (Token::new(), U256::from(START * 1_000));
    for paid in
        [Payment { validAfter: time, ..payment(1) }, Payment { validBefore: time, ..payment(1) }]
    {
        for data in token.ways_to_pay(&paid) {
            assert_eq!(token.refusal::<TimeNotInSeconds>(SHOP, &data).time, time);
        }
    }
}

#[test]
fn only_the_payee_submits_a_receipt_and_no_one_can_pass_it_off_as_a_transfer() {
    let token = Token::new();
    let receipt = ann().signed_receipt(&payment(1), &token.domain);
    for data in both(&receipt) {
        let refusal = token.refusal::<CallerNotPayee>(RELAYER, &data);
        assert_eq!((refusal.caller, refusal.payee), (RELAYER, SHOP));
    }
    let transfer = ann().signed_transfer(&payment(1), &token.domain);
    let disguised =
        Whole::transferWithAuthorizationCall { signature: receipt.signature, ..transfer };
    for data in both(&disguised) {
        token.refusal::<InvalidSignature>(RELAYER, &data);
    }
}

#[test]
fn every_field_and_every_part_of_the_domain_is_signed() {
    let (token, paid) =
        (Token::new(), Payment { validBefore: U256::from(START + 9), ..payment(1) });
    let ways =
        |token: &Token| [&token.ways_to_pay(&paid)[..], &token.ways_to_cancel(&paid)].concat();
    for (way, data) in ways(&token).into_iter().enumerate() {
        let is_payment = way < 4;
        for field in 0..if is_payment { 6 } else { 2 } {
            let mut changed = data.clone();
            changed[4 + 32 * field + 31] ^= 1;
            // A receipt for another payee would be refused for its sender.
            let sender = if is_payment { Address::from_slice(&changed[48..68]) } else { SHOP };
            token.refusal::<InvalidSignature>(sender, &changed);
        }
    }

    let changes: [fn(&mut Eip712Domain); 4] = [
        |it| it.name = Some("DAuth".into()),
        |it| it.version = Some("2".into()),
        |it| it.chain_id = Some(U256::ONE),
        |it| it.verifying_contract = Some(SHOP),
    ];
    for change in changes {
        let mut token = token.clone();
        change(&mut token.domain);
        for data in ways(&token) {
            assert_eq!(token.refusal::<InvalidSignature>(SHOP, &data).signer, paid.from);
        }
    }
}

#[test]
fn the_domain_the_types_and_the_ids_are_those_that_payers_expect() {
    let Token { world, address, domain } = Token::new();
    assert_eq!(world.read(address, &IERC20Metadata::nameCall), NAME);
    assert_eq!(world.read(address, &IERC3009Domain::versionCall), "1");
    assert_eq!(world.read(address, &IERC3009Domain::DOMAIN_SEPARATORCall), domain.separator());

    // As ERC-3009 prints them. The other tests hold the contract to these types.
    let hashes = [
        payment(1).eip712_type_hash(),
        ReceiveWithAuthorization::default().eip712_type_hash(),
        CancelAuthorization::default().eip712_type_hash(),
    ];
    let printed = [
        b256!("7c7c6cdb67a18743f49ec6fa9b35f50d52ed05cbed4cc592e13b44501c1a2267"),
        b256!("d099cc98ef71107a616c4f0f941f04c322d8e254fe26b3c6668db87aae413de8"),
        b256!("158b0a9edf7a828aad02f63cd515c68ef2f50ba807396f6d12842833a1597429"),
    ];
    assert_eq!(hashes, printed);

    for selectors in [
        IERC3009::IERC3009Calls::SELECTORS,
        Whole::IERC3009BytesCalls::SELECTORS,
        IERC3009Domain::IERC3009DomainCalls::SELECTORS,
    ] {
        let id = selectors.iter().fold(0, |id, it| id ^ u32::from_be_bytes(*it));
        assert!(world.read(address, &IERC165::supportsInterfaceCall { interfaceId: id.into() }));
    }
}

#[test]
fn a_payment_that_the_token_refuses_leaves_its_nonce() {
    let mut token = Token::new();
    for data in token.ways_to_pay(&Payment { value: U256::from(101), ..payment(1) }) {
        let receipt = token.world.send_raw(SHOP, token.address, data);
        assert!(receipt.error::<InsufficientBalance>().is_some(), "{receipt:?}");
    }
    let burn = ann().signed_transfer(&Payment { to: Address::ZERO, ..payment(1) }, &token.domain);
    token.world.refused::<ZeroAddress>(RELAYER, token.address, &burn);
    assert!(!token.is_used(&payment(1)));
}

#[test]
fn a_key_signs_in_every_form_but_the_mirrored_one_and_no_one_signs_for_the_zero_address() {
    let token = Token::new();
    let signed = |form| ann().in_form(form).signed_transfer(&payment(1), &token.domain);
    for form in forms::OF_A_KEY {
        assert_eq!(token.after(&signed(form).abi_encode()).balance(SHOP), 10);
    }
    for data in both(&signed(|it: Signature| forms::usual(forms::mirrored(it)))) {
        token.refusal::<InvalidSignature>(SHOP, &data);
    }
    let wrapped = signed(|it: Signature| forms::wrapped(&forms::usual(it)));
    token.refusal::<WalletNotDeployed>(SHOP, &wrapped.abi_encode());

    // `ecrecover` answers the zero address to a signature that is none.
    let zero = B256::ZERO;
    let forged = IERC3009::cancelAuthorizationCall::new((Address::ZERO, zero, 27, zero, zero));
    token.refusal::<InvalidSignature>(SHOP, &forged.abi_encode());
}

#[test]
fn a_contract_wallet_pays_and_cancels_in_both_forms_for_its_owner_alone() {
    let mut token = Token::new();
    let [hers, his] =
        [account("ann"), RELAYER].map(|owner| token.world.solidity(WALLETS, "Wallet", (owner,)));
    for wallet in [hers, his] {
        let fund = IERC20::transferCall { to: wallet, value: U256::from(10) };
        token.world.write(account("ann"), token.address, &fund);
        let paid = Payment { from: wallet, ..payment(1) };
        for data in [&token.ways_to_pay(&paid)[..], &token.ways_to_cancel(&paid)].concat() {
            if wallet == hers {
                assert!(token.after(&data).is_used(&paid));
            } else {
                token.refusal::<InvalidSignature>(SHOP, &data);
            }
        }
    }
}
