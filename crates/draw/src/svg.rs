//! SVG, with one path for each colour in each row.

use std::io::{self, BufWriter, Write};

use crate::ink::{Ink, TEXT};
use crate::layout::{LINE_HEIGHT, Label, Layout, Patch, Placed, text_width};
use crate::{Error, Picture};

/// The size at which a monospace font has the advance of the PNG's, and its baseline in a line.
const FONT_SIZE: usize = 18;
const BASELINE: usize = LINE_HEIGHT * 3 / 4;

impl Picture {
    /// Writes the picture as an SVG.
    ///
    /// # Errors
    /// Past [`MAX_SIDE`](Self::MAX_SIDE) or [`MAX_SVG_CELLS`](Self::MAX_SVG_CELLS), or if `out`
    /// fails.
    pub fn write_svg(&self, out: impl Write) -> Result<(), Error> {
        Error::check_cells("SVG", self.cell_count(), Self::MAX_SVG_CELLS)?;
        Ok(write_document(&Layout::new(self)?, &mut BufWriter::new(out))?)
    }
}

fn hex([red, green, blue]: [u8; 3]) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn write_document(layout: &Layout, out: &mut impl Write) -> io::Result<()> {
    let Layout { width, height, .. } = layout;
    let size = format!(r#"width="{width}" height="{height}""#);
    write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" {size} "#)?;
    writeln!(out, r#"viewBox="0 0 {width} {height}" shape-rendering="crispEdges">"#)?;
    writeln!(out, r#"<rect {size} fill="{}"/>"#, hex(Ink::PAGE.rgb()))?;
    for placed in &layout.panels {
        write_panel(placed, out)?;
    }
    for Patch { x, y, width, height, ink } in &layout.patches {
        let fill = hex(ink.rgb());
        writeln!(
            out,
            r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="{fill}"/>"#
        )?;
    }
    writeln!(out, r#"<g font-family="monospace" font-size="{FONT_SIZE}" fill="{}">"#, hex(TEXT))?;
    // Labels are made from numbers and fixed words, none of which needs escaping.
    for Label { x, y, text } in &layout.labels {
        let (y, length) = (y + BASELINE, text_width(text));
        writeln!(out, r#"<text x="{x}" y="{y}" textLength="{length}">{text}</text>"#)?;
    }
    writeln!(out, "</g>\n</svg>")?;
    out.flush()
}

fn write_panel(placed: &Placed, out: &mut impl Write) -> io::Result<()> {
    let &Placed { panel, scale, numbered, .. } = placed;
    let gap = usize::from(numbered);
    for (i, cells) in (panel.rows)().enumerate() {
        let (mut x, y) = (placed.left(cells.len()), placed.y + i * scale + gap);
        let runs = cells.chunk_by(|a, b| a == b && !numbered).map(|run| {
            let start = x;
            x += run.len() * scale;
            (run[0], start + gap, x - start - gap)
        });
        let mut runs: Vec<_> = runs.collect();
        runs.sort_unstable();
        for same_ink in runs.chunk_by(|a, b| a.0 == b.0) {
            write!(out, r#"<path fill="{}" d=""#, hex(same_ink[0].0.rgb()))?;
            for (_, x, width) in same_ink {
                write!(out, "M{x} {y}h{width}v{}h-{width}z", scale - gap)?;
            }
            writeln!(out, r#""/>"#)?;
        }
    }
    Ok(())
}
