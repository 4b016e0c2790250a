//! Fibonacci pseudoprimes made from two or three primes, with no code from the search.
//!
//! The *period* of a prime is that of the Fibonacci numbers modulo it. A product of primes whose
//! periods all divide one of them has a fair chance to be a pseudoprime, and each is put to the test.

use std::collections::BTreeMap;

/// Pseudoprimes up to `last` whose prime factors are at most `bound` < 2^31, ascending.
pub(crate) fn construct(bound: usize, last: u64) -> Vec<u64> {
    let factors = Factors::to(bound + 1);
    let mut by_period: BTreeMap<u64, Vec<u64>> = BTreeMap::new();
    for p in primal::Primes::all().skip(1).take_while(|&p| p <= bound) {
        by_period.entry(period(p as u64, &factors)).or_default().push(p as u64);
    }
    let mut found = Vec::new();
    for (&period, own) in &by_period {
        let divisors = factors.divisors(period).into_iter();
        let mut others: Vec<u64> =
            divisors.filter_map(|d| by_period.get(&d)).flatten().copied().collect();
        others.sort_unstable();
        let times = |n: u64, p: u64| n.checked_mul(p).filter(|&product| product <= last);
        for &p in own {
            for (index, pair) in others.iter().map_while(|&q| times(p, q)).enumerate() {
                let triples = others[..index].iter().map_while(|&r| times(pair, r));
                // The golden ratio's N-th power is itself or its conjugate mod p only for these.
                let fits = |n: &u64| {
                    [n - 1, 2 * ((n + 1) % period)].iter().any(|m| m.is_multiple_of(period))
                };
                found.extend(triples.chain([pair]).filter(fits).filter(|&n| passes(n)));
            }
        }
    }
    found.sort_unstable();
    found.dedup();
    found
}

/// Whether L(n) = 2·F(n+1) − F(n) is 1 mod n.
fn passes(n: u64) -> bool {
    let (low, high) = fibonacci(n, n);
    (2 * high + u128::from(n) - low) % u128::from(n) == 1
}

/// F(k) and F(k+1) mod m < 2^63.
fn fibonacci(k: u64, m: u64) -> (u128, u128) {
    if k == 0 {
        return (0, 1);
    }
    let ((a, b), m) = (fibonacci(k / 2, m), u128::from(m));
    let (even, odd) = (a * (2 * b + m - a) % m, (a * a + b * b) % m);
    if k.is_multiple_of(2) { (even, odd) } else { (odd, (even + odd) % m) }
}

fn period(p: u64, factors: &Factors) -> u64 {
    let mut period = match p % 5 {
        0 => return 20,
        1 | 4 => p - 1,
        _ => 2 * (p + 1),
    };
    for q in factors.of(period) {
        if fibonacci(period / q, p) == (0, 1) {
            period /= q;
        }
    }
    period
}

/// A prime factor of each odd number up to a bound, or 0 for a prime.
struct Factors(Vec<u16>);

impl Factors {
    fn to(bound: usize) -> Self {
        let mut table = vec![0; bound / 2 + 1];
        for p in primal::Primes::all().skip(1).take_while(|p| p * p <= bound) {
            let factor = u16::try_from(p).expect("the bound is below 2^31");
            table[p * p / 2..].iter_mut().step_by(p).for_each(|entry| *entry = factor);
        }
        Self(table)
    }

    /// The prime factors of `n`, with their repeats, ascending.
    fn of(&self, n: u64) -> Vec<u64> {
        let (mut found, mut odd) = (vec![2; n.trailing_zeros() as usize], n >> n.trailing_zeros());
        while odd > 1 {
            let entry = self.0[usize::try_from(odd / 2).expect("within the bound")];
            let p = if entry == 0 { odd } else { entry.into() };
            found.push(p);
            odd /= p;
        }
        found.sort_unstable();
        found
    }

    fn divisors(&self, n: u64) -> Vec<u64> {
        self.of(n).chunk_by(u64::eq).fold(vec![1], |divisors, repeats| {
            let powers = (0..).map(|exponent| repeats[0].pow(exponent)).take(repeats.len() + 1);
            powers.flat_map(|power| divisors.iter().map(move |d| d * power)).collect()
        })
    }
}
