//! The terms of the Lucas diagonal, their counts and their sum, and the verdict.

use std::array;
use std::io::Write;

use pascal_kernel::Control;
use pascal_paper::lucas::{Found, NonzeroTerms, Sparse, Unfinished, Verdict};
use pascal_report::lucas::{self as format, Mark, Results, Term, Totals};
use pascal_report::matrix::Answered;

use crate::choice::choice;
use crate::error::ensure;
use crate::listing::{self, Listing, large};
use crate::run::Context;
use crate::{BigInt, Document, Error, ErrorKind, Result, Task};

choice! {
    /// Which terms are listed. The totals are always over all.
    Terms, "kind of terms" {
        /// Every one.
        All = "all",
        /// Those that are not 0 mod N.
        Nonzero = "nonzero",
        /// Those that the paper singles out.
        Marked = "marked",
        /// None: only the totals.
        None = "none",
    }
}

/// The question of [`lucas`].
#[derive(Debug, Clone)]
pub struct Lucas {
    pub(crate) n: u64,
    pub(crate) terms: Terms,
    pub(crate) exact: bool,
}

/// The diagonal i + j = N − 2 of S, whose terms add up to L(N) − 1.
///
/// Only the nonzero terms are computed, from the factors of N. So the limit is on their number and on
/// the memory that they need, and not on N.
///
/// ```
/// use pascal_tiling::lucas::Terms;
///
/// let totals = pascal_tiling::lucas(705).run()?.body.results.totals;
/// assert_eq!((totals.sum, totals.verdict), (0, "fibonacci-pseudoprime"));
/// assert_eq!((totals.nonzero, totals.distinct), (79, Some(16)));
///
/// let large = pascal_tiling::lucas(100_003 * 100_019).terms(Terms::None).run()?;
/// assert_eq!(large.results.totals.nonzero, 100_003);
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
pub fn lucas<'a>(n: u64) -> Task<'a, Lucas> {
    Task::new(Lucas { n, terms: Terms::All, exact: false })
}

impl Task<'_, Lucas> {
    /// Lists only these terms. The default is all.
    pub fn terms(mut self, terms: Terms) -> Self {
        self.question.terms = terms;
        self
    }

    /// Also gives each term's A, B and S as integers.
    pub fn exact(mut self, exact: bool) -> Self {
        self.question.exact = exact;
        self
    }

    /// The whole document.
    ///
    /// # Errors
    /// If N is below 2, the work is past its limit, the terms would not fit in memory, or the task is
    /// cancelled.
    pub fn run(self) -> Result<Document<Answered<format::Lucas, Results>>> {
        listing::collect(self, |terms, totals| Results { terms, totals })
    }

    /// Writes the document as it is computed, and gives its totals.
    ///
    /// # Errors
    /// As `run`, or if `out` fails.
    pub fn write_json(self, out: &mut dyn Write) -> Result<Totals> {
        listing::write_json(self, out)
    }

    /// Gives each listed term to `take` as it is computed, and then the totals.
    ///
    /// # Errors
    /// As `run`, or the first error of `take`.
    pub fn stream(self, mut take: impl FnMut(Term) -> Result<()>) -> Result<Totals> {
        let (question, mut context) = self.start()?;
        question.produce(&mut context, &mut take)
    }

    /// The cells that the paper singles out, which are known without going through the terms.
    ///
    /// # Errors
    /// If N is below 2.
    pub fn marks(&self) -> Result<Vec<Mark>> {
        Ok(marks(&Sparse::new(self.question.n)?))
    }

    /// The most terms that would be listed, if the question is within every limit. For this workspace's
    /// front ends; not a stable API.
    #[doc(hidden)]
    pub fn most_terms(&self) -> Result<u64> {
        Ok(self.question.heading()?.1 / size_of::<Term>() as u64)
    }

    /// The sums of A, B and S along the diagonal, as integers.
    pub(crate) fn exact_sums(&self) -> Result<[BigInt; 3]> {
        let terms = Sparse::new(self.question.n)?.exact()?;
        Ok(array::from_fn(|column| terms.iter().map(|values| &values[column]).sum()))
    }
}

