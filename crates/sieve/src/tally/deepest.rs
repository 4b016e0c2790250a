//! Finds the *deepest* witness of a block: that of the composite whose least prime factor is greatest.
//!
//! The sieve only counts what it crosses off, and does not record which numbers those were. But this
//! composite is nearly always a multiple of one of the last few sieving primes, so a search down from
//! the greatest finds it at once.

use pascal_kernel::Span;

use super::witnesses::Witnesses;

/// Tells `found`, the tally of `span`, the deepest witness in the rows up to `last_row`, if that beats
/// the one that it has.
pub(crate) fn search(span: Span, last_row: u32, found: &mut Witnesses) {
    let Some(top) = found.top_of_last_octave() else { return };
    for row in (2..=last_row.min(top)).rev().filter(|row| row % 2 == 1 || *row == 2) {
        if !found.is_deeper(span.first(), row) {
            return;
        }
        let step = u64::from(row);
        let mut multipliers = span.first().div_ceil(step).max(step)..=span.last() / step;
        if !multipliers.is_empty()
            && has_no_factor_below(step, step)
            && let Some(multiplier) = multipliers.find(|&m| has_no_factor_below(step, m))
        {
            return found.offer_deepest(multiplier * step, row);
        }
    }
}

/// For an `n` of at least `bound`.
fn has_no_factor_below(bound: u64, n: u64) -> bool {
    let divisors = std::iter::once(2).chain((3..).step_by(2));
    divisors.take_while(|&d| d < bound && d * d <= n).all(|divisor| !n.is_multiple_of(divisor))
}
