//! PNG, one line of pixels at a time.

use std::io::{self, Write};

use noto_sans_mono_bitmap::get_raster;
use pascal_kernel::Control;
use png::{BitDepth, ColorType, DeflateCompression, Encoder, EncodingError, Filter};

use crate::ink::Ink;
use crate::layout::{FONT, LETTER_WIDTH, LINE_HEIGHT, Label, Layout, Placed};
use crate::panel::Rows;
use crate::{Colouring, Error, Picture};

/// Above this many pixels, thorough compression would take far longer than the mathematics.
const MAX_SQUEEZED: usize = 4_000_000;
/// Each chunk of the file costs 12 bytes.
const CHUNK_BYTES: usize = 1 << 16;

impl Picture {
    /// Writes the picture as a PNG.
    ///
    /// # Errors
    /// If a side is longer than [`MAX_SIDE`](Self::MAX_SIDE), or `out` fails.
    pub fn write_png(&self, out: impl Write) -> Result<(), Error> {
        let mut watch = |done, all| {
            (self.progress)(done, all);
            Ok(())
        };
        Control::here(&mut watch, |control| self.write_png_under(out, &control))
    }

    /// As [`write_png`](Self::write_png), reporting each line of pixels to `control`. For this
    /// workspace's crates; not a stable API.
    #[doc(hidden)]
    pub fn write_png_under(&self, out: impl Write, control: &Control) -> Result<(), Error> {
        let mut out = Watched { out, first_error: None };
        let outcome =
            encode(self, &Layout::new(self)?, &mut out, control).map_err(io::Error::other);
        Ok(out.first_error.map_or(outcome, Err)?)
    }
}

/// A writer that keeps its first error. The encoder loses an error's kind, and ignores any that
/// comes while it is being dropped.
struct Watched<W> {
    out: W,
    first_error: Option<io::Error>,
}

impl<W> Watched<W> {
    fn keep(&mut self, error: io::Error) -> io::Error {
        let kind = error.kind();
        self.first_error.get_or_insert(error);
        kind.into()
    }
}

impl<W: Write> Write for Watched<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out.write_all(bytes).map(|()| bytes.len()).map_err(|error| self.keep(error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush().map_err(|error| self.keep(error))
    }
}

fn encode(
    picture: &Picture,
    layout: &Layout,
    out: impl Write,
    control: &Control,
) -> Result<(), EncodingError> {
    let black_and_white = !picture.is_titled() && picture.colouring == Colouring::Zeros;
    let side = |pixels| u32::try_from(pixels).expect("the layout has checked its size");
    let mut encoder = Encoder::new(out, side(layout.width), side(layout.height));
    if black_and_white {
        encoder.set_color(ColorType::Grayscale);
        encoder.set_depth(BitDepth::One);
    } else {
        encoder.set_color(ColorType::Indexed);
        encoder.set_palette((0..=u8::MAX).flat_map(|ink| Ink(ink).rgb()).collect::<Vec<_>>());
    }
    let level = if layout.width * layout.height <= MAX_SQUEEZED { 9 } else { 1 };
    encoder.set_deflate_compression(DeflateCompression::Level(level));
    encoder.set_filter(Filter::NoFilter);
    let mut writer = encoder.write_header()?;
    let mut stream = writer.stream_writer_with_size(CHUNK_BYTES)?;

    let mut painters: Vec<_> = layout.panels.iter().map(Painter::new).collect();
    let mut line = vec![0; layout.width];
    control.plan(layout.height as u64);
    for y in 0..layout.height {
        line.fill(Ink::PAGE.0);
        for painter in &mut painters {
            painter.paint(y, &mut line);
        }
        for patch in layout.patches.iter().filter(|it| (it.y..it.y + it.height).contains(&y)) {
            line[patch.x..][..patch.width].fill(patch.ink.0);
        }
        for label in layout.labels.iter().filter(|it| (it.y..it.y + LINE_HEIGHT).contains(&y)) {
            letter(label, y, &mut line);
        }
        if black_and_white {
            stream.write_all(&line.chunks(8).map(pack).collect::<Vec<_>>())?;
        } else {
            stream.write_all(&line)?;
        }
        control.advance(1).map_err(io::Error::other)?;
    }
    stream.finish()?;
    writer.finish()
}

/// Up to eight pixels of 0 or 1, the first in the highest bit.
fn pack(pixels: &[u8]) -> u8 {
    pixels.iter().fold(0, |byte, pixel| byte << 1 | pixel) << (8 - pixels.len())
}

/// One panel's progress down the picture.
struct Painter<'a> {
    placed: &'a Placed<'a>,
    /// Held only while the panel is being crossed.
    rows: Option<Rows>,
    cells: Vec<Ink>,
}

impl<'a> Painter<'a> {
    fn new(placed: &'a Placed<'a>) -> Self {
        Self { placed, rows: None, cells: Vec::new() }
    }

    /// Paints line `y`, given that the last call was for line `y - 1`.
    fn paint(&mut self, y: usize, line: &mut [u8]) {
        let &Placed { panel, y: top, scale, numbered, .. } = self.placed;
        if !(top..top + self.placed.side()).contains(&y) {
            self.rows = None;
            return;
        }
        if (y - top).is_multiple_of(scale) {
            self.cells = self.rows.get_or_insert_with(&panel.rows).next().unwrap_or_default();
            if numbered {
                return;
            }
        }
        let line = &mut line[self.placed.left(self.cells.len())..];
        if scale == 1 {
            line.iter_mut().zip(&self.cells).for_each(|(pixel, ink)| *pixel = ink.0);
        } else {
            for (pixels, ink) in line.chunks_exact_mut(scale).zip(&self.cells) {
                pixels[usize::from(numbered)..].fill(ink.0);
            }
        }
    }
}

/// Paints line `y` of `label` over what is there.
fn letter(label: &Label, y: usize, line: &mut [u8]) {
    for (pixels, character) in line[label.x..].chunks_mut(LETTER_WIDTH).zip(label.text.chars()) {
        let glyph = get_raster(character, FONT.0, FONT.1).expect("labels are in Latin-1");
        for (x, pixel) in pixels.iter_mut().enumerate() {
            *pixel = Ink(*pixel).under_text(glyph.pixel(x, y - label.y).unwrap_or(0)).0;
        }
    }
}
