//! Why a run fails.

use pascal_kernel::Span;

use crate::JobError;

/// The most threads that a run may have.
pub const MAX_THREADS: usize = 1024;

/// Why a run ended without a result.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The number of threads is 0 or above [`MAX_THREADS`].
    #[error("the number of threads must be from 1 to {MAX_THREADS}, not {0}")]
    Threads(usize),
    /// The spans to do overlap, or do not ascend.
    #[error("the spans to do must ascend, and must not overlap")]
    Disordered,
    /// The system would not start a thread.
    #[error("cannot start another thread, so try fewer: {0}")]
    Spawn(std::io::Error),
    /// The job gave an error.
    #[error("in the numbers {span}: {cause}")]
    Job {
        /// The block that it was doing.
        span: Span,
        /// Its error.
        cause: JobError,
    },
    /// The job panicked.
    #[error("a worker panicked: {0}")]
    Panic(String),
    /// The observer could not save.
    #[error("{0:#}")]
    Save(JobError),
}
