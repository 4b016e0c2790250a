//! Plots, drawn by plotters as inline SVG, with a legend and a sentence on how to read them.

use std::collections::HashSet;
use std::error::Error;

use maud::{Markup, PreEscaped, html};
use plotters::coord::ranged1d::Ranged;
use plotters::prelude::*;

use super::axis::{Axis, Ruler};

/// Narrow enough that the text is still legible when a phone shrinks the plot.
const WIDTH: u32 = 500;

/// In plotters' units, which are 1.24 to the pixel.
const FONT: (&str, u32) = ("sans-serif", 19);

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

/// How a series is drawn.
pub enum Mark {
    /// A dot at each point.
    Dots,
    /// A ring round each point.
    Rings,
    /// A line through the points.
    Line,
    /// A line through the points, with a dot at each.
    Joined,
    /// A dashed line through the points.
    Dashes,
    /// A column from the bottom up to each point, one unit of x apart.
    Columns,
    /// A bar from the left to each point, thin enough for two to share a unit of y.
    Bars,
    /// A square from each point on.
    Tiles {
        /// The length of a side.
        side: f64,
        /// Each square's colour, from 0 (purple) to 1 (yellow).
        shades: Vec<f64>,
    },
}

struct Series {
    name: String,
    ink: RGBColor,
    mark: Mark,
    /// Along the axes, so after any logarithm.
    places: Vec<(f64, f64)>,
}

/// Series on a pair of axes.
pub struct Plot {
    x: Axis,
    y: Axis,
    series: Vec<Series>,
}

type Chart<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<Ruler, Ruler>>;

impl Plot {
    /// An empty plot.
    pub fn new(x: Axis, y: Axis) -> Self {
        Self { x, y, series: Vec::new() }
    }

    /// Adds a series in the colour numbered `ink`, unless it has no point that the axes can show.
    #[must_use]
    pub fn with(
        mut self,
        name: &str,
        ink: usize,
        mark: Mark,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Self {
        let place = |(x, y)| Some((self.x.place(x)?, self.y.place(y)?));
        let places: Vec<_> = points.into_iter().filter_map(place).collect();
        if !places.is_empty() {
            self.series.push(Series {
                name: name.into(),
                ink: INKS[ink % INKS.len()],
                mark,
                places,
            });
        }
        self
    }

    /// The plot, with `reading` under it to say how it is read.
    pub fn figure(&self, reading: &str) -> Markup {
        let description = format!("{} against {}", self.y.label(), self.x.label());
        html! {
            figure {
                ul.legend {
                    @for Series { name, ink: RGBColor(r, g, b), mark, .. } in &self.series {
                        @let ink = format!("color:rgb({r},{g},{b})");
                        li { i class=(mark.key()) style=(ink) {} (name) }
                    }
                }
                @match self.svg() {
                    Ok(svg) => div.plot role="img" aria-label=(description) { (PreEscaped(svg)) },
                    Err(error) => p.alarm { "The plot could not be drawn: " (error) },
                }
                figcaption { (reading) }
            }
        }
    }

    fn svg(&self) -> Result<String, Box<dyn Error>> {
        let places = || self.series.iter().flat_map(|series| &series.places);
        let (x, y) = (self.x.ruler(places().map(|p| p.0)), self.y.ruler(places().map(|p| p.1)));
        let square = self.series.iter().any(|series| matches!(series.mark, Mark::Tiles { .. }));
        let height = match self.y.name_count() {
            Some(names) => 80 + 24 * u32::try_from(names)?,
            None if square => 470,
            None => 360,
        };
        let mut svg = String::new();
        let area = SVGBackend::with_string(&mut svg, (WIDTH, height)).into_drawing_area();
        // The text's width is a guess, since only the browser knows the font.
        let mut chart = ChartBuilder::on(&area)
            .margin_top(10)
            .margin_left(4)
            .margin_right(26)
            .x_label_area_size(52)
            .y_label_area_size(36 + 8 * u32::try_from(y.longest_label())?)
            .build_cartesian_2d(x.clone(), y.clone())?;
        chart
            .configure_mesh()
            .bold_line_style(BLACK.mix(0.12))
            .axis_style(BLACK.mix(0.55))
            .label_style(FONT)
            .axis_desc_style(FONT)
            .x_desc(self.x.label())
            .y_desc(self.y.label())
            .x_label_formatter(&|&place| x.label_at(place))
            .y_label_formatter(&|&place| y.label_at(place))
            .draw()?;
        for series in &self.series {
            series.draw(&mut chart, (x.range().start, y.range().start))?;
        }
        area.present()?;
        drop((chart, area));
        Ok(svg)
    }
}

impl Mark {
    /// The class of its key in the legend.
    fn key(&self) -> &'static str {
        match self {
            Self::Dots => "dot",
            Self::Rings => "ring",
            Self::Line | Self::Joined => "line",
            Self::Dashes => "dashes",
            Self::Columns | Self::Bars => "block",
            Self::Tiles { .. } => "ramp",
        }
    }
}

