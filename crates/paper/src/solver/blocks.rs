//! The product of many whole blocks (tp+1)(tp+2)⋯(tp+p−1) modulo p^e, in logarithmic time.
//!
//! As a polynomial in t, a product of consecutive blocks has p^d in its coefficient of t^d. So
//! modulo p^e it has only e coefficients, however many blocks there are.

use std::ops::Range;

use super::PrimePower;
use super::run::Multiplier;
use crate::modulus::Modulus;

/// Coefficients, from the constant up.
type Polynomial = Vec<u64>;

pub(super) struct Blocks {
    modulus: Modulus,
    /// Entry s is the product of the 2^s blocks from block t on.
    doublings: Vec<Polynomial>,
}

impl Blocks {
    /// Ready for up to `count` blocks at a time, which is at least 1.
    pub(super) fn new(power: PrimePower, count: u64, multiplier: &Multiplier) -> Self {
        let modulus = power.modulus();
        let mut doublings = vec![one_block(power, multiplier)];
        for s in 0..count.ilog2() {
            let half = &doublings[s as usize];
            doublings.push(truncated_product(half, &shifted(half, 1 << s, modulus), modulus));
        }
        Self { modulus, doublings }
    }

    /// The product of `blocks`.
    pub(super) fn product(&self, blocks: Range<u64>) -> u64 {
        let (mut t, mut product) = (blocks.start, 1);
        for (s, polynomial) in self.doublings.iter().enumerate() {
            if (blocks.end - blocks.start) >> s & 1 == 1 {
                let value =
                    polynomial.iter().rfold(0, |value, &c| self.modulus.mul_add(value, t, c));
                product = self.modulus.mul(product, value);
                t += 1 << s;
            }
        }
        product
    }
}

fn one_block(power: PrimePower, multiplier: &Multiplier) -> Polynomial {
    // Modulo the square of an odd prime every block is (p−1)!, as 1 + 1/2 + ⋯ + 1/(p−1) ≡ 0 mod p.
    // Any higher power has p < 2^22, which is quick without vectors.
    if power.exponent == 2 && power.prime > 2 {
        return vec![multiplier.product(1..power.prime)];
    }
    let modulus = power.modulus();
    // In the variable tp, each factor is monic and costs one product a coefficient.
    let mut block = vec![0; power.exponent as usize];
    block[0] = 1;
    for x in 1..power.prime {
        let mut lower = 0;
        for coefficient in &mut block {
            (*coefficient, lower) = (modulus.mul_add(*coefficient, x, lower), *coefficient);
        }
    }
    (0..).zip(block).map(|(degree, c)| modulus.mul(c, power.prime.pow(degree))).collect()
}

/// f(t + `by`).
fn shifted(f: &[u64], by: u64, modulus: Modulus) -> Polynomial {
    let mut f = f.to_vec();
    for settled in 0..f.len() {
        for degree in (settled..f.len() - 1).rev() {
            f[degree] = modulus.mul_add(f[degree + 1], by, f[degree]);
        }
    }
    f
}

/// f · g, to as many coefficients as each has.
fn truncated_product(f: &[u64], g: &[u64], modulus: Modulus) -> Polynomial {
    let coefficient = |degree| {
        let pairs = f.iter().zip(g[..=degree].iter().rev());
        pairs.fold(0, |sum, (&a, &b)| modulus.mul_add(a, b, sum))
    };
    (0..f.len()).map(coefficient).collect()
}
