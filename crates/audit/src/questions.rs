//! What an audit asks, in batches of bounded size.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use pascal_kernel::{Backend, Control, Span, Stopped};

use crate::{Case, Cases, Family, Number};

/// The most cases in a batch. A program is started once for each batch.
const MOST_CASES: u64 = 1 << 18;
/// The same for a range, whose numbers take far less memory.
const MOST_OF_A_RANGE: u64 = 1 << 22;

/// The numbers that are still to be asked.
pub struct Questions {
    source: Source,
    count: u64,
}

enum Source {
    Cases(Box<Cases>),
    Range { left: Option<RangeInclusive<u64>>, sieve: Option<Backend> },
}

/// Some consecutive questions, with their true verdicts.
pub(crate) enum Batch {
    Cases(Vec<(Case, Family)>),
    Range { first: u64, is_prime: Vec<bool> },
}

impl Questions {
    /// As [`Cases::new`].
    pub fn cases(bits: u32, seed: u64, count: u64) -> Self {
        let cases = Cases::new(bits, seed, count);
        Self { count: cases.count(), source: Source::Cases(Box::new(cases)) }
    }

    /// Every number of `range`, which is not empty.
    pub fn range(range: RangeInclusive<u64>, backend: Backend) -> Self {
        let count = (range.end() - range.start()).saturating_add(1);
        // The sieving primes are found anew for each batch, which does not pay in a high window.
        let sieves = range.end().isqrt() <= 16 * count.clamp(1 << 12, MOST_OF_A_RANGE);
        Self {
            source: Source::Range { left: Some(range), sieve: sieves.then_some(backend) },
            count,
        }
    }

    /// How many there are in all.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// How the true verdicts are known.
    pub fn method(&self) -> &'static str {
        match self.source {
            Source::Cases(_) => "factors-and-proofs",
            Source::Range { sieve: Some(_), .. } => "sieve",
            Source::Range { sieve: None, .. } => "bpsw",
        }
    }

    /// The next batch, which has at most `most_cases` if it is not of a range.
    pub(crate) fn next(
        &mut self,
        most_cases: u64,
        control: &Control,
    ) -> Result<Option<Batch>, Stopped> {
        match &mut self.source {
            Source::Cases(cases) => {
                let turns = 0..most_cases.min(MOST_CASES);
                let batch = turns.map_while(|_| cases.next(control).transpose());
                let batch = batch.collect::<Result<Vec<_>, _>>()?;
                Ok((!batch.is_empty()).then_some(Batch::Cases(batch)))
            }
            Source::Range { left, sieve } => {
                control.poll()?;
                let Some((first, end)) = left.take().map(RangeInclusive::into_inner) else {
                    return Ok(None);
                };
                let last = end.min(first.saturating_add(MOST_OF_A_RANGE - 1));
                *left = (last < end).then(|| last + 1..=end);
                Ok(Some(Batch::Range { first, is_prime: verdicts(first, last, *sieve) }))
            }
        }
    }
}

#[expect(clippy::cast_possible_truncation, reason = "a batch is short")]
fn verdicts(first: u64, last: u64, sieve: Option<Backend>) -> Vec<bool> {
    let Some(backend) = sieve else { return (first..=last).map(pascal_kernel::is_prime).collect() };
    let mut is_prime = vec![false; (last - first) as usize + 1];
    for prime in Span::new(first, last).into_iter().flat_map(|it| pascal_sieve::primes(it, backend))
    {
        is_prime[(prime - first) as usize] = true;
    }
    is_prime
}

impl Batch {
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Cases(cases) => cases.len(),
            Self::Range { is_prime, .. } => is_prime.len(),
        }
    }

    #[inline]
    pub(crate) fn number(&self, index: usize) -> Cow<'_, Number> {
        match self {
            Self::Cases(cases) => Cow::Borrowed(&cases[index].0.n),
            Self::Range { first, .. } => Cow::Owned(Number::Word(first + index as u64)),
        }
    }

    /// Whether the number at `index` is prime, and its family.
    #[inline]
    pub(crate) fn truth(&self, index: usize) -> (bool, Family) {
        match self {
            Self::Cases(cases) => (cases[index].0.is_prime, cases[index].1),
            Self::Range { is_prime, .. } => (is_prime[index], Family::Range),
        }
    }
}
