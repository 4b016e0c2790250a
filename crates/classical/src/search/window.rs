//! The search of a window too narrow or too high to repay a [`Tree`](super::tree::Tree).
//!
//! Each prime up to a modest bound strikes those of its multiples that cannot pass. What is left,
//! primes included, is tested.

use pascal_kernel::{Backend, Span};

use super::lanes::Sifter;
use super::progression::Progression;
use super::rule::Rule;

/// Beyond this, a prime takes longer to find its place in a segment than the tests that it spares.
const MAX_PRIME: u64 = 1 << 15;
/// The numbers in a segment. Their counters stay in the L2 cache.
const SEGMENT: u64 = 1 << 18;

/// The strikes of one rule.
pub(super) struct Window {
    /// The multiples of each prime.
    struck: Vec<Progression>,
    /// Those of them that the prime allows after all.
    spared: Vec<Progression>,
}

impl Window {
    pub(super) fn new(rule: &Rule, span: Span, backend: Backend) -> Self {
        let bound = MAX_PRIME.min(span.last().isqrt()).min(span.count());
        let (mut struck, mut spared) = (Vec::new(), Vec::new());
        for p in super::primes_to(bound, backend) {
            struck.extend(Progression::class(0, p).meet(rule.numbers));
            spared.extend(rule.multiples(p, span));
        }
        Self { struck, spared }
    }

    /// The numbers of `block` that may pass.
    pub(super) fn sift(&self, rule: &Rule, block: Span, backend: Backend) -> Vec<u64> {
        let mut sifter = Sifter::new(rule.sequence, backend);
        let mut strikes = Vec::new();
        for segment in block.chunks(SEGMENT) {
            let Some(numbers) = rule.numbers.within(segment) else { continue };
            let index = |gap: u64| usize::try_from(gap / numbers.step).unwrap_or(usize::MAX);
            strikes.clear();
            // A u64 has at most 15 prime factors, so a byte counts them.
            strikes.resize(index(segment.last() - numbers.first) + 1, 0i8);
            for (progressions, change) in [(&self.struck, 1), (&self.spared, -1)] {
                for terms in progressions.iter().filter_map(|terms| terms.within(segment)) {
                    let from_first = &mut strikes[index(terms.first - numbers.first)..];
                    for count in from_first.iter_mut().step_by(index(terms.step)) {
                        *count += change;
                    }
                }
            }
            for (&count, n) in strikes.iter().zip(numbers.take(SEGMENT)) {
                if count == 0 && rule.scope.contains(n) {
                    sifter.push(n);
                }
            }
        }
        sifter.finish()
    }
}
