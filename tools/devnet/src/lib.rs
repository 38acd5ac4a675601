//! A local Stylus chain for tests: revm for state and the EVM, wasmi for WASM, and Nitro's rules
//! for activation and gas in between. `docs/local-chain.md` says what it does not model.
//!
//! ```
//! use alloy_primitives::Address;
//! use devnet::{Chain, Outcome};
//!
//! let wasm = wat::parse_str(
//!     r#"(module (memory (export "memory") 1 1)
//!          (func (export "user_entrypoint") (param i32) (result i32) (i32.const 0)))"#,
//! )?;
//! let mut chain = Chain::new();
//! let contract = chain.install(&wasm)?;
//! let receipt = chain.send_raw(Address::repeat_byte(1), contract, []);
//! assert_eq!(receipt.outcome, Outcome::Success);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod accounts;
mod activation;
pub mod arbos;
mod chain;
mod inspection;
mod install;
mod program;
mod receipt;
mod runtime;
pub mod transcript;
mod tx;
mod version;

pub use activation::{Activation, Inactive, PROGRAM_LIFETIME, STYLUS_VERSION};
pub use chain::{Chain, DEV_ACCOUNT, DEV_CHAIN_ID, DEV_KEY};
pub use inspection::{Inspection, Instruction};
pub use program::{
    ActivationError, MAX_CODE_SIZE, ProgramCode, Shape, deployed_code, fragment_address, init_code,
    shape,
};
pub use receipt::{CallError, GasProfile, Outcome, Receipt, Trap};
pub use revm::{
    context::{BlockEnv, TxEnv, result::InvalidTransaction},
    interpreter::InstructionResult,
};
pub use tx::{Tx, TxError};
pub use version::{ArbOs, Unsupported};
