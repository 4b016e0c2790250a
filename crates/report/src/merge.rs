//! Joins shards, and reports of adjacent ranges, into the report of one run.

use std::collections::BTreeSet;

use crate::census::Census;
use crate::consistency::Audit;
use crate::pseudoprimes::Pseudoprimes;
use crate::sweep::Sweep;
use crate::{Body, Checkpoint, Document, Json, Mergeable, Overflow, Range, ReadError, Run};

/// A message lists no more gaps or shards than this.
const LISTED: usize = 8;

/// A body that can tell whether it is the report of given numbers.
pub trait Covering: Mergeable {
    /// Whether the results could be those of just `numbers`, which are all at least 2.
    fn covers(&self, numbers: Option<Range>) -> bool;
}

impl Covering for Sweep {
    fn covers(&self, numbers: Option<Range>) -> bool {
        Audit::passes(numbers, |audit| self.audit_results(audit))
    }
}

impl Covering for Census {
    fn covers(&self, numbers: Option<Range>) -> bool {
        Audit::passes(numbers, |audit| self.audit_results(audit))
    }
}

impl Covering for Pseudoprimes {
    fn covers(&self, numbers: Option<Range>) -> bool {
        Audit::passes(numbers, |audit| self.audit_results(audit))
    }
}

/// Why files do not make one report. Each message names the files.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum MergeError {
    /// There are no files.
    #[error("there is nothing to merge")]
    Empty,
    /// This file is damaged, or is not a report of the same command as the others.
    #[error("{0}: {1}")]
    Unusable(String, ReadError),
    /// This file is a checkpoint, and has still to do these numbers.
    #[error("{0} is unfinished: it is a checkpoint that lacks {1}; resume it first")]
    Unfinished(String, String),
    /// Each of two files, with its options.
    #[error("different options: {} has `{}`, but {} has `{}`", .0.0, .0.1, .1.0, .1.1)]
    Options((String, String), (String, String)),
    /// Two files are the same part.
    #[error("a duplicate: {0} and {1} are the same part, {2}")]
    Duplicate(String, String, String),
    /// Two files share these numbers.
    #[error("an overlap: {0} and {1} both cover {2}")]
    Overlap(String, String, Range),
    /// No file covers the numbers that are described.
    #[error("a gap: missing {0}")]
    Gap(String),
    /// The files' counts are impossible.
    #[error(transparent)]
    Overflow(#[from] Overflow),
}

/// The command whose report `json` is, or is a checkpoint of.
#[doc(hidden)]
pub fn command(json: &Json) -> String {
    match Checkpoint::<Sweep>::from_json(json) {
        Err(ReadError::OtherCommand { found, .. }) => found,
        // A damaged checkpoint is refused when it is added, whatever command it is taken for.
        _ => "sweep".to_owned(),
    }
}

/// The report in `json`, which may be a finished checkpoint. `name` stands for it in messages.
#[doc(hidden)]
pub fn finished<B: Body>(name: &str, json: &Json) -> Result<Document<B>, MergeError> {
    let unusable = |error| MergeError::Unusable(name.to_owned(), error);
    if json.command() != "checkpoint" {
        return B::read(json).map_err(unusable);
    }
    let Checkpoint { pending, document } = Checkpoint::from_json(json).map_err(unusable)?;
    if !pending.is_empty() {
        let lacking = list(pending.iter().map(Range::to_string));
        return Err(MergeError::Unfinished(name.to_owned(), lacking));
    }
    Ok(document)
}

/// Collects the parts of one report, in any order.
#[derive(Debug)]
pub struct Merger<B> {
    parts: Vec<Part<B>>,
}

#[derive(Debug)]
struct Part<B> {
    name: String,
    /// The range that was asked for, of which this may be a shard.
    asked: Range,
    /// The numbers that it reports on.
    numbers: Option<Range>,
    document: Document<B>,
}

impl<B> Default for Merger<B> {
    fn default() -> Self {
        Self { parts: Vec::new() }
    }
}

impl<B: Covering> Merger<B> {
    /// Adds a report, a shard or a finished checkpoint. `name` stands for it in messages.
    ///
    /// # Errors
    /// If it is damaged or unfinished, or has another command or other options than the first.
    pub fn add(&mut self, name: &str, json: &Json) -> Result<(), MergeError> {
        let part = Part::<B>::read(name, json)?;
        let described = |part: &Part<B>| (part.name.clone(), part.document.body.options());
        match self.parts.first().map(described) {
            Some(first) if first.1 != part.document.body.options() => {
                Err(MergeError::Options(first, described(&part)))
            }
            _ => {
                self.parts.push(part);
                Ok(())
            }
        }
    }

