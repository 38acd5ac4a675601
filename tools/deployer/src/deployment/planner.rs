//! Decides what a deployment must send, and checks it.

use alloy_primitives::{Address, B256, Bytes, TxKind, U256, keccak256};
use alloy_sol_types::SolCall;
use devnet::{
    ProgramCode,
    arbos::{
        ARB_WASM,
        ArbWasm::{activateProgramCall, codehashKeepaliveCall},
        CREATE2_DEPLOYER, STYLUS_DEPLOYER,
        StylusDeployer::deployCall,
    },
    fragment_address, init_code,
};

use super::{Action, Deployment, DeploymentError, Progress, Step, rehearsal::Rehearsal};
use crate::{
    Activation, Error, Network, Placement, Program, Status, activation::is_active, copy, revert,
    rpc::Call,
};

/// The text whose hash is the salt of a [`Placement::Shared`]. Changing it moves the registries.
const SHARED_SALT: &str = "stylus-auth";

type Result<T> = std::result::Result<T, DeploymentError>;

/// Makes a [`Deployment`] for each thing that can be done with a program. It spends nothing.
pub struct Planner<'a> {
    network: &'a Network,
    sender: Address,
    deployer: Address,
    deployer_init_code: Option<Bytes>,
    progress: Progress,
}

impl<'a> Planner<'a> {
    #[must_use]
    pub fn new(network: &'a Network, sender: Address) -> Self {
        let progress = Progress::default();
        Self { network, sender, deployer: STYLUS_DEPLOYER, deployer_init_code: None, progress }
    }

    /// Uses a StylusDeployer that is not at the usual address.
    #[must_use]
    pub fn through(self, deployer: Address) -> Self {
        Self { deployer, ..self }
    }

    /// Creates the deployer first if it is needed and missing. Its address proves the code right.
    #[must_use]
    pub fn installing_deployer(self, init_code: Bytes) -> Self {
        Self { deployer_init_code: Some(init_code), ..self }
    }

    /// Goes on from where earlier runs of the same deployment stopped.
    #[must_use]
    pub fn after(self, progress: Progress) -> Self {
        Self { progress, ..self }
    }

    /// Creates the program, activates it if need be, and constructs it.
    pub fn deploy(&self, program: &Program, placement: Placement) -> Result<Deployment> {
        // `cargo stylus verify` refuses a StylusDeployer transaction that calls no constructor.
        let plain = placement == Placement::Fresh && program.constructor.calldata.is_empty();
        self.deploy_as(program, placement, plain)
    }

    /// Stores a copy of the code, for others to check before they activate its hash. The copy is
    /// marked as one, and its constructor can never run.
    pub fn store_code(&self, code: &ProgramCode) -> Result<Deployment> {
        let (rpc, account_code) = (&self.network.rpc, code.account_code());
        let (code_hash, init_code) = (keccak256(&account_code), copy::init_code(&account_code));
        let usual = CREATE2_DEPLOYER.create2_from_code(B256::ZERO, &init_code);
        self.check_fragment_count(code)?;
        if let Some(address) = self.progress.created {
            return self.conclude(Action::Deploy, Some(address), code_hash, None);
        } else if !rpc.code(usual)?.is_empty() {
            return self.conclude(Action::None, Some(usual), code_hash, None);
        } else if is_active(rpc, code_hash)? {
            return Err(DeploymentError::AlreadyActive { code_hash });
        }
        self.network.arbos()?.check(code).map_err(|it| Error::WouldFail(it.to_string()))?;

        let mut rehearsal = self.rehearsal()?;
        // Or the real deployment would have other fragments, and so another hash.
        self.add_fragments(&mut rehearsal, code, Placement::Shared)?;
        let step = |address| Step::Copy { address };
        let address = self.add_creation(&mut rehearsal, step, init_code, Placement::Fresh)?;
        self.conclude(Action::Deploy, Some(address), code_hash, Some(rehearsal))
    }

    /// Activates a deployed program that does not answer. There is nothing to do for one that does.
    pub fn activate(&self, address: Address) -> Result<Deployment> {
        let Status { code, code_hash, activation, .. } = Status::of(&self.network.rpc, address)?;
        if let Activation::Active { .. } = activation {
            return self.conclude(Action::None, Some(address), code_hash, None);
        } else if self.network.activations_paused()? {
            return Err(DeploymentError::Frozen { address });
        }
        let mut rehearsal = self.rehearsal()?;
        add_activation(&mut rehearsal, address, &code)?;
        self.conclude(Action::Reactivate, Some(address), code_hash, Some(rehearsal))
    }

