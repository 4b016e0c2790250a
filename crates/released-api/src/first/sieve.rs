use std::fmt::Debug;
use std::fmt::Display;

use pascal_kernel::Backend;
use pascal_kernel::Span;
use pascal_sieve::{OutOfMemory, Sieve, Verdicts, Witnesses, primes};

use crate::Plain;

implements!(OutOfMemory: Clone, Copy, Eq, PartialEq, Plain, std::error::Error, Debug, Display);

fn call_primes(span: Span, backend: Backend) -> impl Iterator<Item = u64> {
    primes(span, backend)
}

const _: fn(Backend, u64) -> Sieve = Sieve::new;
const _: fn(Sieve) -> Sieve = Sieve::with_short_segments;
const _: fn(&Sieve, u64) -> u64 = Sieve::segment_len;
const _: fn(&mut Sieve, Span, u64, &mut Witnesses) -> Result<(), OutOfMemory> = Sieve::run;
const _: fn(&Sieve, u64, u64) -> u64 = Sieve::sampling_len;
const _: fn(&mut Sieve, Span, u64, &[Span], &mut Witnesses) -> Result<Vec<u64>, OutOfMemory> =
    Sieve::run_sampling;
fn sieve_primes(this: &Sieve, span: Span) -> impl Iterator<Item = u64> {
    Sieve::primes(this, span)
}
implements!(Sieve: Plain);

const _: fn(u64) -> u64 = Verdicts::best_len;
const _: fn(Span, Backend) -> Result<Verdicts, OutOfMemory> = Verdicts::new;
const _: fn(&Verdicts, u64) -> Option<pascal_kernel::Verdict> = Verdicts::get;
implements!(Verdicts: Plain);

const _: fn(&Witnesses) -> u64 = Witnesses::primes;
const _: fn(&Witnesses) -> u64 = Witnesses::composites;
const _: fn(&Witnesses) -> Vec<(u64, u64)> = Witnesses::by_row;
const _: fn(&Witnesses) -> Vec<(u64, u64)> = Witnesses::by_octave;
const _: fn(&Witnesses) -> Option<(u64, pascal_kernel::Witness)> = Witnesses::deepest;
const _: fn(&mut Witnesses, u64, Option<u64>, u64) -> bool = Witnesses::record;
const _: fn(&mut Witnesses, Witnesses) = Witnesses::merge;
implements!(Witnesses: Clone, Default, Eq, PartialEq, Plain, Debug);
