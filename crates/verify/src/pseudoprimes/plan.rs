//! Where to look for the pseudoprimes that a list has lost.

use pascal_kernel::{Control, Span, Step, Stopped};

use super::catalan;
use super::found::Found;
use super::plain::Test;
use super::progressions::Search;
use crate::Options;
use crate::factor::primes_in;
use crate::threads::for_each;

/// Each unit of effort allows half a nanosecond for each number up to the range's end, within these
/// bounds. A low range needs less work to find nearly all of its list.
const LEAST_WORK: u64 = 500_000_000;
const MOST_WORK: u64 = 20_000_000_000;

/// The Catalan test has no progressions, so it is tried on this many windows of consecutive numbers.
/// A range that is no longer than all the windows together is tested in full, whatever the test.
pub(super) const WINDOWS: u64 = 250;
const WINDOW_LEN: u64 = 40_000;
/// The Catalan test takes time in proportion to √N, so its windows hold at most this over √N numbers.
const CATALAN_WINDOW_WORK: u64 = 1 << 30;

/// The numbers that one thread takes at a time from a window, and from the square roots.
const WINDOW_PIECE: u64 = 1 << 10;
const ROOTS_PIECE: u64 = 1 << 16;

/// The work for each number whose square may be a Catalan pseudoprime.
const ROOT_COST: u64 = 10;

/// The numbers of a range that will be put to a test.
pub(super) struct Plan<'a> {
    test: &'a Test,
    span: Span,
    seed: u64,
    /// Every N of these is tested.
    windows: Vec<Span>,
    searches: Vec<Search<'a>>,
    /// The squares of the primes in here are tested. Two of the three known Catalan pseudoprimes are
    /// such squares.
    roots: Option<Span>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(
        test: &'a Test,
        span: Span,
        Options { seed, whole, effort }: Options,
        control: &Control,
    ) -> Result<Self, Stopped> {
        let work = (span.last() / 2).clamp(LEAST_WORK, MOST_WORK) * effort;
        let is_catalan = matches!(test, Test::Catalan);
        let (window_len, affordable) = if is_catalan {
            ((CATALAN_WINDOW_WORK / span.last().isqrt()).clamp(1, WINDOW_LEN), 0)
        } else {
            (WINDOW_LEN, work / test.cost(span.last()))
        };
        let mut plan =
            Self { test, span, seed, windows: vec![span], searches: Vec::new(), roots: None };
        if whole || span.count() <= affordable.max(WINDOWS * window_len * effort) {
            return Ok(plan);
        }
        if is_catalan {
            plan.windows = windows(span, WINDOWS, window_len * effort, seed);
            plan.roots = Span::new((span.first() - 1).isqrt() + 1, span.last().isqrt());
        } else {
            plan.windows = windows(span, 2, window_len, seed);
            plan.searches = Search::plan(test, span, work, control)?;
        }
        Ok(plan)
    }

    /// Whether every N of the range will be tested.
    pub(super) fn is_whole(&self) -> bool {
        self.windows == [self.span]
    }

    /// An estimate of the work of [`run`](Self::run).
    pub(super) fn cost(&self) -> u64 {
        let windows = self.windows.iter().map(|&window| self.window_cost(window));
        let roots = self.roots.map(|roots| roots.count() * ROOT_COST);
        let searches = self.searches.iter().map(|search| search.cost);
        windows.chain(roots).chain(searches).fold(0, u64::saturating_add)
    }

    fn window_cost(&self, window: Span) -> u64 {
        window.count().saturating_mul(self.test.cost(self.span.last()))
    }

    /// Tells `found` of each composite that passes.
    pub(super) fn run(&self, found: &Found, control: &Control) -> Step {
        let pieces = self.windows.iter().flat_map(|window| window.chunks(WINDOW_PIECE));
        for_each(control, pieces, |piece| {
            found.count_tried(piece.count());
            found.try_each(self.test, piece.numbers(), control)?;
            control.advance(self.window_cost(piece))
        })?;
        for_each(control, self.roots.iter().flat_map(|it| it.chunks(ROOTS_PIECE)), |piece| {
            let primes = primes_in(piece);
            found.count_tried(primes.len() as u64);
            let roots = primes.into_iter().filter(|&p| catalan::square_may_pass(p));
            found.try_each(self.test, roots.map(|p| p * p), control)?;
            control.advance(piece.count() * ROOT_COST)
        })?;
        self.searches.iter().try_for_each(|search| search.run(self.seed, found, control))
    }
}

/// One window in each of `count` equal parts of `span`. The outer two hold its ends, where faults gather.
fn windows(span: Span, count: u64, len: u64, seed: u64) -> Vec<Span> {
    let mut random = fastrand::Rng::with_seed(seed);
    let part_len = span.count() / count;
    let start = |part| match part {
        0 => span.first(),
        _ if part == count - 1 => span.last() - (len - 1),
        _ => span.first() + part * part_len + random.u64(..=part_len - len),
    };
    (0..count).map(start).filter_map(|start| Span::new(start, start + (len - 1))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_are_disjoint_hold_both_ends_and_follow_the_seed() {
        let windows = |span, seed| windows(span, WINDOWS, WINDOW_LEN, seed);
        for (from, to) in [(2, 10_000_002), (2, u64::MAX), (u64::MAX - (1 << 30), u64::MAX)] {
            let span = Span::new(from, to).unwrap();
            let chosen = windows(span, 0);
            assert_eq!((chosen.len(), chosen[0].first(), chosen[249].last()), (250, from, to));
            assert!(chosen.is_sorted_by(|a, b| a.last() < b.first()));
            assert_eq!(chosen, windows(span, 0));
            assert_eq!(chosen == windows(span, 1), to == 10_000_002);
        }
    }
}
