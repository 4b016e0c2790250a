//! Lenstra's elliptic curve method.
//!
//! An elliptic curve mod N is also one modulo each prime p in N, where its points form a group of about p
//! members. Multiplying a point by a multiple of its order in that group gives the group's zero, whose
//! coordinate z is a multiple of p. The greatest common divisor of z and N then reveals p.
//!
//! So each curve is a bet that its order modulo some p has only small prime factors. *Stage one* multiplies
//! the point by all the prime powers up to a bound B1. *Stage two* then tries each prime up to B2 as the one
//! factor that is still missing. If the bet is lost, the next curve has another order.
//!
//! The curves are Montgomery's, b·y² = x³ + a·x² + x, on which y is never needed. Suyama's choice of a
//! makes every order a multiple of 12.

use std::sync::OnceLock;

use num_bigint::BigUint;

use super::odd_primes_below;
use crate::Montgomery;
use crate::modular::Word;

/// B1, B2 and the number of curves, for factors of about 24, 30, 36 and 42 bits. The last goes on.
const LEVELS: [(u32, u32, usize); 4] =
    [(120, 6000, 3), (250, 15_000, 5), (600, 50_000, 10), (1600, 150_000, usize::MAX)];

/// A proper divisor of the modulus, which is composite, is not a square and has no small factor; unless
/// none of the `most` curves that are tried finds one.
pub fn divisor<W: Word + From<u64>>(ring: &Montgomery<W>, most: usize) -> Option<W> {
    static PLANS: [OnceLock<Plan>; LEVELS.len()] = [const { OnceLock::new() }; _];
    // The least factor has at most half of the modulus's bits.
    let top = if W::BITS <= 64 { 1 } else { LEVELS.len() - 1 };
    let (mut level, mut tried) = (0, 0);
    for sigma in (6..u32::MAX.into()).take(most) {
        let (b1, b2, curves) = LEVELS[level];
        match PLANS[level].get_or_init(|| Plan::new(b1, b2)).try_curve(ring, sigma) {
            Err(divisor) if divisor < ring.modulus() => return Some(divisor),
            // Every factor at once: they are small, and higher bounds would only make that likelier.
            Err(_) => level = level.saturating_sub(1),
            Ok(()) if tried + 1 < curves => tried += 1,
            Ok(()) => (level, tried) = (top.min(level + 1), 0),
        }
    }
    None
}

/// A result, unless a divisor of the modulus turned up first.
type Lucky<T, W> = Result<T, W>;

/// What all the curves of one level share.
struct Plan {
    /// The [`bits`] of the product of the prime powers up to B1.
    multiplier: Vec<bool>,
    /// Stage two writes each prime as a multiple of this, plus or minus less than half of it.
    stride: u32,
    /// For the multiples 1, 2, … of the stride: each distance to a prime, halved and rounded down.
    distances: Vec<Vec<u16>>,
}

impl Plan {
    #[expect(clippy::cast_possible_truncation, reason = "B2 is small")]
    fn new(b1: u32, b2: u32) -> Self {
        // This balances the points at the multiples against those at the distances.
        let stride = 210 * ((6 * b2).isqrt() / 210).max(1);
        let mut distances = vec![Vec::new(); (b2 / stride) as usize + 1];
        let primes = || std::iter::once(2).chain(odd_primes_below(b2));
        for prime in primes().filter(|&prime| prime > b1.max(stride / 2)) {
            let multiple = (prime + stride / 2) / stride;
            distances[multiple as usize - 1].push((prime.abs_diff(multiple * stride) / 2) as u16);
        }
        // x cannot tell a point from its negative, so one test serves the primes on both sides.
        for near in &mut distances {
            near.sort_unstable();
            near.dedup();
        }
        let powers =
            primes().take_while(|&prime| prime <= b1).map(|prime| prime.pow(b1.ilog(prime)));
        Self { multiplier: bits(&powers.product()), stride, distances }
    }

