//! The keyring's admin lock, and the door, which has a keeper too.

use alloy_primitives::{Address, B256, U256, aliases::U80, keccak256};
use alloy_sol_types::{SolCall, SolValue};
use xtask::harness::abi::keys::{
    IKeyring::*, IKeyringLocks::changeLockCall, IKeys::*, IKeysExtensions::keysCall, IKeysWide,
};

use super::super::{
    ledger::{
        Effect::{self, *},
        Gift, Holdings, Right, Tie, right,
    },
    stage::{DOOR, Host, Stage},
    turn::{Move, System, Turn, last_second, limit, through},
};

pub const SYSTEM: System = System {
    name: "keys",
    interfaces: &["bounded_keyring", "changeable_keyring", "keyring"],
    moves: &[grant, grant, assign, open, revoke, change_lock, offer, accept, pass, recall],
    holdings,
};

pub fn admin_lock() -> B256 {
    keccak256("admin".abi_encode())
}

/// The lock as a key to which an offer of the door shows.
pub fn offer_lock() -> B256 {
    keccak256((keccak256("stylus-auth.offer".abi_encode()), DOOR).abi_encode())
}

/// A lock, and the name of a key to it.
type Lock = (B256, &'static str);

fn locks() -> [Lock; 3] {
    [(admin_lock(), "administer"), (DOOR, "open"), (offer_lock(), "hold a key to the offer")]
}

/// The `until` and the uses of a key that has not expired.
fn key(stage: &Stage, id: B256, owner: Address) -> Option<(u64, u64)> {
    let key = stage.read(&keysCall { id, owner });
    let until = through(key.expiration.to());
    (key.exists && stage.world.time() < until).then(|| (until, limit(key.uses.to())))
}

fn holdings(stage: &Stage) -> Holdings {
    let mut holdings = Holdings::from([(right(stage.read(&Host::keeperCall), "keep"), 1)]);
    for account in stage.everyone() {
        for (id, name) in locks() {
            holdings.extend(key(stage, id, account).map(|(_, uses)| (right(account, name), uses)));
        }
        holdings.extend(
            stage.can(account, &Host::acceptDoorCall).then(|| (right(account, "accept"), 1)),
        );
    }
    holdings
}

fn revoke_all(turn: &Turn, what: &str, but: Address) -> Vec<Effect> {
    let others = turn.stage.everyone().into_iter().filter(|it| *it != but);
    others.map(|account| Revoke(right(account, what))).collect()
}

fn administrator(turn: &mut Turn) -> (Address, Right) {
    let admin = turn.holder_of("administer");
    (admin, right(admin, "administer"))
}

fn grant(turn: &mut Turn) -> Move {
    let ((admin, own), (id, name), to) = (administrator(turn), turn.pick(&locks()), turn.anyone());
    let (until, uses, assignable) = (turn.until(), turn.pick(&[0, 0, 1, 4]), turn.dice.bool());
    let (last, count, start) =
        (U80::from(last_second(until)), U80::from(uses), U80::from(turn.stage.world.time() + 5));
    let made = match turn.dice.u8(..4) {
        0 => turn.call(admin, grantKeyStartingCall::new((id, to, assignable, last, count, start))),
        _ => turn.call(admin, grantKeyCall::new((id, to, assignable, last, count))),
    };
    let gift =
        Gift::of(right(to, name)).within(until, limit(uses)).through([own.clone()], Tie::Outlives);
    made.with([Use(vec![own], 1), Drop(right(to, name)), Give(gift)])
}

fn assign(turn: &mut Turn) -> Move {
    let ((id, name), to) = (turn.pick(&locks()), turn.anyone());
    let (from, assignable) = (turn.holder_of(name), turn.dice.bool());
    let (mut until, mut uses) = (turn.until(), turn.pick(&[0, 1, 2]));
    let (last, whole) = (last_second(until), key(turn.stage, id, from).unwrap_or_default());
    let made = match turn.dice.u8(..3) {
        0 => turn
            .call(from, assignKeyCall::new((id, to, assignable, U80::from(last), U80::from(uses)))),
        1 => turn.call(
            from,
            IKeysWide::assignKeyCall::new((id, to, assignable, U256::from(last), U256::from(uses))),
        ),
        _ => {
            (until, uses) = whole;
            turn.call(from, assignFullKeyCall { id, to })
        }
    };
    let gift = Gift::of(right(to, name))
        .within(until, limit(uses))
        .through([right(from, name)], Tie::PartOf);
    made.with([Use(vec![right(from, name)], limit(uses)), Give(gift)])
}

fn open(turn: &mut Turn) -> Move {
    let holder = turn.holder_of("open");
    match turn.dice.u8(..3) {
        // It succeeds without a key too.
        0 => return turn.call(holder, unlockCall { id: DOOR }),
        1 => turn.call(holder, Host::openCall { lock: DOOR }),
        _ => turn.call(holder, Host::openEitherCall { lock: B256::repeat_byte(9), other: DOOR }),
    }
    .with([Use(vec![right(holder, "open")], 1)])
}

fn revoke(turn: &mut Turn) -> Move {
    let ((admin, own), (id, name), owner) =
        (administrator(turn), turn.pick(&locks()), turn.other());
    let made = match turn.dice.bool() {
        true => turn.call(admin, revokeKeyOfCall { id, owner }).with([Use(vec![own], 1)]),
        false => turn.call(owner, revokeKeyCall { id }),
    };
    made.with([Revoke(right(owner, name))])
}

fn change_lock(turn: &mut Turn) -> Move {
    let ((admin, own), (id, name)) = (administrator(turn), turn.pick(&locks()));
    let made = turn.call(admin, changeLockCall { id }).with([Use(vec![own], 1)]);
    match id == admin_lock() {
        true => made.with(revoke_all(turn, name, admin)),
        false => made
            .with([name, "accept"].into_iter().flat_map(|it| revoke_all(turn, it, Address::ZERO))),
    }
}

fn offer(turn: &mut Turn) -> Move {
    let (keeper, heir) = (turn.holder_of("keep"), turn.anyone());
    let gift = |what, tie| Give(Gift::of(right(heir, what)).through([right(keeper, "keep")], tie));
    let gifts = [gift("accept", Tie::EndsWith), gift(locks()[2].1, Tie::Outlives)];
    let made = turn.call(keeper, Host::offerDoorCall { heir });
    made.with(revoke_all(turn, "accept", Address::ZERO)).with(gifts)
}

fn accept(turn: &mut Turn) -> Move {
    let (heir, keeper) = (turn.holder_of("accept"), turn.stage.read(&Host::keeperCall));
    let office = Gift::of(right(heir, "keep")).through([right(heir, "accept")], Tie::Outlives);
    let key = Gift::of(right(heir, "open")).through([right(keeper, "open")], Tie::PartOf);
    turn.call(heir, Host::acceptDoorCall)
        .with(["keep", "open"].into_iter().flat_map(|it| revoke_all(turn, it, Address::ZERO)))
        .with([Give(office)])
        .with(turn.holds(&right(keeper, "open")).then_some(Give(key)))
}

fn pass(turn: &mut Turn) -> Move {
    let (keeper, to) = (turn.holder_of("keep"), turn.anyone());
    // An exception: no mixin can see that the field went away from an offer's maker and came back.
    let mut trial = turn.stage.clone();
    let _ = trial.world.send(keeper, trial.host, &Host::passDoorCall::new((to, false)));
    let is_offered =
        |it: &Stage| it.everyone().iter().any(|heir| it.can(*heir, &Host::acceptDoorCall));
    let is_careful = to == keeper || (!is_offered(turn.stage) && is_offered(&trial));
    let gift = Gift::of(right(to, "keep")).through([right(keeper, "keep")], Tie::Outlives);
    let made = turn.call(keeper, Host::passDoorCall::new((to, is_careful)));
    made.with([Revoke(right(keeper, "keep")), Give(gift)])
}

fn recall(turn: &mut Turn) -> Move {
    let keeper = turn.holder_of("keep");
    let made = turn.call(keeper, Host::recallDoorCall).with(revoke_all(turn, "open", keeper));
    made.with(revoke_all(turn, "accept", Address::ZERO))
}
