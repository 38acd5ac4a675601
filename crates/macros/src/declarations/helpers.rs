//! The errors that the library's functions raise in a contract that inherits no mixin for them.

use super::scan::Scan;

const CALL: &[&str] = &["CallFailed", "MalformedReply"];
const FORWARD: &[&str] = &["CallFailed", "MalformedReply", "TooManyIdentities"];

/// A module of stylus-auth, a name in it, and the errors that its use brings.
const RAISED: &[(&str, &str, &[&str])] = &[
    ("authorisations", "checked_registry", &["InvalidRegistry"]),
    ("authorisations", "require_authorised", &["NoProvider", "NotAuthorised"]),
    ("delegation", "stands_for", &["NotDelegated"]),
    ("delegation", "stands_for_amount", &["NotDelegated"]),
    ("erc20", "erc20", &["CallFailed", "MalformedReply", "TransferRefused"]),
    ("host", "call", CALL),
    ("host", "query", CALL),
    ("keys", "require_unlock", &["Locked"]),
    ("openzeppelin", "Erc1155", &["CounterExhausted"]),
    ("openzeppelin", "Erc1155Supply", &["CounterExhausted"]),
    ("openzeppelin", "Erc1155As", &["CounterExhausted", "TokenNotFound"]),
    ("openzeppelin", "Erc20As", &["TokenNotFound"]),
    ("openzeppelin", "Erc20Handlers", &["WrongErc20Slot"]),
    ("openzeppelin", "mint_unchecked", &["CounterExhausted"]),
    ("subaccounts", "forward", FORWARD),
    ("subaccounts", "forward_payment", FORWARD),
    ("subaccounts", "require_subaccount_exists", &["UnknownSubaccount"]),
];

pub fn errors(source: &Scan) -> impl Iterator<Item = &str> {
    // A check for an `Actor` raises what the sender's does.
    let is_named =
        |name: &str| [name, &format!("{name}_as")].iter().any(|it| source.names.contains(*it));
    let used = RAISED
        .iter()
        .filter(move |(module, name, _)| source.from_library.contains(*module) && is_named(name));
    used.flat_map(|(_, _, errors)| errors.iter().copied())
}