    fn try_curve<W: Word + From<u64>>(&self, ring: &Montgomery<W>, sigma: u64) -> Lucky<(), W> {
        let (curve, x) = Curve::suyama(ring, sigma)?;
        let x = curve.times(x, &self.multiplier)?;
        let giant = curve.times(x, &bits(&self.stride.into()))?;
        let [point, giant] = [x, giant].map(|x| Point { x, z: ring.one() });

        let twice = curve.double(point);
        let odd = curve.progression([point, curve.add(twice, point, point)], twice);
        let near = curve.xs(odd.take(self.stride as usize / 4 + 1))?;
        let multiples = curve.progression([giant, curve.double(giant)], giant);
        let far = curve.xs(multiples.take(self.distances.len()))?;

        // Two points have the same x mod p if their sum or their difference is the zero there. Several
        // products let the processor overlap its multiplications.
        let mut products = [ring.one(); 4];
        for (&x, distances) in far.iter().zip(&self.distances) {
            for &distance in distances {
                let [a, b, c, d] = products;
                products = [b, c, d, ring.mul(a, ring.sub(x, near[usize::from(distance)]))];
            }
        }
        let divisor =
            products.into_iter().fold(ring.one(), |a, b| ring.mul(a, b)).gcd(&ring.modulus());
        if divisor.is_one() { Ok(()) } else { Err(divisor) }
    }
}

/// The bits of `multiplier` after its leading one, from the top down.
fn bits(multiplier: &BigUint) -> Vec<bool> {
    (0..multiplier.bits() - 1).rev().map(|bit| multiplier.bit(bit)).collect()
}

/// The point whose x is `x`/`z`.
#[derive(Clone, Copy)]
struct Point<W> {
    x: W,
    z: W,
}

#[derive(Clone, Copy)]
struct Curve<'a, W> {
    ring: &'a Montgomery<W>,
    /// (a + 2)/4.
    a24: W,
}

impl<'a, W: Word + From<u64>> Curve<'a, W> {
    /// With u = σ² − 5 and v = 4σ: (a + 2)/4 = (v − u)³(3u + v) / 16u³v, and a point has x = u³/v³.
    fn suyama(ring: &'a Montgomery<W>, sigma: u64) -> Lucky<(Self, W), W> {
        let (u, v) = (sigma * sigma - 5, 4 * sigma);
        let [linear, v16, u, v] =
            [3 * u + v, 16 * v, u, v].map(|value| ring.encode(<W as From<u64>>::from(value)));
        let cube = |value| ring.mul(ring.square(value), value);
        let (under_a, under_x) = (ring.mul(cube(u), v16), cube(v));
        let inverse = ring.invert(ring.mul(under_a, under_x))?;
        let a24 = ring.mul(ring.mul(cube(ring.sub(v, u)), linear), ring.mul(inverse, under_x));
        Ok((Self { ring, a24 }, ring.mul(cube(u), ring.mul(inverse, under_a))))
    }

    #[inline(always)]
    fn double(self, Point { x, z }: Point<W>) -> Point<W> {
        let ring = self.ring;
        let (plus, minus) = (ring.square(ring.add(x, z)), ring.square(ring.sub(x, z)));
        let cross = ring.sub(plus, minus);
        Point {
            x: ring.mul(plus, minus),
            z: ring.mul(cross, ring.add(minus, ring.mul(self.a24, cross))),
        }
    }

    /// p + q, but that its x lacks the z of p − q as a factor, and its z lacks the x.
    #[inline(always)]
    fn add_partly(self, p: Point<W>, q: Point<W>) -> Point<W> {
        let ring = self.ring;
        let a = ring.mul(ring.sub(p.x, p.z), ring.add(q.x, q.z));
        let b = ring.mul(ring.add(p.x, p.z), ring.sub(q.x, q.z));
        Point { x: ring.square(ring.add(a, b)), z: ring.square(ring.sub(a, b)) }
    }

    fn add(self, p: Point<W>, q: Point<W>, difference: Point<W>) -> Point<W> {
        let Point { x, z } = self.add_partly(p, q);
        Point { x: self.ring.mul(x, difference.z), z: self.ring.mul(z, difference.x) }
    }

