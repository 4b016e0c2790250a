//! Documents as the command prints them.

use std::io::{self, BufWriter, Write};

use pascal_report::{Document, census, claims, compare, matrix, pseudoprimes, sweep, verify};
use serde::Serialize;

/// Writes `document` indented, and with a last newline.
pub(crate) fn write(document: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    serde_json::to_writer_pretty(&mut out, document)?;
    writeln!(out)?;
    out.flush()
}

/// A document for which printing is compiled here, and so optimised whoever calls it.
pub trait Pretty {
    /// # Errors
    /// If `out` fails.
    fn write_pretty(&self, out: &mut dyn Write) -> io::Result<()>;
}

macro_rules! compiled_here {
    ($($type:ty,)+) => {$(
        impl Pretty for $type {
            fn write_pretty(&self, out: &mut dyn Write) -> io::Result<()> {
                write(self, out)
            }
        }
    )+};
}

compiled_here! {
    Document<census::Census>,
    Document<claims::Claims>,
    Document<compare::Compare, compare::Timings>,
    Document<matrix::LargeBinomial>,
    Document<matrix::WideEntry>,
    Document<pseudoprimes::Pseudoprimes>,
    Document<sweep::Sweep>,
    Document<verify::Verify>,
    serde_json::Value,
}
