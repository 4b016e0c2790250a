//! The rules that a document keeps if it does not contradict itself.
//!
//! They need no engine and take no longer than reading the document. So they find a count that does
//! not add up, or a number that another program has rounded, but not a wrong result whose totals
//! are right. That is the work of `verify`.

mod audit;
mod census;
mod claims;
mod compare;
mod lucas;
mod pseudoprimes;
mod sweep;

use std::fmt::{self, Display};

use serde::Serialize;
use serde_json::Value;

use crate::{Body, Cell, Checkpoint, Document, Range, ReadError};

/// A thoroughly damaged document has no more contradictions listed than this.
const MAX_LISTED: usize = 100;

/// A field that cannot have its value, given the rest of the document.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Contradiction {
    /// Its path. An entry of a list is named by its key, as in `results.by_row[row=7].count`.
    pub field: String,
    /// Its value.
    pub reported: Value,
    /// The value that the rest implies; null if it implies none.
    pub implied: Value,
    /// What is wrong, as the end of a sentence that starts with "FIELD is VALUE,".
    pub reason: String,
}

impl Display for Contradiction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is {:.200}, {}", self.field, self.reported.to_string(), self.reason)
    }
}

/// The numbers that a document reports on, and the contradictions found in it so far.
#[derive(Debug)]
pub struct Audit {
    /// Ascending, disjoint, and all at least 2.
    numbers: Vec<Range>,
    found: Vec<Contradiction>,
}

impl Audit {
    /// Whether `rules` find nothing wrong with a report of `numbers`.
    pub(crate) fn passes(numbers: Option<Range>, rules: impl FnOnce(&mut Self)) -> bool {
        let mut audit = Self { numbers: Vec::from_iter(numbers), found: Vec::new() };
        rules(&mut audit);
        audit.found.is_empty()
    }

    /// How many of the numbers are at most `limit`.
    fn count_to(&self, limit: u64) -> u64 {
        let count = |part: &Range| part.to.min(limit).checked_sub(part.from).map_or(0, |d| d + 1);
        self.numbers.iter().map(count).sum()
    }

    fn record(&mut self, field: impl Display, values: [Value; 2], reason: impl Display) {
        if self.found.len() < MAX_LISTED {
            let (field, [reported, implied]) = (field.to_string(), values);
            self.found.push(Contradiction { field, reported, implied, reason: reason.to_string() });
        }
    }

    /// Returns `holds`, so that a rule can depend on an earlier one.
    fn require(
        &mut self,
        holds: bool,
        field: impl Display,
        reported: impl Serialize,
        reason: impl Display,
    ) -> bool {
        if !holds {
            self.record(field, [value(reported), Value::Null], reason);
        }
        holds
    }

    /// `source` is the start of a clause that ends with the implied value.
    fn equal<T: PartialEq + Serialize>(
        &mut self,
        field: impl Display,
        reported: &T,
        implied: &T,
        source: impl Display,
    ) -> bool {
        if reported != implied {
            let reason = format!("but {source} {}", value(implied));
            self.record(field, [value(reported), value(implied)], reason);
        }
        reported == implied
    }

    fn total(
        &mut self,
        field: impl Display,
        reported: u64,
        parts: impl IntoIterator<Item = u64>,
        name_of_parts: impl Display,
    ) -> bool {
        let source = format_args!("{name_of_parts} add up to");
        self.equal(field, &reported.into(), &sum(parts), source)
    }

    fn known(&mut self, field: impl Display, name: &str, names: &[&str]) -> bool {
        let reason = format!("which is not one of {}", names.join(", "));
        self.require(names.contains(&name), field, name, reason)
    }

    fn ascending(&mut self, field: impl Display, keys: impl IntoIterator<Item = u64>) -> bool {
        let mut previous = None;
        keys.into_iter().all(|key| {
            let ascends = previous.replace(key) < Some(key);
            let reason = "which is out of order: the entries must ascend, without repeats";
            self.require(ascends, &field, key, reason)
        })
    }

    fn inside(&mut self, field: impl Display, n: u64) {
        let part = self.numbers.get(self.numbers.partition_point(|part| part.to < n));
        let holds = part.is_some_and(|part| part.from <= n);
        self.require(holds, field, n, "which is outside the range that the results cover");
    }

    /// The parameters of a primality test.
    fn parameters(&mut self, bases: &[u64], p: Option<i64>, q: Option<i64>) {
        self.require(
            bases.iter().all(|&base| base >= 2),
            "bases",
            bases,
            "but a base is at least 2",
        );
        self.require(p.is_some() == q.is_some(), "q", q, "but p and q come together");
    }

