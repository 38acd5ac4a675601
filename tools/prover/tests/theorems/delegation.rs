//! `delegation-registry`. `delegation-registry-v2` has these theorems too.

use alloy_json_abi::Function;
use alloy_primitives::U256;
use prover::{
    Argument, Term,
    theorem::{Change, Claim, State},
};

use crate::support::{
    contract::{Contract, Covers, theorem},
    faults::Fault,
    terms::{
        account, any_account, any_later_time, any_word, claim, digest, field, invariant, is_signed,
        key, table,
    },
};

/// A vault and its delegate.
type Link = [Term; 2];

/// A check that would be false, now or later, becomes true only in the vault's call, or in one that takes the
/// vault's signature. The same holds for a rise in an amount.
pub fn only_the_vault_or_its_signature_makes_a_check_true(change: &Change) -> Option<Claim> {
    let link = ["vault", "delegate"].map(any_account);
    let [before, after] =
        [change.before(), change.after()].map(|state| checks(change, &state, link));
    let rises = before.into_iter().zip(after).map(|(before, after)| before.less_than(after));
    claim(
        is_tidy(&change.before(), link) & Term::any(rises),
        signer(change).unwrap_or(change.call().sender).equals(link[0]),
    )
}

/// Such a call succeeds only if the vault has signed its arguments, with its current nonce.
pub fn a_signed_delegation_needs_the_vaults_signature(change: &Change) -> Option<Claim> {
    let vault = signer(change)?;
    let (name, fields) = match change.is(&["delegateBySignature"]) {
        true => ("Delegation", DELEGATION),
        false => ("RightsDelegation", RIGHTS_DELEGATION),
    };
    let mut words =
        Vec::from_iter(fields.split([',', ' ']).skip(1).step_by(2).map(|it| change.word(it)));
    let nonce = change.before().view("signatureNonce", &[vault, words[2].resize(160)]);
    words.extend([nonce, change.word("deadline")]);
    let type_ = format!("{name}({fields},uint256 nonce,uint256 deadline)");
    claim(
        Term::truth(true),
        is_signed(change, vault, digest(change, "DelegationRegistry", &type_, &words)),
    )
}

/// After a delegate is revoked, or revokes itself, each of its checks is false for good.
pub fn a_revocation_ends_every_check(change: &Change) -> Option<Claim> {
    let sender = change.call().sender;
    let link = match () {
        () if change.is(&["revokeAllDelegates"]) => [sender, any_account("delegate")],
        () if change.is(&["revokeDelegate"]) => [sender, account(change, "delegate")],
        () if change.is(&["revokeSelf"]) => [account(change, "vault"), sender],
        () => return None,
    };
    let checks = checks(change, &change.after(), link);
    claim(is_tidy(&change.before(), link), Term::all(checks.into_iter().map(Term::is_zero)))
}

/// After a scope is switched off, its check is true only where that of the scope around it is.
pub fn a_scope_that_is_switched_off_ends(change: &Change) -> Option<Claim> {
    let functions = ["delegateForAll", "delegateForContract", "delegateForToken"];
    let level = functions.iter().position(|name| change.is(&[name]))?;
    let (link, after) = ([change.call().sender, account(change, "delegate")], change.after());
    let mut arguments = vec![link[1], link[0]];
    arguments.extend((level > 0).then(|| account(change, "contract_")));
    arguments.extend((level > 1).then(|| change.word("tokenId")));
    let check = |level: usize| {
        after.at(any_later_time(change)).view(STANDARD[level], &arguments[..level + 2]).is_set()
    };
    let around = level.checked_sub(1).map_or(Term::truth(false), check);
    claim(
        is_tidy(&change.before(), link) & change.word("value").is_zero(),
        check(level).implies(around),
    )
}

/// The other theorems assume this of the storage before a call.
pub fn always_every_link_is_tidy(change: &Change) -> Option<Claim> {
    let link = ["vault", "delegate"].map(any_account);
    invariant(change, || is_tidy(&change.before(), link), is_tidy(&change.after(), link))
}

