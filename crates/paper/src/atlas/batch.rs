//! Computes the binomial coefficients A and B of many cells at once, from the factorials that they
//! share.

use pascal_kernel::Modulus;

use super::Effort;
use super::part::Part;
use crate::factorial::PrimePower;

/// C(n, k), as the places of n, k and n − k in a list of arguments.
pub(super) type Quotient = [usize; 3];

/// Binomial coefficients mod N.
pub(super) struct Binomials {
    n: u64,
    pub(super) ring: Modulus,
    parts: Vec<Part>,
    /// For each part, and each v below e: the residue that is p^v mod p^e, and 0 modulo the other parts.
    weights: Vec<Vec<u64>>,
}

impl Binomials {
    pub(super) fn new(n: u64) -> Self {
        let factors = pascal_kernel::factorize(n).into_iter();
        let powers: Vec<_> =
            factors.map(|(prime, exponent)| PrimePower::new(prime, exponent)).collect();
        let ring = Modulus::new(n);
        let weights = powers.iter().map(|power| {
            let others = n / power.modulus;
            let one = power.ring.div(1, others) * others;
            (0..power.exponent).map(|v| ring.mul(one, power.prime.pow(v))).collect()
        });
        let weights = weights.collect();
        Self { n, ring, parts: powers.into_iter().map(Part::new).collect(), weights }
    }

    pub(super) fn can_all_be_tabled(&self) -> bool {
        self.parts.iter().all(|part| part.can_be_tabled(Effort::Patient))
    }

    /// A and B in each of `cells`, or `None` if any takes more than this `effort`.
    pub(super) fn of_cells(
        &mut self,
        cells: impl IntoIterator<Item = (u64, u64)>,
        effort: Effort,
    ) -> Option<Vec<[u64; 2]>> {
        let last = self.n - 1;
        let binomials = cells.into_iter().flat_map(|(i, j)| {
            let (i, j) = (i.max(j), i.min(j));
            [[i, j, i - j], [last - j, last - i, i - j]]
        });
        let binomials: Vec<_> = binomials.collect();
        let mut arguments = binomials.as_flattened().to_vec();
        arguments.sort_unstable();
        arguments.dedup();
        let place = |x| arguments.partition_point(|&lower| lower < x);
        let quotients: Vec<_> = binomials.iter().map(|it| it.map(place)).collect();
        Some(self.residues(&arguments, &quotients, effort)?.as_chunks().0.to_vec())
    }

    fn residues(
        &mut self,
        arguments: &[u64],
        quotients: &[Quotient],
        effort: Effort,
    ) -> Option<Vec<u64>> {
        let ring = self.ring;
        // First the powers of N's primes in each quotient. Where p^e divides it, p needs no factorial.
        let mut residues = vec![0; quotients.len()];
        let mut routes = Vec::new();
        for (part, weights) in self.parts.iter().zip(&self.weights) {
            let valuations: Vec<_> = arguments.iter().map(|&x| part.power.valuation(x)).collect();
            let weight = |&[n, k, rest]: &Quotient| {
                weights.get(usize::try_from(valuations[n] - valuations[k] - valuations[rest]).ok()?)
            };
            let not_zero = quotients.iter().filter(|quotient| weight(quotient).is_some());
            routes.push(part.route(arguments, not_zero, effort)?);
            for (residue, quotient) in residues.iter_mut().zip(quotients) {
                *residue = ring.add(*residue, weight(quotient).copied().unwrap_or(0));
            }
        }

        // Then the rest of each factorial, joined by the Chinese remainder theorem into a unit mod N.
        let mut units = vec![0; arguments.len()];
        for ((part, weights), route) in self.parts.iter_mut().zip(&self.weights).zip(&routes) {
            for (unit, share) in units.iter_mut().zip(part.units(route, arguments)) {
                *unit = ring.mul_add(weights[0], share, *unit);
            }
        }
        let inverses: Vec<_> = units.iter().map(|&unit| ring.div(1, unit)).collect();
        for (residue, &[n, k, rest]) in residues.iter_mut().zip(quotients) {
            *residue =
                ring.mul(ring.mul(*residue, units[n]), ring.mul(inverses[k], inverses[rest]));
        }
        Some(residues)
    }
}
