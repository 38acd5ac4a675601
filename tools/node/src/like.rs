//! The endpoints of live chains that the node can imitate, and their limits on log queries.

use std::{fmt, str::FromStr};

use alloy_rpc_types_eth::Filter;

use crate::error::Error;

const PUBLIC_SPAN: u64 = 10_000_000;
/// For a query in which the address or a topic is a list.
const PUBLIC_SPAN_WITH_LISTS: u64 = 100_000;
const PUBLIC_SELECTORS: usize = 1_000;
const PUBLIC_LOGS: usize = 10_000;
const FREE_SPAN: u64 = 10;

/// A live chain's endpoint. With either, the chain has Multicall3, a past of hundreds of millions of
/// blocks whose state is gone, and Nitro's prices for an activation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Like {
    /// Arbitrum's public endpoint, which simulates no activation and caps log queries.
    Public,
    /// A provider's free plan, which searches 10 blocks at once and limits the rate of requests.
    FreeTier,
}

/// A name that is no [`Like`]'s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the endpoint must be public or free-tier")]
pub struct UnknownLike;

impl Like {
    /// For a query from block `first` to `last` that would return `found` logs.
    pub(crate) fn check_log_query(
        self,
        filter: &Filter,
        first: u64,
        last: u64,
        found: usize,
    ) -> Result<(), Error> {
        let span = (last - first).saturating_add(1);
        if self == Self::FreeTier {
            if span <= FREE_SPAN {
                return Ok(());
            }
            return Err(Error::BeyondPlan(format!(
                "Under the Free tier plan, you can make eth_getLogs requests with up to a \
                 {FREE_SPAN} block range. Based on your parameters, this block range should work: \
                 [{first:#x}, {:#x}]. Upgrade to PAYG for expanded block range.",
                first + FREE_SPAN - 1
            )));
        }

        let values = filter.topics.iter().map(|topic| topic.len()).chain([filter.address.len()]);
        let selectors: usize = values.clone().sum();
        if selectors > PUBLIC_SELECTORS {
            return Err(Error::TooWide(format!(
                "{selectors} address and topic selectors specified in query, but only \
                 {PUBLIC_SELECTORS} are allowed"
            )));
        }
        let (limit, advice) = if values.max() > Some(1) {
            (PUBLIC_SPAN_WITH_LISTS, ", or send one value per position")
        } else {
            (PUBLIC_SPAN, "")
        };
        if span > limit {
            return Err(Error::TooWide(format!(
                "query spans {span} blocks ({first} to {last}), but only {limit} are allowed for \
                 this request; narrow the block range{advice}"
            )));
        }
        if found > PUBLIC_LOGS {
            let words = format!("logs matched by query exceeds limit of {PUBLIC_LOGS}");
            return Err(Error::Refused(words));
        }
        Ok(())
    }
}

impl FromStr for Like {
    type Err = UnknownLike;

    fn from_str(text: &str) -> Result<Self, UnknownLike> {
        match text.trim().to_lowercase().replace('_', "-").as_str() {
            "public" => Ok(Self::Public),
            "free-tier" => Ok(Self::FreeTier),
            _ => Err(UnknownLike),
        }
    }
}

impl fmt::Display for Like {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Public => "Arbitrum's public endpoint",
            Self::FreeTier => "a provider's free plan",
        })
    }
}
