//! Where each panel and each word goes, in pixels. PNG and SVG share this.

use noto_sans_mono_bitmap::{FontWeight, RasterHeight, get_raster_width};

use crate::axes::Room;
use crate::ink::Ink;
use crate::legend::{Sample, Subject};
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
/// The characters in a line of the caption beside a lone panel, and the fewest under several.
const CAPTION_COLUMNS: usize = 38;

#[derive(Default)]
pub(crate) struct Layout<'a> {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) panels: Vec<Placed<'a>>,
    pub(crate) labels: Vec<Label>,
    /// They are painted over the panels, in order.
    pub(crate) patches: Vec<Patch>,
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
pub(crate) struct Label {
    pub(crate) x: usize,
    pub(crate) y: usize,
    pub(crate) text: String,
}

/// A rectangle of one colour.
pub(crate) struct Patch {
    pub(crate) x: usize,
    pub(crate) y: usize,
    pub(crate) width: usize,
    pub(crate) height: usize,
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
        if picture.is_titled() {
            // About twice as wide as high, like a screen.
            let natural = (picture.panels().count() * 3 / 4).isqrt().max(1);
            layout.place_groups(picture, groups, picture.rows.map_or(natural, usize::from));
            layout.place_legend(picture);
        } else {
            layout.panels = groups.swap_remove(0);
            layout.width = layout.panels[0].side();
            layout.height = layout.width;
        }
        check_size(layout.width as u64, layout.height as u64)?;
        Ok(layout)
    }

    pub(crate) fn write(&mut self, x: usize, y: usize, text: impl Into<String>) {
        self.labels.push(Label { x, y, text: text.into() });
    }

    fn place_groups(&mut self, picture: &Picture, groups: Vec<Vec<Placed<'a>>>, rows: usize) {
        let room = if picture.annotated { Room::with_axes } else { Room::bare };
        let all = || groups.iter().flatten();
        let gutter = all().map(|it| room(it).left).max().unwrap_or(0);
        let above = TITLE_HEIGHT + all().map(|it| room(it).above).max().unwrap_or(0);
        let widths = all().map(|it| room(it).right.max(text_width(picture.title_of(it.panel))));
        let pitch = gutter + widths.max().unwrap_or(0) + MARGIN;
        let columns = |group: &[Placed]| group.len().div_ceil(rows);
        let lines = groups.iter().flat_map(|group| group.chunks(columns(group)).enumerate());
        let mut heights = Vec::new();
        for (row, line) in lines {
            heights.resize(heights.len().max(row + 1), 0);
            heights[row] = line.iter().map(|it| room(it).below).fold(heights[row], usize::max);
        }
        let top = |row: usize| {
            MARGIN + heights[..row].iter().map(|below| above + below + MARGIN).sum::<usize>()
        };
        self.height = top(heights.len());
        for group in groups {
            let (left, columns) = (self.width + MARGIN, columns(&group));
            self.width = left + columns * pitch;
            for (index, placed) in group.into_iter().enumerate() {
                let (x, y) = (left + index % columns * pitch + gutter, top(index / columns));
                self.write(x, y, picture.title_of(placed.panel));
                let placed = Placed { x, y: y + above, ..placed };
                if picture.annotated {
                    self.place_axes(&placed);
                }
                self.place_panel(placed);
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
                    self.write(x, y, text);
                }
            }
        }
        self.panels.push(placed);
    }

    /// The legend and the caption go under the panels, or beside a lone one, which suits a slide.
    fn place_legend(&mut self, picture: &Picture) {
        let (left, mut y, room) = if picture.is_lone() {
            (self.width + MARGIN / 2, self.panels[0].y, 0)
        } else {
            (MARGIN, self.height, self.width - MARGIN)
        };
        let pitch = if picture.annotated { TITLE_HEIGHT } else { LINE_HEIGHT };
        let mut x = left;
        for (sample, text) in picture.legend() {
            let across = match &sample {
                Sample::Inks(inks) => inks.len() * SWATCH,
                Sample::Witness => SWATCH,
            };
            let width = across + LETTER_WIDTH + text_width(text) + MARGIN;
            if x > left && (picture.is_lone() || x + width > self.width) {
                (x, y) = (left, y + pitch);
            }
            self.place_sample(&sample, x, y + (LINE_HEIGHT - SWATCH) / 2);
            self.write(x + across + LETTER_WIDTH, y, text);
            x += width;
            self.width = self.width.max(x);
        }
        y += pitch;
        let columns = (room.saturating_sub(MARGIN) / LETTER_WIDTH).max(CAPTION_COLUMNS);
        for line in picture.caption(columns) {
            self.width = self.width.max(left + text_width(&line) + MARGIN);
            self.write(left, y + MARGIN / 4, line);
            y += LINE_HEIGHT;
        }
        self.height = self.height.max(y + MARGIN);
    }

    fn place_sample(&mut self, sample: &Sample, x: usize, y: usize) {
        let Sample::Inks(inks) = sample else { return self.place_frame(x + 6, y + 6, SWATCH - 12) };
        for (at, &ink) in inks.iter().enumerate() {
            self.patches.push(Patch { x: x + at * SWATCH, y, width: SWATCH, height: SWATCH, ink });
        }
    }
}

/// Each panel with its scale, not yet placed.
fn scaled_groups(picture: &Picture) -> Result<Vec<Vec<Placed<'_>>>, Error> {
    let largest = picture.panels().map(|panel| panel.side as usize).max().unwrap_or(1);
    let digits = picture.panels().map(Panel::digits).max().unwrap_or(0);
    let legible = if digits == 0 { 1 } else { (digits.max(2) + 1) * LETTER_WIDTH };
    let target = largest.max(if picture.is_lone() { LONE_SIDE } else { SHARED_SIDE });
    let place = |panel| {
        let &Panel { side, .. } = panel;
        // Matrices of different N fill the same room. Steps and slices have cells of one size.
        let is_matrix = matches!(picture.subject, Subject::Matrices(_));
        let fitted = if is_matrix { side as usize } else { largest };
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