fn marks(diagonal: &Sparse) -> Vec<Mark> {
    let marks = diagonal.marks().into_iter();
    marks.map(|mark| Mark { q: mark.q, i: mark.i, j: mark.j, primed: mark.primed }).collect()
}

impl Lucas {
    /// The diagonal, if the question is within every limit.
    fn planned(&self) -> Result<Sparse> {
        let diagonal = Sparse::new(self.n)?;
        if self.exact {
            diagonal.exact()?;
        }
        diagonal.check().map_err(Error::input)?;
        let (count, limit) = (self.n / 2, Sparse::MAX_VISITS);
        ensure!(
            self.terms != Terms::All || count <= limit,
            "too much work: there are {count} terms to list, and the limit is {limit}; list only \
             the terms that are nonzero or marked, or none"
        );
        Ok(diagonal)
    }
}

impl Listing for Lucas {
    type Heading = format::Lucas;

    fn heading(&self) -> Result<(format::Lucas, u64)> {
        let diagonal = self.planned()?;
        let listed = match self.terms {
            Terms::All => self.n / 2,
            Terms::Nonzero => diagonal.visits(),
            Terms::Marked | Terms::None => 0,
        };
        let heading = format::Lucas { n: self.n, listed: self.terms.name(), method: "digit-walk" };
        Ok((heading, listed * size_of::<Term>() as u64))
    }

    fn produce(
        &self,
        context: &mut Context,
        take: &mut dyn FnMut(Term) -> Result<()>,
    ) -> Result<Totals> {
        let bytes = self.planned()?.bytes().iter().sum();
        context.fit_threads(&|_| bytes)?;
        context.controlled_here("cells", |control| self.walk(control, take))
    }
}

impl Lucas {
    fn walk(&self, control: &Control, take: &mut dyn FnMut(Term) -> Result<()>) -> Result<Totals> {
        let diagonal = self.planned()?;
        let marks = marks(&diagonal);
        let exact = if self.exact { diagonal.exact()? } else { Vec::new() };
        let mut list = |j, residue| {
            let values = usize::try_from(j).ok().and_then(|j| exact.get(j));
            let exact = values.map(|values| values.each_ref().map(large));
            take(Term { j, gcd: diagonal.term(j, residue).gcd, residue, exact })
        };

        let columns = if self.terms == Terms::All { self.n / 2 } else { 0 };
        control.plan(diagonal.table_words() + diagonal.visits() + columns);
        let mut nonzero = diagonal.nonzero_terms(control)?;
        let mut unlisted = 0..columns;
        loop {
            let found = nonzero.next();
            // With `Terms::All`, the zeros before this term, or after the last.
            for j in unlisted.by_ref() {
                control.count(1)?;
                if found.is_some_and(|found| found.j == j) {
                    break;
                }
                list(j, 0)?;
            }
            let Some(Found { j, residue, visits }) = found else { break };
            control.count(visits as u64)?;
            let is_listed = match self.terms {
                Terms::All | Terms::Nonzero => true,
                Terms::Marked => marks.iter().any(|mark| mark.j == j),
                Terms::None => false,
            };
            if is_listed {
                list(j, residue)?;
            }
        }
        Ok(totals(&nonzero, marks))
    }
}

impl From<Unfinished> for Error {
    fn from(unfinished: Unfinished) -> Self {
        match unfinished {
            Unfinished::Stopped => Self::cancelled(),
            Unfinished::OutOfMemory => {
                Self::new(ErrorKind::Memory, "out of memory for the tables of the Lucas diagonal")
            }
        }
    }
}

fn totals(finished: &NonzeroTerms, marks: Vec<Mark>) -> Totals {
    let (summary, mut totals) = (finished.summary(), Totals::default());
    totals.count = summary.terms;
    totals.nonzero = summary.nonzero;
    totals.distinct = Some(finished.distinct());
    totals.sum = summary.sum;
    totals.verdict = match summary.verdict() {
        Verdict::Prime => "prime",
        Verdict::Composite => "composite",
        Verdict::FibonacciPseudoprime => "fibonacci-pseudoprime",
    };
    totals.marks = marks;
    totals
}
