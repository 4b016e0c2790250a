//! The files that some cases read.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use anyhow::Result;

use crate::workspace;

/// Fixed, so that every run on every machine times the same numbers.
const SEED: u64 = 1;

#[derive(Clone, Copy)]
pub(crate) enum Input {
    /// Every number from 2 to this one.
    Sequence(u64),
    /// This many random 64-bit numbers.
    Random(usize),
    /// This many random 64-bit primes.
    Primes(usize),
    /// This many random 128-bit numbers.
    WideRandom(usize),
    /// This many random 128-bit primes.
    WidePrimes(usize),
    /// This many products of two random 64-bit primes.
    Semiprimes(usize),
    /// This reference result.
    Report(&'static str),
}

impl Input {
    pub(crate) fn file_name(self) -> String {
        match self {
            Self::Sequence(last) => format!("2-to-{last}.txt"),
            Self::Random(count) => format!("{count}-random.txt"),
            Self::Primes(count) => format!("{count}-primes.txt"),
            Self::WideRandom(count) => format!("{count}-random-128.txt"),
            Self::WidePrimes(count) => format!("{count}-primes-128.txt"),
            Self::Semiprimes(count) => format!("{count}-semiprimes.txt"),
            Self::Report(name) => format!("results/{name}"),
        }
    }

    /// Opens the file in `folder`, writing it the first time.
    pub(crate) fn open(self, folder: &Path) -> Result<File> {
        if let Self::Report(_) = self {
            return Ok(File::open(workspace::root().join(self.file_name()))?);
        }
        let path = folder.join(self.file_name());
        if !path.exists() {
            let mut file = BufWriter::new(File::create(&path)?);
            self.numbers().try_for_each(|n| writeln!(file, "{n}"))?;
            file.flush()?;
        }
        Ok(File::open(path)?)
    }

    fn numbers(self) -> Box<dyn Iterator<Item = u128>> {
        let (mut rng, mut wide_rng) =
            (fastrand::Rng::with_seed(SEED), fastrand::Rng::with_seed(SEED));
        let random = std::iter::repeat_with(move || rng.u64(2..));
        let wide = std::iter::repeat_with(move || wide_rng.u128(1 << 127..));
        let is_prime = |&n: &u64| machine_prime::is_prime(n);
        match self {
            Self::Sequence(last) => Box::new(2..=last.into()),
            Self::Random(count) => Box::new(random.take(count).map(u128::from)),
            Self::Primes(count) => {
                Box::new(random.map(|n| n | 1).filter(is_prime).take(count).map(u128::from))
            }
            Self::WideRandom(count) => Box::new(wide.take(count)),
            // The peer proves each again.
            Self::WidePrimes(count) => {
                Box::new(wide.filter(|&n| pascal_wide::is_prime(n)).take(count))
            }
            Self::Semiprimes(count) => {
                let mut primes = random.map(|n| n | 1 << 63).filter(is_prime).map(u128::from);
                Box::new(
                    std::iter::from_fn(move || Some(primes.next()? * primes.next()?)).take(count),
                )
            }
            Self::Report(_) => Box::new(std::iter::empty()),
        }
    }
}
