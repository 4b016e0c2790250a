//! Printing that reports a failure, where `println!` would panic.

use std::fmt;
use std::io::{self, ErrorKind, Write};

use anyhow::{Context as _, Result};

/// Prints a line. If the reader has gone, the task goes on quietly.
macro_rules! say {
    ($($words:tt)*) => { $crate::say::line(format_args!($($words)*)) };
}
pub(crate) use say;

pub(crate) fn line(text: fmt::Arguments) -> Result<()> {
    match writeln!(io::stdout(), "{text}") {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        written => written.context("cannot write the output"),
    }
}
