//! The name of a submitted job.

use std::fmt;

/// A job, as `sbatch --parsable` names it: `123`, or `123;cluster`.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct JobId {
    pub number: String,
    pub cluster: Option<String>,
}

impl JobId {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let mut parts = text.trim().splitn(2, ';').map(str::to_owned);
        let number = parts.next().filter(|number| number.parse::<u64>().is_ok())?;
        Some(Self { number, cluster: parts.next() })
    }

    /// Stands, in a dry run, for the job of the array at `position`.
    pub(super) fn placeholder(position: usize) -> Self {
        Self { number: format!("JOB{position}"), cluster: None }
    }
}

impl fmt::Display for JobId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.number)?;
        self.cluster.iter().try_for_each(|cluster| write!(f, ";{cluster}"))
    }
}
