//! How long a block is, and which of its sieving primes each tier takes.

use std::ops::Range;

use pascal_kernel::Span;

use super::class::RUN;
use super::geometry::{Geometry, MAX_CLASS};
use super::wheel::{self, FIRST_ROW, WHEEL};

/// The greatest prime of the pre-sieve.
pub(crate) const LAST_PATTERN: u32 = 251;

/// The primes of the sparse tier are below this, so that a prime divided by 2310 fits 16 bits.
const SPARSE_LIMIT: u64 = 1 << 27;

/// The most numbers in a block that uses the large tier. That tier stores half of a number's distance
/// from the start of the block, and the sum of two such halves must fit 32 bits.
const MAX_WITH_LARGE_ROWS: u64 = (1 << 32) - 2 * WHEEL as u64;

/// If a class has fewer bits than this, all 480 classes fit 8 MB of cache. The large tier then crosses
/// off cheaply, while a prime of the sparse tier has too few multiples to repay its set-up. So the
/// large tier starts at smaller primes.
const CACHED_BITS: u64 = 1 << 17;

/// The large tier takes its primes below this from a plain list. It finds greater ones with a sieve by
/// residue classes, which repays its set-up only from here on.
pub(crate) const LISTED_ROWS: u64 = 1 << 20;

/// If a class has fewer bits than this, the small tier is not used. Its primes would also cross off the
/// padding at the end of the bitmap, and would gain nothing from sharing their bit masks.
const SHORT_BITS: u64 = 1 << 14;

/// The numbers in a block for each word of a class.
const PER_WORD: u64 = 32 * WHEEL as u64;

/// The rows of each tier for one block. The ranges follow one another, and any may be empty.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Plan {
    pub(crate) span: Span,
    /// The words in each class: whole runs.
    pub(crate) words: usize,
    pub(crate) patterns: Range<u64>,
    pub(crate) small: Range<u64>,
    pub(crate) middle: Range<u64>,
    pub(crate) sparse: Range<u64>,
    pub(crate) large: Range<u64>,
}

impl Plan {
    /// The plan for `span`, which is no longer than [`max_len`].
    #[expect(clippy::cast_possible_truncation, reason = "a class is short")]
    #[expect(clippy::cast_sign_loss, reason = "a cube root")]
    pub(crate) fn new(geometry: Geometry, span: Span) -> Self {
        let bits = wheel::members(span.first(), span.last());
        let end = u64::from(wheel::last_row(span.last())) + 1;
        // A number that stands after the rows to its cube root has at most two prime factors.
        let above_cube_root = (span.last() as f64).cbrt() as u64 + 2;

        // A pattern would strike its own row, if that were in the block.
        let has_patterns = span.first() > LAST_PATTERN.into();
        let small = u64::from(if has_patterns { LAST_PATTERN + 1 } else { FIRST_ROW });
        let large = if has_large_rows(geometry, bits, end) {
            let reach = geometry.large_reach / if bits < CACHED_BITS { 8 } else { 1 };
            (bits * u64::from(reach)).min(SPARSE_LIMIT).max(above_cube_root)
        } else {
            end
        };
        let large = large.min(end).max(small);
        let words = (bits.div_ceil(32) as usize).next_multiple_of(RUN);
        debug_assert!(words <= MAX_CLASS);
        // In a short class too, a small row strikes at least four times.
        let middle = if bits < SHORT_BITS.min(32 * geometry.piece as u64) { 0 } else { bits / 4 };
        let middle = middle.min(geometry.small_rows.into()).clamp(small, large);
        let sparse = bits.max(above_cube_root).max(geometry.least_sparse_row.into());
        let sparse = sparse.clamp(middle, large);
        Self {
            span,
            words,
            patterns: FIRST_ROW.into()..small,
            small: small..middle,
            middle: middle..sparse,
            sparse: sparse..large,
            large: large..end,
        }
    }

    /// The large rows from this one on record each strike with its row, where others only count theirs.
    ///
    /// That is slower for each strike. But in a short block few rows strike at all, so a search for the
    /// deepest witness would be long, and finding each octave's rows apart would cost more than the strikes.
    pub(crate) fn first_recorded_row(&self, exact_rows: u64) -> u64 {
        let first = match self.span.count() {
            count if count < 1 << 16 || self.large.start < exact_rows => 0,
            count if count < 1 << 22 => LISTED_ROWS,
            _ => u64::MAX,
        };
        first.clamp(self.large.start, self.large.end.max(self.large.start))
    }
}

fn has_large_rows(geometry: Geometry, bits: u64, end: u64) -> bool {
    let sooner = if bits < CACHED_BITS / 2 {
        16
    } else if bits < CACHED_BITS {
        4
    } else {
        1
    };
    let reach = geometry.reach / sooner;
    end > (bits * u64::from(reach)).min(SPARSE_LIMIT)
}

/// The number of numbers that a block from `first` is best given, out of a `share`.
fn best_len(geometry: Geometry, first: u64, share: u64) -> u64 {
    let (piece, class) = (geometry.piece as u64, geometry.class as u64);
    let last_row = u64::from(wheel::last_row(first));
    if has_large_rows(geometry, (32 * class).min(share / u64::from(WHEEL)), last_row) {
        // Such a block is held whole. At this length that takes less memory than its rows would.
        return (8 * last_row).clamp(1 << 27, MAX_WITH_LARGE_ROWS);
    }
    // A class in the fastest cache is struck soonest, but every row visits each class.
    let pieces = (last_row / u64::from(geometry.small_rows)).max(1).next_power_of_two();
    PER_WORD * (pieces * piece).min(class)
}

/// The most numbers that a block from `first` may have.
pub(crate) fn max_len(geometry: Geometry, first: u64) -> u64 {
    // No row may lie in the block, or it would strike itself. Below 13² there are none.
    let rows_start = first.max(FIRST_ROW.into());
    let end = if first <= LAST_PATTERN.into() { u64::from(LAST_PATTERN) + 1 } else { u64::MAX };
    let below_rows = rows_start.saturating_mul(rows_start).min(end).saturating_sub(first).max(1);

    // A block this long has no large rows, or else is not allowed.
    let longest = PER_WORD * (geometry.class + geometry.class / 8).min(MAX_CLASS) as u64;
    let last_row = u64::from(wheel::last_row(first.saturating_add(longest)));
    let bits = MAX_WITH_LARGE_ROWS / u64::from(WHEEL);
    let may_have_large = has_large_rows(geometry, bits, last_row + 1);
    let len = if may_have_large { longest.min(MAX_WITH_LARGE_ROWS) } else { longest };
    if first < 1 << 32 { len.min(below_rows) } else { len }
}

/// How many numbers from `first` make its block, if the numbers from `origin` on are cut into shares
/// of `share` numbers, and each of those into equal blocks.
pub(crate) fn block_len(geometry: Geometry, first: u64, origin: u64, share: u64) -> u64 {
    let (best, most) = (best_len(geometry, first, share), max_len(geometry, first));
    if most < best / 2 {
        return most.min(share).max(1);
    }
    // A block a little too long costs less than one more block.
    let longest = (best + best / 16).min(most);
    let len = share.div_ceil(share.div_ceil(longest).max(1)).max(1);
    len - first.saturating_sub(origin) % len
}
