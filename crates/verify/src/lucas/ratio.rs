//! The nonzero terms, each from the one before, with no look at digits and no table.
//!
//! Write T(N,k) for the term in column k − 1. Modulo a prime power p^e of N, it is 0 unless p divides
//! k, and then it is T(N/p, k/p). So N/2p steps give every term mod p^e.

use pascal_kernel::Control;

use crate::Error;
use crate::factor::split;
use crate::modular::Modulus;

/// The steps for the least prime between two reports of progress.
const BATCH: u64 = 1 << 14;

/// The steps for a number with these prime `factors`.
pub(super) fn steps(n: u64, factors: &[(u64, u32)]) -> u64 {
    factors.iter().map(|(prime, _)| n / prime / 2).sum()
}

/// Gives `take` the column and the residue of each nonzero term, in order. `factors` ascend.
pub(super) fn each_nonzero(
    n: u64,
    factors: &[(u64, u32)],
    control: &Control,
    mut take: impl FnMut(u64, u64) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut rows: Vec<_> = factors.iter().map(|&(p, e)| Reduced::new(n, p, e)).collect();
    let (mut last, mut shares) = (0, Vec::new());
    let modulus = Modulus::new(n);
    control.plan(n / 2);
    while last < n / 2 {
        let len = BATCH.saturating_mul(factors[0].0).min(n / 2 - last);
        last += len;
        shares.clear();
        for row in &mut rows {
            while row.a < last / row.prime {
                shares.extend(row.step().map(|share| (row.a * row.prime, share)));
            }
        }
        shares.sort_unstable();
        for term in shares.chunk_by(|one, other| one.0 == other.0) {
            take(term[0].0 - 1, term.iter().fold(0, |sum, &(_, share)| modulus.add(sum, share)))?;
        }
        control.advance(len)?;
    }
    Ok(())
}

/// T(N/p, a), as p^`times` · `over` / `under` with the last two mod p^e.
struct Reduced {
    n: u64,
    prime: u64,
    exponent: u64,
    modulo_power: Modulus,
    modulo_n: Modulus,
    /// How many units there are mod p^e.
    units: u64,
    /// 1 mod p^e, and 0 mod the rest of N.
    selector: u64,
    a: u64,
    times: u64,
    over: u64,
    under: u64,
}

impl Reduced {
    fn new(n: u64, prime: u64, exponent: u32) -> Self {
        let power = prime.pow(exponent);
        let units = power - power / prime;
        let (modulo_power, modulo_n) = (Modulus::new(power), Modulus::new(n));
        let (selector, exponent) = (modulo_n.pow(n / power, units), exponent.into());
        Self {
            n,
            prime,
            exponent,
            modulo_power,
            modulo_n,
            units,
            selector,
            a: 0,
            times: 0,
            over: 1,
            under: 1,
        }
    }

    /// Goes to the next a. Unless its term is 0 mod p^e, gives the term times the selector, mod N.
    fn step(&mut self) -> Option<u64> {
        self.a += 1;
        let (m, a, power) = (self.n / self.prime, self.a, self.modulo_power);
        for factor in [m - 2 * a + 2, m - 2 * a + 1] {
            let (times, unit) = split(factor, self.prime);
            (self.times, self.over) = (self.times + times, power.mul(self.over, unit));
        }
        for factor in [a, m - a] {
            let (times, unit) = split(factor, self.prime);
            (self.times, self.under) = (self.times - times, power.mul(self.under, unit));
        }
        (self.times < self.exponent).then(|| {
            let unit = power.mul(self.over, power.pow(self.under, self.units - 1));
            self.modulo_n.mul(self.selector, power.mul(unit, power.pow(self.prime, self.times)))
        })
    }
}
