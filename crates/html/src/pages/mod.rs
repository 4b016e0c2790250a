//! One module for each kind of document, and what their pages share.

pub(crate) mod audit;
pub(crate) mod census;
pub(crate) mod claims;
pub(crate) mod compare;
pub(crate) mod lucas;
pub(crate) mod pseudoprimes;
pub(crate) mod sweep;
pub(crate) mod sweeps;

use maud::{Markup, html};
use pascal_report::words::count;
use pascal_report::{Document, Range};

use crate::parts::{self, Axis, duration, grouped, listed};

/// The page: `subject` and the range as its title, then `body`, then how the run was made.
fn frame<B, T>(subject: &str, document: &Document<B, T>, source: &str, body: &Markup) -> String {
    let title = match document.range {
        Some(Range { from, to }) if from == to => format!("{subject} of {}", grouped(from)),
        Some(range) => format!("{subject} from {}", span(range)),
        None => subject.into(),
    };
    let run = &document.run;
    let body = html! {
        @if let Some(shard) = document.shard {
            p.alarm {
                "This is only shard " (shard.index) "/" (shard.count) ", which covers "
                @match shard.part { Some(part) => (span(part)), None => "no numbers" }
                ". Merge the shards for the whole range."
            }
        }
        (body)
        footer { p {
            "From " (source) ", made by pascal-tiling " (run.version) " in " (duration(run.seconds))
            " on " (count(run.threads, "thread"))
            " with the " (run.simd) " back end."
        } }
    };
    parts::document(&title, &body)
}

/// A range as it stands in a sentence.
fn span(Range { from, to }: Range) -> String {
    format!("{} to {}", grouped(from), grouped(to))
}

/// The parameters that a user gave the tests, such as `bases 2 and 3` or `P = 1, Q = −1`.
fn parameters(bases: &[u64], p: Option<i64>, q: Option<i64>) -> Vec<String> {
    let plural = if bases.len() > 1 { "s" } else { "" };
    let bases =
        (!bases.is_empty()).then(|| format!("base{plural} {}", listed(bases.iter().map(grouped))));
    let lucas = p.zip(q).map(|(p, q)| format!("P = {p}, Q = {q}").replace('-', "−"));
    bases.into_iter().chain(lucas).collect()
}

/// The numbers that the document's results speak of, with 0 and 1 if they were asked for.
fn covered<B, T>(document: &Document<B, T>) -> Option<Range> {
    document.shard.map_or(document.range, |shard| shard.part)
}

/// Places numbers on an axis. A float cannot tell apart the numbers of a high, narrow window, nor
/// would their labels fit, so such a window is measured from its start.
#[derive(Clone, Copy)]
struct Window {
    range: Range,
    origin: u64,
}

impl Window {
    fn new(range: Range) -> Self {
        let narrow = range.from >= 10_000 && range.to / 2 < range.from;
        Self { range, origin: if narrow { range.from } else { 0 } }
    }

    fn place(self, n: u64) -> f64 {
        n.saturating_sub(self.origin) as f64
    }

    /// An even axis over the whole window, for the quantity `name`.
    fn axis(self, name: &str) -> Axis {
        let label = if self.origin == 0 {
            name.into()
        } else {
            format!("{name} − {}", grouped(self.origin))
        };
        let ends = [self.range.from, self.range.to].map(|n| self.place(n));
        Axis::linear(&label).whole().holding(ends[0]).holding(ends[1])
    }
}

/// `part` as a share of `whole`, or 0 if that is empty.
fn share(part: u64, whole: u64) -> f64 {
    if whole == 0 { 0.0 } else { part as f64 / whole as f64 }
}
