//! Calls. Each suspends the program until [`Host::finish_child`].

use alloy_primitives::{Bytes, U256};
use revm::interpreter::{CallInput, CallInputs, CallScheme, CallValue, FrameInput};

use super::{
    Host, Interrupt,
    child::{CALL_INK, FAILURE},
    host::{PendingChild, Reply},
    read_ink,
};

const VALUE_GAS: u64 = 9_000;
const NEW_ACCOUNT_GAS: u64 = 25_000;
const STIPEND: u64 = 2_300;

/// The arguments that the three calls share.
struct CallArgs {
    to: u32,
    data: u32,
    length: u32,
    gas: u64,
    length_dest: u32,
}

impl Host<'_, '_> {
    pub(super) fn call_contract(
        &mut self,
        to: u32,
        data: u32,
        length: u32,
        value: u32,
        gas: u64,
        length_dest: u32,
    ) -> Reply<u32> {
        self.call(CallScheme::Call, Some(value), &CallArgs { to, data, length, gas, length_dest })
    }

    pub(super) fn delegate_call_contract(
        &mut self,
        to: u32,
        data: u32,
        length: u32,
        gas: u64,
        length_dest: u32,
    ) -> Reply<u32> {
        self.call(CallScheme::DelegateCall, None, &CallArgs { to, data, length, gas, length_dest })
    }

    pub(super) fn static_call_contract(
        &mut self,
        to: u32,
        data: u32,
        length: u32,
        gas: u64,
        length_dest: u32,
    ) -> Reply<u32> {
        self.call(CallScheme::StaticCall, None, &CallArgs { to, data, length, gas, length_dest })
    }

    fn call(&mut self, scheme: CallScheme, value: Option<u32>, args: &CallArgs) -> Reply<u32> {
        self.charge(CALL_INK + 2 * read_ink(args.length))?;
        let (to, data) = (self.read_address(args.to)?, self.read_bytes(args.data, args.length)?);
        let value = value.map_or(Ok(U256::ZERO), |pointer| self.read_word(pointer))?;
        let pays = !value.is_zero();
        if pays && self.state.call.is_static {
            return self.refuse_call(args);
        }

        let (callee, mut base_gas) = self.access_account(to);
        if pays {
            base_gas += VALUE_GAS + if callee.is_empty() { NEW_ACCOUNT_GAS } else { 0 };
        }
        let Some(available) = self.gas_left().checked_sub(base_gas) else {
            self.charge_gas(self.gas_left())?;
            return self.refuse_call(args);
        };
        self.charge_gas(base_gas)?;
        let gas = args.gas.min(available * 63 / 64) + if pays { STIPEND } else { 0 };

        let own = &self.state.call;
        let (caller, target_address, value) = match scheme {
            CallScheme::DelegateCall => {
                (own.caller, own.target_address, CallValue::Apparent(own.value.get()))
            }
            _ => (own.target_address, to, CallValue::Transfer(value)),
        };
        let inputs = CallInputs {
            input: CallInput::Bytes(data),
            return_memory_offset: 0..0,
            gas_limit: gas,
            reservoir: 0,
            bytecode_address: to,
            known_bytecode: (callee.code_hash, callee.code.unwrap_or_default()),
            target_address,
            caller,
            value,
            scheme,
            is_static: own.is_static || scheme == CallScheme::StaticCall,
            charged_new_account_state_gas: false,
        };
        self.state.child =
            Some(PendingChild { gas, length_dest: args.length_dest, address_dest: None });
        Err(Interrupt::Spawn(FrameInput::Call(Box::new(inputs))))
    }

    fn refuse_call(&mut self, args: &CallArgs) -> Reply<u32> {
        self.set_return_data(args.length_dest, Bytes::new())?;
        Ok(FAILURE)
    }
}
