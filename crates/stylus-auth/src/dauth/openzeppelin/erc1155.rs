//! OpenZeppelin's ERC-1155.

use alloc::{string::String, vec::Vec};

use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::SolCall;
use openzeppelin_stylus::token::erc1155::{
    extensions::Erc1155Supply, ERC1155InsufficientBalance, ERC1155InvalidArrayLength,
    ERC1155InvalidReceiver, ERC1155InvalidSender, ERC1155MissingApprovalForAll, Erc1155, IErc1155,
    InvalidReceiverWithReason, TransferBatch, TransferSingle,
};
use stylus_sdk::abi::Bytes;

use super::{entry::Entry, Placed};
use crate::{
    abi::{codec::Calldata, CounterExhausted},
    host::{calls, emit, raw},
    Actor, Error,
};

alloy_sol_types::sol! {
    function onERC1155Received(address operator, address from, uint256 id, uint256 value, bytes data);
    function onERC1155BatchReceived(address operator, address from, uint256[] ids, uint256[] values, bytes data);
}

/// `$token` is the path from the field to an `Erc1155` in its first slots.
macro_rules! handlers {
    ($field:ty $(, $token:ident)?) => {
        /// The events and the receiver name the actor as the operator. A receiver refuses after the
        /// tokens have moved, so return that error, and do not go on.
        impl Placed<$field> {
            /// `safeTransferFrom`.
            #[inline]
            pub fn safe_transfer_from_as(
                &mut self,
                actor: Actor,
                from: Address,
                to: Address,
                id: U256,
                value: U256,
                data: Bytes,
            ) -> Result<(), Error> {
                self.safe_batch_transfer_from_as(actor, from, to, [id].into(), [value].into(), data)
            }

            /// `safeBatchTransferFrom`. As in OpenZeppelin's, a batch of one is a single transfer.
            #[inline]
            pub fn safe_batch_transfer_from_as(
                &mut self,
                actor: Actor,
                from: Address,
                to: Address,
                ids: Vec<U256>,
                values: Vec<U256>,
                data: Bytes,
            ) -> Result<(), Error> {
                let (balances, field) = (Entry(self.slot(0)), &mut **self);
                let batch = TransferBatch { operator: actor.address(), from, to, ids, values };
                transfer(&mut (*field)$(.$token)?, batch, data, |_, _| Ok(balances))
            }
        }
    };
}
handlers!(Erc1155);
handlers!(Erc1155Supply, erc1155);

/// `balances` gives the token's map, from the first id that moves.
pub(super) fn transfer(
    token: &mut Erc1155,
    TransferBatch { operator, from, to, ids, values }: TransferBatch,
    data: Bytes,
    balances: impl FnOnce(&Erc1155, U256) -> Result<Entry, Error>,
) -> Result<(), Error> {
    if operator != from && !token.is_approved_for_all(from, operator) {
        return Err(ERC1155MissingApprovalForAll { operator, owner: from }.into());
    }
    if to.is_zero() {
        return Err(ERC1155InvalidReceiver { receiver: to }.into());
    }
    if from.is_zero() {
        return Err(ERC1155InvalidSender { sender: from }.into());
    }
    if ids.len() != values.len() {
        let (ids_length, values_length) = (U256::from(ids.len()), U256::from(values.len()));
        return Err(ERC1155InvalidArrayLength { ids_length, values_length }.into());
    }
    if let Some(&first) = ids.first() {
        move_all(token, balances(token, first)?, from, to, &ids, &values)?;
    }

    let data = data.0.into();
    if let (&[id], &[value]) = (&ids[..], &values[..]) {
        emit(token, TransferSingle { operator, from, to, id, value });
        return require_accepted(
            token,
            to,
            &onERC1155ReceivedCall { operator, from, id, value, data },
        );
    }
    emit(token, TransferBatch { operator, from, to, ids: ids.clone(), values: values.clone() });
    require_accepted(token, to, &onERC1155BatchReceivedCall { operator, from, ids, values, data })
}

/// If one of them fails, it moves the earlier ones back.
#[inline]
fn move_all(
    token: &Erc1155,
    balances: Entry,
    from: Address,
    to: Address,
    ids: &[U256],
    values: &[U256],
) -> Result<(), Error> {
    let move_one = |from, to, (&id, &needed): (&U256, &U256)| {
        let [source, destination] = [from, to].map(|it| balances.at_both(token, keys(id, it)));
        let balance = source.get(token);
        let short = ERC1155InsufficientBalance { sender: from, balance, needed, token_id: id };
        let left = balance.checked_sub(needed).ok_or(short)?;
        let held = if to == from { left } else { destination.get(token) };
        let received = held.checked_add(needed).ok_or(CounterExhausted {})?;
        source.set(token, left);
        destination.set(token, received);
        Ok::<_, Error>(())
    };
    for (done, transfer) in ids.iter().zip(values).enumerate() {
        if let Err(refusal) = move_one(from, to, transfer) {
            ids.iter()
                .zip(values)
                .take(done)
                .try_for_each(|earlier| move_one(to, from, earlier))?;
            return Err(refusal);
        }
    }
    Ok(())
}

#[inline]
pub(super) fn keys(id: U256, account: Address) -> [B256; 2] {
    [id.into(), account.into_word()]
}

fn require_accepted<C: SolCall>(
    token: &mut Erc1155,
    to: Address,
    callback: &C,
) -> Result<(), Error> {
    if !calls::has_code(token, to) {
        return Ok(());
    }
    let outcome = calls::writing_call(token, to, &callback.calldata());
    let reply = raw::reply(token, outcome.reply_len);
    match outcome.succeeded {
        true if reply == B256::right_padding_from(&C::SELECTOR)[..] => Ok(()),
        false if !reply.is_empty() => {
            Err(InvalidReceiverWithReason { reason: String::from_utf8_lossy(&reply).into() }.into())
        }
        _ => Err(ERC1155InvalidReceiver { receiver: to }.into()),
    }
}
