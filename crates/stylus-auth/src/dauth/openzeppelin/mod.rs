//! Handlers for [`callable!`](crate::callable) on OpenZeppelin's tokens, whose own functions act only
//! for the sender. They need the `openzeppelin` feature.
//!
//! Wrap the token's field in [`Placed`], and name its methods through that field:
//! `=> erc20.transfer_as`.

mod entry;
mod erc1155;
mod erc20;
mod erc721;
mod metadata;
mod placed;
mod superseded;

#[doc(hidden)]
pub use erc721::Erc721As;
pub use placed::Placed;
#[doc(hidden)]
#[allow(deprecated)]
pub use superseded::{Erc1155As, Erc20As, Erc20Handlers, TokenNotFound, WrongErc20Slot};
