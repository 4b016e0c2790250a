//! One number to ask about, with its true verdict.

use std::fmt;

use num_bigint::BigUint;

/// A number of any size. One that fits a word is always held as one, so the order is the numbers'.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Number {
    /// Below 2^64.
    Word(u64),
    /// From 2^64 on.
    Wide(Box<Wide>),
}

/// A number from 2^64 on, and the parts that it was built from.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Wide {
    value: BigUint,
    /// Their product is the value. Empty if it was not built as a product.
    parts: Vec<BigUint>,
}

impl Number {
    fn new(value: BigUint, parts: Vec<BigUint>) -> Self {
        u64::try_from(&value)
            .map_or_else(|_| Self::Wide(Box::new(Wide { value, parts })), Self::Word)
    }

    /// Its value.
    pub fn to_big(&self) -> BigUint {
        match self {
            Self::Word(n) => (*n).into(),
            Self::Wide(wide) => wide.value.clone(),
        }
    }

    /// Its value, if that is below 2^128.
    pub fn to_u128(&self) -> Option<u128> {
        match self {
            Self::Word(n) => Some((*n).into()),
            Self::Wide(wide) => u128::try_from(&wide.value).ok(),
        }
    }

    /// How many binary digits it has.
    pub fn bits(&self) -> u64 {
        match self {
            Self::Word(n) => (u64::BITS - n.leading_zeros()).into(),
            Self::Wide(wide) => wide.value.bits(),
        }
    }

    /// Its factors, ascending, with repeats. Those below 2^128 are prime; a larger one is left whole.
    pub fn factors(&self) -> Vec<BigUint> {
        let parts = match self {
            Self::Wide(wide) if !wide.parts.is_empty() => wide.parts.clone(),
            _ => vec![self.to_big()],
        };
        let mut factors = Vec::new();
        for part in parts {
            match u128::try_from(&part) {
                Ok(small) => {
                    for (prime, exponent) in pascal_wide::factorize(small) {
                        factors.extend((0..exponent).map(|_| BigUint::from(prime)));
                    }
                }
                Err(_) => factors.push(part),
            }
        }
        factors.sort_unstable();
        factors
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Word(n) => f.write_str(itoa::Buffer::new().format(*n)),
            Self::Wide(wide) => wide.value.fmt(f),
        }
    }
}

/// A number whose verdict is certain: it was decided by an exact test, built with a proof, or built
/// as a product.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Case {
    /// The number.
    pub n: Number,
    /// Whether it is prime.
    pub is_prime: bool,
}

impl Case {
    /// `n`, decided by an exact test.
    pub(crate) fn decided(n: impl Into<u128>) -> Self {
        let n = n.into();
        match u64::try_from(n) {
            Ok(word) => Self { n: Number::Word(word), is_prime: pascal_kernel::is_prime(word) },
            Err(_) => {
                Self { n: Number::new(n.into(), Vec::new()), is_prime: pascal_wide::is_prime(n) }
            }
        }
    }

    /// A prime that the caller has proved.
    pub(crate) fn proved(prime: impl Into<BigUint>) -> Self {
        Self { n: Number::new(prime.into(), Vec::new()), is_prime: true }
    }

    /// The product of two or more `parts`, each of which is above 1.
    pub(crate) fn product(parts: Vec<BigUint>) -> Self {
        assert!(parts.len() > 1 && parts.iter().all(|part| part.bits() > 1), "{parts:?}");
        Self { n: Number::new(parts.iter().product(), parts), is_prime: false }
    }

    /// As [`product`](Self::product), with no allocation if the product fits a word.
    pub(crate) fn word_product(parts: &[u64]) -> Self {
        assert!(parts.len() > 1 && parts.iter().all(|&part| part > 1), "{parts:?}");
        match parts.iter().try_fold(1_u64, |product, &part| product.checked_mul(part)) {
            Some(n) => Self { n: Number::Word(n), is_prime: false },
            None => Self::product(parts.iter().map(|&part| part.into()).collect()),
        }
    }

    /// Whether it is neither prime, nor 0, nor 1.
    pub fn is_composite(&self) -> bool {
        !self.is_prime && self.n.bits() > 1
    }
}
