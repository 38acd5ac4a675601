//! Registering, signing actions and rotating keys. alloy hashes the messages, not the library.

use alloy_primitives::{keccak256, Address, Bytes, B256, U256};
use alloy_signer::SignerSync;
use alloy_sol_types::{eip712_domain, SolCall, SolStruct, SolValue};
use motsu::prelude::*;
use stylus_auth::{
    abi::{
        CounterExhausted, InvalidSignature, SignatureExpired, TimeNotInSeconds,
        IERC165::supportsInterfaceCall,
    },
    subaccounts::{
        abi::{
            ISubaccountAttester::checkAccountCall, ISubaccountCancellation::*,
            ISubaccountKeyControl::*, ISubaccountWallet::*, *,
        },
        Identity,
    },
    testing::{send, set_time},
    Error,
};
use stylus_sdk::prelude::*;

use crate::{
    assert_refused,
    hosts::{Bank, IBank, Purse},
};

mod typed {
    alloy_sol_types::sol! {
        struct Register { address key; uint256 deadline; }
        struct RotateKey { bytes32 ident; address newKey; uint64 nonce; uint256 deadline; }
        struct AcceptKey { bytes32 ident; address newKey; uint64 term; uint256 deadline; }
        struct Execute { bytes32 ident; bytes32[] idents; address target; bytes4 action; bytes payload; uint64 nonce; uint256 deadline; }
    }
}

const RELAYER: Address = Address::repeat_byte(1);
const LAST_SECOND: u64 = 2_000_000_000;
const DEADLINE: U256 = U256::from_limbs([LAST_SECOND, 0, 0, 0]);

struct Setup {
    wallet: Contract<Purse>,
    bank: Contract<Bank>,
}

impl Setup {
    fn with(users: &[Account]) -> Self {
        let setup = Self { wallet: Contract::new(), bank: Contract::new() };
        for &user in users {
            assert_eq!(setup.register(user, user), Ok(ident(user)));
        }
        setup
    }

    fn sign(&self, signer: Account, message: &impl SolStruct) -> Bytes {
        let domain = eip712_domain! {
            name: "SubaccountWallet",
            version: "1",
            chain_id: 42161,
            verifying_contract: self.wallet.address(),
        };
        let hash = message.eip712_signing_hash(&domain);
        signer.signer().sign_hash_sync(&hash).unwrap().as_bytes().into()
    }

    fn register(&self, user: Account, signer: Account) -> Result<B256, Error> {
        let (key, deadline) = (user.address(), DEADLINE);
        let signature = self.sign(signer, &typed::Register { key, deadline });
        let call = registerCall { key, deadline, signature };
        send(&mut *self.wallet.sender(RELAYER), call).map(|(ident,)| ident)
    }

    /// A deposit of 5 by the last of the `(identity, key, nonce)` signers.
    fn deposit(&self, signers: &[(B256, Account, u64)]) -> executeCall {
        let idents: Vec<_> = signers.iter().map(|signer| signer.0).collect();
        let (target, action) = (self.bank.address(), IBank::depositCall::SELECTOR.into());
        let arguments = (self.wallet.address(), idents[idents.len() - 1], U256::from(5));
        let (payload, deadline) = (Bytes::from(arguments.abi_encode_params()), DEADLINE);
        let sign = |&(ident, key, nonce)| {
            let (idents, payload) = (idents.clone(), payload.clone());
            let message =
                typed::Execute { ident, idents, target, action, payload, nonce, deadline };
            self.sign(key, &message)
        };
        let signatures = signers.iter().map(sign).collect();
        executeCall { target, action, payload, idents, deadline, signatures }
    }

    fn execute(&self, call: executeCall) -> Result<Bytes, Error> {
        send(&mut *self.wallet.sender(RELAYER), call).motsu_res().map(|(result,)| result)
    }

    fn rotate(&self, ident: B256, key: Account, nonce: u64, by: [Account; 2]) -> Result<(), Error> {
        let message = typed::RotateKey { ident, newKey: key.address(), nonce, deadline: DEADLINE };
        let [old, new] = by.map(|signer| self.sign(signer, &message));
        let call = rotateKeyCall::new((ident, key.address(), DEADLINE, old, new));
        send(&mut *self.wallet.sender(RELAYER), call)
    }

