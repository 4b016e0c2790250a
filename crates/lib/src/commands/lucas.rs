//! The terms of the Lucas diagonal, their sum and the verdict.

use std::array;
use std::io::Write;

use pascal_paper::lucas::{Diagonal, Verdict};
use pascal_report::lucas::{self as format, Mark, Results, Term, Totals};
use pascal_report::matrix::Answered;

use crate::choice::choice;
use crate::listing::{self, Counter, Listing, large};
use crate::run::Context;
use crate::{BigInt, Document, Result, Task};

choice! {
    /// Which terms are listed. The totals are always over all.
    Terms, "kind of terms" {
        /// Every one.
        All = "all",
        /// Those that are not 0 mod N.
        Nonzero = "nonzero",
        /// Those that the paper singles out.
        Marked = "marked",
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
/// ```
/// let totals = pascal_tiling::lucas(705).run()?.body.results.totals;
/// assert_eq!((totals.sum, totals.verdict), (0, "fibonacci-pseudoprime"));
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
    /// If N is below 2 or past its limit, the terms would not fit in memory, or the task is cancelled.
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
    /// If N is below 2 or past its limit.
    pub fn marks(&self) -> Result<Vec<Mark>> {
        Ok(marks(&Diagonal::new(self.question.n)?))
    }

    /// The sums of A, B and S along the diagonal, as integers.
    pub(crate) fn exact_sums(&self) -> Result<[BigInt; 3]> {
        let terms = Diagonal::new(self.question.n)?.exact()?;
        Ok(array::from_fn(|column| terms.iter().map(|values| &values[column]).sum()))
    }
}

fn marks(diagonal: &Diagonal) -> Vec<Mark> {
    let marks = diagonal.marks().into_iter();
    marks.map(|mark| Mark { q: mark.q, i: mark.i, j: mark.j, primed: mark.primed }).collect()
}

impl Listing for Lucas {
    type Heading = format::Lucas;

    fn heading(&self) -> Result<(format::Lucas, u64)> {
        let diagonal = Diagonal::new(self.n)?;
        self.exact.then(|| diagonal.exact()).transpose()?;
        let listed = if self.terms == Terms::All { self.n / 2 } else { 0 };
        let heading = format::Lucas { n: self.n, listed: self.terms.name(), method: "term-ratio" };
        Ok((heading, listed * size_of::<Term>() as u64))
    }

    fn produce(
        &self,
        context: &mut Context,
        take: &mut dyn FnMut(Term) -> Result<()>,
    ) -> Result<Totals> {
        let diagonal = Diagonal::new(self.n)?;
        let (marks, mut summary) = (marks(&diagonal), diagonal.empty_summary());
        let exact = if self.exact { diagonal.exact()? } else { Vec::new() };
        let mut counter = Counter::new(self.n / 2);
        for (index, term) in diagonal.terms().enumerate() {
            counter.add(1, context)?;
            summary.add(term);
            let is_listed = match self.terms {
                Terms::All => true,
                Terms::Nonzero => term.residue != 0,
                Terms::Marked => marks.iter().any(|mark| mark.j == term.j),
            };
            if is_listed {
                let exact = exact.get(index).map(|values| values.each_ref().map(large));
                take(Term { j: term.j, gcd: term.gcd, residue: term.residue, exact })?;
            }
        }
        let verdict = match summary.verdict() {
            Verdict::Prime => "prime",
            Verdict::Composite => "composite",
            Verdict::FibonacciPseudoprime => "fibonacci-pseudoprime",
        };
        Ok(Totals {
            count: summary.terms,
            nonzero: summary.nonzero,
            sum: summary.sum,
            verdict,
            marks,
        })
    }
}
