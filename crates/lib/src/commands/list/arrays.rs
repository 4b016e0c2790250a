//! A range's primes or witness rows, written into an array that the caller has made.
//!
//! For this workspace's front ends; not a stable API.

use std::iter::successors;
use std::mem::take;

use pascal_kernel::{Control, Span, tested_primes};
use pascal_scheduler::each;
use pascal_sieve::{Sieve, Verdicts};

use super::{List, Only, PIECE, block_bytes, factored, is_narrow};
use crate::run::Context;
use crate::{Backend, Error, ErrorKind, Result, Task};

/// The numbers whose primes are written between two reports of progress.
const WRITTEN_AT_ONCE: u64 = 1 << 25;

#[doc(hidden)]
impl Task<'_, List> {
    /// A length that holds all the records: for the primes alone, a few per cent more than that.
    pub fn ample_len(&self) -> Result<u64> {
        let Some(span) = self.question.span()? else { return Ok(0) };
        let only_primes = self.question.only == Some(Only::Primes);
        Ok(if only_primes { ample_for_primes(span) } else { span.count() })
    }

    /// Writes the primes to the start of `out`, and returns how many there are.
    pub fn fill_primes(self, out: &mut [u64]) -> Result<usize> {
        let (question, mut context) = self.start()?;
        let Some(span) = question.span()? else { return Ok(0) };
        let (room, backend) = (out.len(), context.backend);
        let first_sieve = Sieve::new(backend, 0);
        let segment = |left: Span| left.split(first_sieve.segment_len(left.first()));
        let mut segments =
            successors(Some(segment(span)), |&(_, rest)| rest.map(segment)).map(|cut| cut.0);
        if is_narrow(span, Some(Only::Primes)) {
            return fill_by_testing(span, out, &mut context);
        }
        context.threads = segments.clone().take(context.threads).count();
        let each_thread = block_bytes(span, Some(Only::Primes), backend);
        context.fit_threads(&|threads| each_thread * threads as u64)?;
        let mut sieves: Vec<_> = (0..context.threads).map(|_| Sieve::new(backend, 0)).collect();
        context.controlled("numbers", |control| {
            control.plan(span.count());
            let mut unwritten = out;
            loop {
                let round: Vec<Span> = segments.by_ref().take(sieves.len()).collect();
                if round.is_empty() {
                    return Ok::<_, Error>(room - unwritten.len());
                }
                unwritten = write_round(&mut sieves, &round, unwritten, control)?;
            }
        })
    }

    /// Writes each number's witness row to `out`, which has a place for each. That is 0 if it has none.
    pub fn fill_rows(self, out: &mut [i64]) -> Result<()> {
        let (question, mut context) = self.start()?;
        let span = question.span()?;
        let count = usize::try_from(span.map_or(0, Span::count)).ok();
        let below_two = count.and_then(|count| out.len().checked_sub(count));
        let (neither, out) = out.split_at_mut(below_two.ok_or_else(too_short)?);
        neither.fill(0);
        let Some(span) = span else { return Ok(()) };
        let (backend, narrow) = (context.backend, is_narrow(span, None));
        let len = if narrow { PIECE / 16 } else { Verdicts::best_len(span.last()) };
        let places = out.chunks_mut(usize::try_from(len).unwrap_or(usize::MAX));
        let blocks: Vec<_> = span.chunks(len).zip(places).collect();
        context.threads = context.threads.min(blocks.len());
        context.fit_threads(&|threads| block_bytes(span, None, backend) * threads as u64)?;
        context.controlled("numbers", |control| {
            control.plan(span.count());
            let write = |(block, out)| write_rows(block, narrow, backend, out, control);
            each(control, blocks, write).map(drop)
        })
    }
}

fn fill_by_testing(span: Span, out: &mut [u64], context: &mut Context) -> Result<usize> {
    let pieces: Vec<Span> = span.chunks(4 * PIECE).collect();
    context.threads = context.threads.min(pieces.len());
    context.controlled("numbers", |control| {
        control.plan(span.count());
        let mut count = 0;
        for round in pieces.chunks(8 * control.threads()) {
            let test = |piece: Span| control.advance(piece.count()).map(|()| tested_primes(piece));
            for primes in each(control, round.to_vec(), test)? {
                out.get_mut(count..count + primes.len())
                    .ok_or_else(too_short)?
                    .copy_from_slice(&primes);
                count += primes.len();
            }
        }
        Ok::<_, Error>(count)
    })
}

/// The count that the prime number theorem expects, and twenty standard deviations more.
#[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "a count")]
fn ample_for_primes(span: Span) -> u64 {
    let stretch = |left: Span| left.split(left.first().div_ceil(4));
    let stretches = successors(Some(stretch(span)), |&(_, rest)| rest.map(stretch));
    let expected: f64 = stretches.map(|(it, _)| it.count() as f64 / (it.first() as f64).ln()).sum();
    span.count().min((expected + 20.0 * expected.sqrt() + 100.0) as u64)
}

