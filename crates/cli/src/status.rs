//! How a command ends: its exit code, and its one message.

use anyhow::Result;

use crate::interrupt::{self, Interrupted};
use crate::output::{is_closed_pipe, note};

/// The end of a command that has said all that it has to say.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    /// Whatever the verdicts.
    Done = 0,
    /// A check found a disagreement.
    Disagreement = 1,
    /// Some of the input was bad, or a limit or an I/O error stopped the work.
    BadInput = 2,
}

pub(crate) fn exit_code(outcome: Result<Status>) -> u8 {
    match outcome {
        Ok(status) => status as u8,
        Err(error) if is_closed_pipe(&error) => Status::Done as u8,
        Err(error) if error.is::<Interrupted>() => {
            note(format_args!("{error}"));
            interrupt::EXIT_CODE
        }
        Err(error) => {
            note(format_args!("error: {error:#}"));
            Status::BadInput as u8
        }
    }
}
