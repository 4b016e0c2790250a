//! The product of many whole blocks (tp+1)(tp+2)⋯(tp+p−1) modulo p^e, in logarithmic time.
//!
//! As a polynomial in t, a product of consecutive blocks has p^d in its coefficient of t^d. So
//! modulo p^e it has only e coefficients, however many blocks there are.

use std::ops::Range;

use pascal_kernel::{Control, Stopped};

use super::power::PrimePower;

/// Factors between two reports of progress.
const CHUNK: u32 = 1 << 16;

/// Coefficients, from the constant up.
type Polynomial = Vec<u128>;

pub(super) struct Blocks<'a> {
    power: &'a PrimePower,
    /// Entry s is the product of the 2^s blocks from block t on.
    doublings: Vec<Polynomial>,
}

impl<'a> Blocks<'a> {
    /// Ready for up to `count` blocks at a time, which is at least 1.
    pub(super) fn new(
        power: &'a PrimePower,
        count: u128,
        control: &Control,
    ) -> Result<Self, Stopped> {
        let mut doublings = vec![one_block(power, control)?];
        for s in 0..count.ilog2() {
            let half = &doublings[s as usize];
            doublings.push(truncated_product(half, &shifted(half, 1 << s, power), power));
        }
        Ok(Self { power, doublings })
    }

    /// The product of `blocks`.
    pub(super) fn product(&self, blocks: &Range<u128>) -> u128 {
        let (mut t, mut product) = (blocks.start, 1);
        for (s, polynomial) in self.doublings.iter().enumerate() {
            if (blocks.end - blocks.start) >> s & 1 == 1 {
                let value = polynomial.iter().rfold(0, |value, &c| self.power.mul_add(value, t, c));
                product = self.power.mul(product, value);
                t += 1 << s;
            }
        }
        product
    }
}

/// Block t, by e multiplications for each factor.
#[expect(clippy::cast_possible_truncation, reason = "a chunk is short")]
fn one_block(power: &PrimePower, control: &Control) -> Result<Polynomial, Stopped> {
    // In the variable tp, each factor is monic and costs one product a coefficient.
    let mut block = vec![0; power.exponent as usize];
    block[0] = 1;
    for start in (1..power.prime).step_by(CHUNK as usize) {
        let end = power.prime.min(start + u128::from(CHUNK));
        for x in start..end {
            let mut lower = 0;
            for coefficient in &mut block {
                (*coefficient, lower) = (power.mul_add(*coefficient, x, lower), *coefficient);
            }
        }
        control.advance((end - start) as u64 * u64::from(power.exponent))?;
    }
    Ok((0..).zip(block).map(|(degree, c)| power.mul(c, power.prime.pow(degree))).collect())
}

/// f(t + `by`).
fn shifted(f: &[u128], by: u128, power: &PrimePower) -> Polynomial {
    let mut f = f.to_vec();
    for settled in 0..f.len() {
        for degree in (settled..f.len() - 1).rev() {
            f[degree] = power.mul_add(f[degree + 1], by, f[degree]);
        }
    }
    f
}

/// f · g, to as many coefficients as each has.
fn truncated_product(f: &[u128], g: &[u128], power: &PrimePower) -> Polynomial {
    let coefficient = |degree| {
        let pairs = f.iter().zip(g[..=degree].iter().rev());
        pairs.fold(0, |sum, (&a, &b)| power.mul_add(a, b, sum))
    };
    (0..f.len()).map(coefficient).collect()
}
