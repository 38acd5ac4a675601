//! How a mixin's functions reach a contract's router.

use alloc::{string::String, vec::Vec};

use alloy_primitives::aliases::B32;
pub use stylus_auth_core::Selector;
use stylus_sdk::abi::ConstString;

use crate::{abi::IERC165, host::sdk::vm::HostAccess, Error};

/// Stands for all of a contract's mixins in `#[implements(Mixins)]`. See [`inherit!`](crate::inherit).
pub trait Mixins {}

/// The one ERC-165 answer of a contract and its mixins. [`inherit!`](crate::inherit) implements it.
pub trait Erc165 {
    /// Whether the contract implements the interface with this id.
    #[must_use]
    fn supports_interface(&self, id: B32) -> bool;
}

/// A call's output or error, or `None` if the selector is someone else's.
pub type Routed = Option<Result<Vec<u8>, Error>>;

/// What a mixin adds to a contract of type `T`.
pub struct Mixin<T> {
    /// Every function that `route` answers.
    pub selectors: &'static [&'static [Selector]],
    /// Its ERC-165 ids.
    pub interfaces: &'static [Selector],
    /// Runs the function with this selector on this input.
    pub route: fn(&mut T, Selector, &[u8]) -> Routed,
    /// Its part of the contract's interface.
    pub solidity: Solidity,
}

/// Where a mixin's functions, events and errors are declared.
pub struct Solidity {
    /// The text of its `.sol` files. It has their errors, and the interfaces that it routes.
    pub files: &'static [&'static str],
    /// The errors of `shared.sol` that it raises.
    pub shared_errors: &'static [&'static str],
    /// The functions that the host declares for it.
    pub declared: &'static [Declared],
}

/// A function that the host declares for a mixin. Their selectors are the mixin's last list.
#[derive(Clone, Copy)]
pub struct Declared {
    /// In Solidity.
    pub name: &'static str,
    /// Its parameters' types, in parentheses.
    pub types: &'static ConstString,
    /// Its handler, if that takes the account as a plain address.
    pub unguarded_handler: Option<Handler>,
    /// Its declaration.
    pub solidity: fn() -> String,
}

/// A method that a stranger could call for any account, if it were public.
#[derive(Clone, Copy)]
pub struct Handler {
    /// In Rust.
    pub name: &'static str,
    /// How many parameters it has, with `self`.
    pub inputs: usize,
    /// Whether it is a method of one of the contract's fields.
    pub is_of_field: bool,
    /// The selector that it would have.
    pub selector: Selector,
}

impl Solidity {
    pub(crate) const NONE: Self = Self::new(&[], &[]);

    pub(crate) const fn new(
        files: &'static [&'static str],
        shared_errors: &'static [&'static str],
    ) -> Self {
        Self { files, shared_errors, declared: &[] }
    }
}

/// What the systems share, in Solidity.
pub(crate) const SHARED: &str = include_str!("shared.sol");

/// The one selector of ERC-165, which is also its id.
pub const ERC165: &[Selector] = IERC165::IERC165Calls::SELECTORS;

/// The ERC-165 id of the interface with these functions.
pub(crate) const fn interface_id(mut selectors: &[Selector]) -> Selector {
    let mut id = 0;
    while let [selector, rest @ ..] = selectors {
        id ^= u32::from_be_bytes(*selector);
        selectors = rest;
    }
    id.to_be_bytes()
}

/// `ids.contains(&id)`. A short list stays in the code, because every call pays for static data.
#[inline(always)]
pub fn is_among(id: Selector, ids: &[Selector]) -> bool {
    match *ids {
        [] => false,
        [a] => id == a,
        [a, b] => id == a || id == b,
        [a, b, c] => id == a || id == b || id == c,
        _ => ids.contains(&id),
    }
}

/// Routes to the functions of `sol!` interfaces, none of them payable.
///
/// Each arm names a function and its arguments, and gives the tuple that it returns.
macro_rules! dispatch {
    ($host:ident, $selector:ident, $input:ident;
        $($interface:ident::$call:ident($($argument:ident),*) => $returns:expr,)+
    ) => {{
        use alloy_sol_types::SolCall;
        #[allow(unused_imports)]
        use $crate::abi::{codec::{open_unpaid, refusal, Tuple}, reader::{ReadOwned, Readers}};
        // All the functions leave by one path, which keeps the code small.
        'routed: {
            let outcome = $(if $selector == $interface::$call::SELECTOR {
                type Parameters = <$interface::$call as SolCall>::Parameters<'static>;
                type Returns = <$interface::$call as SolCall>::ReturnTuple<'static>;
                let ($($argument,)*) = Parameters::READERS;
                open_unpaid($host, $input, Parameters::HEADS).as_mut().and_then(|_sequence| {
                    $(let $argument = $argument.read(_sequence)?;)*
                    #[allow(clippy::redundant_closure_call, reason = "it catches the function's `?`")]
                    Some((|| Ok(<Returns as Tuple>::encode(&$returns)))())
                })
            } else)+ {
                break 'routed None;
            };
            Some(outcome.unwrap_or_else(|| Err(refusal($host))))
        }
    }};
}
pub(crate) use dispatch;

/// Whether mixins with these selectors might not fit one function under Nitro's limit of 65,536
/// opcodes. With its share of the contract's own code, a function takes about 1,100.
pub const fn are_many(mut mixins: &[&[&[Selector]]]) -> bool {
    let (count, mut functions) = (mixins.len(), 0);
    while let [mixin, others @ ..] = mixins {
        let mut lists = *mixin;
        while let [list, rest @ ..] = lists {
            functions += list.len();
            lists = rest;
        }
        mixins = others;
    }
    count > 6 || functions > 48
}

/// Runs the `route` of one of a contract's mixins.
///
/// The compiler joins all the routes into one function, which is cheapest. If they [`are_many`], each
/// is called through a pointer that it cannot follow.
#[inline(always)]
pub fn route_among<T, const ARE_MANY: bool>(
    route: fn(&mut T, Selector, &[u8]) -> Routed,
    host: &mut T,
    selector: Selector,
    input: &[u8],
) -> Routed {
    if ARE_MANY {
        return core::hint::black_box(route)(host, selector, input);
    }
    route(host, selector, input)
}

/// Routes to `supportsInterface`.
pub fn route_erc165<T: Erc165 + HostAccess>(host: &T, selector: Selector, input: &[u8]) -> Routed {
    dispatch! { host, selector, input;
        IERC165::supportsInterfaceCall(id) => (host.supports_interface(id),),
    }
}
