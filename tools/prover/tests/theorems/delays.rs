//! `delayed-roles`, and the guard of the `roles` template.

use alloy_json_abi::{Function, JsonAbi};
use alloy_primitives::{U256, keccak256};
use prover::{
    Argument, Data, Term, Zeros,
    theorem::{Change, Claim, Prover, State},
};

use crate::support::{
    contract::{self, Contract, Covers, theorem},
    faults::Fault,
    terms::{account, any_word, claim, field, key, table},
};

const NAMESPACE: &str = "stylus-auth.roles";
const WEEK: u64 = 7 * 86_400;
const TEN_BYTES: U256 = U256::MAX.wrapping_shr(176);
const MINT: &str = "mint(address,uint256)";
const GRANT: &str = "grantRole(bytes32,address)";
const GRANTING: [&str; 2] = ["grantRole", "grantRoleUntil"];
const ADMINISTERING: [&str; 5] = [
    "beginDefaultAdminTransfer",
    "changeDefaultAdminDelay",
    "setRoleAdmin",
    "setRoleDelay",
    "setRoleGuardian",
];

/// While the role that guards a call has a delay, the call succeeds only if its sender holds that role and
/// has announced it, in the week from its second. The announcement is then gone. A grant also waits if the
/// role that it gives has a delay. A hand-over to no one is a renunciation, which does not wait.
fn a_delayed_roles_guard_passes_only_with_a_ripe_announcement(change: &Change) -> Option<Claim> {
    let (before, call) = (change.before(), change.call());
    let is_delayed = |role| before.view("getRoleDelay", &[role]).is_set();
    let role = match () {
        () if change.is(&["mint"]) => minter_role(),
        () if change.is(&GRANTING) => before.view("getRoleAdmin", &[change.word("role")]),
        () if change.is(&ADMINISTERING) => Term::number(0, 256),
        () => return None,
    };
    let mut waits = is_delayed(role);
    if change.is(&GRANTING) {
        waits = waits | is_delayed(change.word("role"));
    } else if change.is(&["beginDefaultAdminTransfer"]) {
        waits = waits & account(change, "newAdmin").is_set();
    }
    let (id, now) = (operation(change, &call.data), call.time.word());
    let [due, left] = [&before, &change.after()].map(|state| second(state, id));
    let is_ripe = due.is_set() & due.at_most(now) & now.less_than(due + Term::number(WEEK, 256));
    claim(waits, before.view("hasRole", &[role, call.sender]).is_set() & is_ripe & left.is_zero())
}

/// An announcement gets a second only from its own caller's `schedule` of that very call.
fn only_its_caller_announces_a_call(change: &Change) -> Option<Claim> {
    let id = any_word("id");
    let [old, new] = [change.before(), change.after()].map(|state| second(&state, id));
    let is_its_own = announced(change).map(|data| id.equals(operation(change, data)));
    claim(new.is_set() & !new.equals(old), is_its_own.unwrap_or(Term::truth(false)))
}

/// That second is a whole delay away: the minter's for a mint, and for a grant, that of the role and of its
/// administrator.
fn a_call_is_announced_a_whole_delay_ahead(change: &Change) -> Option<Claim> {
    let (before, data) = (change.before(), announced(change)?);
    let (due, granted) = (second(&change.after(), operation(change, data)), data.number(4, 32)?);
    let roles = match change.offers("mint") {
        true => vec![minter_role()],
        false => vec![granted, before.view("getRoleAdmin", &[granted])],
    };
    let is_over =
        |role| (change.call().time.word() + before.view("getRoleDelay", &[role])).at_most(due);
    claim(Term::truth(true), Term::all(roles.into_iter().map(is_over)))
}

fn minter_role() -> Term {
    Data::known(b"MINTER_ROLE").keccak()
}

/// The call that a `schedule` announces.
fn announced<'a>(change: &'a Change) -> Option<&'a Data> {
    match change.argument("data") {
        Some(Argument::Bytes(data)) if change.is(&["schedule"]) => Some(data),
        _ => None,
    }
}

