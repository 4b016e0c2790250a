//! One value c(d) = (−1)^d·C(2d, d), ready to be reduced modulo many numbers.

use pascal_kernel::Montgomery;

use crate::primality::catalan::power_in_central;

/// The independent products that are worked on side by side, so that none waits for the one before.
const CHAINS: usize = 4;
/// The primes up to this many times √(2d) are looked at one by one. Above that, the prime factors of
/// C(2d, d) come in runs of consecutive primes that are long enough to be taken whole.
const SINGLY_TO_ROOTS: u64 = 4;
/// The cube root of 2^64. Three primes up to this can be multiplied into one word.
const MAX_IN_THREES: u64 = 2_642_245;

/// The prime factors of C(2d, d), packed into words. There are about d/25, so reducing them is far
/// quicker than the 2d products of the definition.
pub(super) struct Central {
    words: Vec<u64>,
    is_negative: bool,
}

impl Central {
    /// `primes` must hold those up to 2d, from 2, and 2d must be below 2^32.
    pub(super) fn new(d: u64, primes: &[u32]) -> Self {
        let count_to = |primes: &[u32], bound| primes.partition_point(|&q| u64::from(q) <= bound);
        let primes = &primes[..count_to(primes, 2 * d)];
        let mut words = Vec::with_capacity(primes.len() / 2 + 1);

        let bound = SINGLY_TO_ROOTS * (2 * d).isqrt();
        let (small, large) = primes.split_at(count_to(primes, bound));
        for group in small.chunks(2) {
            words.push(group.iter().map(|&q| power_in_central(q.into(), d)).product());
        }
        // A prime q above the root divides it once if ⌊2d/q⌋ is odd, and otherwise not at all.
        for quotient in (1..=2 * d / (bound + 1)).step_by(2) {
            let [below, last] = [quotient + 1, quotient].map(|divisor| 2 * d / divisor);
            let run = &large[count_to(large, below)..count_to(large, last)];
            if last <= MAX_IN_THREES {
                pack::<3>(run, &mut words);
            } else {
                pack::<2>(run, &mut words);
            }
        }
        Self { words, is_negative: d % 2 == 1 }
    }

    /// c(d) modulo an odd number above 1.
    pub(super) fn modulo(&self, modulus: u64) -> u64 {
        let ring = Montgomery::new(modulus).expect("the modulus is odd");
        let (groups, rest) = self.words.as_chunks::<CHAINS>();
        let (mut product, mut products) = (1, self.words.len());
        if !groups.is_empty() {
            let mut chains = [1; CHAINS];
            for group in groups {
                chains = std::array::from_fn(|i| ring.mul(chains[i], group[i]));
            }
            product = chains.into_iter().fold(1, |product, chain| ring.mul(product, chain));
            products += CHAINS;
        }
        product = rest.iter().fold(product, |product, &word| ring.mul(product, word));
        // The words were not in Montgomery form, so each product has divided by 2^64.
        let size = ring.mul(product, ring.pow(ring.encode(ring.one()), products as u64));
        if self.is_negative { ring.sub(0, size) } else { size }
    }
}

/// Adds the products of `run`, `COUNT` primes at a time.
fn pack<const COUNT: usize>(run: &[u32], words: &mut Vec<u64>) {
    let product = |group: &[u32]| group.iter().map(|&q| u64::from(q)).product::<u64>();
    let (groups, rest) = run.as_chunks::<COUNT>();
    words.extend(groups.iter().map(|group| product(group)));
    words.extend((!rest.is_empty()).then(|| product(rest)));
}
