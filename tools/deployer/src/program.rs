//! What is to be deployed: the code, and the call of its constructor.

use std::path::Path;

use alloy_dyn_abi::{DynSolValue, Specifier};
use alloy_json_abi::{ContractObject, JsonAbi, Param};
use alloy_primitives::{Address, Bytes, U256, keccak256};
use devnet::{ArbOs, Chain, ProgramCode, Unsupported};

use crate::{Error, Result, argument::parse, read_text};

/// A constructor call whose arguments fit the contract's ABI.
pub struct Constructor {
    pub(crate) abi: JsonAbi,
    pub(crate) calldata: Bytes,
}

impl Constructor {
    /// Reads a JSON ABI, or an artifact that holds one, and passes it to [`Self::new`].
    pub fn from_abi_file(path: &Path, arguments: &[String]) -> Result<Self> {
        let file: ContractObject = serde_json::from_str(&read_text(path, "ABI file")?)
            .map_err(|cause| Error::Abi(cause.to_string()))?;
        Self::new(file.abi.ok_or_else(|| Error::Abi("it has no `abi` field".into()))?, arguments)
    }

    pub fn new(abi: JsonAbi, arguments: &[String]) -> Result<Self> {
        let inputs = abi.constructor().map(|constructor| constructor.inputs.as_slice());
        let wanted = inputs.unwrap_or_default().len();
        if arguments.len() != wanted {
            let (signature, given) = (signature(inputs), arguments.len());
            return Err(Error::ArgumentCount { signature, wanted, given });
        }
        let calldata = inputs.map(|inputs| encode(inputs, arguments)).transpose()?;
        Ok(Self { calldata: calldata.unwrap_or_default(), abi })
    }

    /// The call that constructs the contract. It is empty if the contract has no constructor.
    #[must_use]
    pub fn calldata(&self) -> &[u8] {
        &self.calldata
    }
}

/// A program that passed the activation checks, with its constructor call.
pub struct Program {
    /// As the account will hold it. With fragments, it is the root that names their usual addresses.
    pub code: Bytes,
    program_code: ProgramCode,
    pub(crate) constructor: Constructor,
}

impl Program {
    /// Compresses a WASM, and passes it to [`Self::from_code`].
    pub fn new(wasm: &[u8], constructor: Constructor) -> Result<Self> {
        Self::from_code(ProgramCode::compress(wasm)?, constructor)
    }

    /// Keeps the compressed bytes as they are, as `cargo stylus verify` needs.
    pub fn from_code(code: ProgramCode, constructor: Constructor) -> Result<Self> {
        // An older chain takes a few modules that the latest refuses. The rehearsal decides those.
        if let Err(Unsupported::Program(refusal)) = ArbOs::default().check(&code)
            && ArbOs::V51.check(&code).is_err()
        {
            return Err(refusal.into());
        }
        Ok(Self { code: code.account_code(), program_code: code, constructor })
    }

    #[must_use]
    pub fn program_code(&self) -> &ProgramCode {
        &self.program_code
    }

    /// Asks the code and not its ABI: the SDK's constructor answers differently once the slot says
    /// that it has run.
    pub(crate) fn leaves_constructor_unrun(&self) -> bool {
        let (program, sender) = (Address::repeat_byte(1), Address::repeat_byte(2));
        let has_constructor = |arbos| {
            let mut fresh = Chain::with_arbos(arbos);
            fresh.install_code_at(program, &self.program_code).ok()?;
            let mut constructed = fresh.clone();
            constructed.set_storage(program, constructor_slot(), U256::MAX);
            let [first, second] =
                [fresh, constructed].map(|mut chain| chain.construct(sender, program, &[]));
            Some((first.outcome, first.gas) != (second.outcome, second.gas))
        };
        self.constructor.calldata.is_empty()
            && [ArbOs::default(), ArbOs::V51].into_iter().find_map(has_constructor) == Some(true)
    }
}

/// Whether an account with this code is a whole program or a root. A fragment cannot be called.
pub(crate) fn is_program(code: &[u8]) -> bool {
    matches!(code, [0xEF, 0xF0, 0x00 | 0x02, ..])
}

/// Where the SDK notes that the constructor has run.
pub(crate) fn constructor_slot() -> U256 {
    keccak256("stylus_constructor").into()
}

fn encode(inputs: &[Param], arguments: &[String]) -> Result<Bytes> {
    let values = inputs.iter().zip(arguments).zip(1..).map(|((input, argument), position)| {
        let ty = input.resolve().map_err(|cause| Error::Abi(cause.to_string()))?;
        let parameter = describe(input);
        parse(&ty, argument).map_err(|problem| Error::Argument { position, parameter, problem })
    });
    let encoded = DynSolValue::Tuple(values.collect::<Result<_>>()?).abi_encode_params();
    Ok([&keccak256("stylus_constructor()")[..4], &encoded].concat().into())
}

fn signature(inputs: Option<&[Param]>) -> String {
    let Some(inputs) = inputs else {
        return "a contract without a constructor".into();
    };
    format!("constructor({})", inputs.iter().map(describe).collect::<Vec<_>>().join(", "))
}

fn describe(input: &Param) -> String {
    format!("{} {}", input.selector_type(), input.name).trim_end().to_owned()
}
