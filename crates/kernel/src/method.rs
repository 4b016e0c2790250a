//! The methods that decide one number, and how far each goes.

use std::fmt;

use crate::{Backend, Control, Stopped, Verdict, Witness, column, factor, half, power, triangle};

/// A prime this large keeps one core busy for about an hour.
const TRIANGLE_LIMIT: u64 = 10_000_000;
/// The sum of two residues must fit a 32-bit lane. A prime this large takes under an hour.
const HALF_LIMIT: u64 = 1 << 31;
/// The polynomials have a million terms here, and a prime takes seconds.
const POWER_LIMIT: u64 = 1_000_000_000_000;
/// Up to here `column` needs at most about twenty microseconds, so a long stream stays instant.
const AUTO_COLUMN_LIMIT: u64 = 1 << 32;

/// What a search for a witness ends with.
pub(crate) type Search = Result<Option<Witness>, Stopped>;

/// A way to decide one number, from the one that assumes least to the one that assumes most.
///
/// `Triangle`, `Half` and `Power` use only ring operations mod N, so they are evidence for the
/// criterion. `Column` and `Factor` rely on it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Every cell, by additions: N² steps.
    Triangle,
    /// The middle cell of each diagonal up to √N, by additions: N^1.5 steps. Its witness is that
    /// cell, on the diagonal that starts at the first counterexample.
    Half,
    /// Column 0, from (1+x)^(N−1) cut off after x^√N: about log N polynomial products.
    Power,
    /// Column 0, by one divisibility test a row: √N steps.
    Column,
    /// The witness, from the least prime factor: about N^(1/4) steps.
    Factor,
}

/// A number is too large for a [`Method`]. The message names one that would do.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error(
    "{n} is too large for the {method} method, whose limit is {}; the {} method would do",
    method.limit(),
    self.alternative()
)]
#[non_exhaustive]
pub struct LimitError {
    /// The method that was asked for.
    pub method: Method,
    /// The number that it refused.
    pub n: u64,
}

impl LimitError {
    /// A method that accepts the number: `Power` if it can, since that too is independent evidence.
    pub fn alternative(&self) -> Method {
        if self.n <= POWER_LIMIT { Method::Power } else { Method::Column }
    }
}

impl Method {
    /// Every method, slowest first.
    pub const ALL: &[Self] = &[Self::Triangle, Self::Half, Self::Power, Self::Column, Self::Factor];

    /// `Column` while that is instant (to 2^32), and `Factor` beyond.
    pub fn auto(n: u64) -> Self {
        if n <= AUTO_COLUMN_LIMIT { Self::Column } else { Self::Factor }
    }

    /// `triangle`, `half`, `power`, `column` or `factor`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Triangle => "triangle",
            Self::Half => "half",
            Self::Power => "power",
            Self::Column => "column",
            Self::Factor => "factor",
        }
    }

    /// The greatest N that the method accepts.
    pub fn limit(self) -> u64 {
        match self {
            Self::Triangle => TRIANGLE_LIMIT,
            Self::Half => HALF_LIMIT,
            Self::Power => POWER_LIMIT,
            Self::Column | Self::Factor => u64::MAX,
        }
    }

    /// Whether the method accepts `n`, without deciding it.
    ///
    /// # Errors
    ///
    /// If `n` is above [`limit`](Self::limit).
    pub fn check(self, n: u64) -> Result<(), LimitError> {
        if n <= self.limit() { Ok(()) } else { Err(LimitError { method: self, n }) }
    }

    /// Decides `n`, on the calling thread.
    ///
    /// # Errors
    ///
    /// If `n` is above [`limit`](Self::limit).
    pub fn decide(self, n: u64, backend: Backend) -> Result<Verdict, LimitError> {
        self.check(n)?;
        let verdict = self.decide_under(n, backend, &Control::unwatched());
        Ok(verdict.unwrap_or_else(|Stopped| unreachable!("nothing stops it")))
    }

    /// As [`decide`](Self::decide), for an `n` that has passed [`check`](Self::check). A quick
    /// decision never polls `control`. For this workspace's crates; not a stable API.
    #[doc(hidden)]
    pub fn decide_under(
        self,
        n: u64,
        backend: Backend,
        control: &Control,
    ) -> Result<Verdict, Stopped> {
        assert!(n <= self.limit(), "the limit has been checked");
        if n < 2 {
            return Ok(Verdict::Neither);
        }
        let witness = match self {
            Self::Triangle => triangle::witness(n, backend, control)?,
            Self::Half => half::witness(n, backend, control)?,
            Self::Power => power::witness(n, backend, control)?,
            Self::Column => column::witness_under(n, backend, control)?,
            Self::Factor => factor::witness(n),
        };
        Ok(witness.map_or(Verdict::Prime, Verdict::Composite))
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_decision_can_be_stopped_and_a_quick_one_never_asks() {
        let stopped =
            |method: Method, n| method.decide_under(n, Backend::detect(), &Control::stopped());
        for (method, prime) in [
            (Method::Triangle, 9_999_991),
            (Method::Half, (1 << 31) - 1),
            (Method::Power, 999_999_999_989),
            (Method::Column, u64::MAX - 58),
        ] {
            assert_eq!(stopped(method, prime), Err(Stopped), "{method}");
            assert_eq!(stopped(method, 97), Ok(Verdict::Prime), "{method}");
        }
    }

    /// These are the primes on both sides of 2^24 and 2^25, where `column` pauses.
    #[test]
    fn no_row_is_lost_at_a_pause() {
        for row in [16_777_213, 16_777_259, 33_554_393, 33_554_467] {
            for n in [row * row, row * 40_000_003] {
                for backend in Backend::available() {
                    let found = Method::Column.decide(n, backend).unwrap().witness();
                    assert_eq!(found.map(|cell| cell.i), Some(row), "{n} {backend:?}");
                }
            }
        }
    }
}
