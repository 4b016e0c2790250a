//! A verdict on single numbers.

use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use pascal_kernel::Method as Engine;
use pascal_scheduler::Stopwatch;
use rayon::ThreadPool;

use crate::choice::choice;
use crate::record::{Layout, Text, record};
use crate::run::{Context, TICK, default_backend};
use crate::{Backend, Error, ErrorKind, Progress, Record, Result, Task};

/// Numbers are decided in rounds of about this long: answers flow, and threads seldom wait.
const ROUND: Duration = Duration::from_millis(100);
/// A round has this many pieces for each thread, to even out their costs.
const PIECES_PER_THREAD: usize = 8;

choice! {
    /// How each N is decided.
    Method, "method" {
        /// `column` while that is instant, and `factor` beyond.
        Auto = "auto",
        /// Column 0, by one divisibility test a row.
        Column = "column",
        /// Column 0, from (1+x)^(N-1) mod N, without dividing N.
        Power = "power",
        /// The middle cell of each diagonal, by additions alone.
        Half = "half",
        /// Every cell, by additions alone.
        Triangle = "triangle",
        /// The witness, from the least prime factor.
        Factor = "factor",
    }
}

impl Method {
    /// Whether the method accepts `n`, without deciding it.
    ///
    /// # Errors
    /// If `n` is past the method's limit.
    pub fn check(self, n: u64) -> Result<()> {
        Ok(self.engine(n).check(n)?)
    }

    fn engine(self, n: u64) -> Engine {
        match self {
            Self::Auto => Engine::auto(n),
            Self::Column => Engine::Column,
            Self::Power => Engine::Power,
            Self::Half => Engine::Half,
            Self::Triangle => Engine::Triangle,
            Self::Factor => Engine::Factor,
        }
    }

    /// For an `n` that has passed [`check`](Self::check).
    fn decide(self, n: u64, backend: Backend) -> (pascal_kernel::Verdict, &'static str) {
        let engine = self.engine(n);
        (engine.decide(n, backend).expect("the limit has been checked"), engine.name())
    }
}

/// Whether `n` is prime, with the witness if it is not. [`tester`] has the options.
///
/// ```
/// let witness = pascal_tiling::test(91)?.witness().unwrap();
/// assert_eq!((witness.i, witness.j, witness.residue), (7, 0, 13));
/// assert!(pascal_tiling::test(97)?.is_prime());
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
///
/// # Errors
/// If `PASCAL_TILING_SIMD` names no back end of this processor.
pub fn test(n: u64) -> Result<Record> {
    let (verdict, method) = Method::Auto.decide(n, default_backend()?);
    Ok(record(n, verdict, method))
}

/// The question of [`tester`].
#[derive(Debug, Clone)]
pub struct Test {
    method: Method,
}

/// [`test()`] for many numbers, on several threads, or by a chosen method.
///
/// ```
/// use pascal_tiling::test::Method;
///
/// let mut tester = pascal_tiling::tester().method(Method::Triangle).build()?;
/// let records = tester.test(&[89, 91])?;
/// assert!(records.iter().map(|record| record.is_prime()).eq([true, false]));
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
pub fn tester<'a>() -> Task<'a, Test> {
    Task::new(Test { method: Method::Auto })
}

impl<'a> Task<'a, Test> {
    /// Decides each N by this method. The default is [`Method::Auto`].
    pub fn method(mut self, method: Method) -> Self {
        self.question.method = method;
        self
    }

    /// The tester, which takes any number of batches.
    ///
    /// # Errors
    /// If the threads or the back end are not valid.
    pub fn build(self) -> Result<Tester<'a>> {
        let (Test { method }, context) = self.start()?;
        Ok(Tester { method, round_len: PIECES_PER_THREAD * context.threads, context, pool: None })
    }
}

/// Decides batches of numbers, and keeps its threads from one to the next. Cancelling waits for the
/// numbers under way, which by a slow method can take long.
pub struct Tester<'a> {
    method: Method,
    context: Context<'a>,
    pool: Option<ThreadPool>,
    round_len: usize,
}

