//! One record for each number of a range.

mod arrays;
mod wide;

use std::io::Write;
use std::ops::RangeInclusive;

use pascal_kernel::{Control, Method, Span, Verdict, tested_primes};
use pascal_scheduler::each;
use pascal_sieve::{Sieve, Verdicts};
pub use wide::list_wide;

use crate::choice::choice;
use crate::memory::{check_room, check_working_room, push};
use crate::record::{Layout, Text, record};
use crate::run::{Context, range};
use crate::{Backend, Error, Note, Record, Result, Task};

const SIEVE: &str = "sieve";

/// Factoring one number costs about as much as finding the rows among this many.
const FACTOR_OVER_ROWS: u64 = 1 << 13;

/// The same for telling only whether it is prime, after a sieve with the small primes.
const TEST_OVER_ROWS: u64 = 1 << 7;

/// The numbers whose records one thread makes at a time: text that stays in its L2 cache.
const PIECE: u64 = 1 << 14;

choice! {
    /// Which numbers are listed.
    Only, "kind of number" {
        /// The primes.
        Primes = "primes",
        /// The composites, each with its witness.
        Composites = "composites",
    }
}

choice! {
    /// The form of a record.
    Format, "format" {
        /// n,verdict,i,j,residue.
        Csv = "csv",
        /// A JSON object on each line, as `test --json` prints.
        Jsonl = "jsonl",
        /// N alone.
        Plain = "plain",
    }
}

impl Format {
    fn layout(self) -> Layout {
        match self {
            Self::Csv => Layout::Csv,
            Self::Jsonl => Layout::Json,
            Self::Plain => Layout::Plain,
        }
    }
}

/// The question of [`list`] or [`list_wide`].
#[derive(Debug, Clone)]
pub struct List<N = u64> {
    range: RangeInclusive<N>,
    only: Option<Only>,
}

/// The verdict and the witness of each number of `range`, ascending. 0 and 1 are left out.
///
/// It sieves, unless the range has fewer than √N / 8192 numbers. Then it factors each, which is cheaper. If
/// only the primes are wanted, a range of fewer than √N / 128 numbers is sieved with just the small primes,
/// and the `factor` method tests what is left.
///
/// ```
/// use pascal_tiling::list::Only;
///
/// let primes = pascal_tiling::list(90..=102).only(Only::Primes).run()?;
/// assert!(primes.iter().map(|record| record.n).eq([97, 101]));
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
pub fn list<'a>(range: RangeInclusive<u64>) -> Task<'a, List> {
    Task::new(List { range, only: None })
}

impl<N> Task<'_, List<N>> {
    /// Lists only the primes, which is much faster, or only the composites.
    pub fn only(mut self, only: Only) -> Self {
        self.question.only = Some(only);
        self
    }
}

impl Task<'_, List> {
    /// All the records.
    ///
    /// # Errors
    /// If the range is reversed, the records would not fit in memory, or the task is cancelled.
    pub fn run(self) -> Result<Vec<Record>> {
        let count = self.question.span()?.map_or(0, Span::count);
        // Below 2^64, a long stretch has a prime for about every 44 numbers or fewer.
        let least = if self.question.only == Some(Only::Primes) { count / 45 } else { count / 2 };
        check_room(least.saturating_mul(size_of::<Record>() as u64))?;
        let mut records = Vec::new();
        self.stream(|record| push(&mut records, record))?;
        Ok(records)
    }

    /// Gives each record to `take` as it is made, on the calling thread.
    ///
    /// # Errors
    /// As `run`, or the first error of `take`.
    pub fn stream(self, mut take: impl FnMut(Record) -> Result<()>) -> Result<()> {
        let (question, mut context) = self.start()?;
        question.stream(&mut context, &mut take)
    }

    /// Writes the records as lines, which the threads make together.
    ///
    /// # Errors
    /// As `run`, or if `out` fails.
    pub fn write(self, format: Format, out: &mut (dyn Write + Send)) -> Result<()> {
        let (question, mut context) = self.start()?;
        question.write(&mut context, format, out)
    }
}

impl List {
    fn stream(
        &self,
        context: &mut Context,
        take: &mut dyn FnMut(Record) -> Result<()>,
    ) -> Result<()> {
        let (span, only) = (self.span()?, self.only);
        let backend = context.backend;
        let mut visit = |pieces: &[Span], decided: Decided| {
            let mut give = |n, verdict| take(record(n, verdict, decided.method()));
            pieces.iter().try_for_each(|&piece| match decided {
                Decided::Primes(sieve) => {
                    sieve.primes(piece).try_for_each(|n| give(n, Verdict::Prime))
                }
                Decided::All(verdicts) => piece.numbers().try_for_each(|n| {
                    listed(verdicts, only, n).map_or(Ok(()), |verdict| give(n, verdict))
                }),
                Decided::Untested => {
                    tested_primes(piece).into_iter().try_for_each(|n| give(n, Verdict::Prime))
                }
                Decided::Nothing(backend) => piece.numbers().try_for_each(|n| {
                    factored(backend, only, n).map_or(Ok(()), |verdict| give(n, verdict))
                }),
            })
        };
        context.controlled_here("numbers", |control| {
            each_round(span, only, backend, 1, control, &mut visit)
        })
    }

    fn write(
        &self,
        context: &mut Context,
        format: Format,
        out: &mut (dyn Write + Send),
    ) -> Result<()> {
        let (span, only) = (self.span()?, self.only);
        // A line of JSON names its method itself.
        if span.is_some_and(|span| is_narrow(span, only)) && format != Format::Jsonl {
            context.note(Note::Factoring);
        }
        let writer = Writer { span, only, format, backend: context.backend };
        // On one of the pool's threads, which then need not be woken for each round of pieces.
        context.controlled("numbers", |control| writer.write(out, control))
    }

