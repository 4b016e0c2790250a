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
    /// This reference result.
    Report(&'static str),
}

impl Input {
    pub(crate) fn file_name(self) -> String {
        match self {
            Self::Sequence(last) => format!("2-to-{last}.txt"),
            Self::Random(count) => format!("{count}-random.txt"),
            Self::Primes(count) => format!("{count}-primes.txt"),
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
            let mut rng = fastrand::Rng::with_seed(SEED);
            let random = std::iter::repeat_with(|| rng.u64(2..));
            let line = |n: u64| writeln!(file, "{n}");
            match self {
                Self::Sequence(last) => (2..=last).try_for_each(line),
                Self::Report(_) => Ok(()),
                Self::Random(count) => random.take(count).try_for_each(line),
                Self::Primes(count) => {
                    let odd = random.map(|n| n | 1);
                    odd.filter(|&n| machine_prime::is_prime(n)).take(count).try_for_each(line)
                }
            }?;
            file.flush()?;
        }
        Ok(File::open(path)?)
    }
}
