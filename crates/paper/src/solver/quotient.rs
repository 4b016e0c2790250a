//! A quotient of factorials modulo a prime power, by Granville's extension of Lucas's theorem.
//!
//! All that is needed of an argument is its digits in base p, so it may be of any size.

use num_bigint::BigUint;
use num_integer::Integer;

use super::PrimePower;
use super::plan::Plan;

/// A product of factorials, each to the power 1 or −1, as one prime p sees it.
pub(super) struct Quotient {
    /// Each argument's digits, lowest first, and its power.
    factorials: Vec<(Vec<u128>, i32)>,
    /// The exponent of p in the quotient.
    pub(super) valuation: u32,
}

impl Quotient {
    /// C(n, k), for k ≤ n.
    pub(super) fn binomial(n: &BigUint, k: &BigUint, prime: u128) -> Self {
        let [n, k, rest] = [n, k, &(n - k)].map(|x| digits(x, prime));
        // Kummer's theorem: p divides it once for each borrow in n − k.
        let (mut borrow, mut valuation) = (false, 0);
        for (place, &digit) in n.iter().enumerate() {
            borrow = digit < k.get(place).unwrap_or(&0) + u128::from(borrow);
            valuation += u32::from(borrow);
        }
        Self { factorials: vec![(n, 1), (k, -1), (rest, -1)], valuation }
    }

    /// This quotient divided by `other`, whose valuation is no greater.
    pub(super) fn over(&self, other: &Self) -> Self {
        let inverse = other.factorials.iter().map(|(x, times)| (x.clone(), -times));
        Self {
            factorials: self.factorials.iter().cloned().chain(inverse).collect(),
            valuation: self.valuation - other.valuation,
        }
    }

    /// How to multiply out the quotient without its powers of p, as far as its residue mod `power`
    /// depends on that. `None` if the residue is 0.
    pub(super) fn plan(&self, power: &PrimePower) -> Option<Plan> {
        let precision = power.lowered(self.valuation)?;
        let (prime, lower) = (precision.prime, precision.modulus / precision.prime);
        let (mut points, mut odd_periods) = (Vec::new(), false);
        for (digits, times) in &self.factorials {
            // ⌊x/p^place⌋ mod p^e, and whether the whole of it is odd.
            let (mut point, mut odd) = (0, false);
            for (place, &digit) in digits.iter().enumerate().rev() {
                point = point % lower * prime + digit;
                points.push((point, *times));
                odd = (odd && prime != 2) ^ digit.is_odd();
                // It is also how often p^e goes into the argument e places lower.
                odd_periods ^= odd && place >= precision.exponent as usize;
            }
        }
        Some(Plan::cheapest(points, odd_periods, precision))
    }
}

/// The digits of `x` in base `prime`, lowest first.
fn digits(x: &BigUint, prime: u128) -> Vec<u128> {
    let mut digits = Vec::new();
    let mut rest = u128::try_from(x).unwrap_or_else(|_| {
        let (mut rest, base) = (x.clone(), BigUint::from(prime));
        loop {
            let digit;
            (rest, digit) = rest.div_rem(&base);
            digits.push(digit.try_into().expect("a digit is below its base"));
            if let Ok(rest) = u128::try_from(&rest) {
                return rest;
            }
        }
    });
    while rest > 0 {
        digits.push(rest % prime);
        rest /= prime;
    }
    digits
}
