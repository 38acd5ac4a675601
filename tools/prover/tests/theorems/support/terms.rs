//! Words that the theorems share.

use std::ops::Range;

use alloy_primitives::{U256, keccak256};
use prover::{
    Argument, Data, Outgoing, Term,
    theorem::{Change, Claim},
};

/// The selector of ERC-1271's `isValidSignature`, which is also its yes.
const IS_VALID_SIGNATURE: [u8; 4] = [0x16, 0x26, 0xba, 0x7e];

pub fn claim(when: Term, then: Term) -> Option<Claim> {
    Some(Claim { when, then })
}

/// That the constructor makes `holds` true, and that every function keeps it so.
pub fn invariant(change: &Change, before: impl FnOnce() -> Term, after: Term) -> Option<Claim> {
    claim(if change.is_construction() { Term::truth(true) } else { before() }, after)
}

pub fn any_account(name: &str) -> Term {
    Term::unknown(name, 160)
}

pub fn any_word(name: &str) -> Term {
    Term::unknown(name, 256)
}

/// The time of the call, or any after it.
pub fn any_later_time(change: &Change) -> Term {
    let (now, other) = (change.call().time, Term::unknown("later", 64));
    other.less_than(now).choose(now, other)
}

/// As `equals`, but it keeps a sum whole, which spares the solver its carries.
pub fn same_amount(one: Term, other: Term) -> Term {
    one.at_most(other) & other.at_most(one)
}

/// What the path of each word in one table of a system starts with, as `docs/storage.md` has it.
pub fn table(namespace: &str, tag: u8) -> Vec<u8> {
    let id = U256::from_be_bytes(keccak256(namespace).0) - U256::ONE;
    [&keccak256(id.to_be_bytes::<32>())[..31], &[0, tag]].concat()
}

/// The key of a word in a [`table`].
pub fn key(table: &[u8], path: &[Term]) -> Term {
    Data::known(table).then(&Data::new(path.iter().copied())).keccak()
}

/// Some bytes of a word, counted from its first.
pub fn field(word: Term, bytes: Range<u32>) -> Term {
    word.extract(8 * (32 - bytes.end), 8 * (bytes.end - bytes.start))
}

/// The argument with this name, as an address.
pub fn account(change: &Change, name: &str) -> Term {
    change.word(name).resize(160)
}

/// The hash of the `bytes` or the `string` with this name.
pub fn hash_of(change: &Change, name: &str) -> Term {
    let Some(Argument::Bytes(bytes)) = change.argument(name) else {
        panic!("`{name}` has no bytes")
    };
    bytes.keccak()
}

/// The EIP-712 digest of a struct, for this contract on this chain.
pub fn digest(change: &Change, domain: &str, type_: &str, fields: &[Term]) -> Term {
    let text = |text: &str| Data::known(text.as_bytes()).keccak();
    let hash = |type_, fields: &[Term]| {
        Data::new([text(type_)].iter().chain(fields).map(|field| field.word())).keccak()
    };
    let domain = hash(
        "EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)",
        &[text(domain), text("1"), change.call().chain_id, change.call().contract],
    );
    Data::known(b"\x19\x01").then(&Data::new([domain, hash(type_, fields)])).keccak()
}

/// Whether `ecrecover` found `signer` for `digest` in this call, or `signer` approved it by ERC-1271.
pub fn is_signed(change: &Change, signer: Term, digest: Term) -> Term {
    let (digest, magic) = (Data::new([digest]), Data::known(&IS_VALID_SIGNATURE));
    let shows_it = |call: &Outgoing| {
        if call.is_recovery {
            return call.succeeds
                & call.data.slice(0, 32).equals(&digest)
                & call.reply.equals(&Data::new([signer.word()]));
        }
        let asks = call.to.equals(signer) & call.data.slice(0, 36).equals(&magic.then(&digest));
        asks & call.succeeds & call.reply.slice(0, 4).equals(&magic)
    };
    Term::any(change.outgoing().map(shows_it))
}
