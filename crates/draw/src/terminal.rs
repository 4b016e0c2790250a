//! Text for a terminal, in colour or in plain block characters.

use std::io::{self, BufWriter, Write};
use std::iter::repeat_n;

use anstyle::{Color, Reset, RgbColor, Style};

use crate::ink::{Ink, TEXT};
use crate::panel::Panel;
use crate::{Colouring, Error, Picture};

/// Columns between panels.
const GAP: usize = 3;

/// Without colour, the residues from 1 to N−1.
const RAMP: [char; 8] = ['.', ':', '-', '=', '+', '*', '%', '@'];

/// What the terminal can show.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Terminal {
    /// Whether to use ANSI colours.
    pub colour: bool,
    /// Its width. Panels wrap at this, and in colour a wider one is drawn at half the size.
    pub columns: usize,
}

impl Terminal {
    /// 80 columns, and no colour.
    pub const PLAIN: Self = Self { colour: false, columns: 80 };

    /// [`PLAIN`](Self::PLAIN), with the width of stdout if that is a terminal.
    pub fn as_wide_as_stdout() -> Self {
        let size = console::Term::stdout().size_checked();
        size.map_or(Self::PLAIN, |(_, columns)| Self { columns: columns.into(), ..Self::PLAIN })
    }
}

/// One character, and how it looks.
type Glyph = (char, Style);
type Line = Vec<Glyph>;

impl Picture {
    /// Writes the picture as text. A cell is two characters wide, so that it looks square.
    ///
    /// # Errors
    /// Past [`MAX_TEXT_CELLS`](Self::MAX_TEXT_CELLS), or if `out` fails.
    pub fn write_text(&self, out: impl Write, terminal: Terminal) -> Result<(), Error> {
        let scale = self.scale.unwrap_or(1);
        let cells = self.cell_count().saturating_mul(u64::from(scale).pow(2));
        Error::check_cells("the terminal", cells, Self::MAX_TEXT_CELLS)?;
        let out = &mut BufWriter::new(out);
        let mut band: Vec<Vec<Line>> = Vec::new();
        for panel in self.panels() {
            let mut block = draw(panel, scale as usize, terminal);
            if self.titled {
                block.insert(0, plain(&panel.title).collect());
            }
            let used: usize = band.iter().map(|block| width(block) + GAP).sum();
            if used > 0 && used + width(&block) > terminal.columns {
                write_band(&std::mem::take(&mut band), out)?;
                writeln!(out)?;
            }
            band.push(block);
        }
        write_band(&band, out)?;
        if self.colouring != Colouring::Zeros {
            writeln!(out)?;
            for (ink, text) in self.colouring.legend() {
                let sample = repeat_n(solid(ink, terminal), 2).chain(plain(" "));
                write_line(sample.chain(plain(text)).collect(), out)?;
            }
        }
        Ok(out.flush()?)
    }
}

fn plain(text: &str) -> impl Iterator<Item = Glyph> {
    text.chars().map(|character| (character, Style::new()))
}

fn width(block: &[Line]) -> usize {
    block.iter().map(Vec::len).max().unwrap_or(0)
}

fn colour([red, green, blue]: [u8; 3]) -> Color {
    RgbColor(red, green, blue).into()
}

/// Half of a cell without a number.
fn solid(ink: Ink, terminal: Terminal) -> Glyph {
    if terminal.colour {
        return (' ', Style::new().bg_color(Some(colour(ink.rgb()))));
    }
    let character = match ink {
        Ink::STRAY_ZERO => 'o',
        Ink::STRAY_NONZERO => 'x',
        _ if ink.is_zero() => '█',
        _ => ink.step_of_ramp(RAMP.len()).map_or('░', |step| RAMP[step]),
    };
    (character, Style::new())
}

fn draw(panel: &Panel, scale: usize, terminal: Terminal) -> Vec<Line> {
    if panel.digits() > 0 {
        return numbered(panel, terminal);
    }
    // Half cells across, so that a centred row can start in the middle of a cell.
    let rows = (panel.rows)().flat_map(|row| {
        let indent = repeat_n(None, panel.indent(row.len()) * scale);
        let cells = row.into_iter().flat_map(|ink| repeat_n(Some(ink), 2 * scale));
        repeat_n(indent.chain(cells).collect::<Vec<_>>(), scale)
    });
    if terminal.colour && 2 * scale * panel.side as usize > terminal.columns {
        return rows.collect::<Vec<_>>().chunks(2).map(half_size).collect();
    }
    let glyph = |ink: Option<Ink>| ink.map_or((' ', Style::new()), |ink| solid(ink, terminal));
    rows.map(|row| row.into_iter().map(glyph).collect()).collect()
}

/// One or two rows as a line of half blocks.
fn half_size(rows: &[Vec<Option<Ink>>]) -> Line {
    let at = |row: usize, x: usize| Some(colour((*rows.get(row)?.get(x)?)?.rgb()));
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let glyphs = (0..width).step_by(2).map(|x| match (at(0, x), at(1, x)) {
        (None, None) => (' ', Style::new()),
        (None, lower) => ('▄', Style::new().fg_color(lower)),
        (upper, lower) => ('▀', Style::new().fg_color(upper).bg_color(lower)),
    });
    glyphs.collect()
}

fn numbered(panel: &Panel, terminal: Terminal) -> Vec<Line> {
    let cell = (panel.digits() + 1).next_multiple_of(2);
    let lines = (panel.rows)().zip(&panel.numbers).map(|(inks, numbers)| {
        let mut line = vec![(' ', Style::new()); panel.indent(inks.len()) * cell / 2];
        for (ink, number) in inks.into_iter().zip(numbers) {
            let style = solid(ink, terminal).1.fg_color(terminal.colour.then(|| colour(TEXT)));
            line.extend(format!("{number:^cell$}").chars().map(|character| (character, style)));
        }
        line
    });
    lines.collect()
}

/// Writes `blocks` side by side.
fn write_band(blocks: &[Vec<Line>], out: &mut impl Write) -> io::Result<()> {
    let widths: Vec<_> = blocks.iter().map(|block| width(block) + GAP).collect();
    for y in 0..blocks.iter().map(Vec::len).max().unwrap_or(0) {
        let mut line = Line::new();
        for (block, width) in blocks.iter().zip(&widths) {
            let end = line.len() + width;
            line.extend(block.get(y).into_iter().flatten());
            line.resize(end, (' ', Style::new()));
        }
        write_line(line, out)?;
    }
    Ok(())
}

fn write_line(mut line: Line, out: &mut impl Write) -> io::Result<()> {
    while line.pop_if(|glyph| *glyph == (' ', Style::new())).is_some() {}
    for run in line.chunk_by(|a, b| a.1 == b.1) {
        let (text, style): (String, _) = (run.iter().map(|glyph| glyph.0).collect(), run[0].1);
        if style.is_plain() {
            write!(out, "{text}")?;
        } else {
            write!(out, "{style}{text}{Reset}")?;
        }
    }
    writeln!(out)
}
