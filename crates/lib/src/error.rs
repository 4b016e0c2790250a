//! The one error type.

use std::ops::ControlFlow;
use std::{fmt, io};

use pascal_report::ReadError;
use pascal_report::merge::MergeError;

/// The outcome of any call.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why there is no answer. It displays as one line that names the cause.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// What a program can do about an [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The question has no answer, or is past a limit; or a document is damaged or does not fit.
    Input,
    /// The answer would not fit in memory.
    Memory,
    /// The system refused: a file, a stream or a thread.
    Io(io::ErrorKind),
    /// [`Task::cancel_if`](crate::Task::cancel_if) stopped the work.
    Cancelled,
    /// A method gave an answer that cannot be right. That is a bug here.
    Fault,
}

impl Error {
    /// What kind of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        Self { kind, message: message.to_string() }
    }

    pub(crate) fn input(message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn cancelled() -> Self {
        Self::new(ErrorKind::Cancelled, "interrupted")
    }

    /// An error if the caller has asked for a stop.
    pub(crate) fn if_stopped(flow: ControlFlow<()>) -> Result<()> {
        if flow.is_break() { Err(Self::cancelled()) } else { Ok(()) }
    }

    pub(crate) fn too_large() -> Self {
        Self::new(ErrorKind::Memory, "the result is too large for memory: take it piece by piece")
    }

    /// The same error, as the cause of a failure that is described as `what`.
    pub(crate) fn within(self, what: impl fmt::Display) -> Self {
        Self::new(self.kind, format_args!("{what}: {self}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// Returns an [`ErrorKind::Input`] with this message, unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err($crate::Error::input(format_args!($($message)+)));
        }
    };
}
pub(crate) use ensure;

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::new(ErrorKind::Io(error.kind()), error)
    }
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        match error {
            ReadError::Io(error) => error.into(),
            other => Self::input(other),
        }
    }
}

impl From<pascal_scheduler::Error> for Error {
    fn from(error: pascal_scheduler::Error) -> Self {
        use pascal_scheduler::Error::{Job, Save, Spawn};
        let kind = match &error {
            Spawn(cause) => ErrorKind::Io(cause.kind()),
            Save(cause) => cause.downcast_ref().map_or(ErrorKind::Fault, Self::kind),
            // Each sieve has its own type for this, since they share no code.
            Job { cause, .. } if cause.to_string().starts_with("out of memory") => {
                ErrorKind::Memory
            }
            _ => ErrorKind::Fault,
        };
        Self::new(kind, error)
    }
}

impl From<pascal_kernel::Stopped> for Error {
    fn from(_: pascal_kernel::Stopped) -> Self {
        Self::cancelled()
    }
}

impl From<pascal_draw::Error> for Error {
    fn from(error: pascal_draw::Error) -> Self {
        match error {
            pascal_draw::Error::Io(error) => error.into(),
            other => Self::input(other),
        }
    }
}

impl From<pascal_paper::Error> for Error {
    fn from(error: pascal_paper::Error) -> Self {
        let is_memory = matches!(error, pascal_paper::Error::OutOfMemory(_));
        Self::new(if is_memory { ErrorKind::Memory } else { ErrorKind::Input }, error)
    }
}

impl From<pascal_sieve::Unfinished> for Error {
    fn from(error: pascal_sieve::Unfinished) -> Self {
        match error {
            pascal_sieve::Unfinished::OutOfMemory(cause) => cause.into(),
            pascal_sieve::Unfinished::Stopped => Self::cancelled(),
        }
    }
}

impl From<pascal_sieve::OutOfMemory> for Error {
    fn from(error: pascal_sieve::OutOfMemory) -> Self {
        Self::new(ErrorKind::Memory, error)
    }
}

macro_rules! from_bad_input {
    ($($source:ty),+ $(,)?) => {$(
        impl From<$source> for Error {
            fn from(error: $source) -> Self {
                Self::input(error)
            }
        }
    )+};
}

from_bad_input!(
    MergeError,
    pascal_census::Error,
    pascal_claims::BoundError,
    pascal_input::NumberError,
    pascal_classical::BaseError,
    pascal_kernel::BackendError,
    pascal_kernel::LimitError,
    pascal_report::Overflow,
);
