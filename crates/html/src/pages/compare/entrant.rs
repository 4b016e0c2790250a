//! All that a document says of one test, gathered from its several lists.

use std::collections::{HashMap, VecDeque};

use pascal_report::Document;
use pascal_report::compare::{Compare, Kind, Score, Time, Timed, Timing, Timings};

/// One of a timing's two figures, and the kind of number that it is for.
pub(super) type Figure = (&'static str, fn(&Timing) -> Option<Time>);

pub(super) const FIGURES: [Figure; 2] =
    [("a prime", Timing::prime), ("a composite", Timing::composite)];

/// A test of a comparison. What an older document does not say is `None`.
#[derive(Default)]
pub(super) struct Entrant<'a> {
    pub(super) name: &'a str,
    pub(super) kind: Option<Kind>,
    pub(super) exact: Option<bool>,
    pub(super) definition: Option<&'a str>,
    pub(super) over_range: Option<bool>,
    /// Whether the others are held against it.
    pub(super) is_yardstick: bool,
    /// Its errors, if the comparison is over a range.
    pub(super) score: Option<&'a Score>,
    /// Its mean times over that range.
    pub(super) overall: Option<&'a Timing>,
    /// Its times by ascending size.
    pub(super) sized: &'a [Timing],
}

impl<'a> Entrant<'a> {
    /// The tests of `document`, with those of one kind together.
    pub(super) fn all(document: &'a Document<Compare, Timings>) -> Vec<Self> {
        let (results, timings) = (&document.body.results, &document.run.timings.timings);
        let runs = timings.chunk_by(|a, b| a.name == b.name && a.bits.is_some() && a.bits < b.bits);
        let scored = results.tests.iter().map(Self::scored);
        let mut tests: Vec<_> = scored.chain(results.timed.iter().map(Self::timed)).collect();
        if tests.is_empty() {
            tests.extend(runs.clone().map(|run| Self { name: &run[0].name, ..Self::default() }));
        }
        // Users may give two tests one name. Their timings come in the same order as they do.
        let mut by_name: HashMap<_, VecDeque<_>> = HashMap::new();
        for run in runs {
            by_name.entry((&*run[0].name, run[0].bits.is_some())).or_default().push_back(run);
        }
        for test in &mut tests {
            let name = test.name;
            let mut take = |sized| by_name.get_mut(&(name, sized))?.pop_front();
            test.overall = take(false).and_then(<[_]>::first);
            test.sized = take(true).unwrap_or_default();
            test.is_yardstick = name == document.reference && test.kind != Some(Kind::User);
        }
        tests.sort_by_key(|test| (test.kind, test.kind.is_none() && test.exact == Some(true)));
        tests
    }

    fn scored(score: &'a Score) -> Self {
        Self {
            name: &score.name,
            kind: score.kind,
            exact: Some(score.exact),
            definition: score.definition.as_deref(),
            over_range: score.over_range,
            score: Some(score),
            ..Self::default()
        }
    }

    fn timed(timed: &'a Timed) -> Self {
        Self {
            name: &timed.name,
            kind: Some(timed.kind),
            exact: Some(timed.exact),
            definition: Some(&timed.definition),
            over_range: Some(timed.over_range),
            ..Self::default()
        }
    }

    /// What stands above its group in a table.
    pub(super) fn heading(&self) -> Option<&'static str> {
        match self.kind {
            Some(kind) => Some(kind.heading()),
            None if self.exact? => Some("Exact tests"),
            None => Some(Kind::Probable.heading()),
        }
    }

    /// Its name in a table or a legend.
    pub(super) fn label(&self) -> String {
        format!("{}{}", self.name, if self.is_yardstick { " (the yardstick)" } else { "" })
    }

    /// For a table's column "Exact".
    pub(super) fn exactness(&self) -> String {
        match self.exact {
            Some(true) => "yes",
            Some(false) if self.kind != Some(Kind::User) => "no",
            _ => "unknown",
        }
        .into()
    }

    /// Whether it decided any number.
    pub(super) fn ran(&self) -> bool {
        self.score.is_none_or(|score| score.tested > 0)
    }

    pub(super) fn erred(&self) -> bool {
        self.score.is_some_and(|score| score.false_primes > 0 || score.false_composites > 0)
    }

    pub(super) fn limit(&self) -> Option<u64> {
        self.score?.limit
    }
}
