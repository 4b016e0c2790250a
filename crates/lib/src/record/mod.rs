//! The record of one N, which `test` and `list` share, and its text.

mod digits;
pub(crate) mod large;
mod text;

use pascal_kernel::Verdict as Decided;
pub(crate) use text::{Layout, Text};

use crate::{Record, Verdict, Witness};

#[inline(always)]
pub(crate) fn record(n: u64, decided: Decided, method: &'static str) -> Record {
    let verdict = match decided {
        Decided::Neither => Verdict::Neither,
        Decided::Prime => Verdict::Prime,
        Decided::Composite(_) => Verdict::Composite,
    };
    let cell = decided.witness();
    let witness = cell.map(|cell| Witness { i: cell.i, j: cell.j, residue: cell.residue });
    Record::new(n, verdict, witness, method)
}