/// A link's pair word is from no later epoch than the vault's. If it is from that one and gives anything,
/// then the link is listed, it does not have the vault's seat, and the epoch is not the last.
/// No view shows this, so it reads the words as `docs/storage.md` lays them out.
pub fn is_tidy(state: &State, link: Link) -> Term {
    let word = |tag, path| state.slot(key(&table("stylus-auth.delegation", tag), path));
    let (vault, pair) = (word(b'v', &link[..1]), word(b'p', &link));
    let (epoch, pair_epoch) = (field(vault, 0..6), field(pair, 0..6));
    let is_seated = field(vault, 6..7).is_set() & field(vault, 7..27).equals(link[1]);
    let (gives, is_listed) = (field(pair, 12..17).is_set(), field(pair, 17..18).is_set());
    let is_last = epoch.equals(Term::constant(U256::MAX, 48));
    pair_epoch.at_most(epoch)
        & (pair_epoch.equals(epoch) & gives).implies(is_listed & !is_seated & !is_last)
}

const DELEGATION: &str =
    "address vault,uint8 type_,address delegate,address contract_,uint256 tokenId,uint64 expiry";
const RIGHTS_DELEGATION: &str = "address from,uint8 type_,address to,address contract_,uint256 tokenId,\
    bytes32 rights,uint256 amount,uint64 expiry";

const STANDARD: [&str; 3] =
    ["checkDelegateForAll", "checkDelegateForContract", "checkDelegateForToken"];

/// The checks of delegate.xyz v2, each with how many arguments come before its `rights`.
pub const NAMED: [(&str, usize); 5] = [
    ("checkDelegateForAll", 2),
    ("checkDelegateForContract", 3),
    ("checkDelegateForERC721", 4),
    ("checkDelegateForERC20", 3),
    ("checkDelegateForERC1155", 4),
];

/// All the contract's checks, now or later, for any contract, token and rights.
fn checks(change: &Change, state: &State, [vault, delegate]: Link) -> Vec<Term> {
    let state = state.at(any_later_time(change));
    let scope = [delegate, vault, any_account("collection"), any_word("token")];
    let standard =
        STANDARD.iter().zip(2..).map(|(check, count)| state.view(check, &scope[..count]));
    let named = NAMED.iter().filter(|_| change.offers("delegateAll")).map(|&(check, count)| {
        state.view(check, &[&scope[..count], &[any_word("rights")]].concat())
    });
    standard.chain(named).collect()
}

/// The vault that a function with a signature names.
fn signer(change: &Change) -> Option<Term> {
    match () {
        () if change.is(&["delegateBySignature"]) => Some(account(change, "vault")),
        () if change.is(&["delegateRightsBySignature"]) => Some(account(change, "from")),
        () => None,
    }
}

pub const SIGNATURE: usize = 65;
/// A selector and five words, which is enough for any function that takes no signature.
pub const BATCHED_CALL: usize = 164;

/// A batch has one call, and a signature has 65 bytes.
pub fn reshape(_: &Function, shape: Vec<Argument>) -> Vec<Vec<Argument>> {
    let fits = match &shape[..] {
        [Argument::Array(calls)] => {
            matches!(&calls[..], [Argument::Bytes(it)] if it.len() == BATCHED_CALL)
        }
        [.., Argument::Bytes(signature)] => signature.len() == SIGNATURE,
        _ => true,
    };
    Vec::from_iter(fits.then_some(shape))
}

#[test]
fn delegation_registry() {
    let contract = Contract {
        name: "delegation_registry",
        theorems: &[
            theorem!(only_the_vault_or_its_signature_makes_a_check_true, witness: "delegateForAll",
                fault: Fault::WrongSender, in: "delegateForAll"),
            theorem!(a_signed_delegation_needs_the_vaults_signature, witness: "delegateBySignature",
                fault: Fault::WrongChain, in: "delegateBySignature"),
            theorem!(a_revocation_ends_every_check, witness: "revokeSelf", fault: Fault::LosesWrites, in: "revokeDelegate"),
            theorem!(a_scope_that_is_switched_off_ends, witness: "delegateForAll",
                fault: Fault::LosesWrites, in: "delegateForAll"),
            theorem!(always_every_link_is_tidy, witness: "revokeDelegate", unguarded: "CounterExhausted", in: "delegateForAll"),
        ],
        covers: Covers::AllBut(&[
            "getContractLevelDelegations",
            "getDelegatesForAll",
            "getDelegatesForContract",
            "getDelegatesForToken",
            "getDelegationsByDelegate",
            "getIncomingDelegations",
            "getOutgoingDelegations",
            "getTokenLevelDelegations",
        ]),
        set_bounds: |prover| {
            prover.bounds.bytes = vec![BATCHED_CALL, SIGNATURE];
            (prover.reshape, prover.merges) = (reshape, true);
        },
    };
    contract.prove();
}
