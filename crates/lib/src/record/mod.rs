//! The record of one N, which `test` and `list` share, and its text.

mod digits;
pub(crate) mod evidence;
pub(crate) mod large;
mod text;

use pascal_kernel::Verdict as Decided;
pub(crate) use text::{Layout, Text};

use crate::{Record, Verdict, Witness};

/// What a sentence says after a product whose last factor has this verdict, so that none is taken for a
/// prime.
#[inline(always)]
fn remark_on(last_factor: Verdict) -> &'static str {
    match last_factor {
        Verdict::Composite => ", whose last factor is composite",
        Verdict::ProbablePrime => ", whose last factor is a probable prime",
        _ => "",
    }
}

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
