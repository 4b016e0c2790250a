//! Relations, and Gaussian elimination mod 2 on their exponents as they arrive.

use std::collections::HashMap;

use num_integer::Integer;

use super::base::Base;
use crate::Ring;

/// The sieve gives up after this many congruences of squares. If N has two different prime factors,
/// each congruence splits it with a chance of at least a half.
const TRIES: u32 = 24;

/// y² ≡ the product of `factors` and `rest`, mod N.
#[derive(Clone)]
pub(super) struct Relation {
    pub(super) y: u128,
    pub(super) factors: Vec<u16>,
    pub(super) rest: u128,
}

/// Too many squares gave no divisor.
pub(super) struct Fruitless;

pub(super) struct Relations<'a> {
    ring: &'a Ring,
    /// −1, 2 and the base's primes.
    factors: Vec<u128>,
    /// Relations that wait for another with the same rest.
    unpaired: HashMap<u128, Relation>,
    /// In these, `y` and `rest` are as the ring holds them, and the rest is there twice.
    whole: Vec<Relation>,
    /// For each factor, a product of relations in which it is the last with an odd exponent: a bit for each
    /// factor, and after those a bit for each relation.
    pivots: Vec<Option<Vec<u64>>>,
    tries: u32,
}

impl<'a> Relations<'a> {
    pub(super) fn new(ring: &'a Ring, base: &Base) -> Self {
        let factors =
            [ring.modulus() - 1, 2].into_iter().chain(base.primes.iter().map(|&p| p.into()));
        let factors: Vec<u128> = factors.map(|factor| ring.encode(factor)).collect();
        let pivots = vec![None; factors.len()];
        Self { ring, factors, unpaired: HashMap::new(), whole: Vec::new(), pivots, tries: 0 }
    }

    /// `None` while more relations are needed.
    pub(super) fn add(&mut self, mut relation: Relation) -> Option<Result<u128, Fruitless>> {
        relation.y = self.ring.encode(relation.y);
        if relation.rest > 1 {
            let Some(partner) = self.unpaired.get(&relation.rest) else {
                self.unpaired.insert(relation.rest, relation);
                return None;
            };
            relation.y = self.ring.mul(relation.y, partner.y);
            relation.factors.extend(&partner.factors);
        }
        relation.rest = self.ring.encode(relation.rest);

        let words = self.factors.len().div_ceil(64);
        let mut bits = vec![0_u64; 2 * words + 1];
        let own = 64 * words + self.whole.len();
        for bit in relation.factors.iter().map(|&factor| usize::from(factor)).chain([own]) {
            bits[bit / 64] ^= 1 << (bit % 64);
        }
        self.whole.push(relation);
        while let Some(word) = bits[..words].iter().rposition(|&word| word != 0) {
            match &mut self.pivots[64 * word + bits[word].ilog2() as usize] {
                Some(pivot) => bits.iter_mut().zip(pivot).for_each(|(word, other)| *word ^= *other),
                empty => {
                    *empty = Some(bits);
                    return None;
                }
            }
        }
        let divisor = self.divisor(&bits[words..]);
        self.tries += 1;
        if divisor > 1 && divisor < self.ring.modulus() {
            return Some(Ok(divisor));
        }
        (self.tries == TRIES).then_some(Err(Fruitless))
    }

    /// What N shares with x − z, for the `members` whose product is a square.
    fn divisor(&self, members: &[u64]) -> u128 {
        let (ring, mut is_odd) = (self.ring, vec![false; self.factors.len()]);
        let (mut x, mut z) = (ring.one(), ring.one());
        for (index, relation) in self.whole.iter().enumerate() {
            if members[index / 64] >> (index % 64) & 1 == 1 {
                (x, z) = (ring.mul(x, relation.y), ring.mul(z, relation.rest));
                for factor in relation.factors.iter().map(|&factor| usize::from(factor)) {
                    // Every second copy goes into the root.
                    is_odd[factor] ^= true;
                    z = if is_odd[factor] { ring.mul(z, self.factors[factor]) } else { z };
                }
            }
        }
        ring.sub(x, z).gcd(&ring.modulus())
    }
}
