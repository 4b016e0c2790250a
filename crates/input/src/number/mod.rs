//! One number, written as a literal or an expression.

mod expression;
mod literal;
mod value;

use num_bigint::BigUint;

/// The longest expression, in bytes. It bounds the number of operations, and so the time.
const MAX_LENGTH: usize = 2000;
/// The deepest nesting of brackets, signs and exponents. It bounds the stack.
const MAX_DEPTH: usize = 64;
/// The widest numerator or denominator on the way to a result.
const MAX_BITS: u64 = 5000;
/// The widest result.
const MAX_RESULT_BITS: u64 = pascal_kernel::MAX_BITS;

/// Why a text is not an integer from 0 to 2^64−1, or to 2^4096−1.
///
/// The message does not repeat the text, so that a caller can say where it came from.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// The text is blank, or stops where more must follow.
    #[error("a number or a closing bracket is missing at the end")]
    Incomplete,
    /// This character cannot stand where it does.
    #[error("unexpected {0:?}; write a number such as 1000000, 1e6, 0xFF or \"10^12+39\"")]
    Unexpected(char),
    /// Commas that do not mark thousands, or an underscore that is not between digits.
    #[error("misplaced digit separator; write 1000000, 1,000,000 or 1_000_000")]
    Grouping,
    /// The result is below 0.
    #[error("the value is negative")]
    Negative,
    /// The result is not a whole number.
    #[error("the value is fractional, not a whole number")]
    Fractional,
    /// The result is above 2^64−1.
    #[error("the value is above the limit of 2^64-1 = {}", u64::MAX)]
    TooLarge,
    /// A divisor is 0, or 0 is raised to a negative power.
    #[error("division by zero")]
    DivisionByZero,
    /// An exponent is not a whole number.
    #[error("an exponent is fractional, not a whole number")]
    FractionalExponent,
    /// The text is longer than 2000 bytes.
    #[error("too long: the limit for a number is {MAX_LENGTH} bytes")]
    TooLong,
    /// Brackets, signs and exponents nest more than 64 deep.
    #[error("nested too deeply: the limit is {MAX_DEPTH} levels")]
    TooDeep,
    /// A step on the way needs more than 5000 bits.
    #[error("too large: the limit is {MAX_BITS} bits for a step, and less for the result")]
    StepTooLarge,
    /// The result of [`parse_large`] has more than 4096 bits.
    #[error("the value is above the limit of 2^{MAX_RESULT_BITS}-1")]
    TooManyBits,
    /// `!` or `#` follows a value that is negative or fractional.
    #[error("a factorial or a primorial needs a whole number that is not negative")]
    NotNatural,
}

/// Evaluates a literal or an expression exactly.
///
/// Literals are `1000000`, `1e6`, `2.5E9`, `0xFF`, `0b101`, `1_000_000` and `1,000,000`. They combine
/// with `+ - * /`, `^` or `**`, brackets, the factorial `n!` and the primorial `n#`. Steps are exact fractions, so only the result has to be
/// a whole number from 0 to 2^64−1.
///
/// # Errors
///
/// If the text is malformed, passes a limit, or has a value that is not such a number.
pub fn parse_number(text: &str) -> Result<u64, NumberError> {
    if text.len() > MAX_LENGTH {
        return Err(NumberError::TooLong);
    }
    // Nearly every number of a long file is plain digits.
    text.parse().or_else(|_| {
        expression::evaluate(text)?.to_natural()?.try_into().or(Err(NumberError::TooLarge))
    })
}

/// As [`parse_number`], for a result of up to 4096 bits.
///
/// # Errors
///
/// Likewise.
pub fn parse_large(text: &str) -> Result<BigUint, NumberError> {
    if text.len() > MAX_LENGTH {
        return Err(NumberError::TooLong);
    } else if let Ok(n) = text.parse::<u64>() {
        return Ok(n.into());
    }
    let value = expression::evaluate(text)?.to_natural()?;
    if value.bits() > MAX_RESULT_BITS { Err(NumberError::TooManyBits) } else { Ok(value) }
}

/// Whether two texts are expressions with the same value, in range or not.
pub(crate) fn are_equal(left: &str, right: &str) -> bool {
    // A product of small factors is several times as long as its value.
    let value =
        |text: &str| (text.len() <= 16 * MAX_LENGTH).then(|| expression::evaluate(text).ok())?;
    value(left).is_some_and(|left| Some(left) == value(right))
}
