//! x!ₚ mod p^f, for any x, from a table of about √(p^f) entries.
//!
//! Take a *block* B, a power of p with B² ≡ 0, and write x = uB + w. A polynomial in uB then has only
//! two coefficients that count, so the factors after the last whole block multiply to
//! w!ₚ · (1 + uB · Σ 1/i), where i runs over the factors of w!ₚ. Over a whole block that sum is
//! 0 mod B, so every block gives the same product, ±(1 + σ) with σ ≡ 0 mod B. Together,
//!
//! ```text
//! x!ₚ ≡ (±1)^u · w!ₚ · (1 + u · slope(w)),    slope(w) = σ + B · Σ 1/i.
//! ```

use pascal_kernel::{Control, Modulus};

use super::PrimePower;
use crate::lucas::{Unfinished, with_room};

/// The size of a [`Lookup`].
#[derive(Debug, Clone, Copy)]
pub(crate) struct Layout {
    power: PrimePower,
    block: PrimePower,
    len: u64,
}

impl Layout {
    /// For the factorials mod `power`. If that is a prime, they are of no x above `most`.
    pub(crate) fn new(power: PrimePower, most: u64) -> Self {
        // The sum over a block of 2 is not 0 mod 2.
        let halved = if power.modulus == 4 { 2 } else { power.exponent.div_ceil(2) };
        let block = PrimePower::new(power.prime, halved);
        let len = if power.exponent == 1 { block.modulus.min(most + 1) } else { block.modulus };
        Self { power, block, len }
    }

    fn has_slopes(self) -> bool {
        self.block.modulus < self.power.modulus
    }

    /// The steps that fill the table: one for each of its words.
    pub(crate) fn words(self) -> u64 {
        self.len * (2 + u64::from(self.has_slopes()))
    }
}

#[derive(Debug)]
pub(crate) struct Lookup {
    modulus: Modulus,
    block: u64,
    /// Whether a block's product is −1 mod B.
    alternates: bool,
    /// w!ₚ and its inverse.
    products: Vec<[u64; 2]>,
    /// Empty if all are 0.
    slopes: Vec<u64>,
}

impl Lookup {
    /// Reports each word to `control`.
    #[expect(clippy::cast_possible_truncation, reason = "each index is into the allocated table")]
    pub(crate) fn new(layout: Layout, control: &Control) -> Result<Self, Unfinished> {
        let Layout { power: PrimePower { prime, ring: modulus, .. }, len, .. } = layout;
        let (block, alternates) = (layout.block.modulus, layout.block.period_is_negative());
        let factor = |w: u64| if w.is_multiple_of(prime) { 1 } else { w };
        let step = || control.count(1).or(Err(Unfinished::Stopped));

        let (mut products, mut product) = (with_room(len)?, 1);
        for w in 0..len {
            step()?;
            product = modulus.mul(product, factor(w));
            products.push([product, 0]);
        }
        let mut inverse = modulus.div(1, product);
        for w in (0..len).rev() {
            step()?;
            products[w as usize][1] = inverse;
            inverse = modulus.mul(inverse, factor(w));
        }

        let mut slopes = Vec::new();
        if layout.has_slopes() {
            slopes = with_room(len)?;
            let mut slope = if alternates { modulus.neg(product) } else { product } - 1;
            for w in 0..len {
                step()?;
                if !w.is_multiple_of(prime) {
                    let at = w as usize;
                    let reciprocal = modulus.mul(products[at - 1][0], products[at][1]);
                    slope = modulus.mul_add(block, reciprocal, slope);
                }
                slopes.push(slope);
            }
        }
        Ok(Self { modulus, block, alternates, products, slopes })
    }

    /// `unit` · c!ₚ / (a!ₚ · b!ₚ).
    #[expect(clippy::cast_possible_truncation, reason = "each index is into the allocated table")]
    #[inline]
    pub(crate) fn scale(&self, unit: u64, c: u64, a: u64, b: u64) -> u64 {
        let modulus = &self.modulus;
        let [(uc, wc), (ua, wa), (ub, wb)] =
            [c, a, b].map(|x| (x / self.block, (x % self.block) as usize));
        let over = modulus.mul(unit, self.products[wc][0]);
        let mut unit = modulus.mul(over, modulus.mul(self.products[wa][1], self.products[wb][1]));
        if !self.slopes.is_empty() {
            // Any product of two slopes is 0, so the three brackets multiply by adding.
            let bracket = modulus.mul_add(self.slopes[wc], uc, 1);
            let bracket = modulus.mul_add(modulus.neg(self.slopes[wa]), ua, bracket);
            unit = modulus.mul(unit, modulus.mul_add(modulus.neg(self.slopes[wb]), ub, bracket));
        }
        if self.alternates && (uc ^ ua ^ ub) & 1 == 1 { modulus.neg(unit) } else { unit }
    }
}
