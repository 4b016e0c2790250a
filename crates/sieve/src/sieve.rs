//! The sieve over any range.

use pascal_kernel::{Backend, Control, Span};

use crate::block;
use crate::layout::class::Class;
use crate::layout::geometry::Geometry;
use crate::layout::memory::OutOfMemory;
use crate::layout::plan;
use crate::listing::kept::Kept;
use crate::settings::Settings;
use crate::tally::witnesses::Witnesses;
use crate::watcher::{Unfinished, Watcher};

/// The numbers whose primes [`primes`] takes out of a segment at a time.
const READ_AT_ONCE: u64 = 1 << 19;

/// Decides the numbers of any range in `u64`, and credits each composite to the first row that
/// strikes it.
///
/// Each call at N costs about √N steps more than its numbers do, so give it long spans: at least a
/// [segment](Self::segment_len).
pub struct Sieve {
    pub(crate) settings: Settings,
    /// Only the deprecated `with_short_segments` sets this.
    pub(crate) short_segments: bool,
    /// The last segment.
    pub(crate) kept: Kept,
}

impl Sieve {
    /// A sieve that counts the rows below `exact_rows` one by one, and all rows by octave.
    pub fn new(backend: Backend, exact_rows: u64) -> Self {
        Self::with_settings(Settings::new(backend, Geometry::detect(backend), exact_rows))
    }

    /// The same sieve with these faults, and with tiers that start early.
    #[cfg(feature = "faults")]
    #[doc(hidden)]
    #[must_use]
    pub fn with_faults(self, faults: &'static [crate::faults::Fault]) -> Self {
        Self::with_settings(Settings { faults, geometry: crate::faults::GEOMETRY, ..self.settings })
    }

    pub(crate) fn with_settings(settings: Settings) -> Self {
        Self { settings, short_segments: false, kept: Kept::default() }
    }

    /// How many numbers there are from `first` to the end of its segment. A segment is as much as the
    /// sieve keeps for [`primes`](Self::primes), at one byte for 38 numbers.
    pub fn segment_len(&self, first: u64) -> u64 {
        let len = self.whole_segment(first);
        len - first % len
    }

    /// The length of the segment that holds `n`. It grows with √n, so that finding the rows stays cheap,
    /// and only where a segment of the greater length starts.
    #[doc(hidden)]
    pub fn whole_segment(&self, n: u64) -> u64 {
        let root = (n / 30).checked_ilog2().map_or(0, |bits| bits / 2);
        30 << if self.short_segments { root.max(20) - 5 } else { root.max(21) - 1 }
    }

    /// Decides every number of `span`, adds the verdicts to `found`, and keeps the last segment.
    ///
    /// # Errors
    /// If memory runs out. `found` then holds some part of the span.
    pub fn decide(&mut self, span: Span, found: &mut Witnesses) -> Result<(), OutOfMemory> {
        let control = &Control::unwatched();
        self.kept = Kept::default();
        let last_start = span.last() - span.last() % self.whole_segment(span.last());
        let unkept = last_start.saturating_sub(span.first());
        let mut last = span;
        if let (1.., (before, Some(rest))) = (unkept, span.split(unkept)) {
            block::sieve_all(self.settings, before, &mut |_: Class| {}, control, found)
                .or(Err(OutOfMemory))?;
            last = rest;
        }
        self.kept = Kept::sieve(self.settings, last, found, control).or(Err(OutOfMemory))?;
        Ok(())
    }

    /// Decides `segment` and keeps it, unless `control` stops it. Returns how many primes it has.
    #[doc(hidden)]
    pub fn keep(&mut self, segment: Span, control: &Control) -> Result<u64, Unfinished> {
        let mut found = Witnesses::default();
        self.kept = Kept::default();
        self.kept = Kept::sieve(self.settings, segment, &mut found, control)?;
        Ok(found.primes())
    }

    /// The primes, ascending, that are both in `span` and in the segment that [`decide`](Self::decide)
    /// sieved last.
    pub fn primes(&self, span: Span) -> impl Iterator<Item = u64> {
        self.kept.primes(span)
    }

    /// Writes those [`primes`](Self::primes) to the start of `out`, which has room for them, and returns
    /// how many there are.
    #[doc(hidden)]
    pub fn write_primes(&self, span: Span, out: &mut [u64]) -> usize {
        self.kept.write_primes(span, out)
    }

    /// How many numbers from `first` make its block, if the numbers from `origin` on are cut into shares
    /// of `share` numbers, and each of those into equal blocks.
    #[doc(hidden)]
    pub fn block_len(&self, first: u64, origin: u64, share: u64) -> u64 {
        plan::block_len(self.settings.geometry, first, origin, share)
    }

    /// Decides `block` and shows its classes. If it is longer than any [`block_len`](Self::block_len), it
    /// is taken as several blocks, each with classes of its own.
    #[doc(hidden)]
    pub fn run_block(
        &self,
        block: Span,
        watcher: &mut dyn Watcher,
        control: &Control,
    ) -> Result<Witnesses, Unfinished> {
        if block.count() <= plan::max_len(self.settings.geometry, block.first()) {
            return block::sieve(self.settings, block, watcher, control);
        }
        let mut found = Witnesses::default();
        block::sieve_all(self.settings, block, watcher, control, &mut found).map(|()| found)
    }
}

/// The primes of `span`, ascending.
///
/// # Panics
/// If memory runs out, as any collection does. [`Sieve::decide`] gives an error instead.
pub fn primes(span: Span, backend: Backend) -> impl Iterator<Item = u64> {
    let (mut sieve, mut unread, mut sieved_to) = (Sieve::new(backend, 0), Some(span), 0);
    std::iter::from_fn(move || {
        let left = unread?;
        if sieved_to < left.first() {
            let (segment, _) = left.split(sieve.segment_len(left.first()));
            let run = sieve.decide(segment, &mut Witnesses::default());
            run.unwrap_or_else(|error| panic!("{error}"));
            sieved_to = segment.last();
        }
        let part;
        (part, unread) = left.split(READ_AT_ONCE.min(sieved_to - left.first() + 1));
        Some(sieve.primes(part).collect::<Vec<_>>())
    })
    .flatten()
}