    fn span(&self) -> Result<Option<Span>> {
        Ok(range::span_of(range::checked(&self.range)?))
    }
}

/// What is known of a block's numbers.
#[derive(Clone, Copy)]
enum Decided<'a> {
    /// Primes have no witness, so the fast sieve's bits are enough.
    Primes(&'a Sieve),
    All(&'a Verdicts),
    /// Each is to be factored when its turn comes.
    Nothing(Backend),
    /// The primes of each piece are to be found by testing.
    Untested,
}

impl Decided<'_> {
    fn method(self) -> &'static str {
        if let Self::Nothing(_) | Self::Untested = self { Method::Factor.name() } else { SIEVE }
    }

    /// The numbers whose records one thread makes at a time.
    fn piece(self) -> u64 {
        match self {
            Self::Primes(_) => 16 * PIECE,
            Self::Untested => 4 * PIECE,
            Self::All(_) => PIECE,
            Self::Nothing(_) => PIECE / 64,
        }
    }
}

fn is_narrow(span: Span, only: Option<Only>) -> bool {
    let over_rows = if only == Some(Only::Primes) { TEST_OVER_ROWS } else { FACTOR_OVER_ROWS };
    span.count() < span.last().isqrt() / over_rows
}

/// About the memory that one thread takes to decide a block of `span`.
fn block_bytes(span: Span, only: Option<Only>, backend: Backend) -> u64 {
    if is_narrow(span, only) {
        0
    } else if only == Some(Only::Primes) {
        let len = Sieve::new(backend, 0).whole_segment(span.last()).min(span.count());
        // The segment is kept beside the sieve's own memory, at one byte for 38 numbers.
        len / 38 + pascal_sweep::sieve_bytes(len, span.last())[0]
    } else {
        2 * Verdicts::best_len(span.last()).min(span.count())
    }
}

/// Decides `span` block by block, and shows `visit` up to `at_once` pieces of a block at a time.
fn each_round(
    span: Option<Span>,
    only: Option<Only>,
    backend: Backend,
    at_once: usize,
    control: &Control,
    visit: &mut dyn FnMut(&[Span], Decided) -> Result<()>,
) -> Result<()> {
    let Some(span) = span else { return Ok(()) };
    check_working_room(block_bytes(span, only, backend), 1)?;
    control.plan(span.count());
    let (mut rest, mut sieve) = (Some(span), Sieve::new(backend, 0));
    while let Some(left) = rest {
        let (block, verdicts);
        let decided = if is_narrow(span, only) && only == Some(Only::Primes) {
            (block, rest) = (left, None);
            Decided::Untested
        } else if is_narrow(span, only) {
            (block, rest) = left.split(PIECE);
            Decided::Nothing(backend)
        } else if only == Some(Only::Primes) {
            (block, rest) = left.split(sieve.segment_len(left.first()));
            sieve.keep(block, control)?;
            Decided::Primes(&sieve)
        } else {
            (block, rest) = left.split(Verdicts::best_len(left.first()));
            verdicts = Verdicts::under(block, backend, control)?;
            Decided::All(&verdicts)
        };
        for round in block.chunks(decided.piece()).collect::<Vec<_>>().chunks(at_once) {
            visit(round, decided)?;
            control.advance(round.iter().map(|piece| piece.count()).sum())?;
        }
    }
    Ok(())
}

#[inline(always)]
fn listed(verdicts: &Verdicts, only: Option<Only>, n: u64) -> Option<Verdict> {
    verdicts.get(n).filter(|&verdict| only.is_none() || verdict != Verdict::Prime)
}

fn factored(backend: Backend, only: Option<Only>, n: u64) -> Option<Verdict> {
    let verdict = Method::Factor.decide(n, backend).expect("the factor method has no limit");
    (only.is_none() || verdict != Verdict::Prime).then_some(verdict)
}

#[derive(Clone, Copy)]
struct Writer {
    span: Option<Span>,
    only: Option<Only>,
    format: Format,
    backend: Backend,
}

impl Writer {
    fn write(self, out: &mut dyn Write, control: &Control) -> Result<()> {
        if self.format == Format::Csv {
            writeln!(out, "n,verdict,i,j,residue")?;
        }
        // One thread does best with one text in its cache. It does all the writing, so it limits many.
        let at_once = if control.threads() == 1 { 1 } else { 8 * control.threads().min(4) };
        let mut texts = vec![Text::default(); at_once];
        each_round(self.span, self.only, self.backend, at_once, control, &mut |round, decided| {
            each(control, texts.iter_mut().zip(round).collect(), |(text, &piece)| {
                self.fill(text, piece, decided);
                Ok::<_, Error>(())
            })?;
            Ok(texts[..round.len()].iter().try_for_each(|text| out.write_all(text.as_bytes()))?)
        })
    }

    fn fill(self, text: &mut Text, piece: Span, decided: Decided) {
        let layout = self.format.layout();
        match decided {
            Decided::Primes(sieve) => {
                text.fill(layout, sieve.primes(piece), |_| Some((Verdict::Prime, SIEVE)));
            }
            Decided::All(verdicts) => {
                let numbers = (0..piece.count()).map(|offset| piece.first() + offset);
                text.fill(layout, numbers, |n| Some((listed(verdicts, self.only, n)?, SIEVE)));
            }
            Decided::Untested => {
                let primes = tested_primes(piece).into_iter();
                text.fill(layout, primes, |_| Some((Verdict::Prime, decided.method())));
            }
            Decided::Nothing(backend) => {
                let verdict = |n| Some((factored(backend, self.only, n)?, decided.method()));
                text.fill(layout, piece.numbers(), verdict);
            }
        }
    }
}
