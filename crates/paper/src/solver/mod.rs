//! One binomial coefficient or one cell, for any modulus.
//!
//! The modulus is split into prime powers, and the Chinese remainder theorem joins the answers.

mod plan;
mod quotient;
mod run;
mod samples;
mod share;
mod strides;

use num_bigint::BigUint;
use pascal_kernel::{Backend, Control, MAX_BITS, Modulus};

use self::quotient::Quotient;
use self::share::{Share, Work};
use crate::kind::Combination;
use crate::{Error, Kind};

/// The solver takes any modulus below 2^128.
type PrimePower = crate::factorial::PrimePower<u128>;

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
/// cancels by Wilson's theorem. All of it cancels in a witness. A long product takes about the
/// square root of its length, by vector convolutions on rayon's current pool. It needs up to
/// 300 MiB, and 130 MiB more for each further thread up to the eighth. Where memory is short it
/// uses fewer threads, and if one is too many it gives [`Error::OutOfMemory`].
#[derive(Clone, Copy)]
pub struct Solver<'a> {
    backend: Backend,
    progress: &'a (dyn Fn(u64, u64) + Sync),
    /// If there is one, it takes the place of `progress` and of rayon's current pool.
    control: Option<&'a Control<'a>>,
    has_memory: fn(u64) -> bool,
}

/// A residue, and how it was found. For this workspace's crates; not a stable API.
#[doc(hidden)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Solution {
    pub residue: u128,
    /// `granville`, or `granville+bostan-gaudry-schost` if a product took square-root time.
    pub method: &'static str,
}

impl<'a> Solver<'a> {
    /// The most factors in the product for one prime: some minutes of one core.
    pub const MAX_FACTORS: u64 = crate::limits::MAX_FACTORS;

    /// A solver that reports no progress.
    pub fn new(backend: Backend) -> Self {
        Self {
            backend,
            progress: &|_, _| (),
            control: None,
            has_memory: pascal_kernel::can_reserve,
        }
    }

    /// During each long product, calls `progress(factors done, factors in all)` from any thread.
    #[must_use]
    pub fn with_progress(self, progress: &'a (dyn Fn(u64, u64) + Sync)) -> Self {
        Self { progress, ..self }
    }

    /// For this workspace's crates; not a stable API.
    #[doc(hidden)]
    #[must_use]
    pub fn with_control(self, control: &'a Control<'a>) -> Self {
        Self { control: Some(control), ..self }
    }

    /// Asks `has_memory` whether so many bytes are free. For this workspace's crates; not a stable API.
    #[doc(hidden)]
    #[must_use]
    pub fn with_memory(self, has_memory: fn(u64) -> bool) -> Self {
        Self { has_memory, ..self }
    }

    /// As [`binomial`].
    ///
    /// # Errors
    /// If m is 0, or the work is past [`MAX_FACTORS`](Self::MAX_FACTORS).
    pub fn binomial(self, n: u64, k: u64, m: u64) -> Result<u64, Error> {
        self.binomial_any(&n.into(), &k.into(), m.into()).map(narrow)
    }

    /// As [`entry`].
    ///
    /// # Errors
    /// If n is below 2, an index is not below n, or the work is past
    /// [`MAX_FACTORS`](Self::MAX_FACTORS).
    pub fn entry(self, kind: Kind, n: u64, i: u64, j: u64) -> Result<u64, Error> {
        self.entry_wide(kind, n.into(), i.into(), j.into()).map(narrow)
    }

    /// [`binomial`] for n and k of up to 4096 bits, and m of 128. For this workspace's crates; not a stable API.
    #[doc(hidden)]
    pub fn binomial_any(self, n: &BigUint, k: &BigUint, m: u128) -> Result<Solution, Error> {
        match n.bits().max(k.bits()) {
            bits if bits > MAX_BITS => Err(Error::TooManyBits(bits)),
            _ if m == 0 => Err(Error::ZeroModulus),
            // Modulo 1 there is no prime to work on, and the residue is 0 too.
            _ => self.solve(if k > n { 1 } else { m }, &|prime| {
                Share::One(Quotient::binomial(n, k, prime))
            }),
        }
    }

    /// [`entry`] for any `u128`. For this workspace's crates; not a stable API.
    #[doc(hidden)]
    pub fn entry_wide(self, kind: Kind, n: u128, i: u128, j: u128) -> Result<Solution, Error> {
        if n < 2 {
            return Err(Error::TooSmall((n == 1).into()));
        }
        if i.max(j) >= n {
            return Err(match [n, i, j].map(u64::try_from) {
                [Ok(n), Ok(i), Ok(j)] => Error::OutsideMatrix { n, i, j },
                _ => Error::OutsideWideMatrix { n, i, j },
            });
        }
        let (i, j) = (i.max(j), i.min(j));
        self.solve(n, &|prime| {
            let binomial = |n: u128, k: u128| Quotient::binomial(&n.into(), &k.into(), prime);
            let (a, b) = (binomial(i, j), binomial(n - 1 - j, n - 1 - i));
            match kind.combination((i - j) % 2 == 1) {
                Combination::A => Share::One(a),
                Combination::B => Share::One(b),
                Combination::Sum => Share::Two { a, b, minus: false },
                Combination::Difference => Share::Two { a, b, minus: true },
            }
        })
    }

    /// The residue mod `m` that has the given `share` modulo the power of each prime in `m`.
    fn solve(self, m: u128, share: &dyn Fn(u128) -> Share) -> Result<Solution, Error> {
        let mut work = Work { solver: self, by_strides: false, long_products: false };
        let (ring, mut residue) = (Modulus::new(m), 0);
        let factors = pascal_wide::factorize(m).into_iter();
        let mut left: Vec<_> = factors.map(|(p, e)| (PrimePower::new(p, e), share(p))).collect();
        // Long products wait for a second round, so that any refusal comes before them.
        while !left.is_empty() {
            for (power, share) in std::mem::take(&mut left).into_iter().rev() {
                let Some(found) = work.residue(&share, &power)? else {
                    left.push((power, share));
                    continue;
                };
                let cofactor = m / power.modulus;
                residue = ring.add(residue, power.ring.div(found, cofactor) * cofactor);
            }
            work.long_products = true;
        }
        let method = if work.by_strides { "granville+bostan-gaudry-schost" } else { "granville" };
        Ok(Solution { residue, method })
    }
}

fn narrow(solution: Solution) -> u64 {
    solution.residue.try_into().expect("a residue is below its modulus")
}
