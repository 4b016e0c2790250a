//! The ways to check a block. Each is given a function that runs the engine, and compares the verdicts
//! with its oracle's as the engine shows them.

mod by_class;
mod marks;
mod stream;

use pascal_kernel::{Control, Span};
use pascal_resieve::{self as resieve, WHEEL};
use pascal_scheduler::JobError;
use pascal_sieve::{Class, Watcher, Witnesses};

use self::by_class::Comparison;
use self::marks::Marks;
use self::stream::Stream;
use crate::{Check, Outcome};

/// Runs the engine on the block, showing the primes in these parts of it.
pub(crate) type Run<'a> = &'a mut dyn FnMut(&[Span], &mut dyn Watcher) -> Checked<Witnesses>;

pub(crate) type Checked<T = Outcome> = Result<T, JobError>;

/// Holds the parts of `span` that `check` chooses against `primal::is_prime`.
pub(crate) fn by_testing(span: Span, check: Check, run: Run, control: &Control) -> Checked {
    let (parts, mut ours) = (check.parts(span), Vec::new());
    let mut keep = |class: Class| ours.extend(parts.iter().flat_map(|&part| class.primes_in(part)));
    let witnesses = run(&parts, &mut keep)?;
    ours.sort_unstable();

    let mut theirs = Vec::new();
    for some in parts.iter().flat_map(|part| part.chunks(1 << 16)) {
        control.poll()?;
        theirs.extend(some.numbers().filter(|&n| primal::is_prime(n)));
    }
    let mut outcome = Outcome::default();
    outcome.compare_primes(&ours, &theirs);
    if check == Check::All {
        outcome.compare_count(span, "primes", witnesses.primes(), theirs.len() as u64);
    }
    Ok(Outcome { witnesses, checked: parts.iter().map(|part| part.count()).sum(), ..outcome })
}

/// primal's stream, and room to lay a block of its primes out as the sieve does.
pub(crate) struct Streamer {
    own_thread: bool,
    /// The last number that may be asked for.
    last: u64,
    stream: Option<Stream>,
    marks: Marks,
}

impl Streamer {
    /// The most numbers in a block. The bitmaps of primal's verdicts on them take 16 MB.
    pub(crate) const MAX_BLOCK: u64 = WHEEL << 18;

    pub(crate) fn new(own_thread: bool, last: u64) -> Self {
        Self { own_thread, last, stream: None, marks: Marks::default() }
    }

    /// Holds every verdict of `span`, and the count of its primes, against the stream.
    pub(crate) fn check(&mut self, span: Span, run: Run, control: &Control) -> Checked {
        let stream = match self.stream.take().filter(|stream| stream.can_reach(span)) {
            Some(stream) => self.stream.insert(stream),
            None => self.stream.insert(Stream::new(self.own_thread, self.last)?),
        };
        self.marks.clear(span);
        let mut primes = 0;
        let mark = |prime| {
            self.marks.mark(prime);
            primes += 1;
        };
        stream.read(span, control, mark)?;
        let mut outcome = Comparison::new(span, None, &mut self.marks).watch(run)?;
        outcome.compare_count(span, "primes", outcome.witnesses.primes(), primes);
        Ok(outcome)
    }
}

/// Holds `span` against the second sieve: all its verdicts and statistics, or the verdicts of one class.
pub(crate) fn by_resieving(
    span: Span,
    check: Check,
    exact_rows: u64,
    run: Run,
    control: &Control,
) -> Checked {
    let sampled = match check {
        Check::Sample { seed, .. } => {
            let remainders: Vec<u64> = resieve::classes(0, WHEEL).collect();
            fastrand::Rng::with_seed(seed).choice(remainders)
        }
        _ => None,
    };
    let block = resieve::Block::new(span.first(), span.last(), exact_rows, control);
    let mut block = block.map_err(resieve_error)?;
    let mut outcome = Comparison::new(span, sampled, &mut block).watch(run)?;
    if sampled.is_none() {
        compare_statistics(span, &block.finish().map_err(resieve_error)?, &mut outcome);
    }
    Ok(outcome)
}

/// The scheduler knows a stop by its type.
fn resieve_error(error: resieve::Error) -> JobError {
    if let resieve::Error::Stopped(stopped) = error { stopped.into() } else { error.into() }
}

fn compare_statistics(span: Span, theirs: &resieve::Tally, outcome: &mut Outcome) {
    let ours = std::mem::take(&mut outcome.witnesses);
    outcome.compare_count(span, "primes", ours.primes(), theirs.primes);
    let (n, row) = ours.deepest().map_or((0, 0), |(n, witness)| (n, witness.i));
    let (their_n, their_row) = theirs.deepest.unwrap_or_default();
    outcome.compare_count(span, "deepest.n", n, their_n);
    outcome.compare_count(span, "deepest.i", row, their_row);

    let octaves = (0..).zip(theirs.by_octave).filter(|&(_, count)| count > 0);
    let octaves: Vec<_> = octaves.map(|(k, count)| (1 << k, count)).collect();
    for (list, ours, theirs) in [
        ("by_octave[from", ours.by_octave(), &octaves),
        ("by_row[row", ours.by_row(), &theirs.by_row),
    ] {
        if ours == *theirs {
            continue;
        }
        let mut counts = std::collections::BTreeMap::<u64, [u64; 2]>::new();
        for (side, entries) in [&ours, theirs].into_iter().enumerate() {
            for &(key, count) in entries {
                counts.entry(key).or_default()[side] = count;
            }
        }
        for (key, [engine, oracle]) in counts {
            outcome.compare_count(span, format_args!("{list}={key}].count"), engine, oracle);
        }
    }
    outcome.witnesses = ours;
}
