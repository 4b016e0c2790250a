//! Where each panel and each word goes, in pixels. PNG and SVG share this.

use noto_sans_mono_bitmap::{FontWeight, RasterHeight, get_raster_width};

use crate::ink::Ink;
use crate::panel::Panel;
use crate::{Error, Picture};

pub(crate) const FONT: (FontWeight, RasterHeight) = (FontWeight::Regular, RasterHeight::Size24);
pub(crate) const LETTER_WIDTH: usize = get_raster_width(FONT.0, FONT.1);
pub(crate) const LINE_HEIGHT: usize = FONT.1.val();
/// Between panels and around them. Groups are twice as far apart.
const MARGIN: usize = 24;
const TITLE_HEIGHT: usize = LINE_HEIGHT + 6;
/// The widths that the default scale aims at: a lone panel, and one of several.
const LONE_SIDE: usize = 720;
const SHARED_SIDE: usize = 300;
/// The side of a sample of colour in the legend.
const SWATCH: usize = 16;

#[derive(Default)]
pub(crate) struct Layout<'a> {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) panels: Vec<Placed<'a>>,
    pub(crate) labels: Vec<Label<'a>>,
    pub(crate) swatches: Vec<Swatch>,
}

pub(crate) struct Placed<'a> {
    pub(crate) panel: &'a Panel,
    pub(crate) x: usize,
    pub(crate) y: usize,
    pub(crate) scale: usize,
    /// Whether the cells hold their numbers, and so need lines between them.
    pub(crate) numbered: bool,
}

/// A line of text, by its top left corner.
pub(crate) struct Label<'a> {
    pub(crate) x: usize,
    pub(crate) y: usize,
    pub(crate) text: &'a str,
}

pub(crate) struct Swatch {
    pub(crate) x: usize,
    pub(crate) y: usize,
    pub(crate) side: usize,
    pub(crate) ink: Ink,
}

pub(crate) fn text_width(text: &str) -> usize {
    text.chars().count() * LETTER_WIDTH
}

impl Placed<'_> {
    pub(crate) fn side(&self) -> usize {
        self.panel.side as usize * self.scale
    }

    /// Where a row of `length` cells starts.
    pub(crate) fn left(&self, length: usize) -> usize {
        self.x + self.panel.indent(length) * self.scale / 2
    }
}

impl<'a> Layout<'a> {
    pub(crate) fn new(picture: &'a Picture) -> Result<Self, Error> {
        let mut layout = Self::default();
        let mut groups = scaled_groups(picture)?;
        if picture.titled {
            // About twice as wide as high, like a screen.
            let natural = (picture.panels().count() * 3 / 4).isqrt().max(1);
            layout.place_groups(groups, picture.rows.map_or(natural, usize::from));
            layout.place_legend(picture);
        } else {
            layout.panels = groups.swap_remove(0);
            layout.width = layout.panels[0].side();
            layout.height = layout.width;
        }
        check_size(layout.width as u64, layout.height as u64)?;
        Ok(layout)
    }

    fn place_groups(&mut self, groups: Vec<Vec<Placed<'a>>>, rows: usize) {
        let widths = groups.iter().flatten().map(|it| it.side().max(text_width(&it.panel.title)));
        let pitch = widths.max().unwrap_or(0) + MARGIN;
        let columns = |group: &[Placed]| group.len().div_ceil(rows);
        let lines = groups.iter().flat_map(|group| group.chunks(columns(group)).enumerate());
        let mut heights = Vec::new();
        for (row, line) in lines {
            heights.resize(heights.len().max(row + 1), 0);
            heights[row] = line.iter().map(Placed::side).fold(heights[row], usize::max);
        }
        let top = |row: usize| {
            MARGIN + heights[..row].iter().map(|side| TITLE_HEIGHT + side + MARGIN).sum::<usize>()
        };
        self.height = top(heights.len());
        for group in groups {
            let (left, columns) = (self.width + MARGIN, columns(&group));
            self.width = left + columns * pitch;
            for (index, placed) in group.into_iter().enumerate() {
                let (x, y) = (left + index % columns * pitch, top(index / columns));
                self.labels.push(Label { x, y, text: &placed.panel.title });
                self.place_panel(Placed { x, y: y + TITLE_HEIGHT, ..placed });
            }
        }
    }

    fn place_panel(&mut self, placed: Placed<'a>) {
        if placed.numbered {
            for (i, row) in placed.panel.numbers.iter().enumerate() {
                let y = placed.y + i * placed.scale + (placed.scale - LINE_HEIGHT) / 2;
                for (j, text) in row.iter().enumerate() {
                    let cell = placed.left(row.len()) + j * placed.scale;
                    let x = cell + (placed.scale - text_width(text)) / 2;
                    self.labels.push(Label { x, y, text });
                }
            }
        }
        self.panels.push(placed);
    }

    fn place_legend(&mut self, picture: &Picture) {
        let (mut x, mut y) = (MARGIN, self.height);
        for (ink, text) in picture.colouring.legend() {
            let width = SWATCH + LETTER_WIDTH + text_width(text) + MARGIN;
            if x > MARGIN && x + width > self.width {
                (x, y) = (MARGIN, y + LINE_HEIGHT);
            }
            self.swatches.push(Swatch { x, y: y + (LINE_HEIGHT - SWATCH) / 2, side: SWATCH, ink });
            self.labels.push(Label { x: x + SWATCH + LETTER_WIDTH, y, text });
            x += width;
            self.width = self.width.max(x);
        }
        self.height = y + LINE_HEIGHT + MARGIN;
    }
}

/// Each panel with its scale, not yet placed.
fn scaled_groups(picture: &Picture) -> Result<Vec<Vec<Placed<'_>>>, Error> {
    let largest = picture.panels().map(|panel| panel.side as usize).max().unwrap_or(1);
    let digits = picture.panels().map(Panel::digits).max().unwrap_or(0);
    let legible = if digits == 0 { 1 } else { (digits.max(2) + 1) * LETTER_WIDTH };
    let target = largest.max(if picture.titled { SHARED_SIDE } else { LONE_SIDE });
    let place = |panel| {
        let &Panel { side, .. } = panel;
        let fitted = if picture.same_scale { largest } else { side as usize };
        let scale = picture
            .scale
            .map_or(legible.max((target + fitted / 2) / fitted), |scale| scale as usize);
        // Checked now, so that no sum of sides can overflow.
        let pixels = u64::from(side) * scale as u64;
        check_size(pixels, pixels)?;
        Ok(Placed { panel, x: 0, y: 0, scale, numbered: panel.digits() > 0 && scale >= legible })
    };
    picture.groups.iter().map(|group| group.iter().map(place).collect()).collect()
}

fn check_size(width: u64, height: u64) -> Result<(), Error> {
    if width.max(height) > Picture::MAX_SIDE.into() {
        return Err(Error::TooManyPixels { width, height });
    }
    Ok(())
}
