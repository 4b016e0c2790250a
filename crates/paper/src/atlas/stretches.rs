//! Factorials modulo a large prime with no table, where most of each cancels.
//!
//! C(n, k) with a small k needs only the integers up to k, and those from n − k to n. So the arguments
//! of all the factorials are reduced and sorted, and the *stretch* between two neighbours is multiplied
//! out only if some binomial depends on it. The product of any other stretch cancels wherever it is
//! used, so any invertible number can stand for it.

use super::batch::Quotient;
use crate::factorial::PrimePower;

/// What to multiply out, modulo a power of an odd prime.
pub(super) struct Stretches {
    power: PrimePower,
    /// Ascending, from 0 to the middle. Stretch k ends at point k + 1.
    points: Vec<u64>,
    is_needed: Vec<bool>,
}

impl Stretches {
    /// For these `quotients` of the factorials of `arguments`. `None` if one alone needs over `most` factors.
    pub(super) fn plan<'a>(
        power: PrimePower,
        arguments: &[u64],
        quotients: impl Iterator<Item = &'a Quotient>,
        most: u64,
    ) -> Option<Self> {
        let terms = arguments.iter().flat_map(|&x| power.terms(x));
        let mut points: Vec<_> = terms.map(|term| term.point).chain([0, power.middle()]).collect();
        points.sort_unstable();
        points.dedup();
        let signed_points = |&x: &u64| -> Vec<_> {
            let terms = power.terms(x);
            terms.map(|it| (index(&points, it.point), 1 - 2 * i32::from(it.is_inverted))).collect()
        };
        let factorials: Vec<_> = arguments.iter().map(signed_points).collect();

        // How many more binomials need the stretch after each point than the one before it.
        let mut changes = vec![0; points.len()];
        let mut marks = Vec::new();
        for quotient in quotients {
            marks.clear();
            marks.extend([(0, 0), (points.len() - 1, 0)]);
            for (&argument, sign) in quotient.iter().zip([1, -1, -1]) {
                marks.extend(factorials[argument].iter().map(|&(at, times)| (at, sign * times)));
            }
            marks.sort_unstable();
            // From the top down: between which points, and to what power.
            let spans = marks.windows(2).rev().scan(0, |times, pair| {
                *times += pair[1].1;
                Some((pair[0].0, pair[1].0, *times))
            });
            // All the stretches together square to ±1, so an even power can be taken off each.
            let longest = spans.clone().max_by_key(|&(from, to, _)| points[to] - points[from]);
            let free = longest.map(|span| span.2).filter(|times| times % 2 == 0).unwrap_or(0);
            for (from, to, _) in spans.filter(|span| span.2 != free) {
                if points[to] - points[from] > most {
                    return None;
                }
                changes[from] += 1;
                changes[to] -= 1;
            }
        }
        let is_needed = changes[..points.len() - 1].iter().scan(0, |count, change| {
            *count += change;
            Some(*count > 0)
        });
        Some(Self { power, is_needed: is_needed.collect(), points })
    }

    /// How many integers must be multiplied in.
    pub(super) fn factors(&self) -> u64 {
        let stretches = self.points.windows(2).zip(&self.is_needed);
        stretches.filter(|(_, needed)| **needed).map(|(ends, _)| ends[1] - ends[0]).sum()
    }

    /// What stands for the factorial of each of `arguments`, without its powers of p.
    pub(super) fn units(&self, arguments: &[u64]) -> Vec<u64> {
        let ring = &self.power.ring;
        let mut products = vec![1];
        for (k, ends) in self.points.windows(2).enumerate() {
            let stretch = if self.is_needed[k] { self.product(ends[0], ends[1]) } else { 1 };
            products.push(ring.mul(products[k], stretch));
        }
        // One stretch that was left out takes the value that makes the square of them all right.
        if let Some(spare) = self.is_needed.iter().position(|needed| !needed) {
            let value = ring.div(self.middle_up_to_sign(), products[products.len() - 1]);
            for product in &mut products[spare + 1..] {
                *product = ring.mul(*product, value);
            }
        }
        let product_to = |point| products[index(&self.points, point)];
        arguments.iter().map(|&x| self.power.unit(x, product_to)).collect()
    }

    /// The product of the units above `below`, up to `last`.
    fn product(&self, below: u64, last: u64) -> u64 {
        let PrimePower { prime, ref ring, .. } = self.power;
        let blocks = (below / prime..=last / prime).map(|block| block * prime);
        let runs = blocks.map(|origin| below.max(origin) + 1..last.min(origin + prime - 1) + 1);
        runs.flatten().fold(1, |product, factor| ring.mul(product, factor))
    }

    /// ± the product of all the stretches: 1, or a square root of −1.
    fn middle_up_to_sign(&self) -> u64 {
        let PrimePower { prime, modulus, ref ring, .. } = self.power;
        if !self.power.pair_is_negative(self.power.middle()) {
            return 1;
        }
        let mut roots = (2..modulus).map(|x| ring.pow(x, (modulus - modulus / prime) / 4));
        roots.find(|&root| ring.mul_add(root, root, 1) == 0).expect("half of the units give a root")
    }
}

fn index(points: &[u64], point: u64) -> usize {
    points.partition_point(|&lower| lower < point)
}
