//! Compares verdicts 64 at a time. For that, the oracle must give them as the sieve does: as one bitmap
//! for each residue class mod 2310.

use pascal_kernel::Span;
use pascal_resieve::{self as resieve, WHEEL, WHEEL_ROWS};
use pascal_scheduler::JobError;
use pascal_sieve::{Class, Watcher};

use super::{Checked, Run, resieve_error};
use crate::Outcome;

/// An oracle's verdicts on one block.
pub(super) trait Classes {
    /// A set bit for each prime among `first`, `first` + 2310 and so on. Each class is asked for once.
    fn class(&mut self, first: u64) -> Result<&[u64], JobError>;

    /// The primes of the block `span` that are in none of the 480 classes.
    fn other_primes(&self, span: Span) -> Vec<u64>;
}

impl Classes for resieve::Block<'_> {
    fn class(&mut self, first: u64) -> Result<&[u64], JobError> {
        self.class(first).map_err(resieve_error)
    }

    fn other_primes(&self, span: Span) -> Vec<u64> {
        WHEEL_ROWS.into_iter().filter(|row| span.numbers().contains(row)).collect()
    }
}

/// Watches an engine decide a block.
pub(super) struct Comparison<'a> {
    span: Span,
    /// If given, only the numbers with this remainder by 2310 are compared.
    sampled: Option<u64>,
    oracle: &'a mut dyn Classes,
    /// The first numbers of the classes that are yet to be compared.
    unseen: Vec<u64>,
    /// The engine's primes that did not come as one of those classes.
    loose: Vec<u64>,
    outcome: Result<Outcome, JobError>,
}

impl<'a> Comparison<'a> {
    pub(super) fn new(span: Span, sampled: Option<u64>, oracle: &'a mut dyn Classes) -> Self {
        let (unseen, loose, outcome) = (Vec::new(), Vec::new(), Ok(Outcome::default()));
        let mut comparison = Self { span, sampled, oracle, unseen, loose, outcome };
        let classes = resieve::classes(span.first(), span.last());
        comparison.unseen = classes.filter(|&first| comparison.covers(first)).collect();
        comparison
    }

    fn covers(&self, n: u64) -> bool {
        self.sampled.is_none_or(|remainder| n % WHEEL == remainder)
    }

    /// Runs the engine, and gives its tally with the verdicts that differ.
    pub(super) fn watch(mut self, run: Run) -> Checked {
        let span = self.span;
        let checked = match self.sampled {
            None => span.count(),
            Some(_) => self.unseen.iter().map(|first| (span.last() - first) / WHEEL + 1).sum(),
        };
        let witnesses = run(&[span], &mut self)?;
        let mut theirs = self.oracle.other_primes(span);
        theirs.retain(|&prime| self.covers(prime));
        let mut outcome = self.outcome?;
        // So whatever the engine shows or leaves out, every number is compared once.
        for first in self.unseen {
            for (index, &word) in self.oracle.class(first)?.iter().enumerate() {
                theirs.extend(numbers(first, index, word));
            }
        }
        theirs.sort_unstable();
        self.loose.sort_unstable();
        outcome.compare_primes(&self.loose, &theirs);
        Ok(Outcome { witnesses, checked, ..outcome })
    }
}

impl Watcher for Comparison<'_> {
    fn class(&mut self, class: Class) {
        let Ok(index) = self.unseen.binary_search(&class.first) else {
            if self.covers(class.first) {
                class.for_each_prime(|n| self.loose.push(n));
            }
            return;
        };
        self.unseen.remove(index);
        match (self.oracle.class(class.first), &mut self.outcome) {
            (Ok(theirs), Ok(outcome)) => compare(class, theirs, outcome),
            (Err(error), outcome @ Ok(_)) => *outcome = Err(error),
            (_, Err(_)) => {}
        }
    }

    fn prime(&mut self, n: u64) {
        if self.covers(n) {
            self.loose.push(n);
        }
    }
}

/// Either side may have more words than the other. A number that a side has no bit for is composite.
fn compare(class: Class, theirs: &[u64], outcome: &mut Outcome) {
    let differing = class.primes().zip(theirs).fold(0, |bits, (ours, theirs)| bits | ours ^ theirs);
    let shared = class.primes().len().min(theirs.len());
    let start = if differing == 0 { shared } else { 0 };
    let ours = class.primes().skip(start).chain(std::iter::repeat(0));
    for (index, ours) in (start..class.primes().len().max(theirs.len())).zip(ours) {
        let theirs = theirs.get(index).copied().unwrap_or(0);
        numbers(class.first, index, ours & !theirs).for_each(|n| outcome.disagree(n, true));
        numbers(class.first, index, theirs & !ours).for_each(|n| outcome.disagree(n, false));
    }
}

/// The numbers that the set bits of `word` stand for, if it is at `index` in the class from `first`.
fn numbers(first: u64, index: usize, word: u64) -> impl Iterator<Item = u64> {
    let bits = (0..u64::from(64 - word.leading_zeros())).filter(move |bit| word >> bit & 1 == 1);
    bits.map(move |bit| first.saturating_add(WHEEL * (64 * index as u64 + bit)))
}
