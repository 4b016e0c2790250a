//! The small and middle rows, which strike every window, and the counts of their strikes.

use fearless_simd::Simd;

use crate::patterns::STEP;
use crate::turns::{GROUP, Group, Window};
use crate::{bitmap, wheel};

/// Ascending rows that strike the same windows.
#[derive(Default)]
pub(crate) struct Lanes {
    /// The first rows, which are counted one by one, and their fresh strikes.
    exact: Rows,
    by_row: Vec<u32>,
    /// The others, an octave at a time, and each octave's fresh strikes.
    bands: Vec<(Rows, u64)>,
}

#[derive(Default)]
struct Rows {
    groups: Vec<Group>,
    len: usize,
}

impl Rows {
    fn push(&mut self, row: u32, origin: u64) {
        self.groups.resize(self.len / GROUP + 1, Group::default());
        self.groups[self.len / GROUP].set_last(self.len % GROUP, row, origin);
        self.len += 1;
    }

    fn iter(&self) -> impl DoubleEndedIterator<Item = u32> + Clone {
        (0..self.len).map(|index| self.groups[index / GROUP].row(index % GROUP))
    }

    fn octave(&self) -> usize {
        wheel::octave(self.groups[0].row(0))
    }
}

/// Fresh strikes, and whom they are credited to.
pub(crate) enum Credit {
    Row(u32, u64),
    Octave(usize, u64),
}

impl Lanes {
    /// Adds a row above all others, whose next window starts at byte `origin` of all numbers.
    pub(crate) fn push(&mut self, row: u32, origin: u64, exact: bool) {
        if exact {
            self.by_row.push(0);
            return self.exact.push(row, origin);
        }
        let band = self.bands.pop_if(|(rows, _)| rows.octave() == wheel::octave(row));
        self.bands.push_mut(band.unwrap_or_default()).0.push(row, origin);
    }

    /// The rows, ascending.
    pub(crate) fn rows(&self) -> impl DoubleEndedIterator<Item = u32> + Clone {
        self.exact.iter().chain(self.bands.iter().flat_map(|(rows, _)| rows.iter()))
    }

    /// The groups, ascending.
    pub(crate) fn groups(&mut self) -> impl Iterator<Item = &mut Group> {
        let banded = self.bands.iter_mut().flat_map(|(rows, _)| &mut rows.groups);
        self.exact.groups.iter_mut().chain(banded)
    }

    /// Strikes the first `len` of `bytes`, which end with the spill. `alive` counts their set bits.
    #[inline(always)]
    pub(crate) fn strike<S: Simd>(
        &mut self,
        simd: S,
        bytes: &mut [u8],
        len: usize,
        alive: &mut u64,
    ) {
        let mut window = Window::new(bytes, len);
        for (group, counts) in self.exact.groups.iter_mut().zip(self.by_row.chunks_mut(GROUP)) {
            *alive -= u64::from(window.strike_counting(simd, group, counts));
        }
        for (rows, strikes) in &mut self.bands {
            for (index, group) in rows.groups.iter_mut().enumerate() {
                window.strike(simd, group, rows.len - index * GROUP);
            }
            let left = bitmap::count(simd, &window.settled()[..len.next_multiple_of(STEP)]);
            *strikes += *alive - left;
            *alive = left;
        }
    }

    /// Hands over the strikes counted since the last call.
    pub(crate) fn credits(&mut self) -> impl Iterator<Item = Credit> {
        use std::mem::take;
        let exact = self.exact.iter().zip(&mut self.by_row);
        let banded = self.bands.iter_mut();
        exact
            .map(|(row, strikes)| Credit::Row(row, take(strikes).into()))
            .chain(banded.map(|(rows, strikes)| Credit::Octave(rows.octave(), take(strikes))))
    }
}
