//! The contracts under test.
#![allow(deprecated, reason = "the macros' earlier forms must keep working")]

use alloy_primitives::B256;

pub use bank::Bank;
pub use club::Club;
pub use impostor::Impostor;
pub use purse::Purse;

pub const ANN: B256 = B256::repeat_byte(0xa);
pub const BOB: B256 = B256::repeat_byte(0xb);
pub const CAT: B256 = B256::repeat_byte(0xc);

alloy_sol_types::sol! {
    interface IBank {
        #[derive(Debug)]
        error Declined(uint256 code);

        function deposit(address attester, bytes32 ident, uint256 value) external returns (uint256);
        function isAttested(address attester, bytes32 ident) external returns (bool);
        function exists(address attester, bytes32 ident) external;
        function describe(string text, uint8[] numbers) external returns (string, uint256);
        function decline(uint256 code) external;
        /// The same, under a name that is a keyword of Rust.
        function move(uint256 code) external;
        function nest() external;
        function spendByAction() external;
        function spendAt(address bank) external;
        /// Not an action.
        function spend() external;
    }
}

/// A receiver with both kinds of function.
mod bank {
    use alloy_primitives::{Address, B256, U256};
    use alloy_sol_types::SolCall;
    use stylus_auth::{
        actions,
        host::{call, sender},
        inherit,
        subaccounts::{require_subaccount_exists, Attestation, Receiver, Subaccount},
        Error, Mixins,
    };
    use stylus_sdk::{prelude::*, storage::*};

    use super::IBank;

    #[entrypoint]
    #[storage]
    pub struct Bank {
        pub total: StorageU256,
        /// The last account whose own authority was used.
        pub spender: StorageAddress,
    }

    actions! {
        Bank {
            deposit(attester: Address, ident: B256, value: U256) => deposit,
            isAttested(attester: Address, ident: B256) => is_attested,
            exists(attester: Address, ident: B256) => exists,
            describe(text: String, numbers: Vec<u8>) => describe,
            decline(code: U256) => decline,
            move(code: U256) => decline,
            nest() => nest,
            spendByAction() => spend_by_action,
            spendAt(bank: Address) => spend_at,
        }
    }
    inherit!(Bank: Receiver);

    #[public]
    #[implements(Mixins)]
    impl Bank {
        pub fn spend(&mut self) -> Result<(), Error> {
            self.spender.set(sender(self)?);
            Ok(())
        }
    }

    impl Bank {
        fn deposit(
            &mut self,
            attestation: &Attestation,
            attester: Address,
            ident: B256,
            value: U256,
        ) -> Result<U256, Error> {
            attestation.require_subaccount_auth(Subaccount { attester, ident })?;
            self.total.set(self.total.get() + value);
            Ok(self.total.get())
        }

        fn is_attested(
            &self,
            attestation: &Attestation,
            attester: Address,
            ident: B256,
        ) -> Result<bool, Error> {
            Ok(attestation.has_subaccount_auth(Subaccount { attester, ident }))
        }

        fn exists(&self, _: &Attestation, attester: Address, ident: B256) -> Result<(), Error> {
            require_subaccount_exists(self, Subaccount { attester, ident })
        }

        fn describe(
            &self,
            _: &Attestation,
            text: String,
            numbers: Vec<u8>,
        ) -> Result<(String, U256), Error> {
            Ok((text, U256::from(numbers.len())))
        }

        fn decline(&self, _: &Attestation, code: U256) -> Result<(), Error> {
            Err(IBank::Declined { code }.into())
        }

        fn nest(&mut self, _: &Attestation) -> Result<(), Error> {
            self.forward_action(IBank::spendByActionCall::SELECTOR.into(), &[], &[]).map(drop)
        }

        fn spend_by_action(&mut self, _: &Attestation) -> Result<(), Error> {
            self.spend()
        }

        fn spend_at(&mut self, _: &Attestation, bank: Address) -> Result<(), Error> {
            call(self, bank, IBank::spendCall {})
        }
    }
}

/// An attester that knows Ann and Bob.
mod club {
    use alloy_primitives::B256;
    use stylus_auth::{attester_entrypoint, inherit, subaccounts::Attester, Mixins};
    use stylus_sdk::prelude::*;

    #[storage]
    pub struct Club {}

    attester_entrypoint!(Club);

    impl Attester for Club {
        fn knows_identity(&self, ident: B256) -> bool {
            [super::ANN, super::BOB].contains(&ident)
        }
    }
    inherit!(Club: Attester);

    #[public]
    #[implements(Mixins)]
    impl Club {}
}

/// Has the selectors of an attester and a receiver, and not their return types.
mod impostor {
    use alloy_primitives::{aliases::B32, B256};
    use stylus_sdk::{abi::Bytes, prelude::*};

    #[entrypoint]
    #[storage]
    pub struct Impostor {}

    #[public]
    impl Impostor {
        fn check_account(&self, _ident: B256) -> bool {
            false
        }

        fn forward_action(&self, _action: B32, _idents: Vec<B256>, _payload: Bytes) -> bool {
            true
        }
    }
}

/// A wallet.
mod purse {
    use stylus_auth::{
        attester_entrypoint, inherit,
        subaccounts::{Attester, KeyControl, Wallet},
        Mixins,
    };
    use stylus_sdk::prelude::*;

    #[storage]
    pub struct Purse {}

    attester_entrypoint!(Purse);

    impl Wallet for Purse {}
    impl KeyControl for Purse {}
    inherit!(Purse: Wallet, Attester, KeyControl);

    #[public]
    #[implements(Mixins)]
    impl Purse {}
}