impl Tester<'_> {
    /// The record of each of `numbers`.
    ///
    /// # Errors
    /// If any number fails [`Method::check`], the records would not fit in memory, or the task is cancelled.
    pub fn test(&mut self, numbers: &[u64]) -> Result<Vec<Record>> {
        self.check(numbers)?;
        let (method, backend) = (self.method, self.context.backend);
        let mut records = Vec::new();
        records.try_reserve_exact(numbers.len()).map_err(|_| Error::too_large())?;
        let decide =
            |piece: &[u64]| piece.iter().map(|&n| (n, method.decide(n, backend))).collect();
        self.in_rounds::<Vec<_>>(numbers, &decide, &mut |piece| {
            records
                .extend(piece.into_iter().map(|(n, (verdict, method))| record(n, verdict, method)));
            Ok(())
        })?;
        Ok(records)
    }

    /// Writes a sentence on each of `numbers`, in order, as soon as it is decided.
    ///
    /// # Errors
    /// As [`test`](Self::test), or if `out` fails.
    pub fn write_text(&mut self, numbers: &[u64], out: &mut dyn Write) -> Result<()> {
        self.write(numbers, Layout::Sentence, out)
    }

    /// The same with each record as a line of JSON.
    ///
    /// # Errors
    /// As [`write_text`](Self::write_text).
    pub fn write_json(&mut self, numbers: &[u64], out: &mut dyn Write) -> Result<()> {
        self.write(numbers, Layout::Json, out)
    }

    fn check(&self, numbers: &[u64]) -> Result<()> {
        numbers.iter().try_for_each(|&n| self.method.check(n))
    }

    /// For small numbers, writing a line costs more than deciding it, so the threads do both.
    fn write(&mut self, numbers: &[u64], layout: Layout, out: &mut dyn Write) -> Result<()> {
        self.check(numbers)?;
        let (method, backend) = (self.method, self.context.backend);
        let lines = |piece: &[u64]| {
            let mut text = Text::default();
            text.fill(layout, piece.iter().copied(), |n| Some(method.decide(n, backend)));
            text
        };
        self.in_rounds(numbers, &lines, &mut |text| {
            Ok(out.write_all(text.as_bytes()).and_then(|()| out.flush())?)
        })
    }

    /// Cuts `numbers` into pieces, and gives `take` what `make` makes of each, in order.
    fn in_rounds<T: Send>(
        &mut self,
        numbers: &[u64],
        make: &(dyn Fn(&[u64]) -> T + Sync),
        take: &mut dyn FnMut(T) -> Result<()>,
    ) -> Result<()> {
        // One number needs no threads, and starting them would be most of the run.
        if numbers.len() > 1 && self.pool.is_none() {
            self.pool = self.context.pool()?;
        }
        let pieces_in_round = PIECES_PER_THREAD * self.context.threads;
        let mut done = 0;
        while done < numbers.len() {
            let round = &numbers[done..numbers.len().min(done + self.round_len)];
            let (began, pieces) =
                (Stopwatch::start(), round.chunks(round.len().div_ceil(pieces_in_round)));
            // `None` is no answer yet.
            let mut arrive = |made: Option<(usize, T)>| {
                if let Some((count, made)) = made {
                    done += count;
                    take(made)?;
                }
                let progress = Progress::even(done as u64, numbers.len() as u64, "numbers");
                Error::if_stopped(self.context.tick(progress))
            };
            match self.pool.as_ref().filter(|_| round.len() > 1) {
                Some(pool) => in_order(pool, pieces, make, &mut arrive),
                None => pieces
                    .into_iter()
                    .try_for_each(|piece| arrive(Some((piece.len(), make(piece))))),
            }?;
            if began.has_passed(ROUND) {
                self.round_len = (self.round_len / 2).max(pieces_in_round);
            } else if round.len() == self.round_len {
                self.round_len *= 2;
            }
        }
        Ok(())
    }
}

/// Starts every piece, and passes each on as soon as it and those before it are made.
fn in_order<T: Send>(
    pool: &ThreadPool,
    pieces: std::slice::Chunks<u64>,
    make: &(dyn Fn(&[u64]) -> T + Sync),
    arrive: &mut dyn FnMut(Option<(usize, T)>) -> Result<()>,
) -> Result<()> {
    let has_failed = &AtomicBool::new(false);
    pool.in_place_scope_fifo(|scope| {
        let mut inboxes = Vec::new();
        for piece in pieces {
            let (sender, inbox) = mpsc::channel();
            inboxes.push(inbox);
            scope.spawn_fifo(move |_| {
                if !has_failed.load(Relaxed) {
                    sender.send((piece.len(), make(piece))).ok();
                }
            });
        }
        let outcome = inboxes.into_iter().try_for_each(|inbox| {
            loop {
                match inbox.recv_timeout(TICK) {
                    Ok(ready) => return arrive(Some(ready)),
                    Err(RecvTimeoutError::Timeout) => arrive(None)?,
                    Err(RecvTimeoutError::Disconnected) => {
                        return Err(Error::new(ErrorKind::Fault, "a thread failed"));
                    }
                }
            }
        });
        has_failed.store(outcome.is_err(), Relaxed);
        outcome
    })
}