impl Series {
    fn draw(
        &self,
        chart: &mut Chart<'_, '_>,
        (left, bottom): (f64, f64),
    ) -> Result<(), Box<dyn Error>> {
        let spaced = |spacing: i32| {
            let mut taken = HashSet::new();
            let square = |place| {
                let (x, y) = chart.backend_coord(place);
                (x / spacing, y / spacing)
            };
            self.places
                .iter()
                .filter(|&place| taken.insert(square(place)))
                .copied()
                .collect::<Vec<_>>()
        };
        let (fill, stroke) = (self.ink.filled(), self.ink.stroke_width(2));
        let spacing = if matches!(self.mark, Mark::Dots) { DOT_SPACING } else { 1 };
        let places = spaced(spacing).into_iter();
        // Crowded dots are smaller, so that their pattern shows.
        let radius = if places.len() > 300 { 2 } else { 3 + i32::from(places.len() < 30) };
        let dots = places.clone().map(|place| Circle::new(place, radius, fill));
        match &self.mark {
            Mark::Dots => chart.draw_series(dots),
            Mark::Rings => chart.draw_series(places.map(|place| Circle::new(place, 7, stroke))),
            Mark::Line => chart.draw_series(LineSeries::new(places, stroke)),
            Mark::Joined => {
                chart.draw_series(LineSeries::new(places, stroke.filled()).point_size(3))
            }
            Mark::Dashes => chart.draw_series(DashedLineSeries::new(places, 6, 4, stroke)),
            Mark::Columns => chart.draw_series(
                places.map(|(x, y)| Rectangle::new([(x - 0.4, bottom), (x + 0.4, y)], fill)),
            ),
            Mark::Bars => chart.draw_series(
                places.map(|(x, y)| Rectangle::new([(left, y - 0.2), (x, y + 0.2)], fill)),
            ),
            Mark::Tiles { side, shades } => {
                chart.draw_series(self.places.iter().zip(shades).map(|(&(x, y), &shade)| {
                    let ink = ViridisRGB::get_color(shade);
                    Rectangle::new([(x, y), (x + side, y + side)], ink.filled())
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
    fn a_million_points_are_thinned_but_an_outlier_stays() {
        let crowd = (0..1_000_000).map(|x| (f64::from(x), 0.0));
        let dots = |points: Vec<(f64, f64)>| {
            let plot = Plot::new(Axis::linear("x"), Axis::linear("y").holding(1.0));
            plot.with("dots", 0, Mark::Dots, points).svg().unwrap().matches("<circle").count()
        };
        let thinned = dots(crowd.clone().collect());
        assert!((100..200).contains(&thinned), "{thinned}");
        assert_eq!(dots(crowd.chain([(5e5, 1.0)]).collect()), thinned + 1);
    }
}