    /// Gives an active program its whole lifetime again. There is nothing to do while it is too soon.
    pub fn keep_alive(&self, address: Address) -> Result<Deployment> {
        let status = Status::of(&self.network.rpc, address)?;
        let codehash = status.code_hash;
        if !matches!(status.activation, Activation::Active { .. }) {
            return Err(if self.network.activations_paused()? {
                DeploymentError::Frozen { address }
            } else {
                DeploymentError::NotActive { address }
            });
        } else if status.keepalive_value.is_none() {
            return self.conclude(Action::None, Some(address), codehash, None);
        }
        let (mut rehearsal, call) = (self.rehearsal()?, codehashKeepaliveCall { codehash });
        rehearsal.add(Step::Keepalive { address }, ARB_WASM.into(), call.abi_encode().into())?;
        self.conclude(Action::Reactivate, Some(address), codehash, Some(rehearsal))
    }

    /// A `plain` creation goes through no deployer.
    pub(crate) fn deploy_as(
        &self,
        program: &Program,
        placement: Placement,
        plain: bool,
    ) -> Result<Deployment> {
        if program.leaves_constructor_unrun() {
            return Err(DeploymentError::ConstructorNotRun);
        }
        self.rehearse(program, placement, plain).map_err(|error| match error {
            DeploymentError::Other(Error::Reverted(data)) => {
                Error::WouldFail(revert::explain(&data, &program.constructor.abi)).into()
            }
            other => other,
        })
    }

    fn rehearse(&self, program: &Program, placement: Placement, plain: bool) -> Result<Deployment> {
        let rpc = &self.network.rpc;
        if let Some(address) = self.progress.created {
            return Ok(Deployment { action: Action::Deploy, ..self.activate(address)? });
        }
        self.check_fragment_count(program.program_code())?;
        let mut rehearsal = self.rehearsal()?;
        if !plain && rpc.code(self.deployer)?.is_empty() {
            self.add_deployer(&mut rehearsal)?;
        }
        if let Some(address) = self.shared_address(program, placement)
            && !rpc.code(address)?.is_empty()
        {
            return self.activate(address);
        }

        let code = self.add_fragments(&mut rehearsal, program.program_code(), placement)?;
        let code_hash = keccak256(&code);
        let active = is_active(rpc, code_hash)?;
        if !active && self.network.activations_paused()? {
            return Err(DeploymentError::Paused { code_hash });
        }
        let address = plain.then(|| rehearsal.next_creation());
        if let Some(address) = address {
            rehearsal.add(Step::Create { address }, TxKind::Create, init_code(&code))?;
            if !active {
                rehearsal.assume_code(address, code.clone());
                add_activation(&mut rehearsal, address, &code)?;
            }
        } else {
            self.add_deployer_call(&mut rehearsal, program, placement, &code)?;
        }
        self.conclude(Action::Deploy, address, code_hash, Some(rehearsal))
    }

