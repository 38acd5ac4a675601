//! A program as it is deployed: a Brotli stream, in one account or in fragments.

use std::{io::Read, slice};

use alloy_primitives::{Address, Bytes, keccak256};
use serde::{Deserialize, Serialize};

use super::{ActivationError, error::at_most, memo::Memo};
use crate::ArbOs;

/// The most bytes that an account's code may have.
pub const MAX_CODE_SIZE: usize = 24_576;
/// The most under any [`ArbOs`].
const MAX_WASM_SIZE: u64 = ArbOs::V61.max_wasm_size();

const PREFIX: [u8; 3] = [0xEF, 0xF0, 0x00];
const FRAGMENT_PREFIX: [u8; 3] = [0xEF, 0xF0, 0x01];
const ROOT_PREFIX: [u8; 3] = [0xEF, 0xF0, 0x02];
const NO_DICTIONARY: u8 = 0;

/// That of cargo-stylus.
const QUALITY: u32 = 11;
const BUFFER_SIZE: usize = 4096;

/// Whether an account with this code can be activated and called as a program.
pub(crate) fn is_program(arbos: ArbOs, code: &[u8]) -> bool {
    has_prefix(PREFIX, code) || (arbos.has_fragments() && has_prefix(ROOT_PREFIX, code))
}

pub(crate) fn is_deployable(arbos: ArbOs, code: &[u8]) -> bool {
    is_program(arbos, code) || (arbos.has_fragments() && has_prefix(FRAGMENT_PREFIX, code))
}

/// None unless the code is a well-formed root.
pub(crate) fn fragment_addresses(code: &[u8]) -> Vec<Address> {
    parse_root(code).map(|(_, addresses)| addresses).unwrap_or_default()
}

/// A program as accounts hold it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ProgramCode {
    /// The code of the one account that holds it all.
    Whole(Bytes),
    /// The code of each fragment's account, in order. A root joins them once they have addresses.
    Fragments { wasm_len: u32, fragments: Vec<Bytes> },
}

impl ProgramCode {
    /// Compresses a WASM as cargo-stylus does, and splits it if it does not fit one account.
    pub fn compress(wasm: &[u8]) -> Result<Self, ActivationError> {
        static CODES: Memo<ProgramCode> = Memo::new();
        CODES.get_or_try(keccak256(wasm), || {
            at_most(MAX_WASM_SIZE, "bytes of WASM", wasm.len() as u64)?;
            let mut stream = Vec::new();
            brotli2::read::BrotliEncoder::new(wasm, QUALITY)
                .read_to_end(&mut stream)
                .map_err(|_| ActivationError::Compression)?;
            let whole = [&PREFIX[..], &[NO_DICTIONARY], &stream].concat();
            if whole.len() <= MAX_CODE_SIZE {
                return Ok(Self::Whole(whole.into()));
            }
            let slices = stream.chunks(MAX_CODE_SIZE - FRAGMENT_PREFIX.len());
            let fragments = slices.map(|slice| [&FRAGMENT_PREFIX, slice].concat().into()).collect();
            Ok(Self::Fragments { wasm_len: wasm.len() as u32, fragments })
        })
    }

    /// Reads an account's code. If that is a root, `code_at` gives each of its fragments.
    pub fn read<E: From<ActivationError>>(
        code: Bytes,
        code_at: impl FnMut(Address) -> Result<Bytes, E>,
    ) -> Result<Self, E> {
        if !code.starts_with(&ROOT_PREFIX) {
            return Ok(Self::Whole(code));
        }
        let (wasm_len, addresses) = parse_root(&code)?;
        let fragments = addresses.into_iter().map(code_at).collect::<Result<_, _>>()?;
        Ok(Self::Fragments { wasm_len, fragments })
    }

    /// The code of the account that is called, given the address of each of [`Self::fragments`].
    pub fn join(&self, addresses: impl IntoIterator<Item = Address>) -> Bytes {
        match self {
            Self::Whole(code) => code.clone(),
            Self::Fragments { wasm_len, .. } => {
                let head = [&ROOT_PREFIX[..], &[NO_DICTIONARY], &wasm_len.to_be_bytes()].concat();
                head.into_iter()
                    .chain(addresses.into_iter().flat_map(Address::into_array))
                    .collect()
            }
        }
    }

