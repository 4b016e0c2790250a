//! A verdict on single numbers.

use std::collections::BTreeMap;
use std::io::Write;
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::time::Duration;

use pascal_kernel::{Control, Method as Engine, Stopped};
pub use pascal_report::record::{Certificate, CertifiedFactor, Evidence};
use pascal_scheduler::{Pool, Stopwatch, lock};

use crate::choice::choice;
use crate::error::ensure;
use crate::memory::{check_working_room, push, with_room};
use crate::record::evidence::{self, Wanted};
use crate::record::large::{self, widened};
use crate::record::{Layout, Text, record};
use crate::run::{Context, default_backend};
use crate::{Backend, BigUint, Error, Progress, Record, Result, Task};

/// Numbers are decided in rounds of about this long: answers flow, and threads seldom wait.
const ROUND: Duration = Duration::from_millis(100);
/// A round's answers are held in memory, so it has about this many numbers at most.
const LONGEST_ROUND: usize = 1 << 18;
/// A round has this many pieces for each thread, to even out their costs.
const PIECES_PER_THREAD: usize = 8;

/// About how long a number below 2^64 takes, unless it polls for itself.
const NANOS_PER_NUMBER: u64 = 1 << 14;

/// Makes something of a piece of numbers.
type Make<'a, N, T> = &'a (dyn Fn(&[N], &Control) -> Result<T, Stopped> + Sync);

/// The most bits in a number that is tested.
pub const MAX_BITS: u64 = pascal_kernel::MAX_BITS;
/// The rows in which the witness of a number from 2^128 on is looked for, unless more are asked for.
pub const DEFAULT_DEPTH: u64 = 1_000_000;
/// The most of those: for 4096 bits they take some minutes.
const MAX_DEPTH: u64 = 100_000_000_000;

choice! {
    /// How each N is decided.
    Method, "method" {
        /// `column` while that is instant, `factor` below 2^128, and `bpsw` beyond.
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

    /// As [`check`](Self::check), for a number of any size.
    ///
    /// # Errors
    /// If `n` is past the method's limit, or has more than [`MAX_BITS`].
    pub fn check_any(self, n: &BigUint) -> Result<()> {
        if let Ok(small) = u64::try_from(n) {
            return self.check(small);
        }
        ensure!(
            n.bits() <= MAX_BITS,
            "the number has {} bits, and the limit is {MAX_BITS}",
            n.bits()
        );
        let limit = if self == Self::Factor { u128::MAX } else { self.engine(0).limit().into() };
        ensure!(
            self == Self::Auto || *n <= limit.into(),
            "{n} is past the limit of the {self} method, which is {limit}: use --method auto"
        );
        Ok(())
    }

    /// For an `n` that has passed [`check_any`](Self::check_any).
    fn decide_any(
        self,
        n: &BigUint,
        depth: u64,
        backend: Backend,
        control: &Control,
    ) -> Result<Record<BigUint>, Stopped> {
        if let Ok(n) = u64::try_from(n) {
            let (verdict, method) = self.decide(n, backend, control)?;
            Ok(widened(record(n, verdict, method)))
        } else if let Ok(n) = u128::try_from(n) {
            Ok(widened(large::factored(n, pascal_wide::least_factor(n))))
        } else {
            large::huge(n, depth, control)
        }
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
    fn decide(
        self,
        n: u64,
        backend: Backend,
        control: &Control,
    ) -> Result<(pascal_kernel::Verdict, &'static str), Stopped> {
        let engine = self.engine(n);
        control.spend(NANOS_PER_NUMBER)?;
        Ok((engine.decide_under(n, backend, control)?, engine.name()))
    }
}

/// The memory that the `power` method takes for `n`: its polynomials have √N terms, of about 64 bytes.
pub(super) fn power_bytes(n: u64) -> u64 {
    64 * n.isqrt()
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
    let engine = Engine::auto(n);
    Ok(record(n, engine.decide(n, default_backend()?)?, engine.name()))
}

/// [`test()`] for a number of any size up to [`MAX_BITS`].
///
/// Below 2^128 a prime is proved, and a composite has its witness. From there on, the verdict is at best
/// [probable](crate::Verdict::ProbablePrime), and a witness is looked for to [`DEFAULT_DEPTH`].
///
/// ```
/// use pascal_tiling::{BigUint, Verdict, test_any};
///
/// assert_eq!(test_any((1_u128 << 64) + 1)?.witness().unwrap().i, 274_177_u32.into());
/// let mersenne = (BigUint::from(1_u32) << 521) - 1_u32;
/// assert_eq!(test_any(mersenne)?.verdict, Verdict::ProbablePrime);
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
///
/// # Errors
/// As [`test()`], or if the number is too large.
pub fn test_any(n: impl Into<BigUint>) -> Result<Record<BigUint>> {
    let n = n.into();
    Method::Auto.check_any(&n)?;
    Ok(Method::Auto.decide_any(&n, DEFAULT_DEPTH, default_backend()?, &Control::unwatched())?)
}

/// The question of [`tester`].
#[derive(Debug, Clone)]
pub struct Test {
    method: Method,
    depth: u64,
    wanted: Wanted,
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
    Task::new(Test { method: Method::Auto, depth: DEFAULT_DEPTH, wanted: Wanted::default() })
}

impl<'a> Task<'a, Test> {
    /// Decides each N by this method. The default is [`Method::Auto`].
    pub fn method(mut self, method: Method) -> Self {
        self.question.method = method;
        self
    }

    /// Looks for the witness of a number from 2^128 on in the rows up to `depth`, which is at most 10^11.
    pub fn depth(mut self, depth: u64) -> Self {
        self.question.depth = depth;
        self
    }

    /// Adds each number's prime factors to its [evidence](Tester::evidence) and to the line that is
    /// written for it. From 2^128 on, they are looked for as far as the witness is.
    pub fn factors(mut self, factors: bool) -> Self {
        self.question.wanted.factors = factors;
        self
    }

    /// Likewise adds the [`certificate`](crate::certificate) of each prime below 2^128.
    pub fn certificate(mut self, certificate: bool) -> Self {
        self.question.wanted.certificate = certificate;
        self
    }

    /// The tester, which takes any number of batches.
    ///
    /// # Errors
    /// If the threads, the depth or the back end are not valid.
    pub fn build(self) -> Result<Tester<'a>> {
        let (Test { method, depth, wanted }, context) = self.start()?;
        ensure!(depth <= MAX_DEPTH, "the depth is {depth} rows, and the limit is 1e11");
        Ok(Tester {
            method,
            depth,
            wanted,
            round_len: PIECES_PER_THREAD * context.threads,
            context,
            pool: Pool::default(),
        })
    }
}

/// Decides batches of numbers, and keeps its threads from one to the next.
pub struct Tester<'a> {
    method: Method,
    depth: u64,
    wanted: Wanted,
    context: Context<'a>,
    pool: Pool,
    round_len: usize,
}

