//! A census also counts by position, in a coarse grid over the matrix. A *band* is the consecutive
//! rows, or columns, that fall in one row or column of that grid.

use std::ops::Range;

/// Indices x that agree in their place in the grid, and in the place of their mirror N−1−x.
#[derive(Clone)]
pub(crate) struct Band {
    pub(crate) indices: Range<usize>,
    pub(crate) place: usize,
    pub(crate) mirror_place: usize,
}

/// A partition of 0..N into bands.
pub(crate) struct Bands(Vec<Band>);

impl Bands {
    pub(crate) fn new(n: usize, side: usize) -> Self {
        let ratio = |a: usize, b: usize, c: usize| {
            usize::try_from(a as u64 * b as u64 / c as u64).unwrap_or(usize::MAX)
        };
        let mut bands = Vec::new();
        let mut start = 0;
        while start < n {
            let (place, mirror_place) = (ratio(start, side, n), ratio(n - 1 - start, side, n));
            // The place changes at ⌈(place+1)·N/G⌉, and the mirror's at ⌊(G−mirror_place)·N/G⌋.
            let end =
                (n - ratio(side - 1 - place, n, side)).min(ratio(side - mirror_place, n, side));
            bands.push(Band { indices: start..end, place, mirror_place });
            start = end;
        }
        Self(bands)
    }

    /// The band of `index`, which is below N.
    pub(crate) fn of(&self, index: usize) -> &Band {
        &self.0[self.position(index)]
    }

    /// The parts of the bands that lie in `range`.
    pub(crate) fn within(&self, range: Range<usize>) -> impl Iterator<Item = Band> {
        let parts = self.0[self.position(range.start)..].iter().map(move |band| Band {
            indices: band.indices.start.max(range.start)..band.indices.end.min(range.end),
            ..*band
        });
        parts.take_while(|part| !part.indices.is_empty())
    }

    fn position(&self, index: usize) -> usize {
        self.0.partition_point(|band| band.indices.end <= index)
    }
}
