//! A Lucas diagonal: its totals from closed forms, and its terms from their ratios if that is quick.

mod forms;
mod ratio;

use std::collections::HashSet;

use pascal_kernel::{Control, Span};
use pascal_report::Range;
use pascal_report::lucas::{Mark, Saved, Term};
use pascal_report::verify::Difference;
use serde_json::{Value, json};

use crate::differences::Differences;
use crate::factor::split;
use crate::modular::gcd;
use crate::{Derivable, Error, Finding, Options};

/// The steps that each unit of effort allows: some seconds of work.
const MAX_STEPS: u64 = 50_000_000;

const ALWAYS: &str = "The sum was compared with L(N) − 1, and the marks with the primes of N.";
const NO_TERMS: &str = "the sum, the verdict and the marks hold; the terms are unchecked";

impl Derivable for Saved {
    fn derive(
        &self,
        _: Option<Span>,
        options: Options,
        control: &Control,
    ) -> Result<Finding, Error> {
        let (n, totals) = (self.n, &self.results.totals);
        let mut finding = Finding {
            method: "closed-forms",
            covers: vec!["count", "sum", "verdict", "marks"],
            note: ALWAYS.into(),
            ..Finding::default()
        };
        let differences = &mut finding.differences;
        let sum = forms::sum(n);
        let composite = if sum == 0 { "fibonacci-pseudoprime" } else { "composite" };
        let verdict = if primal::is_prime(n) { "prime" } else { composite };
        differences.compare("results.sum", &totals.sum, &sum);
        differences.compare("results.verdict", &totals.verdict, &verdict);

        let mut of_terms = vec!["nonzero"];
        of_terms.extend(totals.distinct.map(|_| "distinct"));
        of_terms.extend(self.results.terms.first().map(|_| "terms"));
        if let Some(factors) = factors(n, &totals.marks) {
            differences.compare("results.marks", &totals.marks, &marks(n, &factors));
            let steps = ratio::steps(n, &factors);
            let more = if options.whole || steps <= MAX_STEPS * options.effort {
                compare_terms(self, &factors, control, differences)?;
                finding.method = "reduced-ratio";
                finding.covers.append(&mut of_terms);
                "Every term was derived again, modulo each prime power of N.".into()
            } else {
                if let Some(nonzero) = forms::nonzero(&factors) {
                    differences.compare("results.nonzero", &totals.nonzero, &nonzero);
                    finding.covers.push(of_terms.remove(0));
                }
                finding.shown = Some(NO_TERMS.into());
                format!(
                    "No term was derived again. That takes {steps} steps, so it needs more effort, \
                     or --whole."
                )
            };
            finding.note = format!("{ALWAYS} {more}");
        } else {
            let wrong = Difference::new("results.marks".into(), json!(totals.marks), Value::Null);
            differences.listed.push(wrong.because("but its q are not the primes of N".into()));
        }
        finding.omits = of_terms;
        if self.results.terms.iter().any(|term| term.exact.is_some()) {
            finding.omits.push("exact");
            finding
                .shown
                .get_or_insert("every residue holds; the exact terms are unchecked".into());
        }
        Ok(finding)
    }

    fn numbers_without_range(&self) -> Option<Range> {
        (self.n >= 2).then_some(Range { from: self.n, to: self.n })
    }
}

/// The primes of `n` with their exponents, if `marks` name just those. So nothing need be factored.
fn factors(n: u64, marks: &[Mark]) -> Option<Vec<(u64, u32)>> {
    let mut primes: Vec<_> = marks.iter().map(|mark| mark.q).collect();
    primes.extend(primal::is_prime(n).then_some(n));
    primes.sort_unstable();
    primes.dedup();
    let (mut rest, mut factors) = (n, Vec::new());
    for prime in primes.into_iter().filter(|&q| primal::is_prime(q)) {
        let (times, left) = split(rest, prime);
        rest = left;
        factors.push((prime, times as u32));
    }
    (rest == 1).then_some(factors)
}

