//! The sieve over any range: segments, and when their state can be carried over.

use fearless_simd::dispatch;
use pascal_kernel::{Backend, Span};

use crate::classes::{self, Classes};
use crate::geometry::Geometry;
use crate::stretch::Stretch;
use crate::{OutOfMemory, Witnesses, wheel};

/// Decides the numbers of any range in `u64`, and credits each composite to the first row that
/// strikes it.
///
/// Starting at N costs about √N steps. A call that continues where the last one ended, at the end of
/// a [segment](Self::segment_len), does not pay that again.
pub struct Sieve {
    backend: Backend,
    exact_rows: u64,
    geometry: Geometry,
    stretch: Option<Stretch>,
}

impl Sieve {
    /// A sieve that counts the rows below `exact_rows` one by one, and all rows by octave.
    pub fn new(backend: Backend, exact_rows: u64) -> Self {
        Self::with_geometry(backend, exact_rows, Geometry::detect(backend))
    }

    /// The same sieve with segments of about a million numbers, for a caller that spends far more time
    /// on each number than the sieve does.
    #[must_use]
    pub fn with_short_segments(self) -> Self {
        let geometry = Geometry::new(self.backend, 32 << 10, 15);
        Self::with_geometry(self.backend, self.exact_rows, geometry)
    }

    pub(crate) fn with_geometry(backend: Backend, exact_rows: u64, geometry: Geometry) -> Self {
        Self { backend, exact_rows, geometry, stretch: None }
    }

    /// How many numbers there are from `first` to the end of its segment.
    pub fn segment_len(&self, first: u64) -> u64 {
        self.geometry.rest_of_segment(first)
    }

    /// Decides every number of `span`, and adds the verdicts to `found`.
    ///
    /// `horizon` is how far later calls may continue. Rows that strike nothing before it are not kept,
    /// so a narrow window needs little memory. Going past it costs a new start.
    ///
    /// # Errors
    /// If memory runs out. `found` then holds some part of the span.
    pub fn run(
        &mut self,
        span: Span,
        horizon: u64,
        found: &mut Witnesses,
    ) -> Result<(), OutOfMemory> {
        let horizon = horizon.max(span.last());
        let mut rest = Some(span);
        while let Some(left) = rest {
            let segment;
            (segment, rest) = left.split(self.segment_len(left.first()));
            let mut stretch = match self.stretch.take().filter(|stretch| stretch.leads_to(segment))
            {
                Some(stretch) => stretch,
                None => {
                    Stretch::new(self.backend, self.geometry, self.exact_rows, segment, horizon)?
                }
            };
            dispatch!(self.backend.level(), simd => stretch.sieve(simd, segment, found))?;
            self.stretch = Some(stretch);
        }
        Ok(())
    }

    /// How many numbers from `first` [`run_sampling`](Self::run_sampling) takes best at a time: a
    /// segment, or where it is faster a longer span of at most `most`.
    pub fn sampling_len(&self, first: u64, most: u64) -> u64 {
        classes::best_len(self.geometry, first, most).unwrap_or_else(|| self.segment_len(first))
    }

    /// As [`run`](Self::run), for a caller that needs only the primes of a `sample` of the span. Returns
    /// those, ascending. Below about 10^13 a long span is then sieved on a wider wheel, a fifth faster.
    ///
    /// # Errors
    /// As [`run`](Self::run).
    pub fn run_sampling(
        &mut self,
        span: Span,
        horizon: u64,
        sample: &[Span],
        found: &mut Witnesses,
    ) -> Result<Vec<u64>, OutOfMemory> {
        let mut kept = Vec::new();
        let mut rest = Some(span);
        while let Some(left) = rest {
            let within = |part| sample.iter().filter_map(move |wanted| wanted.overlap(part));
            let mut part;
            (part, rest) = left.split(classes::max_len(self.geometry));
            if classes::suits(self.geometry, part) {
                self.stretch = None;
                let sample: Vec<Span> = within(part).collect();
                let classes = Classes::new(self.backend, self.geometry, self.exact_rows, part)?;
                dispatch!(self.backend.level(), simd => classes.sieve(simd, &sample, &mut kept, found));
            } else {
                (part, rest) = left.split(self.segment_len(left.first()));
                self.run(part, horizon.max(span.last()), found)?;
                kept.extend(within(part).flat_map(|wanted| self.primes(wanted)));
            }
        }
        kept.sort_unstable();
        Ok(kept)
    }

    /// The primes, ascending, that are both in `span` and in the segment that [`run`](Self::run)
    /// sieved last.
    pub fn primes(&self, span: Span) -> impl Iterator<Item = u64> {
        let bitmap = self.stretch.as_ref().map(|stretch| &stretch.bitmap);
        let shared = bitmap.and_then(|bitmap| Some((bitmap, span.overlap(bitmap.span())?)));
        shared.into_iter().flat_map(|(bitmap, part)| {
            let on_wheel = wheel::ROWS.into_iter().map(u64::from);
            on_wheel.filter(move |row| part.numbers().contains(row)).chain(bitmap.survivors(part))
        })
    }
}
