//! A census: every N's first counterexample, and every cell of all N or of a sample.

mod plain;

use pascal_kernel::{Control, Span};
use pascal_report::census::{Census, Lines, Number};
use pascal_scheduler::each;

use self::plain::Places;
use crate::differences::Differences;
use crate::factor::witness;
use crate::{Derivable, Error, Finding, Options};

/// The greatest N of any census.
pub(crate) const MAX_N: u64 = 10_000_000;

/// The cells that each unit of effort allows: some seconds of work. One N is counted in any case.
const SAMPLE_CELLS: u64 = 10_000_000_000;

/// An N up to this is left to one thread. A greater one is shared among them all.
const ALONE_TO: u64 = 1 << 15;

const FIRSTS: &str = "Each N's first counterexample was found by trial division.";

impl Derivable for Census {
    fn derive(
        &self,
        _: Option<Span>,
        options: Options,
        control: &Control,
    ) -> Result<Finding, Error> {
        let results = &self.results;
        let all = results.numbers.as_slice();
        if let Some(last) = all.last().filter(|last| last.n > MAX_N) {
            return Err(Error::CensusTooLarge(last.n));
        }
        let chosen = choose(all, options);
        let side = results.grid.len();
        let places = Places::new(side, results.lines.as_ref().map(|lines| lines.rows.len()));
        let nonzero = count(&chosen, &places, control)?;

        let mut differences = Differences::default();
        let first = |number: &Number| control.poll().map(|()| witness(number.n));
        let firsts = all.iter().map(first).collect::<Result<Vec<_>, _>>()?;
        differences.compare_each(
            |n| format!("results.numbers[n={n}].first"),
            all.iter().zip(firsts).map(|(number, found)| (number.n, number.first, found)),
        );
        differences.compare_each(
            |n| format!("results.numbers[n={n}].nonzero"),
            chosen.iter().zip(&nonzero).map(|(number, &found)| (number.n, number.nonzero, found)),
        );
        let (checked, of) = (chosen.len() as u64, all.len() as u64);
        let mut finding = Finding {
            method: "plain-rule",
            covers: vec!["cells", "first"],
            note: format!("{FIRSTS} Every cell of every N was made again by additions."),
            differences,
            ..Finding::default()
        };
        if checked < of {
            finding.sample = Some(options.sample(checked, of));
            finding.shown = Some(format!(
                "every first counterexample holds, and so do the counts for {checked} of the {of} numbers"
            ));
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
        if options.whole
            || chosen.is_empty()
            || cells + number.cells <= SAMPLE_CELLS * options.effort
        {
            cells = number.cells.saturating_add(cells);
            chosen.push(number);
        }
    }
    chosen.sort_by_key(|number| number.n);
    chosen
}

/// The counterexamples of each of the ascending `numbers`.
fn count(numbers: &[&Number], places: &Places, control: &Control) -> Result<Vec<u64>, Error> {
    control.plan(numbers.iter().map(|number| number.n.pow(2)).fold(0, u64::saturating_add));
    let (small, large) = numbers.split_at(numbers.partition_point(|number| number.n <= ALONE_TO));
    let mut counts = each(control, small.to_vec(), |number| {
        let count = plain::count(number.n as usize, places, &Control::new(&|_, _| control.poll()))?;
        control.advance(number.n.pow(2))?;
        Ok::<_, Error>(count)
    })?;
    for number in large {
        counts.push(plain::count(number.n as usize, places, control)?);
    }
    Ok(counts)
}
