//! Tries every claim on every N up to a bound.

use std::sync::atomic::{AtomicU64, Ordering};

use pascal_kernel::Control;
use rayon::prelude::*;

use crate::Outcome;
use crate::diagonal::Diagonal;
use crate::simplices::{self, Simplex};
use crate::table::Table;
use crate::trial::{Facts, Tally};
use crate::triangles::Triangles;

/// The largest bound. Time grows with its cube, and each thread then needs about 100 MB.
pub const MAX_BOUND: u64 = 500;
/// The Lucas diagonal has only N/2 cells, and no pseudoprime below several hundred, so its bound
/// is larger: within these.
const DIAGONAL_BOUNDS: (usize, usize) = (1000, 3000);

/// A bound that is below 3 or above [`MAX_BOUND`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("the bound on N must be from 3 to {MAX_BOUND}, not {0}")]
pub struct BoundError(u64);

/// Tries every claim, on rayon's current pool, and gives the outcomes in the paper's order, with
/// [our own](Outcome::is_ours) last.
///
/// Claims about matrices are tried for every N up to `bound`. So are those about simplices of 2
/// dimensions; in 3 to 7 dimensions, N also stops where a simplex passes 25000 cells. Claims about
/// the Lucas diagonal are tried up to 20 times the bound, but at least to 1000 and at most to 3000.
/// `progress(cells done, cells in all)` is called from any thread as each N is finished.
///
/// # Errors
/// Unless `bound` is from 3 to [`MAX_BOUND`].
pub fn check(bound: u64, progress: impl Fn(u64, u64) + Sync) -> Result<Vec<Outcome>, BoundError> {
    check_under(bound, Control { progress: &progress, ..Control::UNWATCHED })
}

/// As [`check`]. For this workspace's crates; not a stable API.
#[doc(hidden)]
pub fn check_under(bound: u64, control: Control) -> Result<Vec<Outcome>, BoundError> {
    let to = usize::try_from(bound).ok().filter(|_| (3..=MAX_BOUND).contains(&bound));
    let to = to.ok_or(BoundError(bound))?;
    let diagonal_to = (20 * to).clamp(DIAGONAL_BOUNDS.0, DIAGONAL_BOUNDS.1);
    let binomials = Table::binomials(to);

    let in_triangle = |n: usize| (n * (n + 1) / 2) as u64;
    let in_diagonal = |n: usize| (n / 2) as u64;
    let total = (2..=to).map(|n| in_triangle(n) + simplices::cell_count(n)).sum::<u64>()
        + (2..=diagonal_to).map(in_diagonal).sum::<u64>();
    let done = AtomicU64::new(0);
    let step = |cells| (control.progress)(done.fetch_add(cells, Ordering::Relaxed) + cells, total);

    let triangles = |n| [Triangles::new(n, &binomials)];
    let simplices = |n| {
        let binomials = &binomials;
        simplices::dimensions(n).map(move |dim| Simplex::new(n, dim, binomials))
    };
    let mut outcomes = family(control, to, triangles, |n| step(in_triangle(n)));
    outcomes.extend(family(control, diagonal_to, |n| [Diagonal::new(n)], |n| step(in_diagonal(n))));
    outcomes.extend(family(control, to, simplices, |n| step(simplices::cell_count(n))));
    outcomes.sort_by_key(|outcome| (outcome.is_ours(), place_in_paper(outcome.id)));
    Ok(outcomes)
}

/// The outcomes of one family of claims over `facts(n)` for each n from 2 to `to`.
fn family<F: Facts, Many: IntoIterator<Item = F>>(
    control: Control,
    to: usize,
    facts: impl Fn(usize) -> Many + Sync,
    finished: impl Fn(usize) + Sync,
) -> Vec<Outcome> {
    let try_all = |n| {
        if (control.is_stopped)() {
            return Vec::new();
        }
        let tallies: Vec<_> = facts(n).into_iter().map(|facts| facts.try_all()).collect();
        finished(n);
        tallies
    };
    let tallies: Vec<_> = if control.parallel {
        (2..to + 1).into_par_iter().with_max_len(1).map(try_all).collect()
    } else {
        (2..=to).map(try_all).collect()
    };
    let outcomes = F::claims().map(|claim| Outcome {
        id: claim.id,
        statement: claim.statement,
        to: to as u64,
        cases: 0,
        counterexample: None,
    });
    let mut outcomes: Vec<_> = outcomes.collect();
    for tallies in tallies.into_iter().flatten() {
        for (outcome, Tally { cases, counterexample }) in outcomes.iter_mut().zip(tallies) {
            outcome.cases += cases;
            outcome.counterexample = outcome.counterexample.take().or(counterexample);
        }
    }
    outcomes
}

/// The numbers that `id` starts with.
fn place_in_paper(id: &str) -> Vec<u32> {
    id.split(['.', '-']).map_while(|part| part.parse().ok()).collect()
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn the_search_finds_exactly_the_two_false_statements() {
        let outcomes = check(143, |_, _| ()).unwrap();
        let refuted = outcomes.iter().filter_map(|outcome| {
            let found = outcome.counterexample.as_ref()?;
            Some((outcome.id, found.n, found.cell.clone()))
        });
        assert_eq!(
            refuted.collect::<Vec<_>>(),
            [("8.2-multinomial", 9, vec![2, 2, 2]), ("9.7-corners", 143, vec![132, 4])]
        );
        for outcome in &outcomes {
            assert!(outcome.cases > 0 && outcome.is_as_documented(), "{outcome:?}");
        }
        let ids: HashSet<_> = outcomes.iter().map(|outcome| outcome.id).collect();
        assert_eq!(ids.len(), outcomes.len());
    }

    #[test]
    fn every_theorem_and_proposition_has_a_claim() {
        let outcomes = check(3, |done, total| assert!(done <= total)).unwrap();
        let results = "2.3 2.4 2.5 2.6 2.7 2.8 2.9 3.3 3.4 3.5 3.6 4.1 4.3 4.4 4.5 4.7 4.10 5.1 \
                       5.3 5.5 7.1 7.2 7.3 8.1 8.2";
        for result in results.split(' ') {
            let place = place_in_paper(result);
            assert!(outcomes.iter().any(|it| place_in_paper(it.id) == place), "{result}");
        }
    }

    #[test]
    fn refuses_bounds_out_of_range() {
        for bound in [0, 2, MAX_BOUND + 1, u64::MAX] {
            assert_eq!(check(bound, |_, _| ()), Err(BoundError(bound)));
        }
    }
}
