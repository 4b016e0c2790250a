//! A list of pseudoprimes: each entry belongs in it, and a second search finds no others.
//!
//! All work here is counted in nanoseconds of a typical processor. It is estimated, and never read
//! from a clock, so the outcome is the same on every machine and for any number of threads.

mod catalan;
mod found;
mod plain;
mod plan;
mod progressions;
mod rules;

use pascal_kernel::{Control, Span, Stopped};
use pascal_report::pseudoprimes::{Pseudoprime, Pseudoprimes, Results};
use pascal_scheduler::each;

use self::found::Found;
use self::plain::Test;
use self::plan::{Plan, WINDOWS};
use crate::differences::{Differences, MAX_LISTED};
use crate::factor::{prime_factors, witness, witness_of_product};
use crate::{Derivable, Error, Finding, Options};

/// The entries that one thread takes at a time, and the work of checking one.
const ENTRIES_PIECE: usize = 1 << 6;
const ENTRY_COST: u64 = 10_000;

const ENTRIES: &str = "Each listed number was put to the plain test, and its witness was checked.";

impl Derivable for Pseudoprimes {
    fn derive(
        &self,
        numbers: Option<Span>,
        options: Options,
        control: &Control,
    ) -> Result<Finding, Error> {
        let test = &Test::of(self).ok_or_else(|| Error::NoPlainTest(self.test.clone()))?;
        let plan = numbers.map(|span| Plan::new(test, span, options, control)).transpose()?;
        let listed = self.results.pseudoprimes.len() as u64;
        control.plan(plan.as_ref().map_or(0, Plan::cost).saturating_add(listed * ENTRY_COST));

        let mut differences = check_entries(&self.results, test, control)?;
        let found = Found::new(&self.results.pseudoprimes);
        plan.iter().try_for_each(|plan| plan.run(&found, control))?;
        let missing = found.take_missing();
        let entry = |&n| (n, None, witness(n).map(|witness| Pseudoprime { n, witness }));
        differences.compare_each(field, missing.iter().take(MAX_LISTED).map(entry));
        differences.unlisted += missing.len().saturating_sub(MAX_LISTED) as u64;

        let mut finding = Finding {
            method: "plain-test",
            covers: vec!["pseudoprimes", "witness"],
            note: format!("{ENTRIES} Every other N of the range was put to that test too."),
            differences,
            ..Finding::default()
        };
        finding.covers.extend((!self.results.factors.is_empty()).then_some("factors"));
        let Some(span) = numbers.filter(|_| !plan.as_ref().is_some_and(Plan::is_whole)) else {
            finding.covers.extend(["count", "completeness"]);
            return Ok(finding);
        };
        let (tried, rediscovered) = (found.tried(), found.rediscovered());
        let mut sample = options.sample(tried, span.count());
        sample.rediscovered = Some(rediscovered);
        finding.sample = Some(sample);
        finding.omits = vec!["count", "completeness"];
        if matches!(test, Test::Catalan) {
            finding.shown = Some("every entry holds; completeness is unchecked".into());
            finding.note = format!(
                "{ENTRIES} The numbers of {WINDOWS} seeded windows were tried too, and so was each \
                 square of a prime. Any other pseudoprime could be missing, and would not be noticed."
            );
        } else {
            finding.shown = Some(shown(rediscovered, listed));
            finding.note = format!(
                "{ENTRIES} A second search tried {tried} numbers along the primes' progressions, and \
                 found {rediscovered} of the {listed} listed numbers by itself. It can overlook a \
                 missing number as easily as a listed one. More effort finds more."
            );
        }
        Ok(finding)
    }
}

/// What a search that found nothing missing has shown. Its share of the list is rounded down, so
/// that 100% means all.
fn shown(rediscovered: u64, listed: u64) -> String {
    match (100 * rediscovered).checked_div(listed) {
        None => "the list is empty; a second search of part of the range found none either".into(),
        Some(0) => format!(
            "every entry holds; completeness is almost unchecked, since a second search found only \
             {rediscovered} of the {listed}"
        ),
        Some(share) => format!(
            "every entry holds; a second search found {share}% of them, and none that is missing"
        ),
    }
}

fn field(n: u64) -> String {
    format!("results.pseudoprimes[n={n}]")
}

/// Checks that each listed number passes `test`, and has the right witness and factors. The document
/// is consistent, so each witness is a pair of factors, which shows that its number is composite.
fn check_entries(
    results: &Results,
    test: &Test,
    control: &Control,
) -> Result<Differences, Stopped> {
    let Results { pseudoprimes: listed, factors, .. } = results;
    let derive = |&Pseudoprime { n, witness }: &Pseudoprime| {
        Ok(test.passes(n, control)?.then(|| {
            let primes = factors.contains_key(&n).then(|| prime_factors(n).collect::<Vec<_>>());
            (witness_of_product(witness.i, witness.residue), primes)
        }))
    };
    let derived = each(control, listed.chunks(ENTRIES_PIECE).collect(), |piece| {
        control.advance(piece.len() as u64 * ENTRY_COST)?;
        piece.iter().map(derive).collect::<Result<Vec<_>, Stopped>>()
    })?;

    let mut differences = Differences::default();
    let pairs = || listed.iter().zip(derived.iter().flatten());
    let failing = pairs().filter(|(_, derived)| derived.is_none());
    differences.compare_each(field, failing.map(|(one, _)| (one.n, Some(one), None)));
    let passing = || pairs().filter_map(|(one, derived)| Some((one, derived.as_ref()?)));
    let witnesses = passing().map(|(one, (witness, _))| (one.n, &one.witness, witness));
    differences.compare_each(|n| field(n) + ".witness", witnesses);
    let primes = passing().map(|(one, (_, primes))| (one.n, factors.get(&one.n), primes.as_ref()));
    differences.compare_each(|n| field(n) + ".factors", primes);
    Ok(differences)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_share_is_never_rounded_up() {
        assert!(shown(9999, 10_000).contains("found 99% of them"));
        assert!(shown(7, 7).contains("found 100% of them"));
        assert!(shown(9, 1000).contains("unchecked") && shown(0, 0).contains("empty"));
    }
}