/// `hashOperation` of the sender's call to this contract.
fn operation(change: &Change, data: &Data) -> Term {
    let call = change.call();
    let arguments = [call.sender.into(), call.contract.into(), Argument::Bytes(data.clone())];
    Argument::encode_call(&[], &arguments).keccak()
}

/// The second for which an operation is announced, or zero. `getSchedule` also reads which role that was
/// under, and any storage need not agree with itself about that.
fn second(state: &State, id: Term) -> Term {
    field(state.slot(key(&table(NAMESPACE, b'n'), &[id])), 0..5).word()
}

/// The bound that these bits, which end with this byte, are zero in each word of a table.
fn zeros(tag: u8, bits: U256, last_byte: usize) -> Zeros {
    Zeros { table: table(NAMESPACE, tag), bits: bits << (8 * (31 - last_byte)) }
}

/// An announcement is in at most two series, and a role is the guardian of at most one.
fn set_bounds(prover: &mut Prover) {
    prover.zeros = vec![zeros(b'n', TEN_BYTES, 28), zeros(b'w', U256::from(0xfe), 16)];
    (prover.bounds.bytes, prover.bounds.items, prover.merges) = (vec![68], vec![1], true);
}

/// A `schedule` announces only this function, with any two words.
fn announcing(
    signature: &str,
    function: &Function,
    mut shape: Vec<Argument>,
) -> Vec<Vec<Argument>> {
    if function.name == "schedule" {
        let selector = Data::known(&keccak256(signature)[..4]);
        shape[1] = Argument::Bytes(selector.then(&Data::unknown("announced", 64)));
    }
    vec![shape]
}

#[test]
fn delayed_roles() {
    let contract = Contract {
        name: "delayed_roles",
        theorems: &[
            theorem!(a_delayed_roles_guard_passes_only_with_a_ripe_announcement, witness: "grantRole",
                fault: Fault::WrongClock, in: "changeDefaultAdminDelay"),
            theorem!(only_its_caller_announces_a_call, witness: "schedule", fault: Fault::WrongSender, in: "schedule"),
            theorem!(a_call_is_announced_a_whole_delay_ahead, witness: "schedule", fault: Fault::WrongClock, in: "schedule"),
        ],
        covers: Covers::AllBut(&[
            "getRoleMember",
            "getRoleMemberCount",
            "getRoleMembers",
            "pruneRoleMembers",
        ]),
        set_bounds: |prover| {
            set_bounds(prover);
            prover.reshape = |function, shape| announcing(GRANT, function, shape);
            // No role has counted uses. A grant under one walks up the roles' administrators, however many.
            prover.zeros.push(zeros(b'h', TEN_BYTES, 20));
        },
    };
    contract.prove();
}

#[test]
fn the_roles_template() {
    let contract = Contract {
        name: "oz_minter",
        theorems: &[
            theorem!(a_delayed_roles_guard_passes_only_with_a_ripe_announcement, witness: "mint",
                fault: Fault::LosesWrites, in: "mint"),
            theorem!(only_its_caller_announces_a_call, witness: "schedule", fault: Fault::WrongSender, in: "schedule"),
            theorem!(a_call_is_announced_a_whole_delay_ahead, witness: "schedule", fault: Fault::WrongClock, in: "schedule"),
        ],
        covers: Covers::Only(&["mint", "schedule"]),
        set_bounds: |prover| {
            set_bounds(prover);
            prover.reshape = |function, shape| announcing(MINT, function, shape);
        },
    };
    let mut abi = JsonAbi::parse([format!("function {MINT}").as_str()]).unwrap();
    let used = ["schedule", "hasRole", "getRoleDelay"];
    let shared = contract::abi("delayed_roles").functions.into_iter();
    abi.functions.extend(shared.filter(|(name, _)| used.contains(&name.as_str())));
    contract.prove_with(&abi);
}
