//! The primes of each small rank, found by factoring the sequence's own terms.

use num_bigint::BigUint;
use pascal_kernel::factorize;

use super::sequence::Sequence;

/// Even for the Fibonacci numbers, which grow slowest, no later term's new part fits a `u64`.
const MAX_RANK: usize = 420;

/// For each d, the primes that divide term d and no earlier one, where they can all be found.
pub(super) struct PrimitiveFactors(Vec<Option<Vec<u64>>>);

impl PrimitiveFactors {
    pub(super) fn new(sequence: Sequence) -> Self {
        let terms = sequence.terms().take(MAX_RANK + 1);
        let mut parts: Vec<BigUint> = terms.map(|term| term.into_parts().1).collect();
        // Term n is the product of the parts of the divisors of n.
        for d in 1..=MAX_RANK / 2 {
            let part = parts[d].clone();
            for multiple in parts.iter_mut().step_by(d).skip(2) {
                *multiple /= &part;
            }
        }
        let primes = |part: u64| factorize(part).into_iter().map(|(prime, _)| prime).collect();
        Self(parts.into_iter().map(|part| part.try_into().ok().map(primes)).collect())
    }

    /// Primes that include all those of rank `rank`, or `None` if they are not known.
    pub(super) fn of_rank(&self, rank: u64) -> Option<&[u64]> {
        self.0.get(usize::try_from(rank).ok()?)?.as_deref()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn known_factors() {
        let twos = PrimitiveFactors::new(Sequence::Power { base: 2 });
        assert_eq!(twos.of_rank(11), Some(&[23, 89][..]));
        assert_eq!(twos.of_rank(128), None);
        assert_eq!(twos.of_rank(64), Some(&[641, 6_700_417][..]));
        let fibonacci = PrimitiveFactors::new(Sequence::Fibonacci);
        assert_eq!(fibonacci.of_rank(19), Some(&[37, 113][..]));
        assert_eq!(fibonacci.of_rank(1000), None);
    }
}
