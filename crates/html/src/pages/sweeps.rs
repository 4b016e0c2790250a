//! The page of several sweeps, on the scale on which they should all fall on one curve.

use maud::{Markup, html};
use pascal_report::sweep::Sweep;
use pascal_report::{Body, Document, Json, Range};
use pascal_theory::{Buchstab, Model};

use super::span;
use super::sweep::{check, theory};
use crate::Error;
use crate::parts::{
    self, Axis, GREY, LOOKS, Mark, Plot, Row, Table, counted, own_ink, percent, rounded, section,
};

/// Chance moves the count of a smaller octave by more than 10%, which would hide the curve.
const LEAST_PLOTTED: f64 = 100.0;

/// Collects sweeps for one page. For the library; not a stable API.
#[derive(Default)]
pub struct Sweeps(Vec<Summary>);

/// What the page needs of a sweep, which is little however many rows that lists.
struct Summary {
    /// Its place on the page, from 1. Files and ranges can both have names that look alike.
    number: usize,
    source: String,
    numbers: Option<Range>,
    is_shard: bool,
    primes: u64,
    check: &'static str,
    passed: bool,
    worst: Option<f64>,
    points: Vec<Point>,
}

/// An octave on the shared scale.
struct Point {
    from: u64,
    depth: f64,
    factor: f64,
}

impl Sweeps {
    /// Adds the sweep in `json`, which the page calls `source`.
    ///
    /// # Errors
    /// If it is no sweep, is damaged, or is one too many.
    pub fn add(&mut self, json: &Json, source: &str) -> Result<(), Error> {
        if json.command() != Sweep::COMMAND {
            return Err(Error::NotSweep(json.command().into()));
        }
        if self.0.len() == LOOKS {
            return Err(Error::TooManySweeps);
        }
        let document: Document<Sweep> = Sweep::read(json)?.consistent()?;
        let (numbers, results) = (document.numbers(), &document.results);
        let model = numbers.map(|Range { from, to }| Model::new(from, to));
        let points = results.by_octave.iter().filter_map(|octave| {
            let scaled = model.as_ref()?.scaled(octave.from, octave.to);
            let factor = octave.count as f64 / scaled.by_product;
            let point = Point { from: octave.from, depth: scaled.depth, factor };
            (scaled.by_product >= LEAST_PLOTTED).then_some(point)
        });
        let octaves = theory::octaves(results, &document.prediction());
        self.0.push(Summary {
            number: self.0.len() + 1,
            source: source.into(),
            numbers,
            is_shard: document.shard.is_some(),
            primes: results.primes,
            check: check::outcome(&document.check),
            passed: document.check.passed(),
            worst: theory::worst_of_the_large(&octaves),
            points: points.collect(),
        });
        Ok(())
    }

    /// The page.
    pub fn page(&self) -> String {
        let (sweeps, omega) = (&self.0, Buchstab::default());
        let worst = sweeps.iter().filter_map(|sweep| sweep.worst).reduce(f64::max);
        let body = html! {
            p.answer {
                @match worst {
                    Some(worst) => {
                        "In these sweeps, no octave of over a million composites is more than "
                        (percent(worst, 2)) " from what theory predicts."
                    }
                    None => "These sweeps are too short for a close test of the theory: no octave \
                             holds over a million composites.",
                }
            }
            @for sweep in sweeps.iter().filter(|sweep| !sweep.passed) {
                p.alarm { "The check of " (sweep.source) " failed: do not rely on its results." }
            }
            p { "A composite’s witness lies in the row of its least prime factor q. While q is tiny
                beside N, row q holds the share (1/q)·∏(1\u{A0}−\u{A0}1/p) of the numbers, over the primes
                p < q: this is Mertens’s product. Deeper rows depart from it by a factor that, in
                theory, depends only on log\u{A0}q\u{A0}/\u{A0}log\u{A0}N. So sweeps of all heights should fall on one
                curve." }
            (section("Witness rows on one scale", &[self.plot(&omega), self.octaves(&omega)]))
            (section("The sweeps", &[self.list()]))
        };
        parts::document(&format!("{} side by side", counted(sweeps.len(), "sweep")), &body)
    }

    fn plot(&self, omega: &Buchstab) -> Markup {
        let curve = (0..=60).map(|step| f64::from(step) / 120.0).map(|at| (at, omega.factor(at)));
        let y = Axis::linear("counted ÷ Mertens’s product");
        let mut plot = Plot::new(Axis::linear("log q / log N").holding(0.0), y);
        plot = plot.with("theory", GREY, Mark::Line, curve);
        for (index, sweep) in self.0.iter().enumerate() {
            let points = sweep.points.iter().map(|point| (point.depth, point.factor));
            plot = plot.with(&sweep.name(), own_ink(index), Mark::Symbols, points);
        }
        plot.figure(
            "Each symbol is one octave of rows of one sweep. The curve is e^γ·ω(u), where ω is \
             Buchstab’s function and u = log N / log q − 1. An octave in which the product expects \
             under 100 composites is left out.",
        )
    }

    fn octaves(&self, omega: &Buchstab) -> Markup {
        let rows = self.0.iter().flat_map(|it| it.points.iter().map(move |point| (it, point)));
        let columns = ["Sweep", "From row", "log q / log N", "Counted ÷ product", "Curve"];
        let table = Table { caption: "The octaves in the plot", columns };
        table.of(&rows.collect::<Vec<_>>(), |(sweep, Point { from, depth, factor })| {
            let [depth, factor, curve] =
                [*depth, *factor, omega.factor(*depth)].map(|value| format!("{value:.4}"));
            [sweep.number.to_string(), from.to_string(), depth, factor, curve]
        })
    }

    fn list(&self) -> Markup {
        let caption = "“Off by” is the farthest that an octave of over a million composites lies \
                       from its prediction";
        let columns = [" Sweep", "Primes", " Check", "Off by", " Numbers"];
        let table = Table { caption, columns }.of(&self.0, |sweep| {
            let worst = sweep.worst.map_or("–".into(), |worst| percent(worst, 2));
            let numbers = sweep.numbers.map_or("none".into(), span)
                + if sweep.is_shard { " (one shard)" } else { "" };
            let cells = [
                format!("{}: {}", sweep.number, sweep.source),
                sweep.primes.to_string(),
                sweep.check.into(),
                worst,
                numbers,
            ];
            Row { cells, alarming: !sweep.passed }
        });
        html! { div.long.stacked { (table) } }
    }
}

impl Summary {
    /// For the legend.
    fn name(&self) -> String {
        let short = |n: u64| rounded(n as f64, 3);
        let numbers = match self.numbers {
            None => "no numbers".into(),
            Some(Range { from: 2, to }) => format!("N up to {}", short(to)),
            Some(Range { from, to }) => {
                format!("{} numbers from {}", short(to - from + 1), short(from))
            }
        };
        format!("sweep {}: {numbers}", self.number)
    }
}
