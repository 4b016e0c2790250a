//! The numbers and names of a panel's rows and columns, and the mark on its witness, in pixels.

use crate::ink::Ink;
use crate::layout::{LETTER_WIDTH, LINE_HEIGHT, Layout, Patch, Placed, text_width};
use crate::panel::{Panel, Witness};

/// The length of a tick. The witness's frame fits in the same gap.
const TICK: usize = 10;
/// The least side of what the witness's frame holds, so that it shows round a cell of one pixel.
const LEAST_FRAMED: usize = 5;
/// The witness's frame from the inside out: each ring's width and ink.
const FRAME: [(usize, Ink); 3] = [(2, Ink::LINE), (4, Ink::MARK), (2, Ink::LINE)];

/// The indices below `count` that get a number: the multiples of 1, 2, 5, 10 or the like that are at
/// least `apart` cells from each other. `special` gets one too, in place of any that are too near it.
pub(crate) fn numbered_indices(count: usize, apart: usize, special: Option<usize>) -> Vec<usize> {
    let steps = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_usize.pow(power)));
    let step = steps.into_iter().find(|&step| step >= apart).unwrap_or(apart);
    let is_clear = |&index: &usize| special.is_none_or(|it| it.abs_diff(index) >= apart);
    (0..count).step_by(step).filter(is_clear).chain(special).collect()
}

/// The room that a panel and its axes take, measured from the panel's top left corner.
#[derive(Clone, Copy)]
pub(crate) struct Room {
    pub(crate) left: usize,
    pub(crate) above: usize,
    pub(crate) right: usize,
    pub(crate) below: usize,
}

impl Room {
    pub(crate) fn bare(placed: &Placed) -> Self {
        Self { left: 0, above: 0, right: placed.side(), below: placed.side() }
    }

    pub(crate) fn with_axes(placed: &Placed) -> Self {
        let panel = placed.panel;
        let note = panel.witness.map(Witness::note);
        let words = note.as_deref().into_iter().chain(panel.column_name);
        Self {
            left: name_width(panel) + LETTER_WIDTH + number_width(panel) + TICK + 2,
            above: 2 * LINE_HEIGHT + TICK,
            right: words.map(text_width).fold(placed.side(), usize::max),
            below: height(placed) + note.map_or(0, |_| TICK + LINE_HEIGHT),
        }
    }
}

/// The name of the rows is set one word to a line, since the font cannot be turned.
fn name_width(panel: &Panel) -> usize {
    panel.row_name.split(' ').map(text_width).max().unwrap_or(0)
}

fn number_width(panel: &Panel) -> usize {
    text_width(&(panel.side - 1).to_string())
}

/// That of the panel, or of the two lines that name its rows if they are higher.
fn height(placed: &Placed) -> usize {
    placed.side().max(2 * LINE_HEIGHT)
}

impl Layout<'_> {
    /// Writes in the [`Room::with_axes`] of a panel that is in its place.
    pub(crate) fn place_axes(&mut self, placed: &Placed) {
        self.place_rows(placed);
        if let Some(name) = placed.panel.column_name {
            self.place_columns(placed, name);
        }
        if let Some(witness) = placed.panel.witness {
            let &Placed { x, y, scale, .. } = placed;
            let (side, top) = (scale.max(LEAST_FRAMED), y + witness.row * scale);
            self.place_frame(x - (side - scale) / 2, top - (side - scale) / 2, side);
            self.write(x, y + height(placed) + TICK, witness.note());
        }
    }

    /// The witness's frame, round the square that has this top left corner and side.
    pub(crate) fn place_frame(&mut self, mut x: usize, mut y: usize, mut side: usize) {
        for (ring, ink) in FRAME {
            (x, y, side) = (x - ring, y - ring, side + 2 * ring);
            for far in [0, side - ring] {
                self.patches.push(Patch { x, y: y + far, width: side, height: ring, ink });
                self.patches.push(Patch { x: x + far, y, width: ring, height: side, ink });
            }
        }
    }

    fn place_rows(&mut self, placed: &Placed) {
        let &Placed { panel, x, y, scale, .. } = placed;
        self.rule(x - 1, y, 1, placed.side());
        let witness = panel.witness.map(|witness| witness.row);
        for i in numbered_indices(panel.side as usize, LINE_HEIGHT.div_ceil(scale), witness) {
            let (middle, number) = (y + i * scale + scale / 2, i.to_string());
            self.rule(x - TICK, middle, TICK, 1);
            self.write(x - TICK - 2 - text_width(&number), middle - LINE_HEIGHT / 2, number);
        }
        let (left, top) = (x - Room::with_axes(placed).left, y + height(placed) / 2 - LINE_HEIGHT);
        for (line, word) in panel.row_name.split(' ').enumerate() {
            self.write(
                left + (name_width(panel) - text_width(word)) / 2,
                top + line * LINE_HEIGHT,
                word,
            );
        }
    }

    fn place_columns(&mut self, placed: &Placed, name: &str) {
        let &Placed { panel, x, y, scale, .. } = placed;
        self.rule(x, y - 1, placed.side(), 1);
        let apart = (number_width(panel) + LETTER_WIDTH).div_ceil(scale);
        for j in numbered_indices(panel.side as usize, apart, None) {
            let (middle, number) = (x + j * scale + scale / 2, j.to_string());
            let half = text_width(&number) / 2;
            if middle + half <= x + placed.side() + LETTER_WIDTH {
                self.rule(middle, y - TICK, 1, TICK);
                self.write(middle - half, y - TICK - LINE_HEIGHT, number);
            }
        }
        let indent = placed.side().saturating_sub(text_width(name)) / 2;
        self.write(x + indent, y - TICK - 2 * LINE_HEIGHT, name);
    }

    fn rule(&mut self, x: usize, y: usize, width: usize, height: usize) {
        self.patches.push(Patch { x, y, width, height, ink: Ink::LINE });
    }
}
