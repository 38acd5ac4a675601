//! The usual host, and short ways to call it.
#![allow(deprecated, reason = "the macros' earlier forms must keep working")]

use alloy_primitives::{Address, U256};
use alloy_sol_types::sol;
use motsu::prelude::*;
use stylus_auth::{
    callable,
    testing::{send, set_time},
    Error, Mixins,
};
use stylus_sdk::{
    prelude::*,
    storage::{StorageMap, StorageU256},
};

use crate::{adopt, grant, ALICE, BOB, NOW};

sol! {
    interface Own {
        function vote(uint256 choice) external returns (address voter);
    }

    interface Granted {
        function vote(uint256 choice, address authorizer) external returns (address voter);
        function abstain(address authorizer) external;
    }
}

#[storage]
pub struct Poll {
    pub votes: StorageMap<Address, StorageU256>,
}

callable!(pub enum Callable for Poll {
    vote(choice: U256) => vote_as,
    abstain() => abstain_as,
});
adopt!(Poll);

#[public]
#[implements(Mixins)]
impl Poll {}

impl Poll {
    fn vote_as(&mut self, voter: Address, choice: U256) -> Result<Address, Error> {
        self.votes.insert(voter, choice);
        Ok(voter)
    }

    fn abstain_as(&mut self, voter: Address) -> Result<(), Error> {
        self.votes.delete(voter);
        Ok(())
    }
}

/// A new poll, with the clock at [`NOW`].
pub fn poll() -> Contract<Poll> {
    set_time(NOW);
    Contract::new()
}

/// A poll in which [`ALICE`] has granted `invokes` to [`BOB`].
pub fn granted(invokes: &str) -> Contract<Poll> {
    let poll = poll();
    assert_eq!(send(&mut *poll.sender(ALICE), grant(invokes)), Ok((true,)));
    poll
}

/// Has [`BOB`] vote 7 for [`ALICE`].
pub fn bob_votes(poll: &Contract<Poll>) -> Result<(), Error> {
    let vote = Granted::voteCall { choice: U256::from(7), authorizer: ALICE };
    send(&mut *poll.sender(BOB), vote).map(|(voter,)| assert_eq!(voter, ALICE))
}

/// Has [`BOB`] abstain for [`ALICE`].
pub fn bob_abstains(poll: &Contract<Poll>) -> Result<(), Error> {
    send(&mut *poll.sender(BOB), Granted::abstainCall { authorizer: ALICE })
}
