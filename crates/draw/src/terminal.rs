//! Text for a terminal, in colour or in plain block characters.

use std::io::{self, BufWriter, Write};
use std::iter::repeat_n;

use anstyle::{Color, Reset, RgbColor, Style};

use crate::axes::numbered_indices;
use crate::ink::{Ink, TEXT};
use crate::legend::Sample;
use crate::panel::Panel;
use crate::{Colouring, Error, Picture};

/// Columns between panels.
const GAP: usize = 3;

/// Without colour, the residues from 1 to N−1.
const RAMP: [char; 8] = ['.', ':', '-', '=', '+', '*', '%', '@'];

/// The room for the name of the rows, to the left of their numbers.
const NAME_COLUMNS: usize = "row i ".len();
/// What stands between a row's number and its first cell, if that is the witness.
const POINTER: &str = " >";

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
            let mut block = if self.annotated {
                with_axes(panel, scale as usize, terminal)
            } else {
                draw(panel, scale as usize, terminal).0
            };
            if self.is_titled() {
                block.insert(0, plain(self.title_of(panel)).collect());
            }
            let used: usize = band.iter().map(|block| width(block) + GAP).sum();
            if used > 0 && used + width(&block) > terminal.columns {
                write_band(&std::mem::take(&mut band), out)?;
                writeln!(out)?;
            }
            band.push(block);
        }
        write_band(&band, out)?;
        if self.annotated || self.colouring != Colouring::Zeros {
            writeln!(out)?;
            for (sample, text) in self.legend() {
                let sample: Line = match sample {
                    Sample::Inks(inks) => {
                        inks.into_iter().flat_map(|ink| [solid(ink, terminal); 2]).collect()
                    }
                    Sample::Witness => plain(POINTER).collect(),
                };
                write_line(sample.into_iter().chain(plain(" ")).chain(plain(text)).collect(), out)?;
            }
        }
        for line in self.caption(terminal.columns) {
            writeln!(out, "{line}")?;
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

/// The size of a cell in text.
struct CellSize {
    characters: usize,
    half_lines: usize,
}

/// The panel with the names and numbers of its rows and columns, and its witness pointed out.
fn with_axes(panel: &Panel, scale: usize, terminal: Terminal) -> Vec<Line> {
    let (side, digits) = (panel.side as usize, (panel.side - 1).to_string().len());
    let gutter = NAME_COLUMNS + digits + POINTER.len();
    let narrower = Terminal { columns: terminal.columns.saturating_sub(gutter), ..terminal };
    let (cells, cell) = draw(panel, scale, narrower);

    let mut columns = String::new();
    let apart = (digits + 1).div_ceil(cell.characters);
    for j in numbered_indices(side, apart, None).into_iter().filter(|_| panel.column_name.is_some())
    {
        // A number in a cell is centred, and its column's stands over it.
        let indent = if panel.digits() > 0 { (cell.characters - 1) / 2 } else { 0 };
        columns = format!("{columns:start$}{j}", start = j * cell.characters + indent);
    }
    let witness = panel.witness.map(|witness| witness.row);
    let mut rows = vec![String::new(); cells.len()];
    for i in numbered_indices(side, 2_usize.div_ceil(cell.half_lines), witness) {
        let pointer = if Some(i) == witness { POINTER } else { "" };
        rows[i * cell.half_lines / 2] = format!("{i:>digits$}{pointer}");
    }

    let indented = |text: &str| plain(&format!("{:gutter$}{text}", "")).collect();
    let mut block = vec![indented(panel.column_name.unwrap_or("")), indented(&columns)];
    for (y, (row, line)) in rows.iter().zip(cells).enumerate() {
        let start = format!("{:NAME_COLUMNS$}{row}", if y == 0 { panel.row_name } else { "" });
        block.push(plain(&format!("{start:gutter$}")).chain(line).collect());
    }
    block.extend(panel.witness.map(|witness| indented(&witness.note())));
    block
}

fn draw(panel: &Panel, scale: usize, terminal: Terminal) -> (Vec<Line>, CellSize) {
    if panel.digits() > 0 {
        let characters = (panel.digits() + 1).next_multiple_of(2);
        return (numbered(panel, characters, terminal), CellSize { characters, half_lines: 2 });
    }
    // Half cells across, so that a centred row can start in the middle of a cell.
    let rows = (panel.rows)().flat_map(|row| {
        let indent = repeat_n(None, panel.indent(row.len()) * scale);
        let cells = row.into_iter().flat_map(|ink| repeat_n(Some(ink), 2 * scale));
        repeat_n(indent.chain(cells).collect::<Vec<_>>(), scale)
    });
    if terminal.colour && 2 * scale * panel.side as usize > terminal.columns {
        let lines = rows.collect::<Vec<_>>().chunks(2).map(half_size).collect();
        return (lines, CellSize { characters: scale, half_lines: scale });
    }
    let glyph = |ink: Option<Ink>| ink.map_or((' ', Style::new()), |ink| solid(ink, terminal));
    let lines = rows.map(|row| row.into_iter().map(glyph).collect()).collect();
    (lines, CellSize { characters: 2 * scale, half_lines: 2 * scale })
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

fn numbered(panel: &Panel, cell: usize, terminal: Terminal) -> Vec<Line> {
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
