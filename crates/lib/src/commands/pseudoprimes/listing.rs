//! A list of pseudoprimes as text.

use std::io::{self, Write};
use std::iter::repeat_n;

use crate::Result;
use crate::choice::choice;
use crate::error::ensure;

choice! {
    /// The form of a [`Listing`].
    Format, "format" {
        /// One number on each line.
        Plain = "plain",
        /// An index from 1 and the number, as in a b-file of the OEIS.
        Bfile = "bfile",
        /// The columns n and factors. The prime factors have spaces between them.
        Csv = "csv",
    }
}

/// Writes pseudoprimes as text, a batch at a time.
///
/// ```
/// use pascal_tiling::pseudoprimes::{Format, Listing};
///
/// let (mut listing, mut text) = (Listing::new(Format::Csv, false)?, Vec::new());
/// let search = pascal_tiling::pseudoprimes("fermat", 2..=600);
/// search.stream(|found| Ok(listing.write(found, &mut text)?))?;
/// assert_eq!(text, b"n,factors\n341,11 31\n561,3 11 17\n");
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Listing {
    format: Format,
    factors: bool,
    /// How many numbers it has written; `None` before the heading.
    written: Option<u64>,
}

impl Listing {
    /// With `factors`, a plain line reads `341: 11 31`. CSV has them in any case.
    ///
    /// # Errors
    /// If factors are asked for in a b-file.
    pub fn new(format: Format, factors: bool) -> Result<Self> {
        ensure!(
            !(factors && format == Format::Bfile),
            "a b-file has no place for factors: the format csv has them"
        );
        Ok(Self { format, factors, written: None })
    }

    /// Writes the next `numbers`. The first call writes the heading too, even with no number.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write(&mut self, numbers: &[u64], out: &mut dyn Write) -> io::Result<()> {
        let mut out = crate::listing::buffered(out);
        if self.written.is_none() && self.format == Format::Csv {
            writeln!(out, "n,factors")?;
        }
        let factors = |n| prime_factors(n).iter().map(u64::to_string).collect::<Vec<_>>().join(" ");
        let index = self.written.get_or_insert(0);
        for &n in numbers {
            *index += 1;
            match self.format {
                Format::Plain if self.factors => writeln!(out, "{n}: {}", factors(n)),
                Format::Plain => writeln!(out, "{n}"),
                Format::Bfile => writeln!(out, "{index} {n}"),
                Format::Csv => writeln!(out, "{n},{}", factors(n)),
            }?;
        }
        out.flush()
    }
}

/// Ascending, with repeats.
pub(super) fn prime_factors(n: u64) -> Vec<u64> {
    let powers = pascal_kernel::factorize(n).into_iter();
    powers.flat_map(|(prime, exponent)| repeat_n(prime, exponent as usize)).collect()
}
