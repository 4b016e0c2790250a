//! One report from shards, or from reports of adjacent ranges.

use pascal_report::merge::{self, Covering, MergeError, Merger};
use pascal_report::{Document, Json};

use crate::{Error, Report, Result, Source};

/// Joins shards, finished checkpoints or reports of adjacent ranges, in any order, into the report that
/// one run would have given.
///
/// ```
/// use pascal_tiling::{Report, merge, sweep};
///
/// let halves = [sweep(2..=1000).shard(0, 2).run()?, sweep(2..=1000).shard(1, 2).run()?];
/// let Report::Sweep(whole) = merge(&halves)? else { unreachable!() };
/// assert_eq!(whole.results.primes, 168);
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
///
/// # Errors
/// If a part is damaged, if their commands or options differ, or if they overlap or leave a gap.
pub fn merge<'a>(sources: impl IntoIterator<Item = impl Into<Source<'a>>>) -> Result<Report> {
    merge_all(&mut sources.into_iter().map(Into::into))
}

fn merge_all(sources: &mut dyn Iterator<Item = Source>) -> Result<Report> {
    let (name, json) = sources.next().ok_or(MergeError::Empty)?.open()?;
    match merge::command(&json).as_str() {
        "sweep" => join(&name, json, sources).map(Report::Sweep),
        "census" => join(&name, json, sources).map(Report::Census),
        "pseudoprimes" => join(&name, json, sources).map(Report::Pseudoprimes),
        other => Err(Error::input(format_args!(
            "{name} is a {other:?} document; only those of sweep, census and pseudoprimes merge"
        ))),
    }
}

/// Holds the text of only one part at a time.
fn join<B: Covering>(
    name: &str,
    first: Json,
    others: &mut dyn Iterator<Item = Source>,
) -> Result<Document<B>> {
    let mut merger = Merger::default();
    merger.add(name, &first)?;
    drop(first);
    for source in others {
        let (name, json) = source.open()?;
        merger.add(&name, &json)?;
    }
    Ok(merger.finish()?)
}
