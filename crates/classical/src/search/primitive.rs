//! The primitive prime factors of the first terms of a sequence: those that divide a term, and no
//! earlier one. The index of that term is the prime's *rank*.

use std::sync::OnceLock;

use num_bigint::BigUint;

use super::sequence::Sequence;

/// In a term of more bits than this, the part that no earlier term shares is too large for a `u128`,
/// and so is not factored.
const MAX_TERM_BITS: u64 = 640;

/// For each d, the primes that divide term d and no earlier one, where they can all be found.
pub(super) struct PrimitiveFactors {
    sequence: Sequence,
    parts: OnceLock<Vec<Option<Part>>>,
}

/// What is left of a term when the parts of the terms that divide it are taken out.
struct Part {
    value: u128,
    primes: OnceLock<Vec<u64>>,
}

impl PrimitiveFactors {
    pub(super) fn new(sequence: Sequence) -> Self {
        Self { sequence, parts: OnceLock::new() }
    }

    /// Primes that include all those of rank `rank` below 2^64. `None` if finding them would cost more
    /// than testing `candidates` numbers.
    pub(super) fn of_rank(&self, rank: u64, candidates: u64) -> Option<&[u64]> {
        let parts = self.parts.get_or_init(|| parts(self.sequence));
        let part = parts.get(usize::try_from(rank).ok()?)?.as_ref()?;
        // Factoring takes about twice as long for each six bits more.
        let is_repaid = candidates >> (part.value.ilog2() / 6) > 0;
        let factorize = || {
            let factors = pascal_wide::factorize(part.value).into_iter();
            factors.filter_map(|(prime, _)| prime.try_into().ok()).collect()
        };
        let primes =
            if is_repaid { part.primes.get_or_init(factorize) } else { part.primes.get()? };
        Some(primes)
    }
}

fn parts(sequence: Sequence) -> Vec<Option<Part>> {
    let terms = sequence.terms().map(|term| term.into_parts().1);
    let mut parts: Vec<BigUint> = terms.take_while(|term| term.bits() <= MAX_TERM_BITS).collect();
    // Term n is the product of the parts of the divisors of n.
    for d in 1..parts.len() {
        let part = parts[d].clone();
        for multiple in parts.iter_mut().step_by(d).skip(2) {
            *multiple /= &part;
        }
    }
    let fit = |part: BigUint| part.try_into().ok().filter(|&value| value > 0);
    parts
        .into_iter()
        .map(|part| Some(Part { value: fit(part)?, primes: OnceLock::new() }))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn known_factors() {
        let twos = PrimitiveFactors::new(Sequence::Power { base: 2 });
        assert_eq!(twos.of_rank(11, u64::MAX), Some(&[23, 89][..]));
        assert_eq!(twos.of_rank(131, u64::MAX), None);
        assert_eq!(twos.of_rank(64, u64::MAX), Some(&[641, 6_700_417][..]));
        assert_eq!(twos.of_rank(128, 1000), None);
        assert_eq!(twos.of_rank(128, u64::MAX), Some(&[274_177, 67_280_421_310_721][..]));
        let fibonacci = PrimitiveFactors::new(Sequence::Fibonacci);
        assert_eq!(fibonacci.of_rank(19, u64::MAX), Some(&[37, 113][..]));
        assert_eq!(fibonacci.of_rank(1000, u64::MAX), None);
    }
}
