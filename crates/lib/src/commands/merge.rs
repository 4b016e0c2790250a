//! One report from shards, or from reports of adjacent ranges.

use std::iter::once;

use pascal_kernel::Control;
use pascal_report::merge::{self, MergeError};

use super::pseudoprimes::add_factors;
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
    let (command, mut unread) = (merge::command(&json), None);
    let others =
        sources.map_while(|source| source.open().map_err(|error| unread = Some(error)).ok());
    let merged = Report::merge(&command, &mut once((name.clone(), json)).chain(others));
    // A part that could not be read is the cause of any gap.
    unread.map_or(Ok(()), Err)?;
    let mut merged = merged?;
    // Some parts may have been made with factors, and some without.
    if let Some(Report::Pseudoprimes(list)) = &mut merged
        && !list.results.factors.is_empty()
    {
        add_factors(&mut list.body.results, &Control::unwatched())?;
    }
    merged.ok_or_else(|| {
        Error::input(format_args!(
            "{name} is a {command:?} document; only those of sweep, census and pseudoprimes merge"
        ))
    })
}
