//! `delegation-registry-v2`: the registry's theorems, with named rights and amounts.

use std::sync::LazyLock;

use alloy_json_abi::{Function, JsonAbi, StateMutability};
use prover::{
    Argument, Bounds, Data, Term,
    theorem::{Change, Claim},
};

use crate::{
    delegation::{
        self, BATCHED_CALL, NAMED, SIGNATURE, a_revocation_ends_every_check,
        a_scope_that_is_switched_off_ends, a_signed_delegation_needs_the_vaults_signature,
        always_every_link_is_tidy, is_tidy, only_the_vault_or_its_signature_makes_a_check_true,
    },
    support::{
        contract::{self, Contract, Covers, theorem},
        faults::Fault,
        terms::{account, any_later_time, claim},
    },
};

const CONTRACT: &str = "delegation_registry_v2";

/// After a right is switched off, its check gives something only where the check for all rights does, or
/// that of the scope around it.
fn a_right_that_is_switched_off_ends(change: &Change) -> Option<Claim> {
    let functions =
        ["delegateAll", "delegateContract", "delegateERC721", "delegateERC20", "delegateERC1155"];
    let kind = functions.iter().position(|name| change.is(&[name]))?;
    let (link, rights) = ([change.call().sender, account(change, "to")], change.word("rights"));
    let mut scope = vec![link[1], link[0]];
    scope.extend(change.argument("contract_").map(|_| account(change, "contract_")));
    scope.extend(change.argument("tokenId").map(|_| change.word("tokenId")));
    let after = change.after().at(any_later_time(change));
    let gives = |kind: usize, rights| {
        let (check, count) = NAMED[kind];
        after.view(check, &[&scope[..count], &[rights]].concat()).is_set()
    };
    let for_all = rights.is_set() & gives(kind, Term::number(0, 256));
    // A wallet is around a contract, and a contract around all else.
    let around = kind.checked_sub(1).map_or(Term::truth(false), |it| gives(it.min(1), rights));
    let switch = change.word(if change.argument("amount").is_some() { "amount" } else { "enable" });
    claim(
        is_tidy(&change.before(), link) & switch.is_zero(),
        gives(kind, rights).implies(for_all | around),
    )
}

/// The lengths that are tried for a right's name without its trailing zeros, and for its id without its
/// leading ones. The registry lists a right in just those bytes, so each pair has paths of its own.
const LENGTHS: [usize; 3] = [0, 8, 32];

/// As for `delegation-registry`. A `multicall` has one call, and a right that is written has [`LENGTHS`].
fn reshape(function: &Function, shape: Vec<Argument>) -> Vec<Vec<Argument>> {
    let Some(shape) = delegation::reshape(function, shape).pop() else { return Vec::new() };
    match position(function, "rights") {
        _ if function.name == "multicall" => {
            calls_that_write().map(|call| vec![Argument::Array(vec![call])]).collect()
        }
        Some(rights) if writes(function) => each_type(function, shape)
            .into_iter()
            .flat_map(|(shape, id)| each_length(&shape, rights, id))
            .collect(),
        Some(_) => each_type(function, shape).into_iter().map(|(shape, _)| shape).collect(),
        None => vec![shape],
    }
}

/// With each `type_`, and the place of the id if that type has one. Paths of several types would be joined,
/// and then have lengths that no type has.
fn each_type(function: &Function, shape: Vec<Argument>) -> Vec<(Vec<Argument>, Option<usize>)> {
    let id = position(function, "tokenId");
    let Some(at) = position(function, "type_") else { return vec![(shape, id)] };
    let with = |type_| {
        let mut shape = shape.clone();
        shape[at] = Term::number(type_, 8).into();
        (shape, id.filter(|_| matches!(type_, 3 | 5)))
    };
    (1..=5).map(with).collect()
}

