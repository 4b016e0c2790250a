//! A list of pseudoprimes: each belongs in it, and windows of the range hold no others.

mod catalan;
mod plain;

use pascal_kernel::Span;
use pascal_report::pseudoprimes::{Pseudoprime, Pseudoprimes};
use pascal_report::verify::Sample;

use crate::crew::{Crew, List};
use crate::differences::Differences;
use crate::factor::{witness, witness_of_product};
use crate::{Derivable, Error, Finding, Options};

/// A sample is this many windows, of this many numbers: some seconds of work.
const WINDOWS: u64 = 250;
const WINDOW_LEN: u64 = 40_000;
/// The Catalan test takes time in proportion to √N, so its windows hold at most this over √N numbers.
const CATALAN_WINDOW_WORK: u64 = 1 << 30;

/// The listed numbers that are checked between two reports of progress, and by one thread at a time.
const BATCH: usize = 1 << 12;
const CHUNK: usize = 16;

/// Checking a listed number costs about as much as testing this many others.
const LISTED_COST: f64 = 20.0;

const LISTED: &str = "Each listed number was checked for its witness, and put to the plain test.";

impl Derivable for Pseudoprimes {
    fn derive(
        &self,
        numbers: Option<Span>,
        options: Options,
        crew: &mut Crew,
    ) -> Result<Finding, Error> {
        let test = plain::named(&self.test).ok_or_else(|| Error::NoPlainTest(self.test.clone()))?;
        let base = self.base.unwrap_or_default();
        let passes = |n| test(n, base);
        let listed = self.results.pseudoprimes.as_slice();
        let is_catalan = self.test == "catalan";
        let len = match numbers {
            Some(span) if is_catalan => {
                (CATALAN_WINDOW_WORK / span.last().isqrt()).clamp(1, WINDOW_LEN)
            }
            _ => WINDOW_LEN,
        };
        let windows = numbers.map(|span| windows(span, len, options)).unwrap_or_default();
        let checked: u64 = windows.iter().map(|window| window.count()).sum();
        let of = numbers.map_or(0, Span::count);
        // Two of the three known Catalan pseudoprimes are squares of primes, and those are few.
        let roots = numbers
            .filter(|_| is_catalan && checked < of)
            .and_then(|span| Span::new((span.first() - 1).isqrt() + 1, span.last().isqrt()));
        let squares_cost = if roots.is_some() { checked as f64 / 10.0 } else { 0.0 };
        crew.plan(checked as f64 + squares_cost + LISTED_COST * listed.len() as f64);

        let mut differences = Differences::default();
        check_listed(listed, passes, crew, &mut differences)?;
        let is_listed = |n| listed.binary_search_by_key(&n, |one| one.n).is_ok();
        let is_missing = |&n: &u64| passes(n) && !primal::is_prime(n) && !is_listed(n);
        let List(mut missing) = crew.each_block(
            &windows,
            checked as f64,
            |_| len.div_ceil(4),
            |block, List(missing), _| {
                missing.extend(block.numbers().filter(is_missing));
                Ok(())
            },
        )?;
        let List(squares) = crew.each_block(
            roots.as_slice(),
            squares_cost,
            |_| WINDOW_LEN,
            |block, List(squares), _| {
                let roots =
                    block.numbers().filter(|&p| primal::is_prime(p) && catalan::square_may_pass(p));
                squares.extend(roots.map(|p| p * p).filter(is_missing));
                Ok(())
            },
        )?;
        missing.extend(squares);
        missing.sort_unstable();
        missing.dedup();
        let entry = |n| (n, None, witness(n).map(|witness| Pseudoprime { n, witness }));
        differences.compare_each(field, missing.into_iter().map(entry));

        let mut finding = Finding {
            method: "plain-test",
            covers: vec!["pseudoprimes", "witness"],
            omits: Vec::new(),
            sample: (checked < of).then(|| Sample::new(options.seed, checked, of)),
            note: format!("{LISTED} Every other N of the range was put to that test too."),
            differences,
        };
        if checked == of {
            finding.covers.extend(["count", "completeness"]);
        } else {
            finding.omits.extend(["count", "completeness"]);
            let squares = if is_catalan {
                " So was each square of a prime that Morley's congruence allows."
            } else {
                ""
            };
            finding.note = format!(
                "{LISTED} Of the range's {of} numbers, {checked} were put to that test, in {WINDOWS} \
                 seeded windows.{squares} A pseudoprime that is missing outside those would not be noticed."
            );
        }
        Ok(finding)
    }
}

fn field(n: u64) -> String {
    format!("results.pseudoprimes[n={n}]")
}

/// The document is consistent, so each witness is a pair of factors, and each number composite.
fn check_listed(
    listed: &[Pseudoprime],
    passes: impl Fn(u64) -> bool + Sync,
    crew: &mut Crew,
    differences: &mut Differences,
) -> Result<(), Error> {
    let mut found: Vec<Option<Pseudoprime>> = listed.iter().copied().map(Some).collect();
    for batch in found.chunks_mut(BATCH) {
        crew.each_chunk(batch, CHUNK, |_, chunk| {
            for entry in chunk {
                *entry = entry.filter(|one| passes(one.n)).map(|Pseudoprime { n, witness }| {
                    Pseudoprime { n, witness: witness_of_product(witness.i, witness.residue) }
                });
            }
        });
        crew.advance(LISTED_COST * batch.len() as f64)?;
    }
    let pairs = || listed.iter().zip(&found);
    let failing = pairs().filter(|(_, found)| found.is_none());
    differences.compare_each(field, failing.map(|(one, _)| (one.n, Some(one), None)));
    let witnesses = pairs().filter_map(|(one, &found)| Some((one.n, one.witness, found?.witness)));
    differences.compare_each(|n| field(n) + ".witness", witnesses);
    Ok(())
}

/// One window in each of equal parts of `span`. The outer two hold its ends, where faults gather.
fn windows(span: Span, len: u64, options: Options) -> Vec<Span> {
    if options.whole || span.count() <= WINDOWS * len {
        return vec![span];
    }
    let mut random = fastrand::Rng::with_seed(options.seed);
    let part_len = span.count() / WINDOWS;
    let start = |part| match part {
        0 => span.first(),
        _ if part == WINDOWS - 1 => span.last() - (len - 1),
        _ => span.first() + part * part_len + random.u64(..=part_len - len),
    };
    (0..WINDOWS).map(start).filter_map(|start| Span::new(start, start + (len - 1))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_are_disjoint_hold_both_ends_and_follow_the_seed() {
        let windows = |span, options| windows(span, WINDOW_LEN, options);
        let options = |seed| Options { threads: 1, seed, whole: false };
        for (from, to) in [(2, 10_000_002), (2, u64::MAX), (u64::MAX - (1 << 30), u64::MAX)] {
            let span = Span::new(from, to).unwrap();
            let chosen = windows(span, options(0));
            assert_eq!((chosen.len(), chosen[0].first(), chosen[249].last()), (250, from, to));
            assert!(chosen.is_sorted_by(|a, b| a.last() < b.first()));
            assert_eq!(chosen, windows(span, options(0)));
            assert_eq!(chosen == windows(span, options(1)), to == 10_000_002);
            assert_eq!(windows(span, Options { whole: true, ..options(0) }), [span]);
        }
    }
}
