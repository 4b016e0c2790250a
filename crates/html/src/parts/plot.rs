//! Plots, drawn by plotters as inline SVG, with a legend and a sentence on how to read them.

use std::error::Error;

use maud::{Markup, PreEscaped, html};
use plotters::coord::ranged1d::Ranged;
use plotters::prelude::*;

use super::axis::Axis;
use super::series::{Mark, Series};

/// Narrow enough that the text is still legible when a phone shrinks the plot.
const WIDTH: u32 = 500;

/// In plotters' units, which are 1.24 to the pixel.
const FONT: (&str, u32) = ("sans-serif", 19);

/// Series on a pair of axes.
pub struct Plot {
    x: Axis,
    y: Axis,
    series: Vec<Series>,
}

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
            self.series.push(Series { name: name.into(), ink, mark, places });
        }
        self
    }

    /// The plot, with `reading` under it to say how it is read.
    pub fn figure(&self, reading: &str) -> Markup {
        let description = format!("{} against {}", self.y.label(), self.x.label());
        html! {
            figure {
                ul.legend { @for series in &self.series { (series.key()) } }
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

    #[test]
    fn a_line_of_one_point_is_drawn() {
        for mark in [Mark::Joined, Mark::Dashes] {
            let plot = Plot::new(Axis::log("x"), Axis::log("y")).with("", 0, mark, [(1e18, 5.0)]);
            assert_eq!(plot.svg().unwrap().matches("<polygon").count(), 1);
        }
    }
}
