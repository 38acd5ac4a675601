//! A wallet with two users, and a token whose supply Ann holds.

use alloy_primitives::{Address, B256, Bytes, U256};
use alloy_sol_types::{SolCall, SolError, sol};
use devnet::Receipt;
use xtask::harness::{
    Signer, World,
    abi::{
        ISubaccountToken::{subaccountBalanceCall, transferSubaccountCall},
        common::InvalidSignature,
        subaccounts::{
            ISubaccountCancellation::cancelSignaturesCall,
            ISubaccountKeyControl::{keyTermOfCall, replaceKeyCall},
            ISubaccountReceiver::forwardActionCall,
            ISubaccountWallet::{executeCall, rotateKeyCall, userOfCall},
        },
    },
    account,
    typed_data::{AcceptKey, Execute, RotateKey},
};

sol! {
    /// Of each attester in `Peers.sol`.
    function relay(address target, bytes data);

    // The actions of `Unruly`.
    function revertWith(bytes data);
    function replyWith(bytes data);
    /// Returns whether the call to the attester succeeded.
    function callBack(bytes data) returns (bool);
}

pub const PEERS: &str = include_str!("Peers.sol");
pub const RELAYER: Address = Address::repeat_byte(0xee);
pub const SUPPLY: u64 = 1000;

/// An attester and an identity.
pub type Holder = (Address, B256);

#[derive(Clone)]
pub struct Scene {
    pub world: World,
    pub wallet: Address,
    pub token: Address,
}

impl Scene {
    pub fn new() -> Self {
        Self::of(World::new(), "subaccount_wallet")
    }

    /// A scene around any contract that has the wallet mixin.
    pub fn of(mut world: World, wallet: &str) -> Self {
        let wallet = world.install(wallet);
        let token = world.construct("subaccount_token", (wallet, ident("ann"), U256::from(SUPPLY)));
        let mut scene = Self { world, wallet, token };
        scene.register(wallet, "ann");
        scene.register(wallet, "bob");
        scene
    }

    pub fn register(&mut self, wallet: Address, name: &str) -> Holder {
        let call = self.world.signed_register(wallet, &Signer::named(name));
        self.world.write(RELAYER, wallet, &call);
        (wallet, ident(name))
    }

    pub fn user(&self, name: &str) -> Holder {
        (self.wallet, ident(name))
    }

    pub fn ann_pays_bob(&self) -> transferSubaccountCall {
        transfer(self.user("ann"), self.user("bob"), 1)
    }

    /// An action on the token, signed by these users with their first keys.
    pub fn signed(&self, names: &[&str], action: &impl SolCall) -> executeCall {
        self.signed_for(self.token, names, action)
    }

    pub fn signed_for(
        &self,
        target: Address,
        names: &[&str],
        action: &impl SolCall,
    ) -> executeCall {
        let keys: Vec<_> = names.iter().map(|name| Signer::named(name)).collect();
        let users: Vec<_> = names.iter().map(|name| ident(name)).zip(&keys).collect();
        self.world.signed_execute(self.wallet, &users, target, action)
    }

    /// Ann pays Bob, signed with her first key for any nonce.
    pub fn signed_at(&self, nonce: u64) -> executeCall {
        let call = self.signed(&["ann"], &self.ann_pays_bob());
        let executeCall { target, action, payload, idents, deadline, .. } = call.clone();
        let message =
            Execute { ident: ident("ann"), idents, target, action, payload, nonce, deadline };
        let signature = Signer::named("ann").sign(&message, &self.world.wallet_domain(self.wallet));
        executeCall { signatures: vec![signature], ..call }
    }

    /// Ann's first key voids what it has signed.
    pub fn cancel(&mut self) -> Receipt {
        self.world.write(account("ann"), self.wallet, &cancelSignaturesCall { ident: ident("ann") })
    }

    /// What Ann's key sends to move her identity to `key`, for which `signer` signs.
    pub fn replacement(&self, key: Address, signer: &Signer, deadline: U256) -> replaceKeyCall {
        let ident = ident("ann");
        let term = self.world.read(self.wallet, &keyTermOfCall { ident });
        let message = AcceptKey { ident, newKey: key, term, deadline };
        let signature = signer.sign(&message, &self.world.wallet_domain(self.wallet));
        replaceKeyCall::new((ident, key, deadline, signature))
    }

    /// Moves Ann's identity from one key to another.
    pub fn rotation(&self, old: &str, new: &str) -> rotateKeyCall {
        self.rotation_to(account(new), [old, new].map(Signer::named))
    }

    /// Moves Ann's identity to `key`, with the signers for the old key and the new.
    pub fn rotation_to(&self, key: Address, signers: [Signer; 2]) -> rotateKeyCall {
        let (ident, deadline) = (ident("ann"), U256::from(self.world.time() + 3600));
        let message = RotateKey { ident, newKey: key, nonce: self.nonce("ann"), deadline };
        let domain = self.world.wallet_domain(self.wallet);
        let [by_old, by_new] = signers.map(|signer| signer.sign(&message, &domain));
        rotateKeyCall::new((ident, message.newKey, deadline, by_old, by_new))
    }

    #[track_caller]
    pub fn relay(&mut self, call: &impl SolCall) -> Receipt {
        self.world.write(RELAYER, self.wallet, call)
    }

    /// What a relayed action returned.
    #[track_caller]
    pub fn result(&mut self, call: &executeCall) -> Bytes {
        self.relay(call).returns::<executeCall>().unwrap()
    }

    #[track_caller]
    pub fn refused<E: SolError>(&mut self, call: &impl SolCall) -> E {
        self.world.refused(RELAYER, self.wallet, call)
    }

    #[track_caller]
    pub fn assert_not_signed_by(&mut self, key: &str, call: &impl SolCall) {
        assert_eq!(self.refused::<InvalidSignature>(call).signer, account(key));
    }

    pub fn nonce(&self, name: &str) -> u64 {
        self.world.read(self.wallet, &userOfCall { ident: ident(name) }).nonce
    }

    pub fn balance(&self, (attester, ident): Holder) -> u64 {
        self.world.read(self.token, &subaccountBalanceCall { attester, ident }).to()
    }
}

/// The identity that a wallet gives the key of this name.
pub fn ident(name: &str) -> B256 {
    B256::right_padding_from(&account(name)[..])
}

pub fn transfer(from: Holder, to: Holder, value: u64) -> transferSubaccountCall {
    transferSubaccountCall::new((from.0, from.1, to.0, to.1, U256::from(value)))
}

pub fn forwarded<C: SolCall>(idents: &[B256], action: &C) -> forwardActionCall {
    let payload = action.abi_encode().split_off(4).into();
    forwardActionCall { action: C::SELECTOR.into(), idents: idents.to_vec(), payload }
}
