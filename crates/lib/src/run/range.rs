//! A range as it was asked for, and the span of it that gets verdicts.

use std::ops::RangeInclusive;

use pascal_kernel::Span;
use pascal_report::Range;

use crate::Result;
use crate::error::ensure;

/// The range as a document has it. It may include 0 and 1.
pub(crate) fn checked(range: &RangeInclusive<u64>) -> Result<Range> {
    let (from, to) = (*range.start(), *range.end());
    ensure!(from <= to, "the range is reversed: its start {from} is above its end {to}");
    Ok(Range { from, to })
}

/// The numbers of `range` that get a verdict, if there are any.
pub(crate) fn span_of(range: Range) -> Option<Span> {
    Span::new(range.from, range.to)
}

pub(crate) fn range_of(span: Span) -> Range {
    Range { from: span.first(), to: span.last() }
}