    /// The witness of `n` is in column 0, in the row of its least factor, and holds the cofactor.
    fn witness(&mut self, field: impl Display, n: u64, cell: Cell) {
        let Cell { i, j, residue } = cell;
        let fits = j == 0 && (2..=residue).contains(&i) && i.checked_mul(residue) == Some(n);
        let rule = "a witness has j = 0, 2 ≤ i ≤ residue and i × residue = N";
        self.require(fits, field, cell, format_args!("which does not fit N = {n}: {rule}"));
    }
}

fn sum(counts: impl IntoIterator<Item = u64>) -> u128 {
    counts.into_iter().map(u128::from).sum()
}

/// Only a sum above 2^64−1 has no JSON value.
fn value(field: impl Serialize) -> Value {
    serde_json::to_value(field).unwrap_or_else(|_| "more than 2^64-1".into())
}

impl<B: Body, T> Document<B, T> {
    /// The numbers that the finished document reports on.
    #[doc(hidden)]
    pub fn numbers(&self) -> Option<Range> {
        self.shard.map_or(self.range.and_then(without_0_and_1), |shard| shard.part)
    }

    /// The first contradictions of a finished document.
    #[doc(hidden)]
    pub fn contradictions(&self) -> Vec<Contradiction> {
        self.contradictions_without(&[])
    }

    /// The document, unless it contradicts itself.
    #[doc(hidden)]
    pub fn consistent(self) -> Result<Self, ReadError> {
        refuse(&self.contradictions()).map(|()| self)
    }

    fn contradictions_without(&self, pending: &[Range]) -> Vec<Contradiction> {
        let mut audit = Audit { numbers: Vec::new(), found: Vec::new() };
        if self.audit_envelope(&mut audit) {
            audit.numbers = without(self.numbers(), pending);
            self.body.audit(&mut audit);
        }
        audit.found
    }

    /// Whether the document says which numbers it is about.
    fn audit_envelope(&self, audit: &mut Audit) -> bool {
        let is_valid = self.range.map_or(!self.body.needs_range(), |range| range.from <= range.to);
        if !audit.require(is_valid, "range", self.range, "so it has no valid range") {
            return false;
        }
        let Some(shard) = self.shard else { return true };
        let all = self.range.and_then(without_0_and_1);
        let is_inside =
            |part: Range| all.is_some_and(|all| [all.from, part.from, part.to, all.to].is_sorted());
        let fits = shard.index < shard.count && shard.part.is_none_or(is_inside);
        audit.require(fits, "shard", shard, "so its shard does not fit its range")
    }
}

impl<B: Body> Checkpoint<B> {
    /// The checkpoint, unless its document contradicts itself or the pending numbers.
    #[doc(hidden)]
    pub fn consistent(self) -> Result<Self, ReadError> {
        refuse(&self.document.contradictions_without(&self.pending)).map(|()| self)
    }
}

/// Names a few: when two fields disagree, either may be the wrong one.
fn refuse(contradictions: &[Contradiction]) -> Result<(), ReadError> {
    let named: Vec<String> = contradictions.iter().take(3).map(ToString::to_string).collect();
    if named.is_empty() { Ok(()) } else { Err(ReadError::Damaged(named.join("; "))) }
}

fn without_0_and_1(range: Range) -> Option<Range> {
    (range.to >= 2).then_some(Range { from: range.from.max(2), to: range.to })
}

/// What is left of `whole` without the ascending `pending`.
fn without(mut whole: Option<Range>, pending: &[Range]) -> Vec<Range> {
    let mut left = Vec::new();
    for gap in pending {
        let Some(Range { from, to }) = whole else { break };
        if from < gap.from {
            left.push(Range { from, to: gap.from - 1 });
        }
        whole = (gap.to < to).then(|| Range { from: gap.to + 1, to });
    }
    left.extend(whole);
    left
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_done_numbers_are_those_that_are_not_pending() {
        let ranges = |ends: &[(u64, u64)]| -> Vec<Range> {
            ends.iter().map(|&(from, to)| Range { from, to }).collect()
        };
        let top = u64::MAX;
        for (pending, done) in [
            (&[][..], &[(2, top)][..]),
            (&[(2, top)], &[]),
            (&[(2, 4), (5, 9), (11, 11)], &[(10, 10), (12, top)]),
            (&[(3, 3), (top, top)], &[(2, 2), (4, top - 1)]),
        ] {
            assert_eq!(without(Some(Range { from: 2, to: top }), &ranges(pending)), ranges(done));
        }
    }
}
