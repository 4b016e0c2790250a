//! About how long each way of checking takes, within a factor of two on a current processor, and how
//! much memory a sweep takes.

use pascal_kernel::Span;

/// The seconds that primal's sieve, which goes up from 2, takes for each number on its way.
pub(crate) const STREAM_SECONDS: f64 = 0.5e-9;

/// `primal::is_prime` on one number costs about as much as that sieve does for this many.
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

/// The bytes that primal's sieve takes, together with the bitmaps in which its primes are marked.
pub(crate) const STREAM_BYTES: u64 = 26 << 20;

/// A little more than the bytes that the engine takes to sieve `share` numbers up to `last`, on one
/// thread, and the bytes that the second sieve takes besides.
#[doc(hidden)]
pub fn sieve_bytes(share: u64, last: u64) -> [u64; 2] {
    let root = last.isqrt();
    // Each sieve keeps its sieving primes, unless they are many for the block. It then keeps the block
    // whole, at a bit for each number that is coprime to 2310, and only the smaller primes.
    if root <= (share / 36).min(1 << 27) {
        return [8, 17].map(|each| (2 << 20) + each * primes_to(root));
    }
    let len = share.min(1 << 32);
    [8 * primes_to(len / 36), 17 * primes_to(len / 256)].map(|kept| (2 << 20) + len / 38 + kept)
}

/// About the bytes that it takes to count the rows below `exact_rows` one by one, for `count` numbers up
/// to `last`, and to report them.
pub(crate) fn tally_bytes(exact_rows: u64, count: u64, last: u64) -> u64 {
    64 * primes_to(exact_rows.min(last.isqrt())).min(count / 100)
}

/// About how many primes there are up to `n`.
#[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "at most n")]
fn primes_to(n: u64) -> u64 {
    (n as f64 / ((n as f64).ln() - 1.1).max(1.0)) as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The peaks are the command's resident MiB on one thread, less the 6 that it takes for any job.
    #[test]
    fn the_memory_is_a_little_over_what_was_measured() {
        for (height, len, alone, checked) in [
            (12, 9, 2, 4),
            (15, 8, 4, 7),
            (15, 10, 15, 45),
            (16, 11, 38, 126),
            (17, 9, 37, 65),
            (19, 8, 5, 8),
        ] {
            let [engine, oracle] = sieve_bytes(10_u64.pow(len), 10_u64.pow(height));
            for (bytes, peak) in [(engine, alone), (engine + oracle, checked)] {
                assert!(
                    (peak..=peak + peak / 4 + 4).contains(&(bytes >> 20)),
                    "1e{height}: {bytes}"
                );
            }
        }
    }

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
