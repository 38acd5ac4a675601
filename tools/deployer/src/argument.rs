//! A constructor's argument, as people type it. Each error completes a sentence about the text.

use alloy_dyn_abi::{DynSolType, DynSolValue};
use alloy_primitives::Address;

const MISFIT: &str = "is not a value of that type";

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

/// A whole number, whose digits may be grouped by underscores.
pub fn parse_number(text: &str) -> Result<u64, &'static str> {
    plain_number(text.trim()).parse().map_err(|_| "is not a whole number")
}

pub(crate) fn parse(ty: &DynSolType, text: &str) -> Result<DynSolValue, &'static str> {
    let coerce = |ty: &DynSolType, text: &str| ty.coerce_str(text.trim()).map_err(|_| MISFIT);
    match ty {
        // As typed: coercion would drop quotes and blank space.
        DynSolType::String => Ok(text.to_owned().into()),
        DynSolType::Address => parse_address(text.trim()).map(Into::into),
        DynSolType::Uint(_) | DynSolType::Int(_) => coerce(ty, &plain_number(text.trim())),
        DynSolType::Array(_) | DynSolType::FixedArray(..) | DynSolType::Tuple(_) => {
            parse_leaves(ty, coerce(&with_text_leaves(ty), text)?)
        }
        _ => coerce(ty, text),
    }
}

/// What follows a problem that does not itself say what is wanted. `parameter` starts with its type.
pub(crate) fn advice(parameter: &str, problem: &str) -> String {
    use DynSolType::*;
    let ty = DynSolType::parse(parameter.split(' ').next().unwrap_or_default());
    let wanted = match ty {
        _ if problem != MISFIT => return Default::default(),
        Ok(Uint(bits)) => format!("a whole number from 0 to 2^{bits} - 1, such as 42 or 1_000"),
        Ok(Int(bits)) => format!("a whole number from -2^{0} to 2^{0} - 1, such as -42", bits - 1),
        Ok(Bool) => "true or false".into(),
        Ok(Bytes) => "0x and an even number of hex digits".into(),
        Ok(FixedBytes(size)) => format!("0x and {} hex digits", 2 * size),
        Ok(ty) => format!("it as '{}', with the brackets, and in quotes for the shell", form(&ty)),
        Err(_) => return Default::default(),
    };
    format!("; write {wanted}")
}

fn form(ty: &DynSolType) -> String {
    let list = |forms: Vec<String>| forms.join(", ");
    match ty {
        DynSolType::FixedArray(ty, size @ ..=4) => format!("[{}]", list(vec![form(ty); *size])),
        DynSolType::FixedArray(ty, size) => format!("[{}, ... {size} in all]", form(ty)),
        DynSolType::Array(ty) => format!("[{}, ...]", form(ty)),
        DynSolType::Tuple(types) => format!("({})", list(types.iter().map(form).collect())),
        DynSolType::String => "\"TEXT\"".into(),
        other => other.to_string().to_uppercase(),
    }
}

/// In lower case, and without the underscores that stand between two digits.
fn plain_number(text: &str) -> String {
    let text = text.to_lowercase().replace(char::is_whitespace, " ");
    let radix = if text.trim_start_matches(['+', '-']).starts_with("0x") { 16 } else { 10 };
    let separates = |at: usize| {
        let is_digit = |letter: char| letter.is_digit(radix);
        text[..at].ends_with(is_digit) && text[at + 1..].starts_with(is_digit)
    };
    let kept = text.char_indices().filter(|&(at, letter)| letter != '_' || !separates(at));
    kept.map(|(_, letter)| letter).collect()
}

/// Lets the coercion split a list, so that each element is then read as a whole argument is.
fn with_text_leaves(ty: &DynSolType) -> DynSolType {
    match ty {
        DynSolType::Array(ty) => DynSolType::Array(with_text_leaves(ty).into()),
        DynSolType::FixedArray(ty, size) => {
            DynSolType::FixedArray(with_text_leaves(ty).into(), *size)
        }
        DynSolType::Tuple(types) => DynSolType::Tuple(types.iter().map(with_text_leaves).collect()),
        _ => DynSolType::String,
    }
}

fn parse_leaves(ty: &DynSolType, value: DynSolValue) -> Result<DynSolValue, &'static str> {
    use {DynSolType as Type, DynSolValue as Value};
    let each = |ty, values: Vec<Value>| {
        values.into_iter().map(|it| parse_leaves(ty, it)).collect::<Result<_, _>>()
    };
    match (ty, value) {
        (Type::Array(ty), Value::Array(values)) => each(ty, values).map(Value::Array),
        (Type::FixedArray(ty, _), Value::FixedArray(values)) => {
            each(ty, values).map(Value::FixedArray)
        }
        (Type::Tuple(types), Value::Tuple(values)) => {
            let fields = types.iter().zip(values).map(|(ty, value)| parse_leaves(ty, value));
            fields.collect::<Result<_, _>>().map(Value::Tuple)
        }
        (Type::Uint(_) | Type::Int(_), Value::String(text)) if is_thousands_group(&text) => {
            Err("seems to have a comma inside a number; group digits with _, as in 1_000")
        }
        (_, Value::String(text)) => parse(ty, &text),
        _ => Err(MISFIT),
    }
}

/// What `[1,000]` leaves as its second element.
fn is_thousands_group(text: &str) -> bool {
    matches!(text.as_bytes(), [b'0', b'0'..=b'9', b'0'..=b'9', ..])
}
