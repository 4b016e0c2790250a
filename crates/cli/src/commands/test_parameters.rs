//! The flags that choose primality tests and their parameters, for `compare` and `pseudoprimes`.

use anyhow::{Context as _, Result, ensure};
use clap::builder::{PossibleValue, PossibleValuesParser};
use pascal_tiling::plumbing::{PrimalityTest, names_taking};

use crate::args::number;

/// The `value_parser` for the name of one of `tests`.
pub(super) fn one_of(tests: impl Iterator<Item = &'static PrimalityTest>) -> PossibleValuesParser {
    let value = |test: &'static PrimalityTest| {
        PossibleValue::new(test.name()).help(test.definition().trim_end_matches('.'))
    };
    PossibleValuesParser::new(tests.map(value))
}

#[derive(clap::Args)]
pub(super) struct ParameterArgs {
    #[arg(long = "base", value_name = "a", value_parser = number, help = format!(
        "The base of {}. Repeat it for numbers that pass to several bases [default: 2]",
        names_taking(PrimalityTest::takes_bases)
    ))]
    pub(super) bases: Vec<u64>,

    #[arg(long, value_name = "P", value_parser = signed, allow_hyphen_values = true, requires = "q", help = format!(
        "Use x^2 - Px + Q in place of the usual parameters of {}",
        names_taking(PrimalityTest::takes_quadratic)
    ))]
    p: Option<i64>,

    /// The Q that goes with --p. Either may be negative
    #[arg(long, value_name = "Q", value_parser = signed, allow_hyphen_values = true, requires = "p")]
    q: Option<i64>,
}

impl ParameterArgs {
    pub(super) fn quadratic(&self) -> Option<(i64, i64)> {
        self.p.zip(self.q)
    }
}

/// A number that may have a minus sign before it.
fn signed(text: &str) -> Result<i64> {
    let size = text.trim_start().strip_prefix(['-', '−']);
    ensure!(
        size.is_none_or(|size| !size.contains(['+', '-', '−'])),
        "a minus sign may stand before a number, a product or a power, but not before a sum"
    );
    let value = i64::try_from(number(size.unwrap_or(text))?).ok().context("it is too large")?;
    Ok(if size.is_some() { -value } else { value })
}