    /// The report of one run from the least number that any part was asked for to the greatest.
    ///
    /// # Errors
    /// Unless the parts cover each of those numbers exactly once.
    pub fn finish(mut self) -> Result<Document<B>, MergeError> {
        self.parts.sort_by_key(Part::identity);
        let asked = || self.parts.iter().map(|part| part.asked);
        let ends = asked().map(|range| range.from).min().zip(asked().map(|range| range.to).max());
        let whole = ends.map(|(from, to)| Range { from, to }).ok_or(MergeError::Empty)?;
        self.check_disjoint()?;
        self.check_complete(whole)?;

        let run = self.run();
        let mut bodies = self.parts.into_iter().map(|part| part.document.body);
        let mut merged = Document::new(bodies.next().ok_or(MergeError::Empty)?, run);
        merged.range = Some(whole);
        bodies.try_for_each(|body| merged.body.absorb(body))?;
        B::complete(&mut merged);
        Ok(merged)
    }

    fn check_disjoint(&self) -> Result<(), MergeError> {
        for [a, b] in self.parts.array_windows() {
            let names = || (a.name.clone(), b.name.clone());
            if a.identity() == b.identity() {
                return Err(MergeError::Duplicate(names().0, names().1, a.describe()));
            }
            if let Some((a, b)) = a.numbers.zip(b.numbers).filter(|(a, b)| b.from <= a.to) {
                let shared = Range { from: b.from, to: a.to.min(b.to) };
                return Err(MergeError::Overlap(names().0, names().1, shared));
            }
        }
        Ok(())
    }

    fn check_complete(&self, whole: Range) -> Result<(), MergeError> {
        let mut gaps = Vec::new();
        // 0 and 1 get no verdict, so no part has to cover them.
        let (mut covered_to, mut previous) = (whole.from.max(2) - 1, None);
        for part in &self.parts {
            let Some(Range { from, to }) = part.numbers else { continue };
            if from - 1 > covered_to {
                let place = previous.map_or("before".into(), |name| format!("between {name} and"));
                gaps.push(format!("{} to {} ({place} {})", covered_to + 1, from - 1, part.name));
            }
            (covered_to, previous) = (to, Some(&part.name));
        }
        if covered_to < whole.to {
            let last = previous.or(self.parts.last().map(|part| &part.name));
            let place = last.map(|name| format!(" (after {name})")).unwrap_or_default();
            gaps.push(format!("{} to {}{place}", covered_to + 1, whole.to));
        }
        if gaps.is_empty() {
            return Ok(());
        }
        Err(MergeError::Gap(list(gaps) + &self.absent_shards().unwrap_or_default()))
    }

    /// Names the shards to run, if all parts are shards of one split.
    fn absent_shards(&self) -> Option<String> {
        let first = self.parts.first()?;
        let count = first.document.shard?.count;
        let index = |part: &Part<B>| {
            let shard = part.document.shard?;
            (part.asked == first.asked && shard.count == count).then_some(shard.index)
        };
        let present: BTreeSet<u64> = self.parts.iter().map(index).collect::<Option<_>>()?;
        let mut absent = (0..count).filter(|index| !present.contains(index)).peekable();
        absent.peek()?;
        Some(format!("; no file is shard {}", list(absent.map(|index| format!("{index}/{count}")))))
    }

    /// The parts' time in all, the most threads that any had, and every version and back end.
    fn run(&self) -> Run {
        let runs = || self.parts.iter().map(|part| &part.document.run);
        let distinct = |field: fn(&Run) -> &str| {
            let values: BTreeSet<_> = runs().flat_map(|run| field(run).split(", ")).collect();
            Vec::from_iter(values).join(", ")
        };
        let threads = runs().map(|run| run.threads).max().unwrap_or(1);
        let seconds = runs().map(|run| run.seconds).sum::<f64>().clamp(0.0, f64::MAX);
        Run::new(&distinct(|run| &run.version), threads, &distinct(|run| &run.simd), seconds)
    }
}

impl<B: Covering> Part<B> {
    fn read(name: &str, json: &Json) -> Result<Self, MergeError> {
        let unusable = |error| MergeError::Unusable(name.to_owned(), error);
        let damaged = |cause: &str| unusable(ReadError::Damaged(cause.to_owned()));
        let document = finished::<B>(name, json)?.consistent().map_err(unusable)?;
        // The rules above know only our own bodies, and a caller may merge others.
        let asked = document.range.filter(|range| range.from <= range.to);
        let asked = asked.ok_or_else(|| damaged("it has no valid range"))?;
        let numbers = document.numbers();
        if !document.body.covers(numbers) {
            return Err(damaged("its results are not those of its range"));
        }
        Ok(Self { name: name.to_owned(), asked, numbers, document })
    }

    /// Orders parts by their numbers. Empty shards come first, and differ by their index.
    fn identity(&self) -> (Option<Range>, Range, Option<(u64, u64)>) {
        (self.numbers, self.asked, self.document.shard.map(|shard| (shard.index, shard.count)))
    }

    fn describe(&self) -> String {
        let numbers = self.numbers.map_or("no numbers".to_owned(), |numbers| numbers.to_string());
        match self.document.shard {
            Some(shard) => format!("shard {}/{} ({numbers})", shard.index, shard.count),
            None => numbers,
        }
    }
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    let mut items: Vec<_> = items.into_iter().take(LISTED + 1).collect();
    if let Some(extra) = items.get_mut(LISTED) {
        "…".clone_into(extra);
    }
    items.join(", ")
}
