//! The search for omissions, along the progressions in which each prime's pseudoprimes lie.
//!
//! The multiples of a prime p that can pass a test lie in a few arithmetic progressions, with a step
//! of about p². Every prime up to √B, where B is the end of the range, may try the same number of
//! terms: the *quota*. That takes a large prime through the whole range. A small prime has too many
//! terms, so it takes the first ones and a seeded stretch of the others. The low part of the range,
//! where pseudoprimes have smaller primes, is thus searched with smaller primes.
//!
//! Above about 10^15 it costs too much even to find every prime's progressions. Then all the primes
//! up to a bound are taken, the *reach*. A prime p beyond it is taken with the chance reach/p.

use std::ops::Range;

use fastrand::Rng;
use pascal_kernel::{Control, Span, Step, Stopped};
use pascal_scheduler::each;

use super::found::Found;
use super::plain::Test;
use super::rules::{Case, Classes};
use crate::factor::primes_in;
use crate::threads::for_each;

/// The most numbers whose primes are taken or left together.
const PIECE_LEN: u64 = 1 << 14;

/// The terms that are sifted and tested together.
const BATCH: usize = 1 << 11;

/// The terms `first`, `first + step`, … of a progression of cofactors.
struct Progression {
    first: u64,
    step: u64,
    len: u64,
}

/// The search of a range for the pseudoprimes of one case.
pub(super) struct Search<'a> {
    test: &'a Test,
    case: Case<'a>,
    span: Span,
    quota: u64,
    reach: u64,
    /// An estimate of its work.
    pub(super) cost: u64,
}

/// One prime, which stands for those of its band when the work is estimated.
struct Pilot {
    prime: u64,
    primes_in_band: f64,
    terms: u64,
    term_cost: f64,
}

impl<'a> Search<'a> {
    /// Searches for all the cases of `test`, which take about `work` together.
    pub(super) fn plan(
        test: &'a Test,
        span: Span,
        work: u64,
        control: &Control,
    ) -> Result<Vec<Self>, Stopped> {
        let cases = Case::all(test);
        let weights: u64 = cases.iter().map(|case| case.weight).sum();
        let search = |case: Case<'a>| {
            let share = work / weights * case.weight;
            Self { test, case, span, quota: 0, reach: 0, cost: 0 }.fitted_to(share as f64, control)
        };
        cases.into_iter().map(search).collect()
    }

    /// Finding the classes may take half of `work`, and the quota takes the rest.
    fn fitted_to(mut self, work: f64, control: &Control) -> Result<Self, Stopped> {
        let pilots = each(control, self.bands().collect(), |band| {
            control.poll().map(|()| self.pilot(band))
        })?;
        let cost = |reach: u64, quota: u64| -> f64 {
            let of_band = |pilot: &Pilot| {
                let primes = pilot.primes_in_band * (reach as f64 / pilot.prime as f64).min(1.0);
                let terms = pilot.terms.min(quota) as f64;
                primes * (self.setup_cost(pilot.prime) as f64 + terms * pilot.term_cost)
            };
            pilots.iter().flatten().map(of_band).sum()
        };
        let reach = greatest(|reach| cost(reach, 0) <= work / 2.0);
        let quota = greatest(|quota| cost(reach, quota) <= work);
        #[expect(clippy::cast_sign_loss, reason = "a sum of costs")]
        let cost = cost(reach, quota) as u64;
        (self.reach, self.quota, self.cost) = (reach, quota, cost);
        Ok(self)
    }

    /// The numbers up to √B, in runs whose ends differ by under 1%.
    fn bands(&self) -> impl Iterator<Item = Span> + use<> {
        let root = self.span.last().isqrt();
        let band = move |first: u64| Span::new(first, root.min(first + first / 128));
        std::iter::successors(band(2), move |before| band(before.last() + 1))
    }

    fn pilot(&self, band: Span) -> Option<Pilot> {
        let piece = band.split(PIECE_LEN / 4).0;
        let primes = primes_in(piece);
        let prime = *primes.first()?;
        let progressions = self.progressions(prime);
        let mut some: Vec<u64> = progressions
            .iter()
            .flat_map(|it| it.terms(prime, 0..it.len.min(60)))
            .take(240)
            .collect();
        let tried = some.len().max(1) as f64;
        Some(Pilot {
            prime,
            primes_in_band: primes.len() as f64 * band.count() as f64 / piece.count() as f64,
            terms: progressions.iter().map(|progression| progression.len).sum(),
            term_cost: self.sift(&mut some) as f64 / tried,
        })
    }

    fn setup_cost(&self, prime: u64) -> u64 {
        self.case.tests_in_setup() * self.test.cost(prime)
    }

    /// Sifts `terms`, and returns the work of that and of testing those that are left.
    fn sift(&self, terms: &mut Vec<u64>) -> u64 {
        self.case.sift(terms) + terms.len() as u64 * self.test.cost(self.span.last())
    }

    /// The m of at least 2 in the classes of `prime`, for which p·m is in the range.
    fn progressions(&self, prime: u64) -> Vec<Progression> {
        let Classes { step, residues } = self.case.classes(prime);
        let (least, most) = (self.span.first().div_ceil(prime).max(2), self.span.last() / prime);
        let progression = |residue: u64| {
            let ahead = residue.checked_sub(least % step);
            let first =
                least.checked_add(ahead.unwrap_or_else(|| step - least % step + residue))?;
            Some(Progression { first, step, len: most.checked_sub(first)? / step + 1 })
        };
        residues.into_iter().filter_map(progression).collect()
    }

    /// Tells `found` of each term that passes. `control` advances by about [`cost`](Self::cost).
    pub(super) fn run(&self, seed: u64, found: &Found, control: &Control) -> Step {
        let mut random = Rng::with_seed(seed);
        let pieces = self.bands().flat_map(|band| band.chunks(PIECE_LEN));
        let choose = |piece: Span| {
            (random.u64(..piece.first()) < self.reach).then(|| (piece, random.fork()))
        };
        let chosen = pieces.filter_map(choose);
        for_each(control, chosen, |(piece, random)| self.follow(piece, random, found, control))
    }

    fn follow(&self, piece: Span, mut random: Rng, found: &Found, control: &Control) -> Step {
        let test_all = |terms: &mut Vec<u64>| {
            found.count_tried(terms.len() as u64);
            let cost = self.sift(terms);
            found.try_each(self.test, terms.drain(..), control)?;
            control.advance(cost)
        };
        let (primes, mut terms) = (primes_in(piece), Vec::new());
        for &prime in &primes {
            let progressions = self.progressions(prime);
            for progression in &progressions {
                let quota = self.quota.div_ceil(progressions.len() as u64).min(progression.len);
                // Most pseudoprimes are near the start, but any term can be chosen by some seed.
                let (from_start, rest) = (quota - quota / 8, quota / 8);
                let elsewhere = random.u64(from_start..=progression.len - rest);
                for places in [0..from_start, elsewhere..elsewhere + rest] {
                    for term in progression.terms(prime, places) {
                        terms.push(term);
                        if terms.len() == BATCH {
                            test_all(&mut terms)?;
                        }
                    }
                }
            }
        }
        test_all(&mut terms)?;
        control.advance(primes.len() as u64 * self.setup_cost(piece.first()))
    }
}

