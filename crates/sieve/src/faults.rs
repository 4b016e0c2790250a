//! Faults that a test plants in a tier, to show that a check catches them. Not a stable API.
//!
//! A [`Fault`] spoils one strike, and leaves the tally as the faulty tier would: its totals still add up.
//! A [`Slip`] is a mistake in a tier's own logic.

use std::ops::Range;

use pascal_kernel::Span;

use crate::layout::geometry::Geometry;
use crate::layout::plan::Plan;
use crate::layout::wheel::{self, FIRST_ROW, WHEEL};
pub use crate::slips::{PLANTED, Slip};
use crate::tally::witnesses::Witnesses;

/// What goes wrong with the strike of `row` on `n`.
#[derive(Debug, Clone, Copy)]
pub struct Fault {
    /// The row, which chooses the tier.
    pub row: u32,
    /// The number.
    pub n: u64,
    /// The mistake.
    pub kind: Kind,
}

/// A mistake in one strike.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// The row is the only one that divides n, and misses it.
    Lost,
    /// n is prime, and the row strikes it.
    Spurious,
    /// The strike is right, but this other row is credited.
    CreditedTo(u32),
}

/// So small that a block of ten million numbers near 10^8 has every tier.
pub(crate) const GEOMETRY: Geometry = Geometry {
    piece: 128,
    class: 256,
    small_rows: 1024,
    least_sparse_row: 2310,
    reach: 32,
    large_reach: 16,
};

/// The rows of the wheel and of the five tiers, when a sieve with faults takes `block`.
pub fn tiers(block: Span) -> [Range<u64>; 6] {
    let Plan { patterns, small, middle, sparse, large, .. } = Plan::new(GEOMETRY, block);
    [2..FIRST_ROW.into(), patterns, small, middle, sparse, large]
}

/// Spoils `words`, whose bit 0 is the number `first`, just after the tier of `rows` has struck them.
pub(crate) fn plant(
    faults: &[Fault],
    rows: &Range<u64>,
    first: u64,
    words: &mut [u32],
    alive: &mut u64,
) {
    for fault in faults.iter().filter(|fault| rows.contains(&fault.row.into())) {
        let distance = fault.n.wrapping_sub(first);
        let bit = distance / u64::from(WHEEL);
        let word = usize::try_from(bit / 32).ok().and_then(|index| words.get_mut(index));
        let Some(word) = word.filter(|_| distance.is_multiple_of(WHEEL.into())) else { continue };
        let mask = 1 << (bit % 32);
        assert_eq!(*word & mask == 0, fault.kind == Kind::Spurious, "{fault:?} cannot happen");
        match fault.kind {
            Kind::Lost => (*word, *alive) = (*word ^ mask, *alive + 1),
            Kind::Spurious => (*word, *alive) = (*word ^ mask, *alive - 1),
            Kind::CreditedTo(_) => {}
        }
    }
}

/// Spoils the list of the numbers that a row of the wheel divides, and yet are prime.
pub(crate) fn plant_on_wheel(faults: &[Fault], block: Span, primes: &mut Vec<u64>) {
    for fault in within(faults, block).filter(|fault| wheel::ROWS.contains(&fault.row)) {
        match fault.kind {
            Kind::Lost => primes.push(fault.n),
            Kind::Spurious => primes.retain(|&prime| prime != fault.n),
            Kind::CreditedTo(_) => {}
        }
    }
}

/// Moves the credit for each faulty strike.
pub(crate) fn miscount(faults: &[Fault], block: Span, exact_rows: u64, found: &mut Witnesses) {
    for fault in within(faults, block) {
        if fault.kind != Kind::Spurious {
            found.discredit(fault.row);
        }
        match fault.kind {
            Kind::Lost => {}
            Kind::Spurious => found.credit_row(fault.row, 1, exact_rows),
            Kind::CreditedTo(row) => found.credit_row(row, 1, exact_rows),
        }
    }
}

fn within(faults: &[Fault], block: Span) -> impl Iterator<Item = &Fault> {
    faults.iter().filter(move |fault| block.numbers().contains(&fault.n))
}
