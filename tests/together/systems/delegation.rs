//! Ann's delegations, of the standard and with named rights.

use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::SolCall;
use xtask::harness::{
    abi::delegation::{IDelegateV2, IDelegationExtensions::*, IERC5639::*, IRightsExtensions::*},
    typed_data::{Delegation, RightsDelegation},
};

use super::super::{
    ledger::{
        Effect::{self, *},
        Gift, Holdings, NO_LIMIT, Right, right,
    },
    stage::Stage,
    turn::{Move, System, Turn},
};

pub const SYSTEM: System = System {
    name: "delegation",
    interfaces: &["delegation_registry", "delegation_registry_v2"],
    moves: &[sign, sign, give_until, switch, switch, revoke, in_a_batch],
    holdings,
};

const NFT: Address = Address::repeat_byte(0x70);
const ALL: B256 = B256::ZERO;
const NAMED: B256 = B256::repeat_byte(1);

/// A `type_`, and the rights.
#[derive(Clone, Copy)]
struct Subject(u8, B256);

const SUBJECTS: [Subject; 6] = [
    Subject(1, ALL),
    Subject(2, ALL),
    Subject(3, ALL),
    Subject(3, NAMED),
    Subject(4, ALL),
    Subject(5, NAMED),
];

impl Subject {
    /// The contract, the id and the amount, or zero where the type has none.
    fn fields(self) -> (Address, U256, U256) {
        let contract = if self.0 == 1 { Address::ZERO } else { NFT };
        (contract, U256::from(matches!(self.0, 3 | 5)), U256::from(self.0 > 3))
    }

    fn is_standard(self) -> bool {
        self.0 <= 3 && self.1 == ALL
    }

    fn of(self, delegate: Address) -> Right {
        right(delegate, format!("stand for type {}, rights {}", self.0, self.1[0]))
    }

    fn expiry(self, stage: &Stage, delegate: Address) -> u64 {
        let (contract, id, _) = self.fields();
        stage.read(&rightsExpiryCall::new((self.0, delegate, stage.ann, contract, id, self.1)))
    }
}

fn holdings(stage: &Stage) -> Holdings {
    let mut holdings = Holdings::new();
    for delegate in stage.others {
        let live =
            SUBJECTS.into_iter().filter(|it| it.expiry(stage, delegate) > stage.world.time());
        let live = Vec::from_iter(live);
        let check = IDelegateV2::checkDelegateForERC721Call::new((
            delegate,
            stage.ann,
            NFT,
            U256::ONE,
            NAMED,
        ));
        if stage.read(&check) && live.iter().all(|it| it.0 > 3) {
            holdings.insert(right(delegate, "pass a check with nothing stored"), 1);
        }
        holdings.extend(live.into_iter().map(|it| (it.of(delegate), 1)));
    }
    holdings
}

/// To shorten a live delegation is to revoke it, for one who knows what it will replace.
fn giving(
    turn: &Turn,
    subject: Subject,
    delegate: Address,
    until: u64,
    knows: bool,
) -> [Effect; 2] {
    let given = subject.of(delegate);
    let shortens = knows && turn.holds(&given) && until < subject.expiry(turn.stage, delegate);
    let gift = Give(Gift::of(given.clone()).within(until, NO_LIMIT));
    [if shortens { Revoke(given) } else { Drop(given) }, gift]
}

