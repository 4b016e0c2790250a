//! About how long each way of checking takes, within a factor of two on a current processor.

use pascal_kernel::Span;

/// What primal's stream takes to pass one number.
pub(crate) const STREAM_SECONDS: f64 = 0.5e-9;

/// `primal::is_prime` on one number costs about as much as streaming past this many.
pub(crate) const TEST_OVER_STREAM: u64 = 300;

pub(crate) fn count(pending: &[Span]) -> u64 {
    pending.iter().map(|span| span.count()).fold(0, u64::saturating_add)
}

pub(crate) fn last(pending: &[Span]) -> u64 {
    pending.iter().map(|span| span.last()).max().unwrap_or(0)
}

/// One thread streams primal's primes from 2.
pub(crate) fn streaming(pending: &[Span]) -> f64 {
    // The stream counts in `usize`.
    usize::try_from(last(pending)).map_or(f64::INFINITY, |last| last as f64 * STREAM_SECONDS)
}

/// All threads test each number.
pub(crate) fn testing(pending: &[Span], threads: usize) -> f64 {
    count(pending) as f64 * TEST_OVER_STREAM as f64 * STREAM_SECONDS / threads as f64
}

/// All threads run both sieves. The curve is fitted to windows from 10^10 to 10^18.
pub(crate) fn resieving(pending: &[Span], threads: usize) -> f64 {
    let last = last(pending) as f64;
    let each = 0.3e-9 * (1.0 + (last.log10() - 10.0).max(0.0).powi(2) / 8.0);
    count(pending) as f64 * each / threads as f64 + 2e-9 * last.sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stream_is_for_work_that_reaches_far_down() {
        let span = |from, to| Span::new(from, to).unwrap();
        let streams = |pending: &[Span], threads| streaming(pending) < testing(pending, threads);
        let (billion, end) = (1_000_000_000, 4_000_000_000);
        assert!(streams(&[span(2, end)], 2));
        assert!(streams(&[span(billion, 2 * billion), span(3 * billion, end)], 2));
        assert!(!streams(&[span(end - 1_000_000, end)], 2));
        assert!(!streams(&[span(2, end)], 1024));
    }
}