    /// Empty for a program that one account holds.
    #[must_use]
    pub fn fragments(&self) -> &[Bytes] {
        match self {
            Self::Whole(_) => &[],
            Self::Fragments { fragments, .. } => fragments,
        }
    }

    /// The code of each account but a root.
    #[must_use]
    pub fn pieces(&self) -> &[Bytes] {
        match self {
            Self::Whole(code) => slice::from_ref(code),
            Self::Fragments { fragments, .. } => fragments,
        }
    }

    /// The bytes of all the [`Self::pieces`].
    #[must_use]
    pub fn size(&self) -> usize {
        self.pieces().iter().map(|piece| piece.len()).sum()
    }

    /// Stops one byte past the size limit, which is enough for validation to refuse the module.
    pub fn wasm(&self) -> Result<Vec<u8>, ActivationError> {
        let stream = match self {
            Self::Whole(code) => without_dictionary(after(PREFIX, code)?)?.to_vec(),
            Self::Fragments { fragments, .. } => {
                let slices = fragments.iter().map(|fragment| after(FRAGMENT_PREFIX, fragment));
                slices.collect::<Result<Vec<_>, _>>()?.concat()
            }
        };
        let mut wasm = Vec::new();
        brotli_decompressor::Decompressor::new(&stream[..], BUFFER_SIZE)
            .take(MAX_WASM_SIZE + 1)
            .read_to_end(&mut wasm)
            .map_err(|_| ActivationError::Compression)?;
        match *self {
            Self::Fragments { wasm_len, .. } if wasm_len as usize != wasm.len() => {
                Err(ActivationError::Invalid(format!(
                    "it does not have the {wasm_len} bytes that its root says"
                )))
            }
            _ => Ok(wasm),
        }
    }

    /// Checks the number and the sizes of the accounts that it needs.
    pub(super) fn check_fit(&self, arbos: ArbOs) -> Result<(), ActivationError> {
        if !arbos.has_fragments() {
            at_most(MAX_CODE_SIZE as u64, "bytes as deployed", self.size() as u64)?;
        }
        at_most(arbos.max_fragments().into(), "fragments", self.fragments().len() as u64)?;
        let mut sizes = self.pieces().iter().map(|piece| piece.len() as u64);
        sizes.try_for_each(|size| at_most(MAX_CODE_SIZE as u64, "bytes in one account", size))
    }
}

/// The code that one account holds for this WASM. Only its size is checked.
pub fn deployed_code(wasm: &[u8]) -> Result<Bytes, ActivationError> {
    match ProgramCode::compress(wasm)? {
        ProgramCode::Whole(code) => Ok(code),
        split => Err(ActivationError::Limit {
            what: "bytes as deployed",
            found: split.size() as u64,
            limit: MAX_CODE_SIZE as u64,
        }),
    }
}

/// The WASM's length and the fragments' addresses.
fn parse_root(code: &[u8]) -> Result<(u32, Vec<Address>), ActivationError> {
    let root = without_dictionary(after(ROOT_PREFIX, code)?)?;
    let (wasm_len, addresses) = root.split_first_chunk().ok_or(ActivationError::NotAProgram)?;
    let (addresses @ [_, ..], []) = addresses.as_chunks() else {
        return Err(ActivationError::NotAProgram);
    };
    Ok((u32::from_be_bytes(*wasm_len), addresses.iter().map(Address::from).collect()))
}

fn has_prefix(prefix: [u8; 3], code: &[u8]) -> bool {
    code.len() > prefix.len() && code.starts_with(&prefix)
}

fn after(prefix: [u8; 3], code: &[u8]) -> Result<&[u8], ActivationError> {
    code.strip_prefix(&prefix).ok_or(ActivationError::NotAProgram)
}

fn without_dictionary(code: &[u8]) -> Result<&[u8], ActivationError> {
    match code {
        [NO_DICTIONARY, rest @ ..] => Ok(rest),
        [dictionary, ..] => Err(ActivationError::Dictionary(*dictionary)),
        [] => Err(ActivationError::NotAProgram),
    }
}
