//! How densely the primes lie: smoothly, except in one stretch where the density is measured.
//!
//! When √B is just above a power of two, the last octave of rows holds a short run of primes, and their
//! cofactors are the primes next to them. A thousand such rows already hold a million composites, but
//! a run of a thousand primes is often 2% thicker or thinner than the smooth density says.

use crate::interval::Interval;

/// The longest stretch that is measured. Sieving it is the larger part of a prediction's time.
pub(crate) const LONGEST_STRETCH: u32 = 1 << 19;

/// The stretch is measured in this many cells, and the density is taken as even within each.
const CELLS: usize = 256;

/// The density of primes near x: the first two terms of the slope of Riemann's R(x).
pub(crate) fn smooth(x: f64) -> f64 {
    (1.0 - 0.5 / x.sqrt()) / x.ln()
}

/// The density of primes along the real line.
#[derive(Default)]
pub(crate) struct Density {
    /// Where the measured stretch starts.
    start: f64,
    /// The width of a cell.
    width: f64,
    /// The primes in each cell.
    counts: Vec<f64>,
}

impl Density {
    /// Measures at least `length` numbers from `start`, which is even. `primes` must start with 2, and
    /// reach the square root of the stretch's end but not its start.
    pub(crate) fn measured(start: u32, length: u32, primes: &[u32]) -> Self {
        let odd_in_cell = (length as usize).div_ceil(2 * CELLS).max(1);
        // Entry i stands for start + 2i + 1.
        let mut is_prime = vec![1_u8; odd_in_cell * CELLS];
        let end = u64::from(start) + 2 * is_prime.len() as u64;
        for &p in primes.iter().skip(1).take_while(|&&p| u64::from(p).pow(2) < end) {
            let to_multiple = p - start % p;
            let to_odd_multiple = if to_multiple % 2 == 1 { to_multiple } else { to_multiple + p };
            let mut index = to_odd_multiple as usize / 2;
            while let Some(entry) = is_prime.get_mut(index) {
                *entry = 0;
                index += p as usize;
            }
        }
        let count = |cell: &[u8]| f64::from(cell.iter().map(|&one| u32::from(one)).sum::<u32>());
        let counts = is_prime.chunks(odd_in_cell).map(count).collect();
        Self { start: start.into(), width: 2.0 * odd_in_cell as f64, counts }
    }

    /// The sum of `function` over the primes of `interval`.
    #[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "it saturates")]
    pub(crate) fn sum(&self, interval: Interval, function: impl Fn(f64) -> f64) -> f64 {
        let (below, mut rest) = interval.split(self.start);
        let mut sum = 0.0;
        let first = ((rest.start() - self.start) / self.width) as usize;
        for (index, count) in self.counts.iter().enumerate().skip(first) {
            if rest.length <= 0.0 {
                break;
            }
            let cell;
            (cell, rest) = rest.split(self.start + (index + 1) as f64 * self.width);
            sum += count * cell.length / self.width * function(cell.middle());
        }
        let smoothly = |part: Interval| part.integral(|x| smooth(x) * function(x));
        sum + smoothly(below) + smoothly(rest)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::small_primes::SmallPrimes;

    #[test]
    fn a_measured_stretch_holds_its_primes() {
        let small = SmallPrimes::up_to(u64::MAX);
        for (start, length) in [(1 << 12, 512), (1 << 16, 3 << 16), (1 << 31, 1 << 14)] {
            let density = Density::measured(start, length, &small.primes);
            for part in [length / 2, length] {
                let primes = (start..start + part).filter(|&n| primal::is_prime(n.into())).count();
                let interval = Interval { end: (start + part).into(), length: part.into() };
                assert!((density.sum(interval, |_| 1.0) - primes as f64).abs() < 1e-6, "{start}");
            }
        }
    }
}
