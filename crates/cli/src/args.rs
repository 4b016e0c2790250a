//! The arguments that several commands share: numbers and ranges.

use anyhow::{Context as _, Result, bail, ensure};
use pascal_kernel::Span;
use pascal_report::Range;
use pascal_scheduler::MAX_THREADS;

/// The `value_parser` for any exact number.
pub(crate) use pascal_input::parse_number as number;

pub(crate) fn threads(text: &str) -> Result<usize> {
    let threads = usize::try_from(number(text)?).ok().filter(|t| (1..=MAX_THREADS).contains(t));
    threads.with_context(|| format!("the number of threads must be from 1 to {MAX_THREADS}"))
}

/// `[--from A] (--to B | --dist D)`
#[derive(Debug, clap::Args)]
pub(crate) struct RangeArgs {
    /// The first number [default: 2]
    #[arg(long, value_name = "A", value_parser = number)]
    from: Option<u64>,

    /// The last number
    #[arg(long, value_name = "B", value_parser = number, conflicts_with = "dist")]
    to: Option<u64>,

    /// Instead of --to: end at A + D
    #[arg(long, value_name = "D", value_parser = number)]
    dist: Option<u64>,
}

impl RangeArgs {
    /// The range as it was asked for, which may include 0 and 1.
    pub(crate) fn resolve(&self) -> Result<Range> {
        let from = self.from.unwrap_or(2);
        let to = match (self.to, self.dist) {
            (Some(to), _) => to,
            (None, Some(dist)) => from
                .checked_add(dist)
                .with_context(|| format!("the range would end above 2^64-1, at {from} + {dist}"))?,
            (None, None) => bail!("the range has no end: give --to B or --dist D"),
        };
        let default = if self.from.is_none() { " (the default)" } else { "" };
        ensure!(from <= to, "the range is reversed: --from {from}{default} is above --to {to}");
        Ok(Range { from, to })
    }
}

/// The numbers of `range` that get a verdict, if there are any.
pub(crate) fn span_of(range: Range) -> Option<Span> {
    Span::new(range.from, range.to)
}

pub(crate) fn range_of(span: Span) -> Range {
    Range { from: span.first(), to: span.last() }
}