    fn user_of(&self, ident: B256) -> Result<(Address, u64), Error> {
        send(&mut *self.wallet.sender(RELAYER), userOfCall { ident })
    }
}

fn ident(user: Account) -> B256 {
    user.address().ident()
}

fn not_signed_by(user: Account) -> InvalidSignature {
    InvalidSignature { signer: user.address() }
}

#[motsu::test]
fn a_key_registers_its_own_identity_once(ann: Account, bob: Account) {
    let setup = Setup::with(&[ann]);
    setup.wallet.assert_emitted(&Register { ident: ident(ann), key: ann.address() });
    assert_eq!(setup.user_of(ident(ann)), Ok((ann.address(), 0)));
    assert_refused(setup.register(ann, ann), AlreadyRegistered { ident: ident(ann) });
    assert_refused(setup.register(bob, ann), not_signed_by(bob));
}

#[motsu::test]
fn an_unregistered_identity_is_unknown_everywhere(ann: Account, bob: Account) {
    let setup = Setup::with(&[ann]);
    let unknown = UnknownSubaccount { attester: setup.wallet.address(), ident: ident(bob) };
    let check = |ident| send(&mut *setup.wallet.sender(RELAYER), checkAccountCall { ident });
    assert_eq!(check(ident(ann)), Ok(()));
    assert_refused(check(ident(bob)), unknown.clone());
    assert_refused(setup.user_of(ident(bob)), unknown.clone());
    assert_refused(setup.execute(setup.deposit(&[(ident(bob), bob, 0)])), unknown.clone());
    assert_refused(setup.rotate(ident(bob), ann, 0, [bob, ann]), unknown);
}

#[motsu::test]
fn a_signed_action_runs_once(ann: Account) {
    let setup = Setup::with(&[ann]);
    let call = setup.deposit(&[(ident(ann), ann, 0)]);
    assert_eq!(setup.execute(call.clone()).unwrap(), U256::from(5).abi_encode());
    assert_eq!(setup.user_of(ident(ann)), Ok((ann.address(), 1)));
    assert_refused(setup.execute(call), not_signed_by(ann));
}

#[motsu::test]
fn each_signer_spends_its_own_nonce(ann: Account, bob: Account) {
    let setup = Setup::with(&[ann, bob]);
    setup.execute(setup.deposit(&[(ident(bob), bob, 0)])).unwrap();
    let forged = setup.deposit(&[(ident(ann), ann, 0), (ident(bob), ann, 1)]);
    assert_refused(setup.execute(forged), not_signed_by(bob));

    let call = setup.deposit(&[(ident(ann), ann, 0), (ident(bob), bob, 1)]);
    assert_eq!(setup.execute(call.clone()).unwrap(), U256::from(10).abi_encode());
    for (user, nonce) in [(ann, 0), (bob, 1)] {
        let executeCall { target, action, .. } = call;
        setup.wallet.assert_emitted(&Execute { ident: ident(user), target, action, nonce });
        assert_eq!(setup.user_of(ident(user)), Ok((user.address(), nonce + 1)));
    }
}

#[motsu::test]
fn signers_are_distinct_and_each_has_a_signature(ann: Account, bob: Account) {
    let setup = Setup::with(&[ann, bob]);
    let (call, a, b) = (setup.deposit(&[(ident(ann), ann, 0)]), ident(ann), ident(bob));
    let with = |idents: &[B256], count| {
        let signatures = vec![call.signatures[0].clone(); count];
        setup.execute(executeCall { idents: idents.to_vec(), signatures, ..call.clone() })
    };
    let cases: [(&[B256], _); 6] =
        [(&[], 0), (&[a], 0), (&[a], 2), (&[a, b], 1), (&[a, a], 2), (&[a, b, a], 3)];
    for (idents, count) in cases {
        assert_refused(with(idents, count), InvalidSigners {});
    }
    assert_refused(with(&[a; 17], 17), TooManyIdentities {});
}

#[motsu::test]
fn signatures_are_good_through_their_deadline(ann: Account, bob: Account) {
    let setup = Setup::with(&[ann]);
    let (call, expired) =
        (setup.deposit(&[(ident(ann), ann, 0)]), SignatureExpired { deadline: DEADLINE });
    set_time(LAST_SECOND + 1);
    assert_refused(setup.execute(call.clone()), expired.clone());
    assert_refused(setup.register(bob, bob), expired.clone());
    assert_refused(setup.rotate(ident(ann), bob, 0, [ann, bob]), expired);
    set_time(LAST_SECOND);
    assert!(setup.execute(call).is_ok());
}