fn switch(turn: &mut Turn) -> Move {
    let (ann, to, is_on, subject) =
        (turn.stage.ann, turn.other(), turn.dice.bool(), turn.pick(&SUBJECTS));
    let (Subject(type_, rights), (_, id, _), amount) =
        (subject, subject.fields(), U256::from(is_on));
    let made = match (type_, subject.is_standard() && turn.dice.bool()) {
        (1, true) => turn.call(ann, delegateForAllCall::new((to, is_on))),
        (2, true) => turn.call(ann, delegateForContractCall::new((to, NFT, is_on))),
        (3, true) => turn.call(ann, delegateForTokenCall::new((to, NFT, id, is_on))),
        (1, _) => turn.call(ann, IDelegateV2::delegateAllCall::new((to, rights, is_on))),
        (2, _) => turn.call(ann, IDelegateV2::delegateContractCall::new((to, NFT, rights, is_on))),
        (3, _) => {
            turn.call(ann, IDelegateV2::delegateERC721Call::new((to, NFT, id, rights, is_on)))
        }
        (4, _) => turn.call(ann, IDelegateV2::delegateERC20Call::new((to, NFT, rights, amount))),
        _ => turn.call(ann, IDelegateV2::delegateERC1155Call::new((to, NFT, id, rights, amount))),
    };
    made.with([if is_on { Give(Gift::of(subject.of(to))) } else { Revoke(subject.of(to)) }])
}

fn give_until(turn: &mut Turn) -> Move {
    let (ann, to, until, subject) =
        (turn.stage.ann, turn.other(), turn.until(), turn.pick(&SUBJECTS));
    let (Subject(type_, rights), (contract, id, amount)) = (subject, subject.fields());
    let made = match subject.is_standard() && turn.dice.bool() {
        true => turn.call(ann, delegateUntilCall::new((type_, to, contract, id, until))),
        false => turn.call(
            ann,
            delegateRightsUntilCall::new((type_, to, contract, id, rights, amount, until)),
        ),
    };
    made.with(giving(turn, subject, to, until, true))
}

fn sign(turn: &mut Turn) -> Move {
    let (Stage { world, host, ann, .. }, to, expiry) = (turn.stage, turn.other(), turn.until());
    let (subject, ahead, from) = (turn.pick(&SUBJECTS), turn.ahead(), *ann);
    let (Subject(type_, rights), (contract_, id, amount)) = (subject, subject.fields());
    let nonce = turn.stage.read(&signatureNonceCall::new((from, to))) + U256::from(ahead);
    let (signer, domain, deadline) = (turn.signer(from), world.registry_domain(*host), U256::MAX);
    let made = if subject.is_standard() && turn.dice.bool() {
        let message = Delegation {
            vault: from,
            type_,
            delegate: to,
            contract_,
            tokenId: id,
            expiry,
            nonce,
            deadline,
        };
        let signature = signer.sign(&message, &domain);
        turn.call(
            to,
            delegateBySignatureCall::new((
                from, type_, to, contract_, id, expiry, deadline, signature,
            )),
        )
    } else {
        let message = RightsDelegation {
            from,
            type_,
            to,
            contract_,
            tokenId: id,
            rights,
            amount,
            expiry,
            nonce,
            deadline,
        };
        turn.call(to, signer.signed_right(&message, &domain))
    };
    made.signed().with(giving(turn, subject, to, expiry, ahead == 0))
}

fn revoke(turn: &mut Turn) -> Move {
    let (ann, delegate) = (turn.stage.ann, turn.other());
    let of_one = SUBJECTS.map(|it| it.of(delegate));
    let of_all = turn.stage.others.into_iter().flat_map(|to| SUBJECTS.map(|it| it.of(to)));
    match turn.dice.u8(..4) {
        0 => turn.call(ann, revokeDelegateCall { delegate }).with(of_one.map(Revoke)),
        1 => turn.call(delegate, revokeSelfCall { vault: ann }).with(of_one.map(Revoke)),
        2 => turn.call(ann, revokeAllDelegatesCall).with(of_all.map(Revoke)),
        _ => turn.call(ann, cancelSignaturesCall).with(of_all.map(Void)),
    }
}

fn in_a_batch(turn: &mut Turn) -> Move {
    let inner = if turn.dice.bool() { switch(turn) } else { revoke(turn) };
    let calls = vec![inner.data.into()];
    let made = match turn.dice.bool() {
        true => turn.call(inner.from, batchCall { calls }),
        false => turn.call(inner.from, IDelegateV2::multicallCall { data: calls }),
    };
    made.with(inner.effects)
}
