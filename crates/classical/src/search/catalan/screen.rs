//! Which of a prime's candidates are worth factoring: the three cases of [the argument](super).

use pascal_kernel::modular::wrapping_inverse;

use super::central::Central;
use super::single::has_low_digits;

/// Up to this p^e, reducing g(p^e) is quicker than first asking whether the modulus is prime.
const MAX_QUICK_POWER: u64 = 4000;

pub(super) struct Screen<'a> {
    primes: &'a [u32],
    last: u64,
    target: u64,
    /// The odd primes up to the cube root of `last`.
    divisors: Vec<Divisor>,
    /// The prime whose candidates are being screened.
    p: u64,
    /// How many of `divisors` can be the least prime of a candidate that is below p.
    tried: usize,
    /// g(p), g(p²), …, as far as they have been needed.
    powers: Vec<Central>,
}

impl<'a> Screen<'a> {
    /// For candidates up to `last`. `primes` are those up to its root, from 2.
    pub(super) fn new(primes: &'a [u32], last: u64, target: u64) -> Self {
        let odd = primes.iter().skip(1).map(|&q| u64::from(q));
        let divisors = odd.take_while(|q| q * q <= last / q).map(Divisor::new).collect();
        Self { primes, last, target, divisors, p: 0, tried: 0, powers: Vec::new() }
    }

    pub(super) fn turn_to(&mut self, p: u64) {
        // A cofactor is at least p, so if it has a prime below p, it has one up to its own root.
        let root = (self.last / p).isqrt();
        self.tried = self.divisors.partition_point(|q| q.prime < p && q.prime <= root);
        self.p = p;
        self.powers.clear();
    }

    /// About how many nanoseconds a candidate takes.
    pub(super) fn work(&self) -> u64 {
        32 + self.p / 64
    }

    /// Whether the candidate p·`cofactor` is kept.
    #[inline]
    pub(super) fn keeps(&mut self, cofactor: u64) -> bool {
        match self.divisors[..self.tried].iter().find(|q| q.divides(cofactor)) {
            Some(least) => has_low_digits(self.p * cofactor / 2, least.prime),
            None => self.keeps_as_least(cofactor),
        }
    }

    /// The same, when p is the candidate's least prime.
    fn keeps_as_least(&mut self, mut rest: u64) -> bool {
        let (mut power, mut index) = (self.p, 0);
        while rest.is_multiple_of(self.p) {
            (rest, power, index) = (rest / self.p, power * self.p, index + 1);
        }
        if rest < power || (power > MAX_QUICK_POWER && !machine_prime::is_prime(rest)) {
            return rest == 1;
        }
        while self.powers.len() <= index {
            let power: u64 = std::iter::repeat_n(self.p, self.powers.len() + 1).product();
            self.powers.push(Central::new(power / 2, self.primes));
        }
        self.powers[index].modulo(rest) == self.target % rest
    }
}

/// An odd prime, with what it takes to test for it by one multiplication.
struct Divisor {
    prime: u64,
    /// Its inverse mod 2^64, which takes each of its multiples to the quotient.
    inverse: u64,
    max_quotient: u64,
}

impl Divisor {
    fn new(prime: u64) -> Self {
        Self { prime, inverse: wrapping_inverse(prime), max_quotient: u64::MAX / prime }
    }

    #[inline]
    fn divides(&self, n: u64) -> bool {
        n.wrapping_mul(self.inverse) <= self.max_quotient
    }
}