fn each_length(shape: &[Argument], rights: usize, id: Option<usize>) -> Vec<Vec<Argument>> {
    let with = |shape: &[Argument], at: usize, parts: Vec<Term>| {
        let mut shape = shape.to_vec();
        shape[at] = Argument::Word(Term::concat(parts));
        shape
    };
    let named = LENGTHS.map(|length| with(shape, rights, padded("name", length).collect()));
    let Some(id) = id else { return named.into() };
    let with_ids =
        |shape| LENGTHS.map(|length| with(shape, id, padded("id", length).rev().collect()));
    named.iter().map(Vec::as_slice).flat_map(with_ids).collect()
}

/// The parts of a word: any `length` bytes of which the last is not zero, and then zeros.
fn padded(name: &str, length: usize) -> impl DoubleEndedIterator<Item = Term> + use<> {
    let (start, last) = (Data::unknown(name, length.saturating_sub(1)), Term::unknown(name, 8));
    let last = (length > 0).then(|| last.is_zero().choose(Term::number(1, 8), last));
    start.words().into_iter().chain(last).chain(Data::known(&vec![0; 32 - length]).words())
}

/// Each function that writes and takes no signature and no list, in each of its shapes.
fn calls_that_write() -> impl Iterator<Item = Argument> {
    static ABI: LazyLock<JsonAbi> = LazyLock::new(|| contract::abi(CONTRACT));
    let is_plain =
        |it: &&Function| !it.inputs.iter().any(|it| ["bytes", "bytes[]"].contains(&&*it.ty));
    ABI.functions().filter(|it| writes(it)).filter(is_plain).flat_map(|function| {
        // With the unknowns of a direct call, the solver is asked nothing new.
        let shape =
            Bounds::for_abi(&ABI).arguments("argument", &function.inputs).unwrap().remove(0);
        let encode =
            |it: Vec<_>| Argument::Bytes(Argument::encode_call(&function.selector()[..], &it));
        reshape(function, shape.values).into_iter().map(encode)
    })
}

fn writes(function: &Function) -> bool {
    !matches!(function.state_mutability, StateMutability::View | StateMutability::Pure)
}

fn position(function: &Function, argument: &str) -> Option<usize> {
    function.inputs.iter().position(|input| input.name == argument)
}

#[test]
fn delegation_registry_v2() {
    let contract = Contract {
        name: CONTRACT,
        theorems: &[
            theorem!(only_the_vault_or_its_signature_makes_a_check_true, witness: "delegateRightsUntil",
                fault: Fault::WrongSender, in: "delegateRightsUntil"),
            theorem!(a_signed_delegation_needs_the_vaults_signature, witness: "delegateRightsBySignature",
                fault: Fault::WrongChain, in: "delegateRightsBySignature"),
            theorem!(a_revocation_ends_every_check, witness: "revokeSelf", fault: Fault::LosesWrites, in: "revokeDelegate"),
            theorem!(a_scope_that_is_switched_off_ends, witness: "delegateForAll",
                fault: Fault::LosesWrites, in: "delegateForAll"),
            theorem!(a_right_that_is_switched_off_ends, witness: "delegateERC20",
                fault: Fault::LosesWrites, in: "delegateERC20"),
            theorem!(always_every_link_is_tidy, witness: "revokeDelegate", unguarded: "CounterExhausted", in: "delegateERC20"),
        ],
        covers: Covers::AllBut(&[
            "getContractLevelDelegations",
            "getDelegatesForAll",
            "getDelegatesForContract",
            "getDelegatesForToken",
            "getDelegationsByDelegate",
            "getIncomingDelegationHashes",
            "getIncomingDelegations",
            "getIncomingRights",
            "getOutgoingDelegationHashes",
            "getOutgoingDelegations",
            "getOutgoingRights",
            "getTokenLevelDelegations",
        ]),
        set_bounds: |prover| {
            prover.bounds.bytes = vec![BATCHED_CALL, SIGNATURE];
            (prover.reshape, prover.merges) = (reshape, true);
        },
    };
    contract.prove();
}
