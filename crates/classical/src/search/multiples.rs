//! Finds which terms of one arithmetic progression are multiples of each of many small divisors.
//!
//! That takes the inverse of the progression's step modulo each divisor. Euclid's algorithm is a chain
//! of divisions, so several run side by side, in floats, which the compiler puts in vectors.

use super::progression::Progression;

/// Divisors that are done together.
pub(super) const LANES: usize = 16;
/// Below this, every number in Euclid's algorithm is exact in an `f32`.
const LIMIT: u64 = 1 << 22;
/// Adding this and taking it away again rounds anything below `LIMIT` in size to an integer.
const ROUNDER: f32 = (3 << 22) as f32;

/// For each divisor, those of `terms` that it divides, or `None` if none of them is at most `last`.
#[expect(clippy::cast_possible_truncation, reason = "all are whole numbers below `LIMIT`")]
pub(super) fn multiples(
    terms: Progression,
    last: u64,
    divisors: [u64; LANES],
) -> [Option<Progression>; LANES] {
    let small = divisors.map(|divisor| if divisor < LIMIT { divisor } else { 1 });
    let (gcds, times) = euclid(small.map(|q| (terms.step % q) as i32), small.map(|q| q as i32));
    let count = terms.count_to(last);
    let mut found = [None; LANES];
    for (lane, found) in found.iter_mut().enumerate() {
        let (q, gcd) = (divisors[lane], gcds[lane] as i64);
        if q >= LIMIT || gcd.abs() != 1 {
            *found = terms.meet(Progression::class(0, q)).filter(|terms| terms.first <= last);
            continue;
        }
        let negated_inverse = q.wrapping_add_signed(-gcd * times[lane] as i64);
        let skipped = terms.first % q * negated_inverse % q;
        let step = terms.step.saturating_mul(q);
        if skipped < count {
            *found = Some(Progression { first: terms.first + skipped * terms.step, step });
        }
    }
    found
}

/// In each lane, ±gcd(a, m), and a t with |t| ≤ m for which t·a is that mod m.
fn euclid(a: [i32; LANES], m: [i32; LANES]) -> ([f32; LANES], [f32; LANES]) {
    let (mut high, mut low) = (m.map(|m| m as f32), a.map(|a| a as f32));
    let (mut high_times, mut low_times) = ([0.0; LANES], [1.0; LANES]);
    // A lane ends when one of its pair is 0. A quotient of 0 then leaves it as it is.
    let quotient = |a: f32, b: f32| if b == 0.0 { 0.0 } else { a / b + ROUNDER - ROUNDER };
    while (0..LANES).filter(|&i| high[i] * low[i] != 0.0).count() > 0 {
        for i in 0..LANES {
            let times = quotient(high[i], low[i]);
            high[i] -= times * low[i];
            high_times[i] -= times * low_times[i];
            let times = quotient(low[i], high[i]);
            low[i] -= times * high[i];
            low_times[i] -= times * high_times[i];
        }
    }
    let times = std::array::from_fn(|i| if low[i] == 0.0 { high_times[i] } else { low_times[i] });
    (std::array::from_fn(|i| high[i] + low[i]), times)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lanes_agree_with_one_divisor_at_a_time() {
        let mut rng = fastrand::Rng::with_seed(10);
        for _ in 0..20_000 {
            let mut any = |bits: u32| (rng.u64(..) >> rng.u32(64 - bits..64)).max(1);
            let terms = Progression { first: any(64), step: any(40) };
            let last = terms.first.saturating_add(any(64));
            let mut divisors = [(); LANES].map(|()| any(23));
            // Neighbouring Fibonacci numbers take Euclid's algorithm longest.
            divisors[..4].copy_from_slice(&[LIMIT - 1, LIMIT - 3, LIMIT, 3_524_578]);
            for terms in [terms, Progression { step: 2_178_309, ..terms }] {
                let one = |q| terms.meet(Progression::class(0, q)).filter(|met| met.first <= last);
                assert_eq!(multiples(terms, last, divisors), divisors.map(one), "{terms:?}");
            }
        }
    }
}