    fn rehearsal(&self) -> Result<Rehearsal<'a>> {
        Ok(Rehearsal::new(self.network, self.sender, self.progress.unsettled)?)
    }

    fn conclude(
        &self,
        action: Action,
        address: Option<Address>,
        code_hash: B256,
        rehearsal: Option<Rehearsal>,
    ) -> Result<Deployment> {
        let unrehearsed = rehearsal.as_ref().map(|it| it.unrehearsed.clone()).unwrap_or_default();
        let steps = rehearsal.map(Rehearsal::finish).transpose()?.unwrap_or_default();
        let progress = self.progress.clone();
        Ok(Deployment { action, address, code_hash, steps, unrehearsed, progress })
    }

    fn check_fragment_count(&self, code: &ProgramCode) -> Result<()> {
        let found = code.fragments().len();
        if found == 0 {
            return Ok(());
        }
        match self.network.max_fragments()? {
            0 => Err(DeploymentError::NoFragments { size: code.size() }),
            limit if found > limit.into() => {
                Err(DeploymentError::TooManyFragments { found, limit })
            }
            _ => Ok(()),
        }
    }

    /// Returns the code of the program's own account.
    ///
    /// A fresh program's fragments go to their usual addresses too, where they can. Its root then
    /// has the same hash each time, so a second deployment needs neither fragments nor activation.
    fn add_fragments(
        &self,
        rehearsal: &mut Rehearsal,
        code: &ProgramCode,
        placement: Placement,
    ) -> Result<Bytes> {
        let mut addresses = Vec::new();
        for (number, fragment) in (1..).zip(code.fragments()) {
            let mut address = self.progress.fragment(number).unwrap_or(fragment_address(fragment));
            if self.network.rpc.code(address)? != *fragment {
                let step = |address| Step::Fragment { number, address };
                address = self.add_creation(rehearsal, step, init_code(fragment), placement)?;
                rehearsal.assume_code(address, fragment.clone());
            }
            addresses.push(address);
        }
        Ok(code.join(addresses))
    }

    /// Creates an account at the address that its init code has on every chain. Without the CREATE2
    /// deployer, one that need not be shared is created plainly.
    fn add_creation(
        &self,
        rehearsal: &mut Rehearsal,
        step: impl Fn(Address) -> Step,
        init_code: Bytes,
        placement: Placement,
    ) -> Result<Address> {
        if !self.network.rpc.code(CREATE2_DEPLOYER)?.is_empty() {
            let address = CREATE2_DEPLOYER.create2_from_code(B256::ZERO, &init_code);
            let input = [B256::ZERO.as_slice(), &init_code].concat().into();
            if rehearsal.add(step(address), CREATE2_DEPLOYER.into(), input)?[..] == address[..] {
                return Ok(address);
            }
        } else if placement == Placement::Fresh {
            let address = rehearsal.next_creation();
            rehearsal.add(step(address), TxKind::Create, init_code)?;
            return Ok(address);
        }
        Err(DeploymentError::NoCreate2Deployer)
    }

    fn add_deployer(&self, rehearsal: &mut Rehearsal) -> Result<()> {
        let lands_there =
            |code: &&Bytes| CREATE2_DEPLOYER.create2_from_code(B256::ZERO, code) == self.deployer;
        let given = self.deployer_init_code.as_ref().ok_or(Error::NoDeployer(self.deployer))?;
        let init_code =
            Some(given).filter(lands_there).ok_or(DeploymentError::OtherDeployerCode)?;
        let code = self.network.rpc.call(&Call::new(TxKind::Create, init_code.clone()))?;
        let step = |address| Step::InstallDeployer { address };
        self.add_creation(rehearsal, step, init_code.clone(), Placement::Shared)?;
        rehearsal.assume_code(self.deployer, code);
        Ok(())
    }

    fn add_deployer_call(
        &self,
        rehearsal: &mut Rehearsal,
        program: &Program,
        placement: Placement,
        code: &Bytes,
    ) -> Result<()> {
        let (deployer, shared) = (self.deployer, self.shared_address(program, placement));
        let call = deployCall {
            bytecode: init_code(code),
            initData: program.constructor.calldata.clone(),
            initValue: U256::ZERO,
            salt: salt(placement).unwrap_or_default(),
        };
        let (step, input) = (Step::Deploy { deployer }, call.abi_encode().into());
        let output = rehearsal.add_activating(step, deployer, input, code)?;
        match output.map(|output| deployCall::abi_decode_returns_validate(&output)) {
            None => Ok(()),
            Some(Ok(address)) if shared.is_none_or(|shared| shared == address) => Ok(()),
            Some(_) => Err(Error::NoDeployer(deployer).into()),
        }
    }

    fn shared_address(&self, program: &Program, placement: Placement) -> Option<Address> {
        let salt = keccak256([salt(placement)?.as_slice(), &program.constructor.calldata].concat());
        Some(self.deployer.create2_from_code(salt, init_code(&program.code)))
    }
}

fn salt(placement: Placement) -> Option<B256> {
    (placement == Placement::Shared).then(|| keccak256(SHARED_SALT))
}

fn add_activation(rehearsal: &mut Rehearsal, address: Address, code: &Bytes) -> Result<()> {
    let call = activateProgramCall { program: address }.abi_encode();
    rehearsal.add_activating(Step::Activate { address }, ARB_WASM, call.into(), code)?;
    Ok(())
}
