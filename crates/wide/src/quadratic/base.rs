//! The factor base: the small primes that can divide y² − kN, and the multiplier k that makes them
//! plentiful.
#![expect(clippy::cast_possible_truncation, reason = "the primes are below 2^16")]

use pascal_kernel::Modulus;

use crate::rows::ODD_PRIMES;

pub(super) struct Base {
    /// kN mod 2^128, and about its square root.
    pub(super) target: u128,
    pub(super) root: u128,
    /// The odd primes, ascending, and a square root of kN modulo each.
    pub(super) primes: Vec<u32>,
    pub(super) roots: Vec<u32>,
}

impl Base {
    /// The base for `n`, or a prime that it found to divide `n`.
    #[expect(clippy::cast_sign_loss, reason = "a square root")]
    pub(super) fn new(n: u128) -> Result<Self, u128> {
        // From 70 primes at 2^80 to 450 at 2^128. The time is flat around these, which were measured.
        let last = (1000.0 * 2_f64.powf(f64::from(n.ilog2().max(80) - 80) / 17.0)) as u32;
        let rests: Vec<(u32, u32)> = ODD_PRIMES
            .iter()
            .take_while(|&&p| p <= last)
            .map(|&p| (p, (n % u128::from(p)) as u32))
            .collect();
        if let Some(&(prime, _)) = rests.iter().find(|&&(_, rest)| rest == 0) {
            return Err(prime.into());
        }
        let multipliers =
            [1, 3, 5, 7, 11, 13, 15, 17, 19, 21, 23, 29, 31, 33, 35, 37, 39, 41, 43, 47];
        let scored = multipliers.map(|k| (worth(k, (n % 8) as u32, &rests[..40]), k));
        let (_, k) = scored
            .into_iter()
            .fold(scored[0], |best, next| if next.0 > best.0 { next } else { best });

        let with_root = |&(p, rest): &(u32, u32)| Some((p, square_root(rest * k % p, p)?));
        let (primes, roots) = rests.iter().filter_map(with_root).unzip();
        let root = (n as f64 * f64::from(k)).sqrt() as u128;
        Ok(Self { target: n.wrapping_mul(k.into()), root, primes, roots })
    }

    /// The ascending indices of some primes whose product is near `wanted`.
    #[expect(clippy::cast_sign_loss, reason = "all are positive")]
    pub(super) fn choose(&self, wanted: u128, random: &mut fastrand::Rng) -> Vec<usize> {
        let index = |size: f64| self.primes.partition_point(|&p| f64::from(p) < size);
        let mut left = wanted as f64;
        let count = left.log(f64::from(self.primes[self.primes.len() / 3])).ceil();
        let middle = index(left.powf(count.recip()));
        let mut chosen = Vec::new();
        while chosen.len() < count as usize {
            // The last makes up for the others, unless it is taken.
            let next = if chosen.len() + 1 == count as usize {
                index(left) + random.usize(..2)
            } else {
                random.usize(middle * 2 / 3..middle * 3 / 2)
            };
            let usable = |&at: &usize| self.roots[at] != 0 && !chosen.contains(&at);
            let next = (next.min(self.primes.len() - 9)..self.primes.len())
                .find(usable)
                .expect("at most seven are taken");
            left /= f64::from(self.primes[next]);
            chosen.push(next);
        }
        chosen.sort_unstable();
        chosen
    }
}

/// Knuth and Schroeppel's measure of k: the logarithm that small primes take off an average y² − kN, less
/// that by which k makes it greater. `rests` are N modulo the first odd primes.
fn worth(k: u32, n_mod_8: u32, rests: &[(u32, u32)]) -> f64 {
    let twos = match k * n_mod_8 % 8 {
        1 => 2.0,
        5 => 1.0,
        _ => 0.5,
    };
    let odd = rests.iter().map(|&(p, rest)| {
        let size = f64::from(p);
        match Modulus::new(p).pow(rest * k, p / 2) {
            0 => size.ln() / size,
            1 => 2.0 * size.ln() / (size - 1.0),
            _ => 0.0,
        }
    });
    twos * 2_f64.ln() + odd.sum::<f64>() - f64::from(k).ln() / 2.0
}

/// For so small a prime, going through the squares is quick enough.
fn square_root(square: u32, p: u32) -> Option<u32> {
    if Modulus::new(p).pow(square, p / 2) > 1 {
        return None;
    }
    let mut next = 0;
    (0..=p / 2).find(|x| {
        let sum = next + 2 * x + 1;
        std::mem::replace(&mut next, sum.min(sum.wrapping_sub(p))) == square
    })
}