impl Progression {
    /// The N at these `places`, counted from 0.
    fn terms(&self, prime: u64, places: Range<u64>) -> impl Iterator<Item = u64> {
        places.map(move |place| prime * (self.first + place * self.step))
    }
}

/// The greatest number that `fits`, if all below it do; or 1.
fn greatest(fits: impl Fn(u64) -> bool) -> u64 {
    let with_bit = |best: u64, bit: u64| if fits(best | bit) { best | bit } else { best };
    (0..u64::BITS).rev().map(|place| 1 << place).fold(0, with_bit).max(1)
}

#[cfg(test)]
mod tests {
    use pascal_report::pseudoprimes::Pseudoprime;

    use super::*;
    use crate::factor::witness;
    use crate::pseudoprimes::plain::Quadratic;
    use crate::pseudoprimes::plain::tests::list;

    /// What a search of `span` finds that `listed` lacks, and how much of `listed` it finds.
    fn search(test: &Test, span: Span, listed: &[u64], work: u64, seed: u64) -> (Vec<u64>, u64) {
        let entry = |&n: &u64| Pseudoprime { n, witness: witness(n).unwrap() };
        let listed: Vec<_> = listed.iter().map(entry).collect();
        let (found, control) = (Found::new(&listed), Control::unwatched());
        for search in Search::plan(test, span, work, &control).unwrap() {
            search.run(seed, &found, &control).unwrap();
        }
        (found.take_missing().into_iter().collect(), found.rediscovered())
    }

    #[test]
    fn with_work_enough_the_search_finds_just_what_testing_every_number_finds() {
        for (test, to) in [
            (Test::Fermat(vec![3]), 100_000),
            (Test::EulerJacobi(vec![2, 5]), 100_000),
            (Test::Carmichael, 100_000),
            (Test::Fibonacci, 100_000),
            (Test::Lucas(None), 30_000),
            (Test::ExtraStrongLucas, 100_000),
            (Test::StrongLucas(Some(Quadratic { p: -4, q: 7 })), 50_000),
            (Test::Frobenius(Quadratic { p: 2, q: 2 }), 20_000),
            (Test::Perrin, 904_631),
        ] {
            // Both ends of the range are pseudoprimes, and one of them is listed.
            let all = list(&test, to);
            let span = Span::new(all[0], all[all.len() - 1]).unwrap();
            assert_eq!(search(&test, span, &all[..1], 1 << 40, 0), (all[1..].to_vec(), 1));
        }
    }

    #[test]
    fn the_seed_chooses_among_the_terms_that_the_work_cannot_all_pay_for() {
        let (test, span) = (Test::Fermat(vec![2]), Span::new(2, 1 << 30).unwrap());
        let found = |work, seed| search(&test, span, &[], work, seed).0;
        let some = found(10_000_000, 0);
        assert!(some == found(10_000_000, 0) && some != found(10_000_000, 1));
        assert!(some.len() < found(40_000_000, 0).len());
    }

    #[test]
    fn nothing_wraps_at_the_top_of_u64() {
        let span = Span::new(u64::MAX - (1 << 40), u64::MAX).unwrap();
        for test in [Test::Fermat(vec![u64::MAX]), Test::Fibonacci, Test::Perrin] {
            let case = Case::all(&test).remove(0);
            let search = Search { test: &test, case, span, quota: 0, reach: 0, cost: 0 };
            let mut terms = 0;
            for prime in [2, 7, 23, 65_521, 4_294_967_291] {
                for progression in search.progressions(prime) {
                    let places = [0..1, progression.len - 1..progression.len];
                    for n in places.into_iter().flat_map(|it| progression.terms(prime, it)) {
                        assert!(n >= span.first() && n.is_multiple_of(prime));
                        terms += 1;
                    }
                }
            }
            assert!(terms >= 4);
        }
    }
}
