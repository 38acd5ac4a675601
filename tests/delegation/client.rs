//! The client, through `examples/nft-claim`.

use alloy_primitives::{Address, B256, Bytes, U256};
use alloy_sol_types::{SolError, sol};
use e2e::MISBEHAVING;
use xtask::harness::World;

use crate::delegation::support::{HOT, ID, OTHER, Scope, VAULT, WALLET, switch};

sol! {
    #![sol(all_derives)]

    function give(address to, uint256 id);
    function claim(uint256 id, uint8 hint);
    function transfer(address to, uint256 value) returns (bool);
    function balanceOf(address account) returns (uint256);

    error AlreadyClaimed(uint256 id);
    error InsufficientBalance(uint256 balance, uint256 needed);
    error NoSuchToken();
    error NotDelegated(address delegate, address vault);
}

const APPLICATIONS: &str = include_str!("Applications.sol");

/// A claim on an NFT whose token `ID` is in `VAULT`.
#[derive(Clone)]
struct Claim {
    world: World,
    registry: Address,
    nft: Address,
    address: Address,
}

impl Claim {
    fn new(is_v2: bool, deploy_registry: impl FnOnce(&mut World) -> Address) -> Self {
        let mut world = World::new();
        let (registry, nft) =
            (deploy_registry(&mut world), world.solidity(APPLICATIONS, "Nft", ()));
        world.write(VAULT, nft, &giveCall { to: VAULT, id: ID });
        let address = world.construct("nft_claim", (nft, registry, is_v2));
        Self { world, registry, nft, address }
    }

    fn on_our_registry() -> Self {
        Self::new(false, |world| world.install("delegation_registry"))
    }

    fn switch(&mut self, scope: Scope, value: bool) {
        self.world.send_raw(VAULT, self.registry, switch(HOT, scope, value)).ok().unwrap();
    }

    /// Claims, checks that the vault alone was paid, and gives the gas.
    #[track_caller]
    fn pays_the_vault(&mut self, sender: Address, hint: u8) -> u64 {
        let gas = self.world.write(sender, self.address, &claimCall { id: ID, hint }).gas;
        let balances =
            [VAULT, HOT].map(|account| self.world.read(self.address, &balanceOfCall { account }));
        assert_eq!(balances, [U256::from(100), U256::ZERO]);
        gas
    }

    #[track_caller]
    fn refused<E: SolError>(&mut self, sender: Address, id: U256, hint: u8) -> E {
        self.world.refused(sender, self.address, &claimCall { id, hint })
    }

    #[track_caller]
    fn denies(&mut self, delegate: Address, hint: u8) {
        assert_eq!(
            self.refused::<NotDelegated>(delegate, ID, hint),
            NotDelegated { delegate, vault: VAULT }
        );
    }
}

fn assert_follows_its_registry(fresh: &Claim) {
    for scope in [WALLET, (2, fresh.nft, U256::ZERO), (3, fresh.nft, ID)] {
        for hint in 0..=4 {
            let mut claim = fresh.clone();
            claim.switch(scope, true);
            claim.denies(OTHER, hint);
            let mut revoked = claim.clone();
            revoked.switch(scope, false);
            revoked.denies(HOT, hint);
            if (1..scope.0).contains(&hint) {
                claim.denies(HOT, hint);
            } else {
                claim.pays_the_vault(HOT, hint);
            }
        }
    }
    let mut claim = fresh.clone();
    claim.switch((2, OTHER, U256::ZERO), true);
    claim.switch((3, claim.nft, U256::MAX), true);
    (0..=3).for_each(|hint| claim.denies(HOT, hint));
}

#[test]
fn the_client_follows_our_registry_at_every_level_and_hint() {
    assert_follows_its_registry(&Claim::on_our_registry());
}

#[test]
fn the_client_follows_a_solidity_registry_with_the_v1_abi() {
    assert_follows_its_registry(&Claim::new(false, |world| {
        world.solidity(APPLICATIONS, "RegistryV1", ())
    }));
}

#[test]
fn the_client_follows_a_solidity_registry_with_the_v2_abi() {
    assert_follows_its_registry(&Claim::new(true, |world| {
        world.solidity(APPLICATIONS, "RegistryV2", ())
    }));
}

#[test]
fn the_right_hint_saves_a_read() {
    let mut claim = Claim::on_our_registry();
    claim.switch((2, claim.nft, U256::ZERO), true);
    let [hinted, plain] = [2, 0].map(|hint| claim.clone().pays_the_vault(HOT, hint));
    assert!(hinted + 2_100 <= plain, "{hinted} gas with the hint, {plain} without");
}

#[test]
fn a_malformed_or_reverting_reply_denies() {
    let replying = |is_v2, reply: &[u8], reverts| {
        let arguments = (Bytes::copy_from_slice(reply), reverts);
        Claim::new(is_v2, |world| world.solidity(MISBEHAVING, "Replier", arguments))
    };
    let [yes, two] = [1, 2].map(B256::with_last_byte);
    let dirty = yes | B256::right_padding_from(&[1]);
    for is_v2 in [false, true] {
        replying(is_v2, &yes[..], false).pays_the_vault(HOT, 0);
        replying(is_v2, &yes[..], true).denies(HOT, 0);
        for reply in [&[][..], &yes[1..], &two[..], &dirty[..], &[yes.0; 2].concat()] {
            replying(is_v2, reply, false).denies(HOT, 0);
        }
    }
}

#[test]
fn a_registry_that_is_missing_burns_its_gas_or_has_the_other_abi_denies() {
    Claim::new(false, |_| OTHER).denies(HOT, 0);
    Claim::new(false, |world| world.solidity(MISBEHAVING, "Invalid", ())).denies(HOT, 0);
    let mut mismatched = Claim::new(true, |world| world.install("delegation_registry"));
    mismatched.switch(WALLET, true);
    mismatched.denies(HOT, 0);
}

#[test]
fn a_token_is_claimed_once_whoever_owns_it() {
    let mut claim = Claim::on_our_registry();
    claim.pays_the_vault(VAULT, 0);
    claim.world.write(VAULT, claim.nft, &giveCall { to: OTHER, id: ID });
    for sender in [VAULT, OTHER] {
        assert_eq!(claim.refused::<AlreadyClaimed>(sender, ID, 0).id, ID);
    }
}

#[test]
fn a_delegation_claims_nothing_that_its_vault_does_not_own() {
    let mut claim = Claim::on_our_registry();
    claim.switch((3, claim.nft, ID), true);
    claim.world.write(VAULT, claim.nft, &giveCall { to: OTHER, id: ID });
    assert_eq!(claim.refused::<NotDelegated>(HOT, ID, 0).vault, OTHER);
    claim.refused::<NoSuchToken>(HOT, U256::ZERO, 0);
}

#[test]
fn the_vault_can_move_its_reward_and_its_delegate_cannot() {
    let mut claim = Claim::on_our_registry();
    claim.switch(WALLET, true);
    claim.pays_the_vault(HOT, 0);
    let transfer = transferCall { to: OTHER, value: U256::from(100) };
    claim.world.refused::<InsufficientBalance>(HOT, claim.address, &transfer);
    claim.world.write(VAULT, claim.address, &transfer);
    assert_eq!(claim.world.read(claim.address, &balanceOfCall { account: OTHER }), transfer.value);
}
