//! What a task tells its caller while it runs.

use std::fmt;
use std::path::PathBuf;

use pascal_report::words::{count, duration};

use crate::Error;

/// How far a task is. A resumed one counts only the work that it had left.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// How many things are done.
    pub done: u64,
    /// How many there are in all.
    pub total: u64,
    /// What they are, in the plural: `numbers` or `cells`, for example.
    pub unit: &'static str,
    /// The share of the time that has gone, from 0 to 1. It allows for later things costing more.
    pub share: f64,
}

impl Progress {
    /// For things that all cost the same.
    pub(crate) fn even(done: u64, total: u64, unit: &'static str) -> Self {
        Self { done, total, unit, share: if total == 0 { 1.0 } else { done as f64 / total as f64 } }
    }
}

/// Something that a person would want to know, and that does not stop the task. It displays as a line.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Note {
    /// The task goes on from a checkpoint.
    #[non_exhaustive]
    Resumed {
        /// The checkpoint.
        path: PathBuf,
        /// The numbers that it holds.
        done: u64,
        /// The numbers in all.
        total: u64,
    },
    /// Nothing will be done or saved for a while, because primal streams its primes from 2.
    #[non_exhaustive]
    CatchUp {
        /// Where the stream has to get to.
        first: u64,
        /// About how long that takes.
        seconds: f64,
    },
    /// The check against primal takes seconds or more, and the second sieve would be much quicker.
    #[non_exhaustive]
    LongCheck {
        /// About how long.
        seconds: f64,
        /// About how long the sweep would take if the second sieve checked every number.
        resieve_seconds: f64,
    },
    /// The task uses fewer threads than it was given, because memory is short.
    #[non_exhaustive]
    FewerThreads {
        /// How many it uses.
        threads: usize,
        /// How many it was given.
        asked: usize,
        /// About how much memory those would have taken.
        bytes: u64,
    },
    /// A list factors each number, since that is cheaper than sieving: its range is narrow, or past 2^64.
    Factoring,
    /// The result is whole, but the checkpoint could not be marked as finished.
    NotSaved(Error),
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Resumed { path, done, total } => {
                write!(f, "resuming from {}: {}", path.display(), numbers_done(*done, *total))
            }
            Self::CatchUp { first, seconds } => {
                f.write_str(&catch_up("the sweep", *first, *seconds))
            }
            Self::LongCheck { seconds, resieve_seconds } => write!(
                f,
                "this check against primal takes about {}; --check all --oracle resieve would take \
                 about {}",
                duration(*seconds),
                duration(*resieve_seconds)
            ),
            Self::FewerThreads { threads, asked, bytes } => write!(
                f,
                "using {}, because {asked} would take about {} MiB, which is more memory than this \
                 process can have",
                count(*threads as u64, "thread"),
                bytes.div_ceil(1 << 20)
            ),
            Self::Factoring => f.write_str("listing by the factor method"),
            Self::NotSaved(error) => error.fmt(f),
        }
    }
}

/// The words of [`Note::CatchUp`], about `who`.
pub fn catch_up(who: &str, first: u64, seconds: f64) -> String {
    format!(
        "{who} will make no progress for about {}, while primal streams its primes from 2 to \
         {first}. Every resumption repeats that; --oracle resieve needs no such wait.",
        duration(seconds)
    )
}

pub(super) fn numbers_done(done: u64, total: u64) -> String {
    let percent = 100.0 * Progress::even(done, total, "numbers").share;
    format!("{done} of {} done ({percent:.1}%)", count(total, "number"))
}
