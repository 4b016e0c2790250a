//! A census: every N's first counterexample, and every cell of all N or of a sample.

mod plain;

use std::ops::ControlFlow;

use pascal_kernel::Span;
use pascal_report::census::{Census, Lines, Number};
use pascal_report::verify::Sample;

use self::plain::Places;
use crate::crew::{Crew, List};
use crate::differences::Differences;
use crate::factor::witness;
use crate::{Derivable, Error, Finding, Options};

/// The greatest N of any census.
pub(crate) const MAX_N: u64 = 10_000_000;

/// The most cells in a sample of more than one N: some seconds of work.
const SAMPLE_CELLS: u64 = 10_000_000_000;

/// An N up to this is left to one thread. A greater one is shared among them all.
const ALONE_TO: u64 = 1 << 15;

const FIRSTS: &str = "Each N's first counterexample was found by trial division.";

impl Derivable for Census {
    fn derive(&self, _: Option<Span>, options: Options, crew: &mut Crew) -> Result<Finding, Error> {
        let results = &self.results;
        let all = results.numbers.as_slice();
        if let Some(last) = all.last().filter(|last| last.n > MAX_N) {
            return Err(Error::CensusTooLarge(last.n));
        }
        let chosen = choose(all, options);
        let side = results.grid.len();
        let places = Places::new(side, results.lines.as_ref().map(|lines| lines.rows.len()));
        let nonzero = count(&chosen, &places, crew)?;

        let mut differences = Differences::default();
        differences.compare_each(
            |n| format!("results.numbers[n={n}].first"),
            all.iter().map(|number| (number.n, number.first, witness(number.n))),
        );
        differences.compare_each(
            |n| format!("results.numbers[n={n}].nonzero"),
            chosen.iter().zip(&nonzero).map(|(number, &found)| (number.n, number.nonzero, found)),
        );
        let (checked, of) = (chosen.len() as u64, all.len() as u64);
        let mut finding = Finding {
            method: "plain-rule",
            covers: vec!["cells", "first"],
            omits: Vec::new(),
            sample: (checked < of).then(|| Sample::new(options.seed, checked, of)),
            note: format!("{FIRSTS} Every cell of every N was made again by additions."),
            differences,
        };
        if checked < of {
            finding.omits = vec!["nonzero", "density", "grid"];
            finding.note = format!(
                "{FIRSTS} Every cell was made again by additions for a seeded sample, {checked} of \
                 the {of} numbers. The counts of the others, the density and the grid were only \
                 added up."
            );
            return Ok(finding);
        }

        finding.covers.extend(["nonzero", "density", "grid"]);
        let differences = &mut finding.differences;
        let total: u128 = nonzero.iter().map(|&count| u128::from(count)).sum();
        let (reported_total, cells) = results.totals();
        // The document is consistent, so its density is right if its total is.
        if total != reported_total {
            let density = total as f64 / cells as f64;
            differences.compare("results.density", &results.density, &density);
        }
        let grid = results.grid.iter().flatten().copied();
        compare_counts(
            |k| format!("grid[{}][{}]", k / side, k % side),
            grid,
            &places.grid,
            differences,
        );
        if let Some((Lines { rows, columns, diagonals }, found)) =
            results.lines.as_ref().zip(places.lines.as_ref())
        {
            finding.covers.push("lines");
            let lines = [("rows", rows), ("columns", columns), ("diagonals", diagonals)];
            for ((name, reported), found) in lines.into_iter().zip(found) {
                let reported = reported.iter().map(|&count| count.into());
                compare_counts(|k| format!("lines.{name}[{k}]"), reported, found, differences);
            }
        }
        Ok(finding)
    }
}

fn compare_counts(
    field: impl Fn(usize) -> String,
    reported: impl Iterator<Item = u64>,
    found: &plain::Counts,
    differences: &mut Differences,
) {
    let entries =
        reported.zip(found.values()).enumerate().map(|(k, (ours, found))| (k, ours, found));
    differences.compare_each(|k| format!("results.{}", field(k)), entries);
}

/// All the numbers, or a sample of at least one. Ascending.
fn choose(all: &[Number], options: Options) -> Vec<&Number> {
    let mut random = fastrand::Rng::with_seed(options.seed);
    let mut order: Vec<(u64, &Number)> =
        all.iter().map(|number| (random.u64(..), number)).collect();
    // A prime's cells are all 0, which says less about the count.
    order.sort_by_key(|&(lot, number)| (number.first.is_none(), lot));
    let mut cells = 0;
    let mut chosen = Vec::new();
    for (_, number) in order {
        if options.whole || chosen.is_empty() || cells + number.cells <= SAMPLE_CELLS {
            cells = number.cells.saturating_add(cells);
            chosen.push(number);
        }
    }
    chosen.sort_by_key(|number| number.n);
    chosen
}

/// The counterexamples of each of the ascending `numbers`.
fn count(numbers: &[&Number], places: &Places, crew: &mut Crew) -> Result<Vec<u64>, Error> {
    let cost = |numbers: &[&Number]| numbers.iter().map(|it| (it.n as f64).powi(2)).sum::<f64>();
    crew.plan(cost(numbers));
    let (small, large) = numbers.split_at(numbers.partition_point(|number| number.n <= ALONE_TO));
    let spans: Vec<Span> = small.iter().filter_map(|it| Span::new(it.n, it.n)).collect();
    let List(mut counts) = crew.each_block(
        &spans,
        cost(small),
        |_| 1,
        |block, List(counts), _| {
            let mut unwatched = |_| ControlFlow::Continue(());
            let alone = &mut Crew::new(1, &mut unwatched)?;
            counts.push((block.first(), plain::count(block.first() as usize, places, alone)?));
            Ok(())
        },
    )?;
    counts.sort_unstable();
    let large = large.iter().map(|number| plain::count(number.n as usize, places, crew));
    counts.into_iter().map(|(_, count)| Ok(count)).chain(large).collect()
}