fn too_short() -> Error {
    Error::new(ErrorKind::Fault, "the array is too short for the range")
}

/// Sieves a segment on each thread. Their counts then say where in `out` each thread writes. Returns
/// the rest of `out`.
fn write_round<'a>(
    sieves: &mut [Sieve],
    segments: &[Span],
    mut out: &'a mut [u64],
    control: &Control,
) -> Result<&'a mut [u64]> {
    let counted = each(control, sieves.iter_mut().zip(segments).collect(), |(sieve, &segment)| {
        let count = sieve.keep(segment, control)?;
        Ok::<_, Error>((&*sieve, segment, usize::try_from(count).unwrap_or(usize::MAX)))
    })?;
    let mut placed = Vec::new();
    for (sieve, segment, count) in counted {
        let place;
        (place, out) = take(&mut out).split_at_mut_checked(count).ok_or_else(too_short)?;
        placed.push((sieve, segment, place));
    }
    each(control, placed, |(sieve, segment, place)| {
        let mut written = 0;
        for part in segment.chunks(WRITTEN_AT_ONCE) {
            written += sieve.write_primes(part, &mut place[written..]);
            control.advance(part.count())?;
        }
        if written == place.len() {
            Ok(())
        } else {
            Err(Error::new(ErrorKind::Fault, "the sieve listed fewer primes than it counted"))
        }
    })?;
    Ok(out)
}

fn write_rows(
    block: Span,
    narrow: bool,
    backend: Backend,
    out: &mut [i64],
    control: &Control,
) -> Result<()> {
    let sieved = (!narrow).then(|| Verdicts::under(block, backend, control)).transpose()?;
    for (place, offset) in out.iter_mut().zip(0..) {
        let n = block.first() + offset;
        let verdict = sieved.as_ref().map_or_else(|| factored(backend, None, n), |all| all.get(n));
        *place = verdict
            .and_then(pascal_kernel::Verdict::witness)
            .map_or(0, |cell| cell.i.cast_signed());
    }
    Ok(control.advance(block.count())?)
}

#[cfg(test)]
mod tests {
    use std::ops::RangeInclusive;

    use crate::list;

    use super::*;

    /// At 0 and 1, across segments and blocks, in a narrow window, and at the top of `u64`.
    fn ranges() -> [RangeInclusive<u64>; 11] {
        let (segment, high) = (30 << 20, 10_u64.pow(12));
        [
            0..=0,
            0..=2,
            1..=121,
            24..=28,
            3..=983_040,
            segment - 300_000..=segment + 300_000,
            high..=high + 99_999,
            // The longest window whose primes are tested, the shortest that is sieved, and several pieces.
            high..=high + 7810,
            high..=high + 7811,
            1 << 50..=(1 << 50) + 200_000,
            u64::MAX - 3000..=u64::MAX,
        ]
    }

    #[test]
    fn the_arrays_hold_what_the_records_say_on_every_back_end() {
        for range in ranges() {
            let records = list(range.clone()).run().unwrap();
            let primes: Vec<_> = records.iter().filter(|it| it.is_prime()).map(|it| it.n).collect();
            let rows = records.iter().map(|it| it.witness.map_or(0, |cell| cell.i.cast_signed()));
            let rows: Vec<_> =
                range.clone().take_while(|&n| n < 2).map(|_| 0).chain(rows).collect();
            for (backend, threads) in
                Backend::available().into_iter().flat_map(|it| [(it, 1), (it, 3)])
            {
                let task =
                    || list(range.clone()).only(Only::Primes).backend(backend).threads(threads);
                let mut found = vec![0; task().ample_len().unwrap().try_into().unwrap()];
                let count = task().fill_primes(&mut found).unwrap();
                assert!(found[..count] == primes, "{range:?} {backend:?} {threads}");
                let mut found = vec![-1; rows.len()];
                task().fill_rows(&mut found).unwrap();
                assert!(found == rows, "{range:?} {backend:?} {threads}");
            }
        }
    }

    #[test]
    fn the_length_is_ample_and_a_shorter_one_is_an_error() {
        let task = |to| list(2..=to).only(Only::Primes);
        for (to, count) in [(10_u64.pow(9), 50_847_534), (10_u64.pow(13), 346_065_536_839)] {
            assert!((count..count + count / 50).contains(&task(to).ample_len().unwrap()));
        }
        assert_eq!(task(100).fill_primes(&mut [0; 25]), Ok(25));
        assert_eq!(task(100).fill_primes(&mut [0; 24]), Err(too_short()));
    }
}
