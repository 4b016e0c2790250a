//! One binomial coefficient or one cell, modulo any `u64`.
//!
//! The modulus is split into prime powers, and the Chinese remainder theorem joins the answers.

mod blocks;
mod plan;
mod quotient;
mod run;

use pascal_kernel::{Backend, Control, factorize};

use self::quotient::Quotient;
use crate::kind::Combination;
use crate::modulus::Modulus;
use crate::{Error, Kind};

/// C(n, k) mod m, which is 0 when k > n. See [`Solver`] for the cost.
///
/// # Errors
/// If m is 0, or the work is past [`Solver::MAX_FACTORS`].
pub fn binomial(n: u64, k: u64, m: u64) -> Result<u64, Error> {
    Solver::new(Backend::detect()).binomial(n, k, m)
}

/// Cell (i, j) of the square matrix `kind`, mod n. See [`Solver`] for the cost.
///
/// # Errors
/// If n is below 2, an index is not below n, or the work is past [`Solver::MAX_FACTORS`].
pub fn entry(kind: Kind, n: u64, i: u64, j: u64) -> Result<u64, Error> {
    Solver::new(Backend::detect()).entry(kind, n, i, j)
}

/// [`binomial`] and [`entry`], with a choice of back end and reports of progress.
///
/// Small primes in the modulus cost next to nothing, whatever their power. A large prime p costs
/// a product of up to p/2 factors (several times p, if p² divides the modulus), less whatever
/// cancels by Wilson's theorem. All of it cancels in a witness. Long products are vectorised, and
/// run on rayon's current pool.
#[derive(Clone, Copy)]
pub struct Solver<'a> {
    backend: Backend,
    control: Control<'a>,
}

/// p^e.
#[derive(Debug, Clone, Copy)]
struct PrimePower {
    prime: u64,
    exponent: u32,
}

impl PrimePower {
    fn modulus(self) -> Modulus {
        Modulus(self.prime.pow(self.exponent))
    }

    /// p^(e − `by`), unless that is 1 or less.
    fn lowered(self, by: u32) -> Option<Self> {
        (by < self.exponent).then(|| Self { exponent: self.exponent - by, ..self })
    }
}

impl<'a> Solver<'a> {
    /// The most factors in the product for one prime: some minutes of one core.
    pub const MAX_FACTORS: u64 = crate::limits::MAX_FACTORS;

    /// A solver that reports no progress.
    pub fn new(backend: Backend) -> Self {
        Self { backend, control: Control::UNWATCHED }
    }

    /// During each long product, calls `progress(factors done, factors in all)` from any thread.
    #[must_use]
    pub fn with_progress(self, progress: &'a (dyn Fn(u64, u64) + Sync)) -> Self {
        self.with_control(Control { progress, ..self.control })
    }

    /// For this workspace's crates; not a stable API.
    #[doc(hidden)]
    #[must_use]
    pub fn with_control(self, control: Control<'a>) -> Self {
        Self { control, ..self }
    }

    /// As [`binomial`].
    ///
    /// # Errors
    /// If m is 0, or the work is past [`MAX_FACTORS`](Self::MAX_FACTORS).
    pub fn binomial(self, n: u64, k: u64, m: u64) -> Result<u64, Error> {
        match m {
            0 => Err(Error::ZeroModulus),
            _ if k > n => Ok(0),
            _ => by_prime_powers(m, |power| Quotient::binomial(n, k).residue(power, self)),
        }
    }

    /// As [`entry`].
    ///
    /// # Errors
    /// If n is below 2, an index is not below n, or the work is past
    /// [`MAX_FACTORS`](Self::MAX_FACTORS).
    pub fn entry(self, kind: Kind, n: u64, i: u64, j: u64) -> Result<u64, Error> {
        if n < 2 {
            return Err(Error::TooSmall(n));
        }
        if i.max(j) >= n {
            return Err(Error::OutsideMatrix { n, i, j });
        }
        let (i, j) = (i.max(j), i.min(j));
        let (a, b) = (Quotient::binomial(i, j), Quotient::binomial(n - 1 - j, n - 1 - i));
        by_prime_powers(n, |power| match kind.combination((i - j) % 2 == 1) {
            Combination::A => a.residue(power, self),
            Combination::B => b.residue(power, self),
            Combination::Sum => self.sum(&a, &b, false, power),
            Combination::Difference => self.sum(&a, &b, true, power),
        })
    }

    /// a ± b, as a · (1 ± b/a). Most factorials cancel in b/a, and every power of p in the bracket
    /// lowers the precision to which a is needed: often to none.
    fn sum(self, a: &Quotient, b: &Quotient, minus: bool, power: PrimePower) -> Result<u64, Error> {
        let (prime, modulus) = (power.prime, power.modulus());
        let signed = |value| if minus { modulus.neg(value) } else { value };
        let valuation = a.valuation(prime);
        if b.valuation(prime) < valuation {
            return self.sum(b, a, minus, power).map(signed);
        }
        let Some(precision) = power.lowered(valuation) else { return Ok(0) };
        let ratio = b.over(a).residue(precision, self)?;
        let bracket = precision.modulus().mul_add(signed(ratio), 1, 1);
        let zeros = (1..=precision.exponent).take_while(|&e| bracket.is_multiple_of(prime.pow(e)));
        let Some(needed) = power.lowered(zeros.last().unwrap_or(0)) else { return Ok(0) };
        Ok(modulus.mul(a.residue(needed, self)?, bracket))
    }
}

/// The residue mod `m` that has the given `residue` modulo each prime power in `m`.
fn by_prime_powers(
    m: u64,
    residue: impl Fn(PrimePower) -> Result<u64, Error>,
) -> Result<u64, Error> {
    // Only the largest prime can be past the limit, so a refusal comes before any long work.
    factorize(m).into_iter().rev().try_fold(0, |sum, (prime, exponent)| {
        let power = PrimePower { prime, exponent };
        let cofactor = m / power.modulus().0;
        let share = power.modulus().div(residue(power)?, cofactor);
        Ok(Modulus(m).mul_add(share, cofactor, sum))
    })
}