    /// The x of `multiplier` times the point at `x`, by Montgomery's ladder: the pair of points is always k
    /// and k + 1 times it, for the leading bits k of the multiplier.
    fn times(self, x: W, multiplier: &[bool]) -> Lucky<W, W> {
        let point = Point { x, z: self.ring.one() };
        let mut pair = [point, self.double(point)];
        for bit in multiplier.iter().map(|&bit| usize::from(bit)) {
            let sum = self.add_partly(pair[0], pair[1]);
            pair[bit] = self.double(pair[bit]);
            pair[1 - bit] = Point { x: sum.x, z: self.ring.mul(sum.z, x) };
        }
        Ok(self.ring.mul(pair[0].x, self.ring.invert(pair[0].z)?))
    }

    /// The `first` two points, which are a `step` apart, and all that follow.
    fn progression(self, first: [Point<W>; 2], step: Point<W>) -> impl Iterator<Item = Point<W>> {
        let next =
            move |&[before, last]: &[Point<W>; 2]| Some([last, self.add(last, step, before)]);
        std::iter::successors(Some(first), next).map(|pair| pair[0])
    }

    /// The x of each point, for one inversion in all: that of the product of every z.
    fn xs(self, points: impl Iterator<Item = Point<W>>) -> Lucky<Vec<W>, W> {
        let (ring, mut product) = (self.ring, self.ring.one());
        let (mut xs, mut zs) = (Vec::new(), Vec::new());
        for Point { x, z } in points {
            xs.push(ring.mul(x, product));
            zs.push(z);
            product = ring.mul(product, z);
        }
        let mut inverse = ring.invert(product)?;
        for (x, &z) in xs.iter_mut().zip(&zs).rev() {
            (*x, inverse) = (ring.mul(*x, inverse), ring.mul(inverse, z));
        }
        Ok(xs)
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;

    use super::*;

    /// The points mod `p` of the curve, counted one x at a time.
    fn order(p: u64, sigma: u64) -> u64 {
        let ring = Montgomery::new(p).unwrap();
        let (curve, x) = Curve::suyama(&ring, sigma).unwrap();
        let [a24, x] = [curve.a24, x].map(|held| ring.decode(held));
        let mut is_square = vec![false; p.try_into().unwrap()];
        let index = |value: u64| usize::try_from(value % p).unwrap();
        (1..p).for_each(|root| is_square[index(root * root)] = true);
        let cubic = |x: u64| index((x * x + (4 * a24 + p - 2) * x + 1) % p * x);
        let points = |value| {
            if value == 0 { 1 } else { 2 * u64::from(is_square[value] == is_square[cubic(x)]) }
        };
        1 + (0..p).map(cubic).map(points).sum::<u64>()
    }

    /// A wrong formula would only slow the search down, so the tests of factoring could miss it.
    #[test]
    fn a_curve_succeeds_if_its_order_is_smooth() {
        let (plan, mut outcomes) = (Plan::new(120, 6000), [0; 3]);
        let multiplier =
            plan.multiplier.iter().fold(BigUint::from(1_u8), |m, &bit| 2_u8 * m + u8::from(bit));
        for p in (300_000..302_000).filter(|&p| primal::is_prime(p)) {
            let order = order(p, 11);
            assert_eq!(order % 12, 0);
            let left = order / u64::try_from(multiplier.gcd(&order.into())).unwrap();
            let found = plan
                .try_curve(&Montgomery::new(u128::from(p) * ((1 << 89) - 1)).unwrap(), 11)
                .is_err();
            let has_one_prime = (120..=6000).contains(&left) && primal::is_prime(left);
            assert!(found || !(left == 1 || has_one_prime), "{p}");
            outcomes[usize::from(found) + usize::from(has_one_prime)] += 1;
        }
        // Some fail, some need stage one alone, and some need stage two.
        assert!(outcomes.iter().all(|&count| count > 0), "{outcomes:?}");
    }
}
