//! The host's blocklist and its pause, which it writes once for each system, hold on every path.

use alloy_primitives::{Address, B256, U256, aliases::U80};
use alloy_sol_types::SolCall;
use xtask::harness::{
    START, Signer,
    abi::{
        authorisations::{IAuthorisationExtensions::*, IERC927::canCallCall, IERC927Management::*},
        dauth::{IDAuth::*, IDAuthAdministration::*, IDAuthLimits::*},
        delegation::{IDelegateV2, IDelegationExtensions::*, IERC5639::*, IRightsExtensions::*},
        keys::{IKeyring::*, IKeyringLocks::changeLockCall, IKeys::*},
        roles::{
            IAccessControl::*,
            IAccessControlDefaultAdminRules::*,
            IDelayedRoles::{setRoleDelayCall, setRoleGuardianCall},
            IRoleHierarchy::setRoleAdminCall,
            IRoleTerms::*,
        },
        subaccounts::{
            ISubaccountKeyControl::replaceKeyCall, ISubaccountReceiver::forwardActionCall,
            ISubaccountWallet::rotateKeyCall,
        },
    },
    payments::{Payment, Split},
    typed_data::{self, AcceptKey, RightsDelegation, RotateKey},
};

use super::{
    stage::*,
    systems::{erc3009, keys::admin_lock},
};

const ROLE: B256 = B256::repeat_byte(1);
const NO_KEY: B256 = B256::repeat_byte(9);
const NFT: Address = Address::repeat_byte(0x70);
const FOREVER: U256 = U256::MAX;

