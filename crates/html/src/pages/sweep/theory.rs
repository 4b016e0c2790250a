//! A sweep's counts beside what theory predicts.

use maud::{Markup, html};
use pascal_report::sweep::{Predicted, Results, Sweep};
use pascal_report::words::expected;

use crate::pages::share;
use crate::parts::{Axis, GREY, Mark, Plot, Table, counted, grouped, percent, section};

const SHARE: &str = "share of the N tested";

/// In an octave of more composites than this, chance alone is well under 1%.
const LARGE: u64 = 1_000_000;

/// The composites of one octave of rows.
pub(crate) struct Octave {
    from: u64,
    counted: u64,
    predicted: f64,
}

impl Octave {
    fn k(&self) -> f64 {
        self.from.max(1).ilog2().into()
    }

    fn ratio(&self) -> f64 {
        self.counted as f64 / self.predicted
    }

    /// Two standard deviations of the ratio, were the count a Poisson variable.
    fn chance(&self) -> f64 {
        2.0 / self.predicted.sqrt()
    }
}

pub(crate) fn octaves(results: &Results, predicted: &Predicted) -> Vec<Octave> {
    let pairs = results.by_octave.iter().zip(&predicted.by_octave);
    pairs.map(|(a, b)| Octave { from: a.from, counted: a.count, predicted: b.count }).collect()
}

/// The farthest that the count of a large octave lies from its prediction, as a share of that.
pub(crate) fn worst_of_the_large(octaves: &[Octave]) -> Option<f64> {
    let large = octaves.iter().filter(|octave| octave.counted > LARGE);
    large.map(|octave| (octave.ratio() - 1.0).abs()).reduce(f64::max)
}

fn ratio(counted: u64, predicted: f64) -> String {
    if predicted > 0.0 { format!("{:.4}", counted as f64 / predicted) } else { "–".into() }
}

pub(super) fn agreement(results: &Results, predicted: &Predicted, octaves: &[Octave]) -> Markup {
    let within = octaves.iter().filter(|it| (it.ratio() - 1.0).abs() <= it.chance()).count();
    let totals =
        Table { caption: "The totals", columns: [" Verdict", "Counted", "Predicted", "Ratio"] };
    let composites = (results.tested as f64 - predicted.primes).max(0.0);
    let totals = totals.of(
        &[
            ("prime", results.primes, predicted.primes),
            ("composite", results.composites, composites),
        ],
        |&(name, count, theory)| {
            [name.into(), count.to_string(), expected(theory), ratio(count, theory)]
        },
    );
    let words = html! { div {
        @if !octaves.is_empty() {
            p {
                "The count is within chance of the prediction in " (within) " of the "
                (counted(octaves.len(), "octave")) " of rows that hold a witness."
                @if let Some(worst) = worst_of_the_large(octaves) {
                    " No octave of over a million composites is more than " (percent(worst, 2)) " off."
                }
            }
        }
        p { "The prediction is theory, and no count comes from it. Row q should hold the share
            (1/q)·∏(1\u{A0}−\u{A0}1/p) of the numbers, over the primes p\u{A0}<\u{A0}q, times e^γ·ω(u). Here ω is
            Buchstab’s function, and u\u{A0}=\u{A0}log\u{A0}N\u{A0}/\u{A0}log\u{A0}q\u{A0}−\u{A0}1." }
    } };
    section("Counts against theory", &[words, totals])
}

pub(super) fn by_octave(octaves: &[Octave], tested: u64) -> Markup {
    let axis = || {
        // Room for the outer columns' width.
        let x = Axis::linear("octave k: rows 2ᵏ to 2ᵏ⁺¹ − 1").whole().holding(0.5);
        x.holding(octaves.last().map_or(1.0, Octave::k) + 0.5)
    };
    let found = |octave: &Octave| share(octave.counted, tested);
    // Room for the shortest column's height.
    let y = Axis::log(SHARE).holding(octaves.iter().map(found).fold(1.0, f64::min) / 2.0);
    let theory = octaves.iter().map(|octave| (octave.k(), octave.predicted / tested as f64));
    let shares = Plot::new(axis(), y)
        .with("counted", 0, Mark::Columns, octaves.iter().map(|octave| (octave.k(), found(octave))))
        .with("predicted by theory", 1, Mark::Joined, theory)
        .figure(
            "Each column is the share of N whose witness is in one octave of rows, so every composite \
             counts once. The last octave ends at √N.",
        );

    let band = octaves.iter().filter(|octave| octave.predicted > 0.0).flat_map(|octave| {
        let (k, chance) = (octave.k(), octave.chance());
        [(k - 0.5, (1.0 - chance).max(0.0)), (k + 0.5, 1.0 + chance)]
    });
    let y = Axis::linear("counted ÷ predicted").holding(0.999).holding(1.001);
    let ratios = Plot::new(axis(), y)
        .with("within chance", GREY, Mark::Band, band)
        .with("counted ÷ predicted", 0, Mark::Dots, octaves.iter().map(|it| (it.k(), it.ratio())))
        .figure(
            "At 1, count and theory agree. If composites fell at random, 19 dots in 20 would lie in \
             the band, which is 1\u{A0}±\u{A0}2/√predicted. Low rows are more regular than that. In a \
             long sweep the band is narrower than the theory’s own error, which is up to a few \
             tenths of a per cent.",
        );

    let columns = ["k", "From row", "Counted", "Predicted", "Ratio"];
    let table = Table { caption: "The octaves that hold a witness", columns }.of(octaves, |it| {
        let [from, count] = [it.from, it.counted].map(|number| number.to_string());
        [it.k().to_string(), from, count, expected(it.predicted), ratio(it.counted, it.predicted)]
    });
    section("Witnesses by octave", &[shares, ratios, table])
}

pub(super) fn by_row(sweep: &Sweep, predicted: &Predicted) -> Markup {
    let Results { by_row, tested, .. } = &sweep.results;
    let found = by_row.iter().map(|entry| (entry.row as f64, share(entry.count, *tested)));
    let theory = predicted.by_row.iter().map(|it| (it.row as f64, it.count / *tested as f64));
    let plot = Plot::new(Axis::log("witness row q").whole(), Axis::log(SHARE))
        .with("counted", 0, Mark::Dots, found)
        .with("predicted by theory", 1, Mark::Line, theory)
        .figure(
            "Each dot is the share of N whose witness is in row q. Rows that hold none are left out, \
             so the dots level off where a row holds just one composite.",
        );
    let caption = match sweep.exact_rows {
        Some(bound) => format!("The rows below {} that hold a witness", grouped(bound)),
        None => "The rows that hold a witness".into(),
    };
    let rows: Vec<_> = by_row.iter().zip(&predicted.by_row).collect();
    let table = Table { caption: &caption, columns: ["Row", "Counted", "Predicted", "Ratio"] };
    let table = table.of(&rows, |(found, theory)| {
        let [row, count] = [found.row, found.count].map(|number| number.to_string());
        [row, count, expected(theory.count), ratio(found.count, theory.count)]
    });
    section("Witnesses by row", &[plot, table])
}
