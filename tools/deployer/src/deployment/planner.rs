//! Decides what a deployment must send, and checks it.

use alloy_primitives::{Address, B256, Bytes, TxKind, U256, keccak256};
use alloy_sol_types::SolCall;
use devnet::{
    arbos::{ARB_WASM, ArbWasm::activateProgramCall, CREATE2_DEPLOYER, StylusDeployer::deployCall},
    fragment_address, init_code,
};

use super::{Action, Deployment, DeploymentError, Step, rehearsal::Rehearsal};
use crate::{Error, Network, Placement, Program, activation::is_active, revert};

/// The text whose hash is the salt of a [`Placement::Shared`]. Changing it moves the registries.
const SHARED_SALT: &str = "stylus-auth";

type Result<T> = std::result::Result<T, DeploymentError>;

pub(crate) struct Planner<'a> {
    pub network: &'a Network,
    pub sender: Address,
    /// A StylusDeployer, or none for a plain creation.
    pub deployer: Option<Address>,
    pub program: &'a Program,
    pub placement: Placement,
}

impl Planner<'_> {
    pub fn plan(&self) -> Result<Deployment> {
        if self.program.leaves_constructor_unrun() {
            return Err(DeploymentError::ConstructorNotRun);
        }
        self.rehearse().map_err(|error| match error {
            DeploymentError::Other(Error::Reverted(data)) => {
                Error::WouldFail(revert::explain(&data, &self.program.constructor.abi)).into()
            }
            other => other,
        })
    }

    fn rehearse(&self) -> Result<Deployment> {
        let rpc = &self.network.rpc;
        self.check_fragment_count()?;
        if let Some(deployer) = self.deployer
            && rpc.code(deployer)?.is_empty()
        {
            return Err(Error::NoDeployer(deployer).into());
        }
        if let Some(address) = self.shared_address()
            && !rpc.code(address)?.is_empty()
        {
            return self.for_existing(address);
        }

        let mut rehearsal = Rehearsal::new(self.network, self.sender)?;
        let code = self.add_fragments(&mut rehearsal)?;
        let code_hash = keccak256(&code);
        let active = is_active(rpc, code_hash)?;
        if !active && self.network.activations_paused()? {
            return Err(DeploymentError::Paused { code_hash });
        }
        let address = if let Some(deployer) = self.deployer {
            self.add_deployer_call(&mut rehearsal, deployer, &code)?;
            None
        } else {
            let address = rehearsal.next_creation();
            rehearsal.add(Step::Create { address }, TxKind::Create, init_code(&code))?;
            if !active {
                rehearsal.assume_code(address, code);
                add_activation(&mut rehearsal, address)?;
            }
            Some(address)
        };
        Ok(Deployment { action: Action::Deploy, address, code_hash, steps: rehearsal.finish()? })
    }

    fn for_existing(&self, address: Address) -> Result<Deployment> {
        let code_hash = keccak256(&self.program.code);
        let (action, steps) = if is_active(&self.network.rpc, code_hash)? {
            (Action::None, Vec::new())
        } else if self.network.activations_paused()? {
            return Err(DeploymentError::Frozen { address });
        } else {
            let mut rehearsal = Rehearsal::new(self.network, self.sender)?;
            add_activation(&mut rehearsal, address)?;
            (Action::Reactivate, rehearsal.finish()?)
        };
        Ok(Deployment { action, address: Some(address), code_hash, steps })
    }

    fn check_fragment_count(&self) -> Result<()> {
        let code = self.program.program_code();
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
    fn add_fragments(&self, rehearsal: &mut Rehearsal) -> Result<Bytes> {
        let (rpc, code) = (&self.network.rpc, self.program.program_code());
        let mut addresses = Vec::new();
        for (number, fragment) in (1..).zip(code.fragments()) {
            let mut address = fragment_address(fragment);
            if rpc.code(address)? == *fragment {
                addresses.push(address);
                continue;
            }
            if !rpc.code(CREATE2_DEPLOYER)?.is_empty() {
                let input = [B256::ZERO.as_slice(), &init_code(fragment)].concat();
                let step = Step::Fragment { number, address };
                if rehearsal.add(step, CREATE2_DEPLOYER.into(), input.into())?[..] != address[..] {
                    return Err(DeploymentError::NoCreate2Deployer);
                }
            } else if self.placement == Placement::Fresh {
                address = rehearsal.next_creation();
                let step = Step::Fragment { number, address };
                rehearsal.add(step, TxKind::Create, init_code(fragment))?;
            } else {
                return Err(DeploymentError::NoCreate2Deployer);
            }
            rehearsal.assume_code(address, fragment.clone());
            addresses.push(address);
        }
        Ok(code.join(addresses))
    }

    fn add_deployer_call(
        &self,
        rehearsal: &mut Rehearsal,
        deployer: Address,
        code: &[u8],
    ) -> Result<()> {
        let call = deployCall {
            bytecode: init_code(code),
            initData: self.program.constructor.calldata.clone(),
            initValue: U256::ZERO,
            salt: self.salt().unwrap_or_default(),
        };
        let output =
            rehearsal.add(Step::Deploy { deployer }, deployer.into(), call.abi_encode().into())?;
        match deployCall::abi_decode_returns_validate(&output) {
            Ok(address) if self.shared_address().is_none_or(|shared| shared == address) => Ok(()),
            _ => Err(Error::NoDeployer(deployer).into()),
        }
    }

    fn salt(&self) -> Option<B256> {
        (self.placement == Placement::Shared).then(|| keccak256(SHARED_SALT))
    }

    fn shared_address(&self) -> Option<Address> {
        let salt =
            keccak256([self.salt()?.as_slice(), &self.program.constructor.calldata].concat());
        Some(self.deployer?.create2_from_code(salt, init_code(&self.program.code)))
    }
}

fn add_activation(rehearsal: &mut Rehearsal, address: Address) -> Result<()> {
    let call = activateProgramCall { program: address }.abi_encode();
    rehearsal.add(Step::Activate { address }, ARB_WASM.into(), call.into())?;
    Ok(())
}