#[motsu::test]
fn both_keys_sign_a_rotation_and_the_old_one_is_then_powerless(ann: Account, new: Account) {
    let (setup, ident) = (Setup::with(&[ann]), ident(ann));
    assert_refused(setup.rotate(ident, new, 0, [new, new]), not_signed_by(ann));
    assert_refused(setup.rotate(ident, new, 0, [ann, ann]), not_signed_by(new));

    setup.rotate(ident, new, 0, [ann, new]).unwrap();
    setup.wallet.assert_emitted(&RotateKey { ident, newKey: new.address() });
    let (key, nonce) = setup.user_of(ident).unwrap();
    assert_eq!(key, new.address());
    assert_refused(setup.register(ann, ann), AlreadyRegistered { ident });
    assert_refused(setup.execute(setup.deposit(&[(ident, ann, nonce)])), not_signed_by(new));
    assert_refused(setup.execute(setup.deposit(&[(ident, new, 1)])), not_signed_by(new));
    assert!(setup.execute(setup.deposit(&[(ident, new, nonce)])).is_ok());
}

#[motsu::test]
fn the_key_alone_cancels_and_names_its_successor(ann: Account, new: Account) {
    let (setup, ident) = (Setup::with(&[ann]), ident(ann));
    let (pending, key) = (setup.deposit(&[(ident, ann, 0)]), new.address());
    let cancel = |from| send(&mut *setup.wallet.sender(from), cancelSignaturesCall { ident });
    let replace = |from, deadline| {
        let signature =
            setup.sign(new, &typed::AcceptKey { ident, newKey: key, term: 0, deadline });
        send(
            &mut *setup.wallet.sender(from),
            replaceKeyCall::new((ident, key, deadline, signature)),
        )
    };
    assert_refused(cancel(RELAYER), NotIdentityKey { ident, sender: RELAYER });
    cancel(ann.address()).unwrap();
    setup.wallet.assert_emitted(&CancelSignatures { ident });
    assert_refused(setup.execute(pending), not_signed_by(ann));

    let time = U256::from(1u64 << 40);
    assert_refused(replace(key, DEADLINE), NotIdentityKey { ident, sender: key });
    assert_refused(replace(ann.address(), time), TimeNotInSeconds { time });
    replace(ann.address(), U256::MAX).unwrap();
    let (term,) = send(&mut *setup.wallet.sender(RELAYER), keyTermOfCall { ident }).unwrap();
    assert_eq!(setup.user_of(ident), Ok((key, term)));
    assert_refused(replace(key, time - U256::from(1)), not_signed_by(new));
}

#[motsu::test]
fn a_key_with_no_nonce_left_can_sign_nothing(ann: Account) {
    let (setup, ident) = (Setup::with(&[ann]), ident(ann));
    let mut root = keccak256(B256::from(
        U256::from_be_bytes(keccak256("stylus-auth.wallet").0) - U256::from(1),
    ));
    root[31] = 0;
    let slot = keccak256([&root[..], b"u", &ident[..]].concat());
    let word = B256::right_padding_from(&[&[1], &ann.address()[..], &[0xff; 8]].concat());
    // SAFETY: the wallet has no SDK accessor that could cache this slot.
    unsafe { setup.wallet.sender(RELAYER).vm().storage_cache_bytes32(slot.into(), word) };

    assert_refused(setup.execute(setup.deposit(&[(ident, ann, u64::MAX)])), CounterExhausted {});
    assert_refused(setup.rotate(ident, ann, u64::MAX, [ann, ann]), CounterExhausted {});
}

#[motsu::test]
fn a_wallet_answers_erc165(wallet: Contract<Purse>) {
    let supports = |id: u32| {
        let call = supportsInterfaceCall { interfaceId: id.into() };
        send(&mut *wallet.sender(RELAYER), call).unwrap().0
    };
    let functions = ISubaccountWalletCalls::SELECTORS.iter();
    assert!(supports(functions.fold(0, |id, selector| id ^ u32::from_be_bytes(*selector))));
    assert!(supports(u32::from_be_bytes(checkAccountCall::SELECTOR)));
    assert!(!supports(u32::from_be_bytes(executeCall::SELECTOR)));
}
