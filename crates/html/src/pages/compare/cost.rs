//! Each test's time: over the range, and against the size of N.

use maud::{Markup, html};
use pascal_report::Range;
use pascal_report::compare::{Time, Timing};

use super::MOST_PLOTTED;
use super::entrant::{Entrant, FIGURES, Figure};
use crate::pages::Window;
use crate::parts::{Axis, COLOURS, GREY, Mark, Plot, Table, duration, own_ink, section};

fn cell(time: Option<Time>) -> String {
    let Some(time) = time else { return "–".into() };
    let doubt = if time.is_unsteady() { ", unsteady" } else { "" };
    let spread = time.spread.map(|spread| format!(" ({:.0}%{doubt})", 100.0 * spread));
    duration(time.nanoseconds / 1e9) + &spread.unwrap_or_default()
}

fn caption<'a>(mut timings: impl Iterator<Item = &'a Timing>) -> &'static str {
    if timings.any(|timing| timing.prime_spread.or(timing.composite_spread).is_some()) {
        "The time for one N, with the spread of its repeated timings"
    } else {
        "The time for one N"
    }
}

pub(super) fn over_the_range(tests: &[Entrant]) -> Markup {
    let rows: Vec<_> = tests.iter().filter_map(|test| Some((test, test.overall?))).collect();
    let plotted: Vec<_> = rows.iter().filter(|it| it.0.ran()).take(MOST_PLOTTED).collect();
    if plotted.is_empty() {
        return html! {};
    }
    let times = |(_, time): Figure| {
        let lines = plotted.iter().zip(0..);
        lines.filter_map(move |((_, timing), y)| Some((time(timing)?, f64::from(y))))
    };
    let place = |(time, y): (Time, f64)| (time.nanoseconds, y);
    let names = Axis::names("test", plotted.iter().map(|(test, _)| test.name.to_owned()));
    let mut plot = Plot::new(Axis::log("time for one N (ns)"), names);
    for (ink, figure) in FIGURES.into_iter().enumerate().rev() {
        plot = plot.with(figure.0, ink, Mark::Symbols, times(figure).map(place));
    }
    let unsteady = FIGURES.into_iter().flat_map(times).filter(|(time, _)| time.is_unsteady());
    let plot = plot.with("unsteady", GREY, Mark::Rings, unsteady.map(place)).figure(
        "Further left is faster. Each is a mean over the N that the test saw, which for a costly \
         test are only the smallest.",
    );
    let table = Table {
        caption: caption(rows.iter().map(|it| it.1)),
        columns: [" Test", " Exact", "A prime", "A composite"],
    };
    let table = table.in_groups(
        &rows,
        |(test, _)| test.heading(),
        |(test, timing)| {
            let [prime, composite] = [timing.prime(), timing.composite()]
                .map(|time| if test.ran() { cell(time) } else { "not run".into() });
            [test.label(), test.exactness(), prime, composite]
        },
    );
    section("Cost over the range", &[plot, html! { div.long.wide { (table) } }])
}

/// A section for each kind of test, since all the lines in one plot would be a tangle.
pub(super) fn by_size(tests: &[Entrant], range: Option<Range>) -> Markup {
    // A range whose numbers all have one size would only repeat its overall times.
    if range.is_some_and(|range| range.from.ilog2() == range.to.ilog2()) {
        return html! {};
    }
    let sized = tests.iter().filter(|test| !test.sized.is_empty());
    let sized: Vec<_> = sized.take(MOST_PLOTTED).collect();
    let yardstick = sized.iter().copied().find(|test| test.is_yardstick);
    let group = |group: &[&Entrant]| {
        let lines: Vec<_> = group.iter().copied().filter(|test| !test.is_yardstick).collect();
        // As few plots as give each line its own colour, and all about as full.
        let plots = lines.len().div_ceil(COLOURS).max(1);
        let parts =
            (0..plots).map(|at| &lines[lines.len() * at / plots..lines.len() * (at + 1) / plots]);
        let mut panels: Vec<_> = parts
            .flat_map(|part| FIGURES.map(|figure| plot(part, yardstick, figure, range)))
            .collect();
        panels.push(html! { div.wide { (table(group)) } });
        let title = group[0].heading().map(|heading| format!("{heading}: cost against size"));
        section(title.as_deref().unwrap_or("Cost against size"), &panels)
    };
    html! { @for tests in sized.chunk_by(|a, b| a.heading() == b.heading()) { (group(tests)) } }
}

/// Where a timing lies along the axis of sizes: with a range, in the middle of the numbers timed.
fn place(test: &Entrant, timing: &Timing, range: Option<Range>) -> Option<f64> {
    let bits = timing.bits?;
    let Some(range) = range else { return Some(bits.into()) };
    let least = 1_u64.checked_shl(bits.checked_sub(1)?)?;
    let greatest = (least - 1 + least).min(range.to).min(test.limit().unwrap_or(u64::MAX));
    Some(Window::new(range).place(least.max(range.from).midpoint(greatest)))
}

fn plot(
    tests: &[&Entrant],
    yardstick: Option<&Entrant>,
    (number, time): Figure,
    range: Option<Range>,
) -> Markup {
    let curve = |test: &Entrant, keep: fn(Time) -> bool| -> Vec<_> {
        let times = test.sized.iter().filter_map(|it| place(test, it, range).zip(time(it)));
        times.filter(|&(_, time)| keep(time)).map(|(x, time)| (x, time.nanoseconds)).collect()
    };
    let x = match range.map(Window::new) {
        None => Axis::linear("bits of N").whole(),
        Some(window) if window.origin > 0 => window.axis("N"),
        Some(_) => Axis::log("N"),
    };
    let mut plot = Plot::new(x, Axis::log(&format!("time for {number} (ns)")));
    for (index, test) in tests.iter().enumerate() {
        plot = plot.with(test.name, own_ink(index), Mark::Joined, curve(test, |_| true));
    }
    if let Some(test) = yardstick {
        plot = plot.with(&test.label(), GREY, Mark::Dashes, curve(test, |_| true));
    }
    let unsteady = tests.iter().chain(&yardstick).flat_map(|test| curve(test, Time::is_unsteady));
    let shared = if yardstick.is_some() { " The yardstick is in every plot." } else { "" };
    plot.with("unsteady", GREY, Mark::Rings, unsteady).figure(&format!(
        "The time to decide {number} of each size; lower is faster. A line that ends early has met \
         its test’s limit.{shared}"
    ))
}

fn table(tests: &[&Entrant]) -> Markup {
    let rows = tests.iter().flat_map(|test| test.sized.iter().map(move |timing| (test, timing)));
    let rows: Vec<_> = rows.collect();
    let columns = [" Test", " Exact", "Bits of N", "A prime", "A composite"];
    Table { caption: caption(rows.iter().map(|it| it.1)), columns }.of(&rows, |(test, timing)| {
        let bits = timing.bits.unwrap_or(0).to_string();
        [test.label(), test.exactness(), bits, cell(timing.prime()), cell(timing.composite())]
    })
}
