//! Runs the four tiers that sieve one class at a time: the patterns, and the small, middle and sparse
//! primes.

use std::ops::Range;

use fearless_simd::dispatch;
use pascal_kernel::odd_primes_below;

use super::band::Band;
use super::patterns::Patterns;
use super::{rounds, sparse};
#[cfg(feature = "faults")]
use crate::faults;
use crate::layout::class;
use crate::layout::plan::Plan;
use crate::layout::wheel::{self, WHEEL};
use crate::settings::Settings;
use crate::tally::witnesses::Witnesses;

/// The rows that come to each class in turn: all but the wheel and the large rows.
pub(crate) struct Visitors<'a> {
    settings: Settings,
    pub(crate) plan: &'a Plan,
    /// The class that the small and middle rows are at, and how many of its bits the small have passed.
    at: (u64, u32),
    patterns: Option<Patterns>,
    small: Vec<Band>,
    middle: Vec<Band>,
    pub(crate) sparse: Vec<sparse::Octave>,
}

#[expect(clippy::cast_possible_truncation, reason = "rows, and places in a class")]
impl<'a> Visitors<'a> {
    /// The rows of `plan`, ready for its class from `first`. The caller then adds the sparse ones.
    pub(crate) fn new(settings: Settings, plan: &'a Plan, first: u64) -> Self {
        let exact_rows = settings.exact_rows;
        let ascending = odd_primes_below(plan.middle.end as u32);
        let bands = |rows: &Range<u64>| {
            let below = |bound: u64| ascending.partition_point(|&row| u64::from(row) < bound);
            Band::split(&ascending[below(rows.start)..below(rows.end)], first, exact_rows)
        };
        let (small, middle) = (bands(&plan.small), bands(&plan.middle));
        let patterns = (!plan.patterns.is_empty()).then(Patterns::default);
        Self { settings, plan, at: (first, 0), patterns, small, middle, sparse: Vec::new() }
    }

    /// Fills `words` with the next class, which starts at `first`, and strikes it. Returns how many of its
    /// numbers are left standing.
    pub(crate) fn strike(&mut self, first: u64, words: &mut [u32]) -> u64 {
        let level = self.settings.backend.level();
        let members = wheel::members(first, self.plan.span.last()) as usize;
        let (moves, passed) = ((first - self.at.0) as u32 / 2, self.at.1);
        self.at = (first, 32 * words.len() as u32);
        for band in &mut self.small {
            dispatch!(level, simd => band.move_on(simd, moves, passed));
        }

        // Equal pieces, so that the last is not a sliver that costs every small row a visit.
        let runs = words.len() / class::RUN;
        let most = self.settings.geometry.piece / class::RUN;
        let piece_len = runs.div_ceil(runs.div_ceil(most + most / 16)) * class::RUN;
        let mut alive = 0;
        for (piece, start) in words.chunks_mut(piece_len).zip((0..).step_by(32 * piece_len)) {
            let mut in_piece = class::fill(piece, members.saturating_sub(start));
            let first = first.wrapping_add(u64::from(WHEEL) * start as u64);
            if let Some(patterns) = &mut self.patterns {
                dispatch!(level, simd => patterns.strike(simd, first, piece, &mut in_piece));
            }
            #[cfg(feature = "faults")]
            faults::plant(self.settings.faults, &self.plan.patterns, first, piece, &mut in_piece);
            for band in &mut self.small {
                dispatch!(level, simd => rounds::strike_piece(simd, band, piece, &mut in_piece));
            }
            #[cfg(feature = "faults")]
            faults::plant(self.settings.faults, &self.plan.small, first, piece, &mut in_piece);
            alive += in_piece;
        }
        for band in &mut self.middle {
            dispatch!(level, simd => rounds::strike_class(simd, band, (moves, members as u32), words, &mut alive));
        }
        #[cfg(feature = "faults")]
        faults::plant(self.settings.faults, &self.plan.middle, first, words, &mut alive);
        for octave in &mut self.sparse {
            dispatch!(level, simd => octave.strike(simd, (first, members as u32), words, &mut alive));
        }
        #[cfg(feature = "faults")]
        faults::plant(self.settings.faults, &self.plan.sparse, first, words, &mut alive);
        alive
    }

    pub(crate) fn credit(self, found: &mut Witnesses) {
        let exact_rows = self.settings.exact_rows;
        self.patterns.iter().for_each(|patterns| patterns.credit(exact_rows, found));
        self.small.iter().chain(&self.middle).for_each(|band| band.credit(found));
        self.sparse.iter().for_each(|octave| octave.credit(exact_rows, found));
    }
}
