//! The sub-account wallet.

use alloy_primitives::{Address, B256, U256, keccak256};
use alloy_sol_types::SolCall;
use xtask::harness::{
    START, Signer, World,
    abi::subaccounts::{ISubaccountKeyControl::keyTermOfCall, ISubaccountWallet as Wallet},
    account,
    typed_data::RotateKey,
};

use crate::storage::{formulas::*, scene::Scene};

const NEXT: &str = "bob's next key";

/// What the first release stored, in which a rotation added one to the nonce and left no term.
/// Today's code writes Ann's word, and reads and continues Bob's.
pub fn play(world: &mut World) -> Scene {
    let wallet = world.install("subaccount_wallet");
    register(world, wallet, "ann");
    let rotated = user("bob", NEXT, 1);
    world.set_storage(wallet, rotated.0.into(), rotated.1.into());
    let bob = world.read(wallet, &Wallet::userOfCall { ident: ident("bob") });
    assert_eq!((bob.key, bob.nonce), (account(NEXT), 1));
    assert_eq!(world.read(wallet, &keyTermOfCall { ident: ident("bob") }), 0);

    let questions =
        ["ann", "bob"].map(|name| Wallet::userOfCall { ident: ident(name) }.abi_encode());
    Scene {
        name: "subaccount_wallet",
        contract: wallet,
        documented: vec![user("ann", "ann", 0), rotated],
        questions: questions.into(),
        sequel: (account("relayer"), rotate_bob(world, wallet, [NEXT, "bob"], 1).abi_encode()),
    }
}

pub fn play_rotation(world: &mut World) -> Scene {
    let (relayer, wallet) = (account("relayer"), world.install("subaccount_wallet"));
    register(world, wallet, "bob");
    let rotation = rotate_bob(world, wallet, ["bob", NEXT], 0);
    world.write(relayer, wallet, &rotation);

    let hash = keccak256([number(8, 0u64), number(8, START)].concat());
    let nonce = (START << 32) + 32_768 + u64::from(u16::from_be_bytes([hash[0], hash[1]]));
    let (root, ident) = (root("stylus-auth.wallet"), ident("bob"));
    Scene {
        name: "subaccount_wallet",
        contract: wallet,
        documented: vec![
            user("bob", NEXT, nonce),
            (key!(root, "t", ident), word!(number(8, nonce))),
        ],
        questions: vec![
            Wallet::userOfCall { ident }.abi_encode(),
            keyTermOfCall { ident }.abi_encode(),
        ],
        sequel: (relayer, rotate_bob(world, wallet, [NEXT, "bob"], nonce).abi_encode()),
    }
}

fn ident(name: &str) -> B256 {
    word!(account(name))
}

/// A user's slot and word.
fn user(name: &str, key: &str, nonce: u64) -> (B256, B256) {
    (key!(root("stylus-auth.wallet"), "u", ident(name)), word!([1], account(key), number(8, nonce)))
}

fn register(world: &mut World, wallet: Address, name: &str) {
    let call = world.signed_register(wallet, &Signer::named(name));
    world.write(account("relayer"), wallet, &call);
}

fn rotate_bob(
    world: &World,
    wallet: Address,
    keys: [&str; 2],
    nonce: u64,
) -> Wallet::rotateKeyCall {
    let (ident, key, deadline) = (ident("bob"), account(keys[1]), U256::MAX);
    let message = RotateKey { ident, newKey: key, nonce, deadline };
    let [old, new] =
        keys.map(|name| Signer::named(name).sign(&message, &world.wallet_domain(wallet)));
    Wallet::rotateKeyCall::new((ident, key, deadline, old, new))
}
