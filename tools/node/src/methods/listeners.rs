//! The methods that find logs, and those that tell a client what is new.

use alloy_eips::BlockNumberOrTag;
use alloy_primitives::U128;
use alloy_rpc_types_eth::{Filter, FilterBlockOption, FilterChanges, Log};

use super::{Methods, State};
use crate::{block::Block, error::Error, filters::Interest, history::History, params::NoParams};

impl Methods {
    pub(super) fn for_listeners(&mut self) {
        self.add("eth_getLogs", |history, (filter,): (Filter,)| logs(history, &filter));
        self.add_with_state("eth_newFilter", |state, (filter,): (Filter,)| {
            match filter.block_option {
                FilterBlockOption::AtBlockHash(_) => {
                    Err(Error::params("a filter takes no blockHash"))
                }
                FilterBlockOption::Range { .. } => {
                    state.filters.install(Interest::Logs(filter.into()))
                }
            }
        });
        self.add_with_state("eth_newBlockFilter", |state, NoParams()| {
            state.filters.install(Interest::Blocks)
        });
        // There is no pool, so a transaction is reported once it is mined.
        self.add_with_state("eth_newPendingTransactionFilter", |state, NoParams()| {
            state.filters.install(Interest::Transactions)
        });
        self.add_with_state("eth_uninstallFilter", |state, (id,)| Ok(state.filters.uninstall(id)));
        self.add_with_state("eth_getFilterChanges", changes);
        self.add_with_state("eth_getFilterLogs", |state, (id,)| {
            match state.filters.interest(id)? {
                Interest::Logs(filter) => logs(&state.history, filter),
                _ => Err(Error::UnknownFilter),
            }
        });
    }
}

fn changes(State { history, filters }: &mut State, (id,): (U128,)) -> Result<FilterChanges, Error> {
    let first = filters.catch_up(id)?;
    let blocks = history.blocks(first, u64::MAX);
    Ok(match filters.interest(id)? {
        Interest::Blocks => FilterChanges::Hashes(blocks.map(|it| it.header.hash()).collect()),
        Interest::Transactions => FilterChanges::Hashes(
            blocks.filter_map(|block| Some(*block.executed.as_ref()?.tx.tx_hash())).collect(),
        ),
        Interest::Logs(filter) => {
            // A tag such as "latest" moves with the chain, so it bounds nothing.
            let number = |tag: Option<&BlockNumberOrTag>| tag?.as_number();
            let from = number(filter.block_option.get_from_block()).unwrap_or(0);
            let to = number(filter.block_option.get_to_block()).unwrap_or(u64::MAX);
            FilterChanges::Logs(matching(history.blocks(first.max(from), to), filter))
        }
    })
}

fn logs(history: &History, filter: &Filter) -> Result<Vec<Log>, Error> {
    let [first, last] = match filter.block_option {
        FilterBlockOption::AtBlockHash(hash) => {
            [history.block(hash.into()).ok_or(Error::refused("unknown block"))?.header.number; 2]
        }
        FilterBlockOption::Range { from_block, to_block } => {
            if [from_block, to_block].contains(&Some(BlockNumberOrTag::Pending)) {
                return Err(Error::refused("pending logs are not supported"));
            }
            [from_block, to_block].map(|tag| history.number(tag.unwrap_or_default()))
        }
    };
    if first > last {
        return Err(Error::refused("invalid block range params"));
    }
    let logs = matching(history.blocks(first, last), filter);
    history.like.map(|like| like.check_log_query(filter, first, last, logs.len())).transpose()?;
    Ok(logs)
}

fn matching<'a>(blocks: impl Iterator<Item = &'a Block>, filter: &Filter) -> Vec<Log> {
    blocks.flat_map(Block::logs).filter(|log| filter.matches(&log.inner)).collect()
}
