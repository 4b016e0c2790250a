//! A table that gives x!ₚ for any point x.
//!
//! Write x = z + w, where p divides z and w is below p. [`Blocks`] gives z!ₚ, and the rest is the polynomial
//! (z+1)(z+2)⋯(z+w). The table keeps that for evenly spaced w, and steps from there to the others. Modulo a
//! prime, z is 0 and the polynomial is just w!.

use pascal_kernel::Modulus;
use pascal_kernel::modular::wrapping_inverse;

use super::PrimePower;
use super::blocks::{Blocks, value_at};

/// The table keeps the polynomials for at most this many values of w.
const MOST_KEPT: u64 = 1 << 18;
/// Independent products, which hide the wait for each multiplication.
const LANES: u64 = 4;

pub(crate) struct Table {
    power: PrimePower,
    blocks: Blocks,
    /// The polynomials for w = 0, `spacing`, 2 · `spacing` and so on, end to end. Each has e coefficients.
    kept: Vec<u64>,
    spacing: u64,
}

#[expect(clippy::cast_possible_truncation, reason = "few polynomials are kept")]
impl Table {
    /// A bound on the work of building one, in multiplications of 32 bits. A wider one counts for several.
    pub(crate) fn cost(power: &PrimePower) -> u64 {
        match u64::from(power.exponent) {
            1 => power.middle(),
            exponent => power.prime * exponent * exponent * 8,
        }
    }

    /// For a prime below 2^31, or a power of one.
    pub(crate) fn new(power: PrimePower) -> Self {
        let PrimePower { prime, exponent, ref ring, .. } = power;
        let (mut block, mut kept) = (Blocks::one(exponent), Vec::new());
        let mut spacing = prime.div_ceil(MOST_KEPT);
        if exponent == 1 && prime > 2 {
            // No point reaches p, so the whole block is not needed.
            spacing = (power.middle() / MOST_KEPT + 1).next_multiple_of(4 * LANES);
            kept = factorials(prime, spacing);
        } else {
            for w in (0..prime).step_by(spacing as usize) {
                kept.extend(&block);
                Blocks::extend(&mut block, w + 1..prime.min(w + 1 + spacing), ring);
            }
        }
        Self { power, blocks: Blocks::new(&power, block), kept, spacing }
    }

    /// `point`!ₚ.
    pub(crate) fn product_to(&self, point: u64) -> u64 {
        let (ring, width) = (&self.power.ring, self.power.exponent as usize);
        let w = point % self.power.prime;
        let polynomial = &self.kept[(w / self.spacing) as usize * width..][..width];
        let known =
            ring.mul(self.blocks.product_to(point - w), value_at(polynomial, point - w, ring));
        (0..w % self.spacing).fold(known, |product, back| ring.mul(product, point - back))
    }
}

/// The factorials of 0, `spacing`, 2 · `spacing` and so on to p / 2, modulo an odd prime below 2^31.
///
/// This is the one long loop, so it has Montgomery's reduction for 32 bits. Each reduction divides by
/// 2^32, which is made good once for each `spacing` factors. A lane stays below 2^32 uncorrected.
fn factorials(prime: u64, spacing: u64) -> Vec<u64> {
    const LOW: u64 = u32::MAX as u64;
    let minus_inverse = wrapping_inverse(prime).wrapping_neg();
    let reduce = |value: u64| (value + (value.wrapping_mul(minus_inverse) & LOW) * prime) >> 32;
    let correction = Modulus::new(prime).pow(LOW + 1, spacing);
    let mut kept = vec![1];
    let mut factorial = 1;
    for block in 0..prime / 2 / spacing {
        let mut lanes = [correction, 1, 1, factorial];
        for group in 0..spacing / LANES {
            let first = block * spacing + group * LANES + 1;
            for (factor, lane) in (first..).zip(&mut lanes) {
                *lane = reduce(*lane * factor);
            }
        }
        factorial = (lanes[0] * lanes[1] % prime) * (lanes[2] * lanes[3] % prime) % prime;
        kept.push(factorial);
    }
    kept
}
