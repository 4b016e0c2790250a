//! One series of a plot: how it looks, in the plot and in the legend.

use std::collections::HashSet;
use std::error::Error;

use maud::{Markup, html};
use plotters::prelude::*;

use super::axis::Ruler;
use super::shades::shade;

/// Points within this many pixels of an earlier one would hide behind it, and are left out. That
/// bounds a plot's size, whatever the data.
const DOT_SPACING: i32 = 3;

/// Of middling lightness, so that each shows on a light page and on a dark one.
const INKS: [RGBColor; 8] = [
    RGBColor(0x3B, 0x7D, 0xD8),
    RGBColor(0xE8, 0x83, 0x0C),
    RGBColor(0x1F, 0xA6, 0x7A),
    RGBColor(0xD6, 0x45, 0x5D),
    RGBColor(0x9B, 0x6B, 0xDF),
    RGBColor(0x2F, 0xB5, 0xD0),
    RGBColor(0xA8, 0x83, 0x2B),
    RGBColor(0x8A, 0x8F, 0x98),
];

/// The ink for bad news.
pub const RED: usize = 3;

/// The ink for what the data are held against.
pub const GREY: usize = 7;

/// Each symbol's class in the legend, and its corners in pixels.
const SYMBOLS: [(&str, &[(i32, i32)]); 5] = [
    ("dot", &[(-4, -2), (-2, -4), (2, -4), (4, -2), (4, 2), (2, 4), (-2, 4), (-4, 2)]),
    ("block", &[(-4, -4), (4, -4), (4, 4), (-4, 4)]),
    ("peak", &[(0, -6), (5, 4), (-5, 4)]),
    ("diamond", &[(0, -6), (5, 0), (0, 6), (-5, 0)]),
    ("trough", &[(0, 6), (5, -4), (-5, -4)]),
];

/// How many series [`own_ink`] gives a colour of their own.
pub(crate) const COLOURS: usize = INKS.len() - 1;

/// How many it gives a pair of colour and symbol of their own.
pub(crate) const LOOKS: usize = COLOURS * SYMBOLS.len();

/// The ink for the series numbered `index` of several that are equals. It is never grey.
pub(crate) fn own_ink(index: usize) -> usize {
    index + index / COLOURS
}

/// How a series is drawn.
pub enum Mark {
    /// A dot at each point.
    Dots,
    /// The ink's own symbol at each point.
    Symbols,
    /// A ring round each point.
    Rings,
    /// A line through the points.
    Line,
    /// A line through the points, with the ink's own symbol at each.
    Joined,
    /// A dashed line through the points.
    Dashes,
    /// A column from the bottom up to each point, one unit of x apart.
    Columns,
    /// A bar from the left to each point, thin enough for two to share a unit of y.
    Bars,
    /// A faint box for each two points, which are its opposite corners.
    Band,
    /// A square from each point on.
    Tiles {
        /// The length of a side.
        side: f64,
        /// How much each square stands out from the page, from 0 to 1.
        shades: Vec<f64>,
    },
}

pub(super) struct Series {
    pub(super) name: String,
    pub(super) ink: usize,
    pub(super) mark: Mark,
    /// Along the axes, so after any logarithm.
    pub(super) places: Vec<(f64, f64)>,
}

type Chart<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<Ruler, Ruler>>;

impl Series {
    fn colour(&self) -> RGBColor {
        INKS[self.ink % INKS.len()]
    }

    fn symbol(&self) -> (&'static str, &'static [(i32, i32)]) {
        SYMBOLS[self.ink % SYMBOLS.len()]
    }

    /// Its entry in the legend.
    pub(super) fn key(&self) -> Markup {
        let class = match self.mark {
            Mark::Dots => "dot",
            Mark::Symbols | Mark::Joined => self.symbol().0,
            Mark::Rings => "ring",
            Mark::Line => "line",
            Mark::Dashes => "dashes",
            Mark::Columns | Mark::Bars => "block",
            Mark::Band => "band",
            Mark::Tiles { .. } => "ramp",
        };
        let RGBColor(r, g, b) = self.colour();
        html! { li { i class=(class) style=(format!("color:rgb({r},{g},{b})")) {} (self.name) } }
    }

    pub(super) fn draw(
        &self,
        chart: &mut Chart<'_, '_>,
        (left, bottom): (f64, f64),
    ) -> Result<(), Box<dyn Error>> {
        let spacing = if matches!(self.mark, Mark::Dots) { DOT_SPACING } else { 1 };
        let mut taken = HashSet::new();
        let is_apart = |place: &(f64, f64)| {
            let (x, y) = chart.backend_coord(place);
            taken.insert((x / spacing, y / spacing))
        };
        let places: Vec<_> = self.places.iter().copied().filter(is_apart).collect();
        let places = places.into_iter();
        let (fill, stroke) = (self.colour().filled(), self.colour().stroke_width(2));
        let symbols = places
            .clone()
            .map(|place| EmptyElement::at(place) + Polygon::new(self.symbol().1, fill));
        match &self.mark {
            Mark::Dots => {
                // Crowded dots are smaller, so that their pattern shows.
                let radius = if places.len() > 300 { 2 } else { 3 + i32::from(places.len() < 30) };
                chart.draw_series(places.map(|place| Circle::new(place, radius, fill)))
            }
            Mark::Symbols => chart.draw_series(symbols),
            Mark::Rings => chart.draw_series(places.map(|place| Circle::new(place, 8, stroke))),
            Mark::Line => chart.draw_series(LineSeries::new(places, stroke)),
            Mark::Joined => {
                chart.draw_series(LineSeries::new(places, stroke))?;
                chart.draw_series(symbols)
            }
            // One point makes no line.
            Mark::Dashes if places.len() == 1 => chart.draw_series(symbols),
            Mark::Dashes => chart.draw_series(DashedLineSeries::new(places, 6, 4, stroke)),
            Mark::Columns => chart.draw_series(
                places.map(|(x, y)| Rectangle::new([(x - 0.4, bottom), (x + 0.4, y)], fill)),
            ),
            Mark::Bars => chart.draw_series(
                places.map(|(x, y)| Rectangle::new([(left, y - 0.2), (x, y + 0.2)], fill)),
            ),
            Mark::Band => {
                let (faint, boxes) = (self.colour().mix(0.3).filled(), self.places.as_chunks().0);
                chart.draw_series(boxes.iter().map(|&corners| Rectangle::new(corners, faint)))
            }
            Mark::Tiles { side, shades } => {
                chart.draw_series(self.places.iter().zip(shades).map(|(&(x, y), &share)| {
                    Rectangle::new([(x, y), (x + side, y + side)], shade(share).filled())
                }))
            }
        }?;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_series_look_alike_and_none_is_grey() {
        let key = |ink| Series { name: String::new(), ink, mark: Mark::Joined, places: Vec::new() };
        let keys: HashSet<_> = (0..LOOKS).map(|at| key(own_ink(at)).key().into_string()).collect();
        assert_eq!(keys.len(), LOOKS);
        assert!((0..LOOKS).all(|at| key(own_ink(at)).colour() != INKS[GREY]));
    }
}
