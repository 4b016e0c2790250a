//! The arguments that several commands share: numbers, names, documents and ranges.

use std::io;
use std::ops::RangeInclusive;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context as _, Result, bail, ensure};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use pascal_tiling::plumbing::Choice;
use pascal_tiling::{BigUint, MAX_THREADS, Source};

/// The `value_parser` for an exact number of up to 4096 bits.
pub(crate) use pascal_tiling::input::parse_large as large_number;
/// The `value_parser` for an exact number below 2^64.
pub(crate) use pascal_tiling::input::parse_number as number;

pub(crate) fn threads(text: &str) -> Result<usize> {
    let threads = usize::try_from(number(text)?).ok().filter(|t| (1..=MAX_THREADS).contains(t));
    threads.with_context(|| format!("the number of threads must be from 1 to {MAX_THREADS}"))
}

pub(crate) fn seconds(text: &str) -> Result<Duration> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).context("expected a positive number of seconds")
}

/// The `value_parser` for one of the library's named options.
pub(crate) fn choice<C: Choice>() -> impl TypedValueParser<Value = C> {
    let value = |&(_, name, about): &(C, &'static str, &'static str)| {
        PossibleValue::new(name).help(about.trim().trim_end_matches('.'))
    };
    PossibleValuesParser::new(C::ALL.iter().map(value)).try_map(|given| {
        C::ALL.iter().find(|(_, name, _)| *name == given).map(|found| found.0).ok_or("unknown name")
    })
}

/// The documents in these files, of which one may be `-` for standard input.
pub(crate) fn documents(files: &[impl AsRef<Path>]) -> Result<Vec<Source<'static>>> {
    let files = files.iter().map(AsRef::as_ref);
    let from_stdin = files.clone().filter(|&file| file == "-").count();
    ensure!(from_stdin <= 1, "standard input holds one document, so give - only once");
    Ok(files.map(document).collect())
}

/// The document in `file`, or on standard input if that is `-`.
pub(crate) fn document(file: &Path) -> Source<'static> {
    if file == "-" { Source::reader("standard input", io::stdin()) } else { file.into() }
}

// `[--from A] (--to B | --dist D)`
#[derive(Debug, clap::Args)]
pub(crate) struct RangeArgs {
    /// The first number [default: 2]
    #[arg(long, value_name = "A", value_parser = large_number)]
    from: Option<BigUint>,

    /// The last number
    #[arg(long, value_name = "B", value_parser = large_number, conflicts_with = "dist")]
    to: Option<BigUint>,

    /// Instead of --to: end at A + D
    #[arg(long, value_name = "D", value_parser = large_number)]
    dist: Option<BigUint>,
}

impl RangeArgs {
    /// Whether any of the three flags was given.
    pub(crate) fn is_given(&self) -> bool {
        self.from.is_some() || self.to.is_some() || self.dist.is_some()
    }

    /// The range as it was asked for, which may include 0 and 1.
    pub(crate) fn resolve(&self) -> Result<RangeInclusive<u64>> {
        self.resolve_within("2^64-1, the limit for this command; `list` goes further, and `test` takes single numbers")
    }

    /// The same, as far as `N` goes. `limit` says how far that is.
    pub(crate) fn resolve_within<N: TryFrom<BigUint>>(
        &self,
        limit: &str,
    ) -> Result<RangeInclusive<N>> {
        let from = self.from.clone().unwrap_or_else(|| 2_u32.into());
        let to = match (&self.to, &self.dist) {
            (Some(to), _) => to.clone(),
            (None, Some(dist)) => &from + dist,
            (None, None) => bail!("the range has no end: give --to B or --dist D"),
        };
        ensure!(
            self.from.is_some() || from <= to,
            "--to {to} leaves nothing to do: the range starts at 2, the least number with a verdict"
        );
        ensure!(from <= to, "the range is reversed: --from {from} is above --to {to}");
        let within = |n: BigUint| {
            N::try_from(n).ok().with_context(|| format!("the range would end above {limit}"))
        };
        Ok(within(from)?..=within(to)?)
    }
}
