//! What is to be deployed: the code, and the call of its constructor.

use std::path::Path;

use alloy_dyn_abi::{DynSolType, DynSolValue, Specifier};
use alloy_json_abi::{ContractObject, JsonAbi, Param};
use alloy_primitives::{Address, Bytes, keccak256};
use devnet::{ArbOs, ProgramCode, Unsupported};

use crate::{Error, Result, text};

/// A constructor call whose arguments fit the contract's ABI.
pub struct Constructor {
    pub(crate) abi: JsonAbi,
    /// Empty if the contract has no constructor.
    pub(crate) calldata: Bytes,
}

impl Constructor {
    /// Reads a JSON ABI, or an artifact that holds one, and passes it to [`Self::new`].
    pub fn from_abi_file(path: &Path, arguments: &[String]) -> Result<Self> {
        let file: ContractObject = serde_json::from_str(&text::read(path, "ABI file")?)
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
}

/// An address in one case, or in mixed case with the right checksum. The error completes a
/// sentence whose subject is the text.
pub fn parse_address(text: &str) -> Result<Address, &'static str> {
    let address: Address = text.parse().map_err(|_| "is not an address of 40 hex digits")?;
    let digits = &text[text.len() - 40..];
    let one_case = digits == digits.to_lowercase() || digits == digits.to_uppercase();
    if one_case || address.to_checksum(None).ends_with(digits) {
        return Ok(address);
    }
    Err("fails its checksum, so it may be mistyped")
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

fn parse(ty: &DynSolType, argument: &str) -> Result<DynSolValue, &'static str> {
    match ty {
        // As typed: coercion would drop quotes and blank space.
        DynSolType::String => Ok(argument.to_owned().into()),
        DynSolType::Address => parse_address(argument.trim()).map(Into::into),
        _ => ty.coerce_str(argument.trim()).map_err(|_| "is not a value of that type"),
    }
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
