//! Documents whose results are too long to hold in memory.

use std::io::{self, Write};
use std::marker::PhantomData;

use serde::Serialize;

use crate::Run;
use crate::json::schema_name;

/// The question that a streamed document answers. Its fields follow `schema`.
pub trait Heading: Serialize {
    /// The command, as it stands in `schema`.
    const COMMAND: &'static str;
    /// The name of the long list in `results`.
    const LIST: &'static str;
    /// One item of that list.
    type Item: Serialize;
    /// The other fields of `results`, which follow the list.
    type Totals: Serialize;
}

/// Writes a document as it is computed, with one item to a line.
#[derive(Debug)]
pub struct Stream<W, H> {
    out: W,
    empty: bool,
    heading: PhantomData<H>,
}

/// The fields of `value` without its braces, each on a new line. `None` if it has none.
fn fields(value: &impl Serialize) -> io::Result<Option<String>> {
    let text = serde_json::to_string_pretty(value)?;
    Ok(text.strip_prefix('{').and_then(|text| text.strip_suffix("\n}")).map(str::to_owned))
}

impl<W: Write, H: Heading> Stream<W, H> {
    /// Writes everything that comes before the first item.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn start(mut out: W, heading: &H) -> io::Result<Self> {
        write!(out, "{{\n  \"schema\": \"{}\",", schema_name(H::COMMAND))?;
        if let Some(fields) = fields(heading)? {
            write!(out, "{fields},")?;
        }
        write!(out, "\n  \"results\": {{\n    \"{}\": [", H::LIST)?;
        Ok(Self { out, empty: true, heading: PhantomData })
    }

    /// Writes the next item.
    ///
    /// # Errors
    /// If the output fails.
    pub fn push(&mut self, item: &H::Item) -> io::Result<()> {
        self.out.write_all(if self.empty { b"\n      " } else { b",\n      " })?;
        self.empty = false;
        Ok(serde_json::to_writer(&mut self.out, item)?)
    }

    /// Writes everything that comes after the last item.
    ///
    /// # Errors
    /// If the output fails.
    pub fn finish(self, totals: &H::Totals, run: &Run) -> io::Result<()> {
        let mut out = self.out;
        write!(out, "\n    ]")?;
        if let Some(fields) = fields(totals)? {
            write!(out, ",{}", fields.replace('\n', "\n  "))?;
        }
        let run = serde_json::to_string_pretty(run)?.replace('\n', "\n  ");
        writeln!(out, "\n  }},\n  \"run\": {run}\n}}")
    }
}
