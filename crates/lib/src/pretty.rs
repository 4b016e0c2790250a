//! Documents as the command prints them.

use std::io::{self, BufWriter, Write};

use serde::Serialize;

/// Writes `document` indented, and with a last newline.
pub(crate) fn write(document: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    serde_json::to_writer_pretty(&mut out, document)?;
    writeln!(out)?;
    out.flush()
}

/// A document of any type.
pub trait Pretty {
    /// # Errors
    /// If `out` fails.
    fn write_pretty(&self, out: &mut dyn Write) -> io::Result<()>;
}

impl<T: Serialize> Pretty for T {
    fn write_pretty(&self, out: &mut dyn Write) -> io::Result<()> {
        write(self, out)
    }
}
