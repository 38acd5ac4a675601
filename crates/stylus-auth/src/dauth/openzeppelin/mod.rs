//! Handlers for [`callable!`](crate::callable) on OpenZeppelin's tokens, whose own functions act only
//! for the sender. They need the `openzeppelin` feature.
//!
//! Import the token's trait, and name its methods through your field: `=> erc20.transfer_as`. Each does
//! what OpenZeppelin's function would if the [`Actor`](crate::Actor) had called it, with the same errors
//! and events. They work on the token alone, so a contract that adds a step of its own, as
//! `Erc721Enumerable` needs, calls them from a handler of its own.

mod erc1155;
mod erc20;
mod erc721;
mod placed;
mod private_map;
mod text;

pub use erc1155::Erc1155As;
pub use erc20::{Erc20As, Erc20Handlers, WrongErc20Slot};
pub use erc721::Erc721As;
pub use placed::Placed;
pub use private_map::TokenNotFound;