impl Tester<'_> {
    /// The record of each of `numbers`.
    ///
    /// # Errors
    /// If any number fails [`Method::check`], the records would not fit in memory, or the task is cancelled.
    pub fn test(&mut self, numbers: &[u64]) -> Result<Vec<Record>> {
        let mut records = with_room(numbers.len() as u64)?;
        self.stream(numbers, |record| push(&mut records, record))?;
        Ok(records)
    }

    /// Gives the record of each of `numbers` to `take`, in order and on the calling thread.
    ///
    /// # Errors
    /// As [`test`](Self::test), or the first error of `take`.
    pub fn stream(
        &mut self,
        numbers: &[u64],
        mut take: impl FnMut(Record) -> Result<()>,
    ) -> Result<()> {
        self.check(numbers)?;
        let (method, backend) = (self.method, self.context.backend);
        let decide = |piece: &[u64], control: &Control| {
            piece.iter().map(|&n| Ok((n, method.decide(n, backend, control)?))).collect()
        };
        self.in_rounds::<_, Vec<_>>(numbers, &decide, &mut |piece| {
            piece
                .into_iter()
                .try_for_each(|(n, (verdict, method))| take(record(n, verdict, method)))
        })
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

    /// As [`test`](Self::test), for numbers of any size. See [`test_any`].
    ///
    /// # Errors
    /// If any number fails [`Method::check_any`], or the task is cancelled.
    pub fn test_any(&mut self, numbers: &[BigUint]) -> Result<Vec<Record<BigUint>>> {
        let mut records = Vec::new();
        self.each_piece(numbers, Wanted::default(), &|it| it.record, &mut |piece| {
            piece.into_iter().try_for_each(|record| push(&mut records, record))
        })?;
        Ok(records)
    }

    /// As [`test_any`](Self::test_any), with the factors and the certificates that the task asked for.
    ///
    /// ```
    /// use pascal_tiling::{BigUint, Verdict};
    ///
    /// let mersenne = (BigUint::from(1_u32) << 521) - 1_u32;
    /// let mut tester = pascal_tiling::tester().factors(true).build()?;
    /// let found = tester.evidence(&[mersenne * 12_u32])?.remove(0);
    /// assert_eq!(found.factors.unwrap(), [2, 2, 3]);
    /// assert_eq!(found.cofactor.unwrap().verdict, Verdict::ProbablePrime);
    /// # Ok::<(), pascal_tiling::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`test_any`](Self::test_any).
    pub fn evidence(&mut self, numbers: &[BigUint]) -> Result<Vec<Evidence<BigUint>>> {
        let mut all = Vec::new();
        self.each_piece(numbers, self.wanted, &|it| it, &mut |piece| {
            piece.into_iter().try_for_each(|evidence| push(&mut all, evidence))
        })?;
        Ok(all)
    }

    /// As [`write_json`](Self::write_json) or [`write_text`](Self::write_text), for numbers of any size.
    #[doc(hidden)]
    pub fn write_any(
        &mut self,
        numbers: &[BigUint],
        is_json: bool,
        out: &mut dyn Write,
    ) -> Result<()> {
        let layout = if is_json { Layout::Json } else { Layout::Sentence };
        self.each_piece(numbers, self.wanted, &|it| evidence::line(layout, &it), &mut |lines| {
            Ok(out.write_all(lines.concat().as_bytes()).and_then(|()| out.flush())?)
        })
    }

    /// Lets the threads `convert` the evidence for each number, and gives `take` the results in order.
    fn each_piece<T: Send>(
        &mut self,
        numbers: &[BigUint],
        wanted: Wanted,
        convert: &(dyn Fn(Evidence<BigUint>) -> T + Sync),
        take: &mut dyn FnMut(Vec<T>) -> Result<()>,
    ) -> Result<()> {
        let (method, depth, backend) = (self.method, self.depth, self.context.backend);
        numbers.iter().try_for_each(|n| method.check_any(n))?;
        self.check_memory(numbers.iter().map(|n| n.try_into().unwrap_or(0)))?;
        let decide = |n: &BigUint, control: &Control| {
            control.poll()?;
            let record = method.decide_any(n, depth, backend, control)?;
            wanted.find(record, depth, control).map(convert)
        };
        let make = |piece: &[BigUint], control: &Control| {
            piece.iter().map(|n| decide(n, control)).collect()
        };
        self.in_rounds(numbers, &make, take)
    }

    fn check(&self, numbers: &[u64]) -> Result<()> {
        numbers.iter().try_for_each(|&n| self.method.check(n))?;
        self.check_memory(numbers.iter().copied())
    }

    /// Only `power` needs much.
    fn check_memory(&self, numbers: impl ExactSizeIterator<Item = u64>) -> Result<()> {
        if self.method != Method::Power {
            return Ok(());
        }
        let threads = self.context.threads.min(numbers.len());
        check_working_room(power_bytes(numbers.max().unwrap_or(0)), threads)
    }

    /// For small numbers, writing a line costs more than deciding it, so the threads do both.
    fn write(&mut self, numbers: &[u64], layout: Layout, out: &mut dyn Write) -> Result<()> {
        if self.wanted != Wanted::default() {
            let numbers: Vec<BigUint> = numbers.iter().map(|&n| n.into()).collect();
            return self.write_any(&numbers, layout == Layout::Json, out);
        }
        self.check(numbers)?;
        let (method, backend) = (self.method, self.context.backend);
        let lines = |piece: &[u64], control: &Control| {
            let mut text = Text::default();
            text.fill(layout, piece.iter().copied(), |n| method.decide(n, backend, control).ok());
            // A stop would have left numbers out.
            control.poll().map(|()| text)
        };
        self.in_rounds(numbers, &lines, &mut |text| {
            Ok(out.write_all(text.as_bytes()).and_then(|()| out.flush())?)
        })
    }

    /// Cuts `numbers` into pieces, and gives `take` what `make` makes of each, in order.
    fn in_rounds<N: Sync, T: Send>(
        &mut self,
        numbers: &[N],
        make: Make<N, T>,
        take: &mut dyn FnMut(T) -> Result<()>,
    ) -> Result<()> {
        // One number needs no threads, and starting them would be most of the run.
        if numbers.len() > 1 && self.context.threads > 1 && !self.pool.is_started() {
            self.pool = Pool::start(self.context.threads)?;
        }
        let threads = if self.pool.is_started() { self.context.threads } else { 1 };
        let pieces_in_round = PIECES_PER_THREAD * self.context.threads;
        let mut done = 0;
        while done < numbers.len() {
            let (began, first) = (Stopwatch::start(), done);
            let round = &numbers[first..numbers.len().min(first + self.round_len)];
            let piece_len = round.len().div_ceil(pieces_in_round);
            let pieces = Mutex::new((first..).step_by(piece_len).zip(round.chunks(piece_len)));
            let next = || lock(&pieces).next();
            let work = |_, control: &Control, post: &dyn Fn((usize, (usize, T)))| {
                while let Some((start, piece)) = next() {
                    let Ok(answers) = make(piece, control) else { return };
                    post((start, (piece.len(), answers)));
                }
            };
            // The pieces that are made before their turn, by where they start.
            let mut early = BTreeMap::new();
            self.pool.supervise(threads, &work, &mut |news| {
                early.extend(news.messages);
                while let Some((count, made)) = early.remove(&done) {
                    done += count;
                    take(made)?;
                }
                let progress = Progress::even(done as u64, numbers.len() as u64, "numbers");
                Error::if_stopped(self.context.tick(progress)).map(ControlFlow::Continue)
            })?;
            if began.has_passed(ROUND) {
                self.round_len = (self.round_len / 2).max(pieces_in_round);
            } else if round.len() == self.round_len && self.round_len < LONGEST_ROUND {
                self.round_len *= 2;
            }
        }
        Ok(())
    }
}
