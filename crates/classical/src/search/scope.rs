//! Conditions on N modulo small primes, and the wheel that walks only the terms that meet them.

use super::progression::Progression;
use crate::primality::jacobi;

/// The wheel's primes. Their residues fit the bits of a `u32`.
const PRIMES: [u64; 11] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31];

/// The first of Selfridge's D, without 9, 21, 25 and −27: the others settle those symbols.
pub(super) const SELFRIDGE: [i64; 10] = [5, -7, -11, 13, -15, 17, -19, -23, 29, -31];

/// The numbers whose residue modulo each small prime is one of those allowed.
#[derive(Debug, Clone, Default)]
pub(super) struct Scope {
    /// Primes, each with a bit for each residue allowed.
    spokes: Vec<(u64, u32)>,
}

impl Scope {
    /// The odd numbers for which Selfridge's search gets past all of `passed`, and then stops at
    /// `chosen` if there is one.
    pub(super) fn selfridge(passed: &[i64], chosen: Option<i64>) -> Self {
        let spoke = |prime: u64| {
            // Once (N/5) is 1, the symbol of −15 is that of 3.
            let is_its = |d: i64| d.unsigned_abs() == if prime == 3 { 15 } else { prime };
            let allows = |residue: u64| match prime {
                _ if chosen.is_some_and(is_its) => jacobi(residue, prime) == -1,
                _ if passed.iter().copied().any(is_its) => jacobi(residue, prime) == 1,
                // D = 9 comes third, and stops the multiples of 3.
                3 if passed.len() >= 2 => residue != 0,
                2 => residue != 0,
                _ => true,
            };
            (prime, (0..prime).filter(|&r| allows(r)).map(|r| 1 << r).sum::<u32>())
        };
        let restricts = |&(prime, allowed): &(u64, u32)| u64::from(allowed.count_ones()) < prime;
        Self { spokes: PRIMES.into_iter().map(spoke).filter(restricts).collect() }
    }

    /// The P with no small prime factor for which k·P is in this scope.
    pub(super) fn cofactors(&self, k: u64) -> Self {
        let spoke = |prime: u64| match self.spokes.iter().find(|spoke| spoke.0 == prime) {
            Some(&(_, allowed)) => {
                let k = k % prime;
                (prime, (1..prime).map(|r| (allowed >> (r * k % prime) & 1) << r).sum())
            }
            None => (prime, (1 << prime) - 2),
        };
        Self { spokes: PRIMES.into_iter().map(spoke).collect() }
    }

    pub(super) fn is_everything(&self) -> bool {
        self.spokes.is_empty()
    }

    #[inline]
    pub(super) fn contains(&self, n: u64) -> bool {
        self.spokes.iter().all(|&(prime, allowed)| allowed >> (n % prime) & 1 == 1)
    }

    pub(super) fn has_multiples_of(&self, p: u64) -> bool {
        self.spokes.iter().all(|&(prime, allowed)| prime != p || allowed & 1 == 1)
    }

    /// Gives `visit` progressions, each with its count of terms, that hold every term up to `last`
    /// that is in scope. Some that are not come too: a progression is split only if each new part
    /// spares at least `min_spared` terms.
    pub(super) fn walk(
        &self,
        terms: Progression,
        last: u64,
        min_spared: u64,
        visit: &mut impl FnMut(Progression, u64),
    ) {
        turn(&self.spokes, terms, terms.count_to(last), min_spared, visit);
    }
}

fn turn(
    spokes: &[(u64, u32)],
    terms: Progression,
    count: u64,
    min_spared: u64,
    visit: &mut impl FnMut(Progression, u64),
) {
    let Some((&(prime, allowed), rest)) = spokes.split_first() else { return visit(terms, count) };
    let (mut residue, stride) = (terms.first % prime, terms.step % prime);
    if stride == 0 {
        if allowed >> residue & 1 == 1 {
            turn(rest, terms, count, min_spared, visit);
        }
        return;
    }
    let (share, kept) = (count / prime, u64::from(allowed.count_ones()));
    if share == 0 || share * (prime - kept) < min_spared * kept {
        return visit(terms, count);
    }
    for index in 0..prime {
        if allowed >> residue & 1 == 1 {
            let first = terms.first + index * terms.step;
            let part = Progression { first, step: terms.step.saturating_mul(prime) };
            turn(rest, part, share + u64::from(index < count % prime), min_spared, visit);
        }
        residue = (residue + stride).min((residue + stride).wrapping_sub(prime));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_wheel_visits_each_term_in_scope_once() {
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..300 {
            let passed = rng.usize(..5);
            let scope = Scope::selfridge(&SELFRIDGE[..passed], Some(SELFRIDGE[passed]));
            let k = rng.u64(1..100);
            let terms = Progression { first: rng.u64(1..100), step: rng.u64(1..100) };
            let count = rng.u64(1..5000);
            let last = terms.first + (count - 1) * terms.step;
            let mut seen = Vec::new();
            let mut visit = |part: Progression, count| seen.extend(part.take(count));
            scope.cofactors(k).walk(terms, last, rng.u64(..3), &mut visit);
            let wanted =
                |p: &u64| scope.contains(k * p) && PRIMES.iter().all(|q| !p.is_multiple_of(*q));
            seen.retain(wanted);
            seen.sort_unstable();
            assert_eq!(seen, terms.take(count).filter(wanted).collect::<Vec<_>>());
        }
    }
}
