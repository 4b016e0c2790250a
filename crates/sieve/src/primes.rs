//! The survivors of the sieve, as a stream. This is also how the sieve finds its own rows.

use pascal_kernel::{Backend, Span};

use crate::geometry::Geometry;
use crate::{OutOfMemory, Sieve, Witnesses};

/// The numbers whose primes are taken out of a segment at a time: a few thousand primes.
const PIECE: u64 = 30 << 11;

/// The primes of `span`, ascending.
///
/// # Panics
/// If memory runs out, as any collection does. [`Sieve::run`] gives an error instead.
pub fn primes(span: Span, backend: Backend) -> impl Iterator<Item = u64> {
    let mut pieces = Pieces::new(span, backend);
    std::iter::from_fn(move || {
        let mut piece = Vec::new();
        let more = pieces.next(|prime| piece.push(prime)).unwrap_or_else(|error| panic!("{error}"));
        more.then_some(piece)
    })
    .flatten()
}

/// A sieve that is read a piece at a time.
struct Pieces {
    sieve: Sieve,
    /// What is not yet read, and the last number of it that is sieved.
    unread: Option<Span>,
    sieved_to: u64,
}

impl Pieces {
    fn new(span: Span, backend: Backend) -> Self {
        // Rows up to 2^16 are nearly as fast on a short segment, which leaves L2 to the caller.
        let mut geometry = Geometry::detect(backend);
        if span.last() <= u32::MAX.into() {
            geometry.segment_bits = 17;
        }
        Self { sieve: Sieve::with_geometry(backend, 0, geometry), unread: Some(span), sieved_to: 0 }
    }

    /// Gives `found` the primes of the next piece. `false` if there is no piece left.
    #[inline(always)]
    fn next(&mut self, found: impl FnMut(u64)) -> Result<bool, OutOfMemory> {
        let Some(unread) = self.unread else { return Ok(false) };
        if self.sieved_to < unread.first() {
            let (segment, _) = unread.split(self.sieve.segment_len(unread.first()));
            self.sieve.run(segment, unread.last(), &mut Witnesses::default())?;
            self.sieved_to = segment.last();
        }
        let piece;
        (piece, self.unread) = unread.split(PIECE.min(self.sieved_to - unread.first() + 1));
        self.sieve.primes(piece).for_each(found);
        Ok(true)
    }
}

/// The rows that can hold a witness, ascending: the primes, from a smaller sieve.
pub(crate) struct Rows {
    pieces: Option<Box<Pieces>>,
    ready: Vec<u32>,
    taken: usize,
}

impl Rows {
    /// The rows from `first` to `last`.
    pub(crate) fn new(first: u32, last: u32, backend: Backend) -> Self {
        let pieces = Span::new(first.into(), last.into()).map(|span| Pieces::new(span, backend));
        Self { pieces: pieces.map(Box::new), ready: Vec::new(), taken: 0 }
    }

    /// Some of the next rows up to `last`; none only if there are no more of those.
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "the smaller sieve ends within u32")]
    pub(crate) fn take_to(&mut self, last: u32) -> Result<&[u32], OutOfMemory> {
        while self.taken == self.ready.len()
            && let Some(pieces) = &mut self.pieces
        {
            self.ready.clear();
            self.taken = 0;
            if !pieces.next(|row| self.ready.push(row as u32))? {
                self.pieces = None;
            }
        }
        let waiting = &self.ready[self.taken..];
        let count = waiting.partition_point(|&row| row <= last);
        self.taken += count;
        Ok(&waiting[..count])
    }
}
