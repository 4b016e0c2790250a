//! The count of wrong answers, and the smallest of them.

use std::collections::BTreeMap;
use std::time::Duration;

use num_bigint::BigUint;

use crate::cause::Clues;
use crate::questions::Batch;
use crate::replies::Replies;
use crate::{Answer, Family, Mishap, Number};

/// The most failures that are listed of one family, besides those that cost a restart.
const MOST_LISTED: usize = 100;
/// The same for a range, which is an audit's only family.
const MOST_LISTED_OF_A_RANGE: usize = 1000;

/// How one family fared.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Count {
    /// The family.
    pub family: Family,
    /// The numbers that were asked.
    pub tested: u64,
    /// Those that did not get the right verdict.
    pub wrong: u64,
}

/// A number that did not get the right verdict.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Failure {
    /// The number.
    pub n: Number,
    /// Its family.
    pub family: Family,
    /// Its true verdict.
    pub is_prime: bool,
    /// As [`Number::factors`], for a composite. Otherwise empty.
    pub factors: Vec<BigUint>,
    /// What the test made of it.
    pub answer: Answer,
    /// More about an answer that is no verdict.
    pub mishap: Option<Mishap>,
    /// The likely cause, in one sentence.
    pub cause: String,
}

/// What an audit found.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Outcome {
    /// The families that had any case.
    pub counts: Vec<Count>,
    /// The smallest failures of each family and all that cost a restart, ascending.
    pub failures: Vec<Failure>,
    /// Whether every question was asked. Otherwise the limit on restarts ended the audit.
    pub is_complete: bool,
    /// The processor time that the test took for `timed` numbers.
    pub cpu_time: Duration,
    /// How many numbers were timed. It is 0 where the system cannot tell.
    pub timed: u64,
}

pub(crate) struct Tally {
    counts: Vec<Count>,
    smallest: Vec<BTreeMap<Number, Failure>>,
    restarted: Vec<Failure>,
    most_restarts: u64,
    cpu_time: Duration,
    timed: u64,
}

impl Tally {
    pub(crate) fn new(most_restarts: u64) -> Self {
        let counts =
            Family::ALL.iter().map(|&family| Count { family, tested: 0, wrong: 0 }).collect();
        let (smallest, restarted) = (vec![BTreeMap::new(); Family::ALL.len()], Vec::new());
        Self { counts, smallest, restarted, most_restarts, cpu_time: Duration::ZERO, timed: 0 }
    }

    /// How many more restarts there may be, or `None` if the audit is over.
    pub(crate) fn restarts_left(&self) -> Option<u64> {
        self.most_restarts.checked_sub(self.restarted.len() as u64)
    }

    /// Counts `replies`, up to the mishap that ends the audit.
    pub(crate) fn add(&mut self, batch: &Batch, mut replies: Replies) {
        if self.restarts_left().is_none() {
            return;
        }
        self.cpu_time += replies.cpu_time;
        self.timed += replies.timed;
        for (index, &answer) in replies.answers.iter().enumerate() {
            let (is_prime, family) = batch.truth(index);
            self.counts[family as usize].tested += 1;
            if answer != if is_prime { Answer::Prime } else { Answer::Composite } {
                let (n, mishap) =
                    (batch.number(index).into_owned(), replies.mishaps.remove(&index));
                let (factors, cause) = Default::default();
                self.keep(Failure { n, family, is_prime, factors, answer, mishap, cause });
                if self.restarts_left().is_none() {
                    return;
                }
            }
        }
    }

    fn keep(&mut self, failure: Failure) {
        let family = failure.family;
        self.counts[family as usize].wrong += 1;
        if failure.mishap.as_ref().is_some_and(|mishap| mishap.costs_restart) {
            return self.restarted.push(failure);
        }
        let most = if family == Family::Range { MOST_LISTED_OF_A_RANGE } else { MOST_LISTED };
        let smallest = &mut self.smallest[family as usize];
        if smallest.len() < most || smallest.last_key_value().is_some_and(|(n, _)| failure.n < *n) {
            smallest.insert(failure.n.clone(), failure);
            if smallest.len() > most {
                smallest.pop_last();
            }
        }
    }

    /// `asked` is how many questions there were in all.
    pub(crate) fn finish(mut self, asked: u64) -> Outcome {
        let mut failures = self.restarted;
        failures.extend(self.smallest.into_iter().flat_map(BTreeMap::into_values));
        failures.sort_by(|a, b| a.n.cmp(&b.n));
        let clues = Clues::new(&self.counts, &failures);
        for failure in &mut failures {
            if !failure.is_prime && failure.n.bits() > 1 {
                failure.factors = failure.n.factors();
            }
            failure.cause = clues.cause(failure);
        }
        self.counts.retain(|count| count.tested > 0);
        let is_complete = self.counts.iter().map(|count| count.tested).sum::<u64>() == asked;
        let Self { counts, cpu_time, timed, .. } = self;
        Outcome { counts, failures, is_complete, cpu_time, timed }
    }
}
