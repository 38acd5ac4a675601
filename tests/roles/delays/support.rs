//! Contracts whose roles wait, and the calls that announce and cancel.

use alloy_primitives::{B256, U256, aliases::U48, b256};
use alloy_sol_types::{SolCall, SolError, sol};
use devnet::Receipt;
pub use xtask::harness::{
    START, World,
    abi::roles::{IDelayedRoles::*, *},
    account,
};

pub use crate::roles::support::{ADMIN, BOSS, Host, grant, held, revoke, set_admin, until};

sol! {
    /// `examples/oz-minter`.
    function mint(address to, uint256 value);
}

/// The hashes of `MINTER_ROLE` and `GUARDIAN_ROLE`.
pub const MINTER: B256 = b256!("9f2df0fed2c77648de5860a4cc508cd0818c85b8b8a1ab4ceeef8d981c8956a6");
pub const GUARDIAN: B256 =
    b256!("55435dd261a4b9b3364963f7738a7a662ad9c84396d64be3365284bb7f0a5041");

pub const DELAY: u64 = 1_000;
pub const HAND_OVER: u64 = 60;
pub const WEEK: u64 = 7 * 86_400;

/// `examples/oz-minter`, in which "ann" mints after [`DELAY`], and "guard" is the guardian.
pub fn token() -> Host {
    let arguments = (account("admin"), U48::from(DELAY), account("ann"), START + 100 * WEEK);
    let mut token = Host::new(World::new(), "oz_minter", arguments);
    token.send("admin", &grant(GUARDIAN, "guard"));
    token
}

/// `contracts/delayed-roles`, with the same minter and guardian. Its default administrator has no guardian.
pub fn delayed_roles() -> Host {
    let mut host =
        Host::new(World::new(), "delayed_roles", (account("admin"), U48::from(HAND_OVER)));
    host.send("admin", &grant(MINTER, "ann"));
    host.send("admin", &grant(GUARDIAN, "guard"));
    host.send("admin", &set_delay(MINTER, DELAY));
    host.send("admin", &set_guardian(MINTER, GUARDIAN));
    host
}

pub fn mint(value: u64) -> mintCall {
    mintCall { to: account("cat"), value: U256::from(value) }
}

pub fn set_delay(role: B256, delay: u64) -> setRoleDelayCall {
    setRoleDelayCall { role, delay: delay.try_into().unwrap() }
}

pub fn set_guardian(role: B256, guardian: B256) -> setRoleGuardianCall {
    setRoleGuardianCall { role, guardian }
}

pub fn cancel_all(caller: &str, roles: &[B256]) -> cancelAllCall {
    cancelAllCall { caller: account(caller), roles: roles.into() }
}

impl Host {
    pub fn scheduling(&self, call: &impl SolCall, when: u64) -> scheduleCall {
        scheduleCall::new((self.address, call.abi_encode().into(), U48::from(when)))
    }

    pub fn cancelling(&self, caller: &str, call: &impl SolCall) -> cancelCall {
        cancelCall::new((account(caller), self.address, call.abi_encode().into()))
    }

    /// Announces a call for the earliest time, and returns its id.
    #[track_caller]
    pub fn announce(&mut self, from: &str, call: &impl SolCall) -> B256 {
        self.send(from, &self.scheduling(call, 0)).returns::<scheduleCall>().unwrap().operationId
    }

    pub fn due(&self, id: B256) -> u64 {
        self.read(&getScheduleCall { id }).to()
    }

    pub fn wait(&mut self, seconds: u64) {
        let now = self.world.time();
        self.world.set_time(now + seconds);
    }

    /// Makes a call, and shows that it needs an announcement and waits for exactly so many `seconds`.
    #[track_caller]
    pub fn send_after(&mut self, seconds: u64, from: &str, call: &impl SolCall) -> Receipt {
        self.refused::<AccessManagerNotScheduled>(from, call);
        let id = self.announce(from, call);
        self.wait(seconds - 1);
        self.refused::<AccessManagerNotReady>(from, call);
        self.wait(1);
        let receipt = self.send(from, call);
        assert_eq!((receipt.events::<OperationExecuted>().len(), self.due(id)), (1, 0));
        receipt
    }

    /// The call is refused even once any wait is over.
    #[track_caller]
    pub fn refused_later<E: SolError>(&self, from: &str, call: &impl SolCall) {
        let mut later = self.fork();
        later.wait(WEEK / 2);
        later.refused::<E>(from, call);
    }

    pub fn fork(&self) -> Self {
        Self { world: self.world.clone(), address: self.address }
    }
}
