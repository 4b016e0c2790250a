//! The primes that the transforms work modulo, and their roots of unity.

use crate::Modulus;

/// Each prime is 1 mod 2^`ORDER`.
pub(super) const ORDER: u32 = 22;
/// The six greatest such primes below 2^30. That bound lets a residue grow to 4p in a 32-bit lane.
pub(super) const PRIMES: [u32; 6] =
    [998_244_353, 985_661_441, 943_718_401, 935_329_793, 918_552_577, 897_581_057];

/// The integers modulo one of the [`PRIMES`]. R stands for 2^32.
pub(super) struct Field {
    pub(super) prime: u32,
    /// For setting up: the transforms have their own multiplication, in vectors.
    pub(super) ring: Modulus<u32>,
    /// −p⁻¹ mod R.
    pub(super) negated_inverse: u32,
    /// R mod p.
    pub(super) radix: u32,
    /// Roots of unity, times R. The first is 1, and entries 2k and 2k+1 are square roots of entry k
    /// and of its negative. So one table serves every length up to twice its own.
    pub(super) roots: Vec<u32>,
}

#[expect(clippy::cast_possible_truncation, reason = "each cast takes a residue, or half a u64")]
impl Field {
    /// For transforms of up to `len` terms.
    pub(super) fn new(prime: u32, len: usize) -> Self {
        let (ring, radix) = (Modulus::new(prime), prime.wrapping_neg() % prime);
        // (p−1)² is a multiple of R, so p · (p−2) ≡ −1.
        let mut field = Self { prime, ring, negated_inverse: prime - 2, radix, roots: Vec::new() };
        let non_square = (2..prime).find(|&x| ring.pow(x, prime / 2) != 1);
        let non_square = non_square.expect("half of the residues are not squares");
        let mut roots = vec![radix; len / 2];
        for level in 0..len.ilog2() - 1 {
            let step = ring.mul(ring.pow(non_square, prime >> (level + 2)), radix);
            let (known, next) = roots.split_at_mut(1 << level);
            for (root, &earlier) in next.iter_mut().zip(&*known) {
                let product = field.reduce(u64::from(earlier) * u64::from(step));
                *root = product.min(product.wrapping_sub(prime));
            }
        }
        field.roots = roots;
        field
    }

    /// `value` / R, below 2p. The value must be below p · R.
    #[inline(always)]
    pub(super) fn reduce(&self, value: u64) -> u32 {
        let quotient = (value as u32).wrapping_mul(self.negated_inverse);
        (value.wrapping_add(u64::from(quotient) * u64::from(self.prime)) >> 32) as u32
    }

    /// 1/`len`, for a power of two up to 2^`ORDER`.
    pub(super) fn inverse_of_len(&self, len: usize) -> u32 {
        self.prime - (self.prime >> len.ilog2())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_primes_are_the_greatest_with_enough_roots() {
        let candidates = (1..1u32 << (30 - ORDER)).rev().map(|k| k << ORDER | 1);
        assert!(candidates.filter(|&p| primal::is_prime(p.into())).take(6).eq(PRIMES));
    }
}
