//! OpenZeppelin's ERC-1155.

use alloc::{string::String, vec::Vec};

use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::SolCall;
use openzeppelin_stylus::token::erc1155::{
    ERC1155InsufficientBalance, ERC1155InvalidArrayLength, ERC1155InvalidReceiver,
    ERC1155InvalidSender, ERC1155MissingApprovalForAll, Erc1155, IErc1155,
    InvalidReceiverWithReason, TransferBatch, TransferSingle,
};
use stylus_sdk::abi::Bytes;

use super::private_map::PrivateMap;
use crate::{
    abi::{codec::Calldata, CounterExhausted},
    host::{calls, emit, raw},
    Actor, Error,
};

alloy_sol_types::sol! {
    function onERC1155Received(address operator, address from, uint256 id, uint256 value, bytes data);
    function onERC1155BatchReceived(address operator, address from, uint256[] ids, uint256[] values, bytes data);
}

/// ERC-1155's transfers, for an [`Actor`]. The events and the receiver name the actor as the operator.
///
/// Each costs 2,100 gas more for each slot that precedes the token in the contract. A receiver refuses
/// after the tokens have moved, so return that error, and do not go on.
pub trait Erc1155As {
    /// `safeTransferFrom`.
    fn safe_transfer_from_as(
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
    fn safe_batch_transfer_from_as(
        &mut self,
        actor: Actor,
        from: Address,
        to: Address,
        ids: Vec<U256>,
        values: Vec<U256>,
        data: Bytes,
    ) -> Result<(), Error>;
}

impl Erc1155As for Erc1155 {
    fn safe_batch_transfer_from_as(
        &mut self,
        actor: Actor,
        from: Address,
        to: Address,
        ids: Vec<U256>,
        values: Vec<U256>,
        data: Bytes,
    ) -> Result<(), Error> {
        let (operator, data) = (actor.address(), data.0.into());
        if operator != from && !self.is_approved_for_all(from, operator) {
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
        move_all(self, from, to, &ids, &values)?;

        if let (&[id], &[value]) = (&ids[..], &values[..]) {
            emit(self, TransferSingle { operator, from, to, id, value });
            return require_accepted(
                self,
                to,
                &onERC1155ReceivedCall { operator, from, id, value, data },
            );
        }
        emit(self, TransferBatch { operator, from, to, ids: ids.clone(), values: values.clone() });
        require_accepted(
            self,
            to,
            &onERC1155BatchReceivedCall { operator, from, ids, values, data },
        )
    }
}

/// If one of them fails, it moves the earlier ones back.
fn move_all(
    token: &Erc1155,
    from: Address,
    to: Address,
    ids: &[U256],
    values: &[U256],
) -> Result<(), Error> {
    let Some(&first) = ids.first() else { return Ok(()) };
    let balances = PrivateMap::find(token, 0, keys(first, from), || token.balance_of(from, first))?;
    let move_one = |from, to, (&id, &needed): (&U256, &U256)| {
        let balance = token.balance_of(from, id);
        let short = ERC1155InsufficientBalance { sender: from, balance, needed, token_id: id };
        let left = balance.checked_sub(needed).ok_or(short)?;
        let held = if to == from { left } else { token.balance_of(to, id) };
        let received = held.checked_add(needed).ok_or(CounterExhausted {})?;
        balances.set(token, keys(id, from), left);
        balances.set(token, keys(id, to), received);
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

fn keys(id: U256, account: Address) -> [B256; 2] {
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
