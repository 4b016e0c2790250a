//! Literals: decimal, scientific, hexadecimal and binary, with digit groups.

use num_bigint::BigInt;

use super::NumberError;
use super::value::Value;

/// Reads the literal at the start of `rest`, and advances past it.
pub(super) fn read(rest: &mut &str) -> Result<Value, NumberError> {
    for (prefix, radix) in [("0x", 16), ("0X", 16), ("0b", 2), ("0B", 2)] {
        if let Some(after) = rest.strip_prefix(prefix) {
            *rest = after;
            let digits = take_digits(rest, radix)?;
            return Value::integer(integer(&digits, radix, rest)?);
        }
    }

    let mut digits = take_thousands(rest)?;
    let mut decimals = 0;
    if let Some(after) = rest.strip_prefix('.') {
        *rest = after;
        let fraction = take_digits(rest, 10)?;
        decimals = fraction.len();
        digits += &fraction;
    }
    let mantissa = Value::integer(integer(&digits, 10, rest)?)?;
    let exponent = Value::integer(take_exponent(rest)? - decimals)?;
    mantissa.times(Value::integer(10)?.power(&exponent)?)
}

/// The error for a text that cannot go on with `rest`.
pub(super) fn unexpected(rest: &str) -> NumberError {
    rest.chars().next().map_or(NumberError::Incomplete, NumberError::Unexpected)
}

fn integer(digits: &str, radix: u32, rest: &str) -> Result<BigInt, NumberError> {
    BigInt::parse_bytes(digits.as_bytes(), radix).ok_or_else(|| unexpected(rest))
}

/// Takes any digits, and drops the underscores between them.
fn take_digits(rest: &mut &str, radix: u32) -> Result<String, NumberError> {
    let end = rest.find(|c: char| !c.is_digit(radix) && c != '_').unwrap_or(rest.len());
    let run;
    (run, *rest) = rest.split_at(end);
    if !run.is_empty() && run.split('_').any(str::is_empty) {
        return Err(NumberError::Grouping);
    }
    Ok(run.replace('_', ""))
}

/// Takes decimal digits. Commas must mark thousands, or `2,5` and `2,3,5` would pass for integers.
fn take_thousands(rest: &mut &str) -> Result<String, NumberError> {
    let mut digits = take_digits(rest, 10)?;
    let leads_groups = (1..=3).contains(&digits.len()) && !digits.starts_with('0');
    while let Some(after) = rest.strip_prefix(',') {
        *rest = after;
        let group = take_digits(rest, 10)?;
        if !leads_groups || group.len() != 3 {
            return Err(NumberError::Grouping);
        }
        digits += &group;
    }
    Ok(digits)
}

/// Takes the power of ten of a scientific literal, which is 0 if there is none.
fn take_exponent(rest: &mut &str) -> Result<BigInt, NumberError> {
    let Some(after) = rest.strip_prefix(['e', 'E']) else { return Ok(BigInt::ZERO) };
    *rest = after.strip_prefix(['+', '-']).unwrap_or(after);
    let digits = take_digits(rest, 10)?;
    let size = integer(&digits, 10, rest)?;
    Ok(if after.starts_with('-') { -size } else { size })
}
