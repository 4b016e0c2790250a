//! What a user may choose about a test: its bases, or the polynomial of a Lucas test.

/// The parameters of a [`PrimalityTest`](crate::PrimalityTest). By default none is chosen.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parameters {
    /// A number must pass to each of these. With none, a test that takes a base uses 2.
    pub bases: Vec<Base>,
    /// The polynomial that a Lucas test uses in place of its usual one.
    pub quadratic: Option<Quadratic>,
}

/// The base of a Fermat, Euler–Jacobi or strong test: at least 2.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Base(u64);

/// A [`Base`] of 0 or 1 was asked for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("the base must be at least 2, not {0}")]
pub struct BaseError(u64);

impl Base {
    /// The usual base.
    pub const TWO: Self = Self(2);

    /// The base `a`.
    ///
    /// # Errors
    /// If `a` is below 2.
    pub fn new(a: u64) -> Result<Self, BaseError> {
        if a < 2 { Err(BaseError(a)) } else { Ok(Self(a)) }
    }

    /// Its value.
    pub fn get(self) -> u64 {
        self.0
    }
}

/// The polynomial x² − Px + Q of a Lucas test. Its discriminant D = P² − 4Q is not a square.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Quadratic {
    pub(crate) p: i64,
    pub(crate) q: i64,
}

/// Why there is no such [`Quadratic`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum QuadraticError {
    /// P or Q is too large.
    #[error("P and Q must be from -(2^31-1) to 2^31-1, and {0} is not")]
    TooLarge(i64),
    /// The discriminant is a square.
    #[error("P = {p} and Q = {q} make no Lucas test, since P^2 - 4Q = {} is a square", p * p - 4 * q)]
    Square {
        /// P.
        p: i64,
        /// Q.
        q: i64,
    },
}

impl Quadratic {
    /// x² − `p`x + `q`.
    ///
    /// # Errors
    /// If either is 2^31 or more in size, or if P² − 4Q is a square.
    pub fn new(p: i64, q: i64) -> Result<Self, QuadraticError> {
        if let Some(large) = [p, q].into_iter().find(|value| value.unsigned_abs() >> 31 > 0) {
            return Err(QuadraticError::TooLarge(large));
        }
        let d = Self { p, q }.discriminant();
        let is_square = d.checked_isqrt().is_some_and(|root| root * root == d);
        if is_square { Err(QuadraticError::Square { p, q }) } else { Ok(Self { p, q }) }
    }

    /// P.
    pub fn p(self) -> i64 {
        self.p
    }

    /// Q.
    pub fn q(self) -> i64 {
        self.q
    }

    pub(crate) fn discriminant(self) -> i64 {
        self.p * self.p - 4 * self.q
    }

    /// Whether the quotient of its roots is a root of unity. Then every second, third, fourth or sixth
    /// term of the Lucas sequence is 0, whatever the modulus.
    pub(crate) fn is_degenerate(self) -> bool {
        (0..4).any(|times| self.p * self.p == times * self.q)
    }
}