/// Calls that each succeed, or answer yes, with their senders.
struct Paths(Vec<(Address, &'static str, Vec<u8>)>);

macro_rules! paths {
    ($($from:ident: $call:expr,)+) => { Paths(vec![$(path($from, $call)),+]) };
}

fn path<C: SolCall>(from: Address, call: C) -> (Address, &'static str, Vec<u8>) {
    (from, C::SIGNATURE, call.abi_encode())
}

impl Paths {
    #[track_caller]
    fn assert_open(&self, stage: &Stage, expected: bool, when: &str) {
        for (from, signature, data) in &self.0 {
            let receipt = stage.attempt(*from, data);
            let is_open = receipt.is_success() && receipt.output[..] != B256::ZERO[..];
            assert_eq!(is_open, expected, "{signature} {when}: {receipt:?}");
        }
    }

    /// Each path is open, and closes when any one of `accounts` is blocked.
    #[track_caller]
    fn assert_blocklist_holds(&self, stage: &Stage, accounts: &[Address]) -> &Self {
        self.assert_open(stage, true, "with no one blocked");
        for account in accounts {
            let mut stage = stage.clone();
            stage.write(stage.ann, &Host::setBlockedCall::new((*account, true)));
            self.assert_open(&stage, false, &format!("with {} blocked", stage.name(*account)));
        }
        self
    }

    #[track_caller]
    fn assert_pause_holds(&self, stage: &Stage) {
        let mut stage = stage.clone();
        stage.write(stage.ann, &Host::setPausedCall::new((true,)));
        self.assert_open(&stage, false, "in a pause");
    }
}

#[test]
fn dauths_hooks_see_every_grant_and_every_use() {
    let (mut stage, [ann, bob, _]) = (Stage::new(), *PEOPLE);
    let (nine, names) = (U256::from(9), || "pay".to_owned());
    let limited = grantLimitedCall::new((bob, names(), FOREVER, nine, 0));
    stage.write(ann, &limited);
    let stamp = stage.read(&limitOfCall::new((ann, bob))).stamp;
    let message = stage.world.grant_message(stage.host, ann, limited.clone());
    paths! {
        ann: grantCall::new((bob, names(), FOREVER)),
        ann: regrantCall::new((bob, names(), FOREVER)),
        ann: limited,
        ann: replaceLimitCall::new((bob, names(), FOREVER, nine, 0, stamp)),
        bob: stage.world.signed_grant(stage.host, &Signer::named("ann"), message),
    }
    .assert_blocklist_holds(&stage, &[ann, bob]);
    paths! { bob: stage.payment(1), }
        .assert_blocklist_holds(&stage, &[ann, bob])
        .assert_pause_holds(&stage);

    stage.write(ann, &grantCall::new((bob, "pay vote nominate".into(), FOREVER)));
    paths! {
        bob: stage.payment(1),
        bob: Granted::voteCall::new((ann,)),
        bob: Granted::nominateCall::new((ann, ann)),
    }
    .assert_blocklist_holds(&stage, &[ann, bob])
    .assert_pause_holds(&stage);

    stage.write(ann, &transferDAuthAdminCall::new((bob,)));
    paths! {
        ann: transferDAuthAdminCall::new((bob,)),
        bob: acceptDAuthAdminCall,
    }
    .assert_blocklist_holds(&stage, &[ann, bob]);

    stage.write(ann, &Host::setBlockedCall::new((bob, true)));
    assert_eq!(stage.refused::<Blocked>(bob, &stage.payment(1)).account, bob);
}

#[test]
fn the_hooks_of_authorisations_see_every_grant_and_every_use() {
    let (mut stage, [ann, bob, cat]) = (Stage::new(), *PEOPLE);
    let (host, func) = (stage.host, SPEAK.into());
    paths! {
        ann: authoriseCallerCall::new((ann, bob, NFT, func)),
        ann: authoriseCallerUntilCall::new((ann, bob, NFT, func, START + 9)),
    }
    .assert_blocklist_holds(&stage, &[ann, bob]);

    stage.write(ann, &authoriseCallerCall::new((ann, bob, NFT, func)));
    let blanket = authoriseCallerCall::new((ann, bob, host, [0; 4].into()));
    stage.world.write(ann, stage.providers[0], &blanket);
    paths! {
        bob: Host::speakForCall { owner: ann },
        cat: canCallCall::new((ann, bob, NFT, func)),
        bob: authoriseCallerCall::new((ann, cat, NFT, func)),
        bob: revokeAllCallersCall { owner: ann },
    }
    .assert_blocklist_holds(&stage, &[ann, bob])
    .assert_pause_holds(&stage);
}

#[test]
fn the_registrys_hooks_see_every_delegation_and_every_check() {
    let (mut stage, [ann, bob, cat]) = (Stage::new(), *PEOPLE);
    let (id, expiry, nonce, deadline) = (U256::ONE, START + 9, U256::ZERO, FOREVER);
    let (signer, domain) = (Signer::named("ann"), stage.world.registry_domain(stage.host));
    let plain = typed_data::Delegation {
        vault: ann,
        type_: 3,
        delegate: bob,
        contract_: NFT,
        tokenId: id,
        expiry,
        nonce,
        deadline,
    };
    let named = RightsDelegation {
        from: ann,
        type_: 5,
        to: bob,
        contract_: NFT,
        tokenId: id,
        rights: ROLE,
        amount: id,
        expiry,
        nonce,
        deadline,
    };
    let for_all = delegateForAllCall::new((bob, true));
    paths! {
        ann: for_all.clone(),
        ann: delegateForContractCall::new((bob, NFT, true)),
        ann: delegateForTokenCall::new((bob, NFT, id, true)),
        ann: delegateUntilCall::new((3, bob, NFT, id, expiry)),
        cat: delegateBySignatureCall::new((ann, 3, bob, NFT, id, expiry, deadline, signer.sign(&plain, &domain))),
        ann: batchCall::new((vec![for_all.abi_encode().into()],)),
        ann: IDelegateV2::multicallCall::new((vec![for_all.abi_encode().into()],)),
        ann: IDelegateV2::delegateAllCall::new((bob, ROLE, true)),
        ann: IDelegateV2::delegateContractCall::new((bob, NFT, ROLE, true)),
        ann: IDelegateV2::delegateERC721Call::new((bob, NFT, id, ROLE, true)),
        ann: IDelegateV2::delegateERC20Call::new((bob, NFT, ROLE, id)),
        ann: IDelegateV2::delegateERC1155Call::new((bob, NFT, id, ROLE, id)),
        ann: delegateRightsUntilCall::new((5, bob, NFT, id, ROLE, id, expiry)),
        cat: signer.signed_right(&named, &domain),
    }
    .assert_blocklist_holds(&stage, &[ann, bob]);

    stage.write(ann, &for_all);
    stage.write(bob, &delegateForAllCall::new((cat, true)));
    paths! {
        cat: checkDelegateForAllCall::new((bob, ann)),
        cat: checkDelegateForContractCall::new((bob, ann, NFT)),
        cat: checkDelegateForTokenCall::new((bob, ann, NFT, id)),
        cat: checkDelegationPathCall::new((vec![ann, bob, cat], 2, NFT, U256::ZERO)),
        cat: IDelegateV2::checkDelegateForAllCall::new((bob, ann, ROLE)),
        cat: IDelegateV2::checkDelegateForContractCall::new((bob, ann, NFT, ROLE)),
        cat: IDelegateV2::checkDelegateForERC721Call::new((bob, ann, NFT, id, ROLE)),
        cat: IDelegateV2::checkDelegateForERC20Call::new((bob, ann, NFT, ROLE)),
        cat: IDelegateV2::checkDelegateForERC1155Call::new((bob, ann, NFT, id, ROLE)),
    }
    .assert_blocklist_holds(&stage, &[ann, bob])
    .assert_pause_holds(&stage);
}

#[test]
fn the_hook_of_erc_3009_sees_every_payment_and_stops_no_cancellation() {
    let (mut stage, [ann, bob, cat]) = (Stage::new(), *PEOPLE);
    let (signer, domain) = (Signer::named("ann"), erc3009::domain(&stage));
    let payment = Payment::new(ann, bob, 1, 1);
    let transfer = signer.signed_transfer(&payment, &domain);
    paths! { cat: transfer.split(), cat: transfer, }
        .assert_blocklist_holds(&stage, &[ann, bob, cat])
        .assert_pause_holds(&stage);
    let receipt = signer.signed_receipt(&payment, &domain);
    paths! { bob: receipt.split(), bob: receipt, }
        .assert_blocklist_holds(&stage, &[ann, bob])
        .assert_pause_holds(&stage);

    stage.write(ann, &Host::setPausedCall::new((true,)));
    stage.write(ann, &Host::setBlockedCall::new((ann, true)));
    let cancellation = signer.signed_cancellation(&payment, &domain);
    paths! { ann: cancellation.split(), ann: cancellation, }.assert_open(&stage, true, "blocked");
}

#[test]
fn the_hooks_of_keys_see_every_key_that_is_given_or_used() {
    let (mut stage, [ann, bob, cat]) = (Stage::new(), *PEOPLE);
    let none = U80::ZERO;
    stage.write(ann, &Host::offerDoorCall { heir: bob });
    paths! {
        ann: grantKeyCall::new((DOOR, bob, true, none, none)),
        ann: grantKeyStartingCall::new((DOOR, bob, true, none, none, none)),
        ann: assignKeyCall::new((DOOR, bob, true, none, none)),
        ann: assignFullKeyCall { id: DOOR, to: bob },
        ann: Host::offerDoorCall { heir: bob },
        bob: Host::acceptDoorCall,
    }
    .assert_blocklist_holds(&stage, &[ann, bob]);

    stage.write(ann, &assignFullKeyCall { id: DOOR, to: bob });
    stage.write(ann, &assignFullKeyCall { id: admin_lock(), to: bob });
    paths! {
        bob: unlockCall { id: DOOR },
        bob: Host::openCall { lock: DOOR },
        bob: Host::openEitherCall { lock: NO_KEY, other: DOOR },
        bob: Host::openOrActCall { lock: DOOR, role: ROLE },
    }
    .assert_blocklist_holds(&stage, &[bob])
    .assert_pause_holds(&stage);
    paths! {
        bob: grantKeyCall::new((DOOR, cat, true, none, none)),
        bob: revokeKeyOfCall { id: DOOR, owner: cat },
        bob: changeLockCall { id: DOOR },
    }
    .assert_blocklist_holds(&stage, &[bob]);
}

#[test]
fn the_hooks_of_roles_see_every_role_that_is_given_or_used() {
    let (mut stage, [ann, bob, _]) = (Stage::new(), *PEOPLE);
    stage.write(ann, &beginDefaultAdminTransferCall::new((bob,)));
    stage.world.set_time(START + 60);
    paths! {
        ann: grantRoleCall { role: ROLE, account: bob },
        ann: grantRoleUntilCall::new((ROLE, bob, U80::ZERO, U80::from(1))),
        ann: Host::enrolCall { role: ROLE, account: bob },
        bob: acceptDefaultAdminTransferCall,
    }
    .assert_blocklist_holds(&stage, &[ann, bob]);

    stage.write(ann, &grantRoleCall { role: ROLE, account: ann });
    paths! {
        ann: Host::actCall { role: ROLE },
        ann: Host::openOrActCall { lock: NO_KEY, role: ROLE },
    }
    .assert_blocklist_holds(&stage, &[ann])
    .assert_pause_holds(&stage);
    paths! {
        ann: grantRoleCall { role: ROLE, account: bob },
        ann: revokeRoleCall { role: ROLE, account: bob },
        ann: setRoleAdminCall::new((ROLE, ROLE)),
        ann: setRoleDelayCall::new((ROLE, 1)),
        ann: setRoleGuardianCall::new((ROLE, ROLE)),
        ann: beginDefaultAdminTransferCall::new((bob,)),
    }
    .assert_blocklist_holds(&stage, &[ann]);
}

#[test]
fn the_hooks_of_sub_accounts_see_every_key_and_every_action() {
    let (mut stage, [ann, bob, cat]) = (Stage::new(), *PEOPLE);
    let (host, [old, new]) = (stage.host, ["bob", "cat"].map(Signer::named));
    let register = stage.world.signed_register(host, &old);
    paths! { ann: register.clone(), }.assert_blocklist_holds(&stage, &[bob]);

    stage.write(ann, &register);
    let (ident, deadline, domain) =
        (B256::right_padding_from(&bob[..]), FOREVER, stage.world.wallet_domain(host));
    let rotation = RotateKey { ident, newKey: cat, nonce: 0, deadline };
    let acceptance = new.sign(&AcceptKey { ident, newKey: cat, term: 0, deadline }, &domain);
    paths! {
        ann: rotateKeyCall::new((ident, cat, deadline, old.sign(&rotation, &domain), new.sign(&rotation, &domain))),
        bob: replaceKeyCall::new((ident, cat, deadline, acceptance)),
    }
    .assert_blocklist_holds(&stage, &[cat]);

    let payload = Host::cheerCall { attester: bob, ident }.abi_encode().split_off(4).into();
    paths! {
        ann: stage.world.signed_execute(host, &[(ident, &old)], stage.twin, &Host::cheerCall { attester: host, ident }),
        bob: forwardActionCall::new((Host::cheerCall::SELECTOR.into(), vec![ident], payload)),
    }
    .assert_blocklist_holds(&stage, &[bob])
    .assert_pause_holds(&stage);
}

#[test]
fn the_hooks_of_keys_and_roles_see_the_grantee_that_acts_for_a_holder() {
    let (mut stage, [ann, bob, _]) = (Stage::new(), *PEOPLE);
    stage.write(ann, &grantCall::new((bob, "open act".into(), FOREVER)));
    paths! {
        bob: Granted::openCall::new((DOOR, ann)),
        bob: Granted::actCall::new((B256::ZERO, ann)),
    }
    .assert_blocklist_holds(&stage, &[ann, bob]);
}

#[test]
fn no_hook_stops_an_owner_from_revoking_or_a_holder_from_giving_up() {
    let (mut stage, [ann, bob, _]) = (Stage::new(), *PEOPLE);
    stage.write(ann, &grantCall::new((bob, "vote".into(), FOREVER)));
    stage.write(ann, &Host::setPausedCall::new((true,)));
    for account in [ann, bob] {
        stage.write(ann, &Host::setBlockedCall::new((account, true)));
    }
    paths! {
        ann: revokeCall { grantee: bob },
        ann: revokeManyCall { grantees: vec![bob] },
        bob: renounceGrantCall { authorizer: ann },
        ann: revokeCallerCall::new((ann, bob, stage.host, [0; 4].into())),
        ann: revokeAllCallersCall { owner: ann },
        ann: delegateForAllCall::new((bob, false)),
        ann: IDelegateV2::delegateERC20Call::new((bob, NFT, ROLE, U256::ZERO)),
        ann: revokeAllDelegatesCall,
        ann: revokeKeyCall { id: DOOR },
        ann: Host::offerDoorCall { heir: Address::ZERO },
        ann: Host::recallDoorCall,
        ann: transferDAuthAdminCall::new((Address::ZERO,)),
        ann: cancelDefaultAdminTransferCall,
        ann: rollbackDefaultAdminDelayCall,
        ann: beginDefaultAdminTransferCall::new((Address::ZERO,)),
        bob: renounceRoleCall::new((ROLE, bob)),
    }
    .assert_open(&stage, true, "while blocked and paused");
}
