//! Creates. Each suspends the program until [`Host::finish_child`].

use revm::{
    context::CreateScheme,
    interpreter::{CreateInputs, FrameInput},
};

use super::{
    Host, Interrupt, POINTER_INK,
    child::CALL_INK,
    host::{PendingChild, Reply},
    read_ink,
};
use crate::Trap;

const CREATE_GAS: u64 = 32_000;
const CREATE2_GAS_PER_WORD: u64 = 6;

/// The arguments that the two creates share.
struct CreateArgs {
    code: u32,
    length: u32,
    value: u32,
    address_dest: u32,
    length_dest: u32,
}

impl Host<'_, '_> {
    pub(super) fn create1(
        &mut self,
        code: u32,
        length: u32,
        value: u32,
        address_dest: u32,
        length_dest: u32,
    ) -> Reply {
        self.charge(CALL_INK + 2 * read_ink(length))?;
        let args = CreateArgs { code, length, value, address_dest, length_dest };
        self.create(CreateScheme::Create, CREATE_GAS, &args)
    }

    pub(super) fn create2(
        &mut self,
        code: u32,
        length: u32,
        value: u32,
        salt: u32,
        address_dest: u32,
        length_dest: u32,
    ) -> Reply {
        self.charge(CALL_INK + POINTER_INK + 2 * read_ink(length))?;
        let scheme = CreateScheme::Create2 { salt: self.read_word(salt)? };
        let base_gas = CREATE_GAS + CREATE2_GAS_PER_WORD * u64::from(length.div_ceil(32));
        self.create(
            scheme,
            base_gas,
            &CreateArgs { code, length, value, address_dest, length_dest },
        )
    }

    fn create(&mut self, scheme: CreateScheme, base_gas: u64, args: &CreateArgs) -> Reply {
        let (code, value) = (self.read_bytes(args.code, args.length)?, self.read_word(args.value)?);
        self.require_writable()?;
        let available = self.gas_left().checked_sub(base_gas).ok_or(Trap::UnaffordableCreate)?;
        self.charge_gas(base_gas)?;
        let gas = available - available / 64;
        let address_dest = Some(args.address_dest);
        self.state.child = Some(PendingChild { gas, length_dest: args.length_dest, address_dest });
        let inputs = CreateInputs::new(self.address(), scheme, value, code, gas, 0);
        Err(Interrupt::Spawn(FrameInput::Create(Box::new(inputs))))
    }
}
