//! Tries every claim on every N up to a bound.

use pascal_kernel::{Control, Stopped};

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
    let watch = |done, total| {
        progress(done, total);
        Ok(())
    };
    let control = Control::new(&watch).on_threads(rayon::current_num_threads());
    Ok(check_under(checked_bound(bound)?, &control).unwrap_or_default())
}

/// `bound`, if [`check`] takes it. For this workspace's crates, as is the next; not a stable API.
#[doc(hidden)]
pub fn checked_bound(bound: u64) -> Result<usize, BoundError> {
    let to = usize::try_from(bound).ok().filter(|_| (3..=MAX_BOUND).contains(&bound));
    to.ok_or(BoundError(bound))
}

/// As [`check`].
#[doc(hidden)]
pub fn check_under(to: usize, control: &Control) -> Result<Vec<Outcome>, Stopped> {
    let diagonal_to = (20 * to).clamp(DIAGONAL_BOUNDS.0, DIAGONAL_BOUNDS.1);
    let binomials = Table::binomials(to);

    let in_triangle = |n: usize| (n * (n + 1) / 2) as u64;
    let in_diagonal = |n: usize| (n / 2) as u64;
    let total = (2..=to).map(|n| in_triangle(n) + simplices::cell_count(n)).sum::<u64>()
        + (2..=diagonal_to).map(in_diagonal).sum::<u64>();
    control.plan(total);

    let triangles = |n| [Triangles::new(n, &binomials)];
    let simplices = |n| {
        let binomials = &binomials;
        simplices::dimensions(n).map(move |dim| Simplex::new(n, dim, binomials))
    };
    let mut outcomes = family(control, to, triangles, in_triangle)?;
    outcomes.extend(family(control, diagonal_to, |n| [Diagonal::new(n)], in_diagonal)?);
    outcomes.extend(family(control, to, simplices, simplices::cell_count)?);
    outcomes.sort_by_key(|outcome| (outcome.is_ours(), place_in_paper(outcome.id)));
    Ok(outcomes)
}

/// The outcomes of one family of claims over `facts(n)` for each n from 2 to `to`.
fn family<F: Facts, Many: IntoIterator<Item = F>>(
    control: &Control,
    to: usize,
    facts: impl Fn(usize) -> Many + Sync,
    cells: impl Fn(usize) -> u64 + Sync,
) -> Result<Vec<Outcome>, Stopped> {
    let try_all = |n| {
        let tallies: Vec<_> = facts(n).into_iter().map(|facts| facts.try_all()).collect();
        control.advance(cells(n)).map(|()| tallies)
    };
    let tallies = pascal_scheduler::each(control, (2..=to).collect(), try_all)?;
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
    Ok(outcomes)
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
