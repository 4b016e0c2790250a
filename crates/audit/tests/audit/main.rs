//! The cases are judged by the planted faults that they catch.

mod cases;
mod corpus;
mod faults;
mod functions;
#[cfg(unix)]
mod programs;

use pascal_audit::{Case, Cases, Family};
use pascal_kernel::Control;

fn stream(bits: u32, seed: u64, count: u64) -> Vec<(Case, Family)> {
    let mut cases = Cases::new(bits, seed, count);
    std::iter::from_fn(|| cases.next(&Control::unwatched()).unwrap()).collect()
}
