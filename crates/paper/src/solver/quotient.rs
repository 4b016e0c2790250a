//! A quotient of factorials modulo a prime power, by Granville's extension of Lucas's theorem.
//!
//! Write x!ₚ for the product of the integers up to x that p does not divide. Without its powers of
//! p, x! is x!ₚ · ⌊x/p⌋!ₚ · ⌊x/p²⌋!ₚ ⋯.

use std::iter::successors;

use super::plan::Plan;
use super::{PrimePower, Solver};
use crate::Error;

/// A product of factorials, each to the power 1 or −1.
pub(super) struct Quotient(Vec<(u64, i32)>);

impl Quotient {
    /// C(n, k), for k ≤ n.
    pub(super) fn binomial(n: u64, k: u64) -> Self {
        Self(vec![(n, 1), (k, -1), (n - k, -1)])
    }

    /// This quotient divided by `other`.
    pub(super) fn over(&self, other: &Self) -> Self {
        let inverse = other.0.iter().map(|&(x, power)| (x, -power));
        Self(self.0.iter().copied().chain(inverse).collect())
    }

    /// The exponent of `prime` in the quotient, which must not be negative.
    pub(super) fn valuation(&self, prime: u64) -> u32 {
        let terms = self.levels(prime).map(|(x, power)| i128::from(x / prime) * i128::from(power));
        u32::try_from(terms.sum::<i128>()).expect("a count of carries")
    }

    /// The quotient mod p^e. Its valuation must not be negative.
    pub(super) fn residue(&self, power: PrimePower, solver: Solver) -> Result<u64, Error> {
        let valuation = self.valuation(power.prime);
        let Some(precision) = power.lowered(valuation) else { return Ok(0) };
        let unit = Plan::cheapest(self.levels(power.prime), precision).run(solver)?;
        Ok(unit * power.prime.pow(valuation))
    }

    /// Each argument x, as ⌊x/p^l⌋ for every l that leaves something.
    fn levels(&self, prime: u64) -> impl Iterator<Item = (u64, i32)> {
        self.0.iter().flat_map(move |&(x, power)| {
            let levels = successors(Some(x), move |x| Some(x / prime));
            levels.take_while(|&x| x > 0).map(move |x| (x, power))
        })
    }
}
