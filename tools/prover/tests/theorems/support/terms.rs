//! Words that the theorems share.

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
            return call.data.slice(0, 32).equals(&digest)
                & call.reply.equals(&Data::new([signer.word()]));
        }
        let asks = call.to.equals(signer) & call.data.slice(0, 36).equals(&magic.then(&digest));
        asks & call.succeeds & call.reply.slice(0, 4).equals(&magic)
    };
    Term::any(change.outgoing().map(shows_it))
}