fn marks(n: u64, factors: &[(u64, u32)]) -> Vec<Mark> {
    let cells = factors.iter().filter(|&&(q, _)| q < n).flat_map(|&(q, _)| {
        let mark = |k: u64, primed| Mark { q, i: n - 1 - k, j: k - 1, primed };
        [Some(mark(q, false)), (n / q % 2 == 1).then(|| mark((n - q) / 2, true))]
    });
    let mut marks: Vec<_> = cells.flatten().collect();
    marks.sort_by_key(|mark| mark.j);
    marks
}

/// The document is consistent, so its list ascends and is as long as its totals say.
fn compare_terms(
    saved: &Saved,
    factors: &[(u64, u32)],
    control: &Control,
    differences: &mut Differences,
) -> Result<(), Error> {
    let (listed, totals) = (&saved.results.terms, &saved.results.totals);
    let (mut residues, mut nonzero, mut values) = (vec![0; listed.len()], 0, HashSet::new());
    ratio::each_nonzero(saved.n, factors, control, |j, residue| {
        nonzero += 1;
        values.try_reserve(1).map_err(|_| Error::Memory(20 * values.len() as u64))?;
        values.insert(residue);
        if let Ok(at) = listed.binary_search_by_key(&j, |term| term.j) {
            residues[at] = residue;
        }
        Ok(())
    })?;
    differences.compare("results.nonzero", &totals.nonzero, &nonzero);
    if let Some(distinct) = totals.distinct {
        differences.compare("results.distinct", &distinct, &(values.len() as u64));
    }

    let field = |name| move |j| format!("results.terms[j={j}]{name}");
    let pairs = listed.iter().zip(residues).map(|(term, found)| (term.j, term.residue, found));
    differences.compare_each(field(".residue"), pairs);
    let gcds = |term: &Term| (term.j, term.gcd, gcd(saved.n, term.j + 1));
    differences.compare_each(field(".gcd"), listed.iter().map(gcds));
    if saved.listed == "marked" {
        let strays = listed.iter().filter(|term| totals.marks.iter().all(|mark| mark.j != term.j));
        differences.compare_each(field(""), strays.map(|term| (term.j, Some(term), None)));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::threads::unwatched;

    /// The terms mod n by additions alone: T(m,k) = T(m−1,k) + T(m−2,k−1), from T(0,0) = 2.
    fn by_additions(n: u64) -> Vec<u64> {
        let (mut before, mut last) = (vec![2], vec![1]);
        for _ in 1..n {
            let mut next = last.clone();
            next.resize(before.len() + 1, 0);
            next[1..].iter_mut().zip(&before).for_each(|(term, more)| *term = (*term + more) % n);
            before = std::mem::replace(&mut last, next);
        }
        last.split_off(1)
    }

    #[test]
    fn the_ratios_and_the_closed_forms_agree_with_additions() {
        let primes = primal::Sieve::new(100);
        for n in (2..=750).chain([1024, 2187, 4181]) {
            let factors = primes.factor(n as usize).unwrap().into_iter();
            let factors: Vec<_> = factors.map(|(p, e)| (p as u64, e as u32)).collect();
            let mut terms = vec![0; n as usize / 2];
            let mut nonzero = 0;
            unwatched(1, |control| {
                ratio::each_nonzero(n, &factors, control, |j, residue| {
                    (terms[j as usize], nonzero) = (residue, nonzero + 1);
                    Ok(())
                })
            });
            assert_eq!(terms, by_additions(n), "{n}");
            assert_eq!(forms::sum(n), terms.iter().sum::<u64>() % n, "{n}");
            assert!(forms::nonzero(&factors).is_none_or(|count| count == nonzero), "{n}");
        }
        assert_eq!(forms::nonzero(&[(2, 63)]), Some(6_557_470_319_842));
    }
}
