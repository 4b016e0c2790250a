//! The search of a block too short to repay a [`Tree`](super::tree::Tree).
//!
//! Each sieving prime, up to a modest bound, crosses off those of its multiples that cannot pass. What
//! is left, primes included, is tested.

use pascal_kernel::{Backend, Control, Span, Stopped};

use super::lanes::Sifter;
use super::nanos_to_test;
use super::periods::{Periods, each_segment};
use super::progression::Progression;
use super::rule::Rule;

/// The greatest sieving prime. For a larger one, finding its first multiple in a segment takes longer
/// than the tests that it would save.
const MAX_PRIME: u64 = 1 << 15;
/// The numbers in a segment. Their counters stay in the L2 cache.
const SEGMENT: u64 = 1 << 18;

/// The numbers of `block` that may pass `rule`.
pub(super) fn sift(
    rule: &Rule,
    block: Span,
    backend: Backend,
    control: &Control,
) -> Result<Vec<u64>, Stopped> {
    // The multiples of each prime, and those of them that the prime allows after all.
    let (mut struck, mut spared) = (Vec::new(), Vec::new());
    let periods = Periods::new(rule, backend);
    each_segment(MAX_PRIME.min(block.last().isqrt()).min(block.count()), backend, |segment| {
        for (p, classes) in segment.primes().zip(periods.cofactors(segment, u64::MAX)) {
            struck.extend(rule.multiples(p, Progression::class(0, 1), block));
            spared
                .extend(classes.into_iter().flatten().filter_map(|m| rule.multiples(p, m, block)));
        }
        Ok(())
    })?;
    let mut sifter = Sifter::new(rule.sequence, backend);
    let (mut strikes, mut passed) = (Vec::new(), Vec::new());
    for segment in block.chunks(SEGMENT) {
        let Some(numbers) = rule.scope.numbers.within(segment) else { continue };
        let index = |gap: u64| usize::try_from(gap / numbers.step).unwrap_or(usize::MAX);
        strikes.clear();
        // A u64 has at most 15 prime factors, so a byte counts them.
        strikes.resize(index(segment.last() - numbers.first) + 1, 0i8);
        for (progressions, change) in [(&struck, 1), (&spared, -1)] {
            for terms in progressions.iter().filter_map(|terms| terms.within(segment)) {
                let from_first = &mut strikes[index(terms.first - numbers.first)..];
                for count in from_first.iter_mut().step_by(index(terms.step)) {
                    *count += change;
                }
            }
        }
        for (&count, n) in strikes.iter().zip(numbers.take(SEGMENT)) {
            if count == 0 && rule.scope.signs.contains(n) {
                sifter.extend(&[n], 1);
            }
        }
        passed.extend(sifter.composites());
        control.spend(nanos_to_test(strikes.len()))?;
    }
    passed.extend(sifter.finish());
    Ok(passed)
}
