//! x!ₚ mod p^f, for any x, from a table of about √(p^f) entries.
//!
//! x!ₚ is the product of the numbers up to x that p does not divide. Take a *block* B, a power of p
//! with B² ≡ 0, and write x = uB + w. Then the factors after the last whole block multiply to
//! w!ₚ · (1 + uB · Σ 1/i), where i runs over the factors of w!ₚ. Over a whole block that sum is
//! 0 mod B, so every block gives the same product, ±(1 + σ) with σ ≡ 0 mod B. Together,
//!
//! ```text
//! x!ₚ ≡ (±1)^u · w!ₚ · (1 + u · slope(w)),    slope(w) = σ + B · Σ 1/i.
//! ```

use pascal_kernel::Control;

use super::Unfinished;
use super::zones::Zones;
use crate::modulus::Modulus;

/// The size of the table for one prime of N.
#[derive(Debug, Clone, Copy)]
pub(super) struct Layout {
    prime: u64,
    modulus: u64,
    block: u64,
    len: u64,
}

impl Layout {
    /// Some term must be nonzero mod the prime's power.
    pub(super) fn new(n: u64, zones: &Zones) -> Self {
        let (prime, precision) = (zones.prime, zones.precision());
        let modulus = prime.pow(precision);
        // The sum over a block of 2 is not 0 mod 2.
        let block = if modulus == 4 { 4 } else { prime.pow(precision.div_ceil(2)) };
        // Mod p, the walk asks for no x above N/p. So a huge p with a small cofactor costs little.
        let len = if precision == 1 { block.min(n / prime + 1) } else { block };
        Self { prime, modulus, block, len }
    }

    fn has_slopes(self) -> bool {
        self.block < self.modulus
    }

    /// The steps that fill the table: one for each of its words.
    pub(super) fn words(self) -> u64 {
        self.len * (2 + u64::from(self.has_slopes()))
    }
}

#[derive(Debug)]
pub(super) struct Factorials {
    modulus: Modulus,
    block: u64,
    /// Whether a block's product is −1 mod B.
    alternates: bool,
    /// w!ₚ and its inverse.
    products: Vec<[u64; 2]>,
    /// Empty if all are 0.
    slopes: Vec<u64>,
}

impl Factorials {
    /// Reports each word to `control`.
    #[expect(clippy::cast_possible_truncation, reason = "each index is into the allocated table")]
    pub(super) fn new(layout: Layout, control: &Control) -> Result<Self, Unfinished> {
        let Layout { prime, block, len, .. } = layout;
        let modulus = Modulus(layout.modulus);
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

        // Gauss's form of Wilson's theorem.
        let alternates = prime > 2 || block == 4;
        let mut slopes = Vec::new();
        if layout.has_slopes() {
            slopes = with_room(len)?;
            let mut slope = if alternates { modulus.0 - product } else { product } - 1;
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
    pub(super) fn scale(&self, unit: u64, c: u64, a: u64, b: u64) -> u64 {
        let modulus = self.modulus;
        let [(uc, wc), (ua, wa), (ub, wb)] =
            [c, a, b].map(|x| (x / self.block, (x % self.block) as usize));
        let over = modulus.mul(unit, self.products[wc][0]);
        let mut unit = modulus.mul(over, modulus.mul(self.products[wa][1], self.products[wb][1]));
        if !self.slopes.is_empty() {
            // Any product of two slopes is 0, so the three brackets multiply by adding.
            let bracket = modulus.mul_add(uc, self.slopes[wc], 1);
            let bracket = modulus.mul_add(ua, modulus.0 - self.slopes[wa], bracket);
            unit = modulus.mul(unit, modulus.mul_add(ub, modulus.0 - self.slopes[wb], bracket));
        }
        if self.alternates && (uc ^ ua ^ ub) & 1 == 1 { modulus.0 - unit } else { unit }
    }
}

/// An empty vector with room for `len` items.
pub(super) fn with_room<T>(len: u64) -> Result<Vec<T>, Unfinished> {
    let mut items = Vec::new();
    let len = usize::try_from(len).map_err(|_| Unfinished::OutOfMemory)?;
    items.try_reserve_exact(len).map_err(|_| Unfinished::OutOfMemory)?;
    Ok(items)
}
