//! Holds a JSON ABI to a compiled contract.

use std::collections::BTreeSet;

use alloy_dyn_abi::{DynSolType, DynSolValue, FunctionExt, JsonAbiExt, Specifier};
use alloy_json_abi::{Error, JsonAbi, Param};
use alloy_primitives::{Address, B256, Selector, U256};
use alloy_sol_types::SolError;
use devnet::{Chain, Outcome, Tx};
use xtask::harness::{abi::common::MalformedCalldata, account};

/// A value of each parameter's type, in which every address is `address`.
pub fn samples(parameters: &[Param], address: Address) -> Vec<DynSolValue> {
    fn sample(type_: DynSolType, address: Address) -> DynSolValue {
        match type_ {
            DynSolType::Address => address.into(),
            DynSolType::Bool => true.into(),
            DynSolType::Uint(bits) => DynSolValue::Uint(U256::ONE, bits),
            DynSolType::FixedBytes(size) => DynSolValue::FixedBytes(B256::ZERO, size),
            DynSolType::Bytes => vec![1].into(),
            DynSolType::String => "transfer".to_owned().into(),
            DynSolType::Array(item) => DynSolValue::Array(vec![sample(*item, address)]),
            DynSolType::FixedArray(item, size) => {
                DynSolValue::FixedArray(vec![sample(*item, address); size])
            }
            DynSolType::Tuple(fields) => {
                DynSolValue::Tuple(fields.into_iter().map(|it| sample(it, address)).collect())
            }
            other => panic!("add a sample of {other}"),
        }
    }
    parameters.iter().map(|parameter| sample(parameter.resolve().unwrap(), address)).collect()
}

/// Calls each function, and decodes any result. A router answers an unknown selector, and the SDK's answers arguments of the
/// wrong types, with a revert that has no data.
#[track_caller]
pub fn assert_routed(name: &str, abi: &JsonAbi, wasm: &[u8]) {
    let mut chain = Chain::new();
    let contract = chain.install_code(&builder::compress(wasm).unwrap()).unwrap();
    let answer = |data: Vec<u8>| {
        let receipt = chain.simulate(Tx::raw(account("sender"), contract, data)).unwrap();
        let has_reason =
            !receipt.output.is_empty() && receipt.output[..] != MalformedCalldata::SELECTOR;
        match receipt.outcome {
            Outcome::Success => Ok(Some(receipt.output)),
            Outcome::Revert if has_reason => Ok(None),
            other => Err(other),
        }
    };
    assert!(abi.functions().count() > 0 && answer(vec![0xff; 4]).is_err(), "{name}");
    for function in abi.functions() {
        let data = function.abi_encode_input(&samples(&function.inputs, account("other")));
        let context = format!("{name}: {}", function.signature());
        if let Some(output) = answer(data.unwrap()).expect(&context) {
            let values = function.abi_decode_output(&output).expect(&context);
            assert_eq!(function.abi_encode_output(&values).unwrap(), output[..], "{context}");
        }
    }
}

/// The names of those `errors` whose selectors are in the WASM.
pub fn raised<'a>(errors: impl IntoIterator<Item = &'a Error>, wasm: &[u8]) -> BTreeSet<&'a str> {
    errors.into_iter().filter(|it| mentions(wasm, it.selector())).map(|it| &*it.name).collect()
}

/// Whether a module holds these bytes, as data or as the operand of an `i32.const` in either order.
fn mentions(wasm: &[u8], selector: Selector) -> bool {
    let [little, big] = [i32::from_le_bytes, i32::from_be_bytes].map(|number| {
        let mut constant = vec![0x41];
        leb128::write::signed(&mut constant, number(selector.0).into()).unwrap();
        constant
    });
    let forms = [&selector[..], &little, &big];
    forms.iter().any(|bytes| wasm.windows(bytes.len()).any(|it| it == *bytes))
}
