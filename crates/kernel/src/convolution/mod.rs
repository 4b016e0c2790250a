//! Products of long polynomials modulo any odd `u64`, by number-theoretic transforms.
//!
//! A modulus m seldom has the roots of unity that a transform needs. So the product is made modulo
//! a few 30-bit primes that do: enough of them that their product M is more than twice any
//! coefficient, taken as an integer. The Chinese remainder theorem then gives it modulo m.

mod field;
mod transform;

use std::ops::Range;

use self::field::{Field, PRIMES};
use self::transform::Then;
use crate::{Backend, Montgomery};

/// The binary places to which each 1/p is kept.
const PLACES: u32 = 58;

/// Cyclic convolutions of residues in Montgomery form: products of polynomials mod x^len − 1.
///
/// It keeps 2 bytes a term for each prime, and a [`Spectrum`] keeps 4. A modulus of 40 bits takes
/// four primes, and none takes more than six.
pub struct Convolver {
    ring: Montgomery,
    backend: Backend,
    parts: Vec<Part>,
    /// −M mod m.
    wrap: u64,
}

/// One prime p, and its part in the Chinese remainder theorem.
struct Part {
    field: Field,
    /// (M/p)⁻¹ mod p.
    weight: u32,
    /// M/p mod m.
    cofactor: u64,
    /// 1/p, to `PLACES` binary places.
    reciprocal: u64,
}

/// A polynomial's transform modulo each prime. Using one again saves allocating its memory.
#[derive(Default)]
pub struct Spectrum {
    words: Vec<u32>,
    /// The words that are in use, which start on a cache line.
    used: Range<usize>,
    len: usize,
}

impl Spectrum {
    fn reshape(&mut self, len: usize, primes: usize) {
        const LINE: usize = 64 / size_of::<u32>();
        if self.words.len() < len * primes + LINE {
            // The old memory is freed first.
            self.words = Vec::new();
            self.words = vec![0; len * primes + LINE];
        }
        let start = self.words.as_ptr().align_offset(64).min(LINE);
        (self.used, self.len) = (start..start + len * primes, len);
    }

    fn words(&self) -> &[u32] {
        &self.words[self.used.clone()]
    }
}

impl Convolver {
    /// The least length: two of the widest vectors.
    pub const MIN_LEN: usize = 32;
    /// The greatest length for which every prime has roots of unity.
    pub const MAX_LEN: usize = 1 << field::ORDER;

    /// For lengths up to `max_len`, where one factor has at most `terms` terms.
    ///
    /// # Panics
    /// Here and in each method, unless the length is a power of two from `MIN_LEN` to `MAX_LEN`.
    pub fn new(ring: Montgomery, max_len: usize, terms: usize, backend: Backend) -> Self {
        assert!(max_len.is_power_of_two() && (Self::MIN_LEN..=Self::MAX_LEN).contains(&max_len));
        let m = ring.modulus();
        // Rounding is harmless here: `coefficient` is right up to 3M/4.
        let (needed, mut reach) = (2.0 * terms as f64 * m as f64 * m as f64, 1.0);
        let too_few = PRIMES.iter().take_while(|&&p| {
            reach *= f64::from(p);
            reach < needed
        });
        let primes = &PRIMES[..=too_few.count()];
        // A product with one factor in Montgomery form is an ordinary residue.
        let times = |product, &p: &u32| ring.mul(product, ring.encode(p.into()));
        let parts = primes.iter().map(|&p| {
            let (field, others) = (Field::new(p, max_len), primes.iter().filter(|&&q| q != p));
            Part {
                weight: others.clone().fold(1, |weight, &q| field.ring.div(weight, q)),
                cofactor: others.fold(1 % m, times),
                reciprocal: (1 << PLACES) / u64::from(p),
                field,
            }
        });
        let wrap = ring.sub(0, primes.iter().fold(1 % m, times));
        Self { ring, backend, parts: parts.collect(), wrap }
    }

    /// The transform of length `len` of `polynomial`, for use in many products.
    pub fn spectrum(&self, polynomial: &[u64], len: usize, into: &mut Spectrum) {
        self.transform(polynomial, len, into, |_| Then::Stop);
    }

    /// The coefficients `wanted` of `polynomial` times `other`, at the length of `other`.
    pub fn product<'a>(
        &'a self,
        polynomial: &[u64],
        other: &Spectrum,
        wanted: Range<usize>,
        room: &'a mut Spectrum,
    ) -> impl Iterator<Item = u64> + use<'a> {
        let len = other.len;
        self.transform(polynomial, len, room, |at| Then::Times(&other.words()[at * len..][..len]));
        let words = room.words();
        wanted.map(move |k| self.coefficient(words, len, k))
    }

    /// The coefficients `wanted` of the square of `polynomial`, at length `len`.
    pub fn square<'a>(
        &'a self,
        polynomial: &[u64],
        len: usize,
        wanted: Range<usize>,
        room: &'a mut Spectrum,
    ) -> impl Iterator<Item = u64> + use<'a> {
        self.transform(polynomial, len, room, |_| Then::Square);
        let words = room.words();
        wanted.map(move |k| self.coefficient(words, len, k))
    }

    fn transform<'a>(
        &self,
        polynomial: &[u64],
        len: usize,
        room: &mut Spectrum,
        then: impl Fn(usize) -> Then<'a>,
    ) {
        assert!(len.is_power_of_two() && len >= Self::MIN_LEN.max(polynomial.len()));
        room.reshape(len, self.parts.len());
        let stretches = room.words[room.used.clone()].chunks_exact_mut(len);
        for (at, (part, words)) in self.parts.iter().zip(stretches).enumerate() {
            transform::run(&part.field, polynomial, words, then(at), part.weight, self.backend);
        }
    }

    /// Each prime p has left y ≡ c · (M/p)⁻¹ for the coefficient c. So Σ y · M/p is c plus a
    /// multiple of M, and since c is below M/2, the whole part of Σ y/p tells which.
    #[inline]
    #[expect(clippy::cast_possible_truncation, reason = "it takes the halves of the sum")]
    fn coefficient(&self, words: &[u32], len: usize, k: usize) -> u64 {
        let mut at = k.wrapping_neg() & (len - 1);
        // The quarter makes up for the places that the reciprocals lack.
        let (mut sum, mut wraps) = (0, 1 << (PLACES - 2));
        for part in &self.parts {
            let y = u64::from(words[at]);
            sum += u128::from(y) * u128::from(part.cofactor);
            wraps += y * part.reciprocal;
            at += len;
        }
        sum += u128::from(wraps >> PLACES) * u128::from(self.wrap);
        self.ring.reduce((sum as u64, (sum >> 64) as u64))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn schoolbook(ring: &Montgomery, a: &[u64], b: &[u64], len: usize, k: usize) -> u64 {
        let term = |i: usize| b.get((len + k - i) % len).map_or(0, |&b| ring.mul(a[i], b));
        (0..a.len()).fold(0, |sum, i| ring.add(sum, term(i)))
    }

    #[test]
    fn every_back_end_agrees_with_schoolbook_products() {
        let mut random = fastrand::Rng::with_seed(5);
        let mut room = Spectrum::default();
        for bits in 1..=64 {
            let m = u64::MAX >> (64 - bits) ^ random.u64(..1 << (bits - 1)) & !1;
            let ring = Montgomery::new(m).unwrap();
            let len = Convolver::MIN_LEN << (bits % 11);
            let [a, b]: [Vec<u64>; 2] =
                [(); 2].map(|()| (0..random.usize(1..=len)).map(|_| random.u64(..m)).collect());
            let start = random.usize(..=len - 32);
            for backend in Backend::available() {
                let convolver = Convolver::new(ring, 2 * len, a.len(), backend);
                let mut other = Spectrum::default();
                convolver.spectrum(&b, len, &mut other);
                for wanted in [0..4, start..start + 32, len - 4..len] {
                    let plain = |b: &[u64]| -> Vec<u64> {
                        wanted.clone().map(|k| schoolbook(&ring, &a, b, len, k)).collect()
                    };
                    let product = convolver.product(&a, &other, wanted.clone(), &mut room);
                    assert!(product.eq(plain(&b)), "{m} {len} {backend:?}");
                    let square = convolver.square(&a, len, wanted.clone(), &mut room);
                    assert!(square.eq(plain(&a)), "{m} {len} {backend:?}");
                }
            }
        }
    }

    /// Every term is the greatest residue, so every coefficient is as great as it can be.
    fn assert_greatest_square(m: u64, len: usize, backend: Backend) {
        let ring = Montgomery::new(m).unwrap();
        let expected = ring.mul(ring.mul(m - 1, m - 1), ring.encode(len as u64));
        let (convolver, mut room) = (Convolver::new(ring, len, len, backend), Spectrum::default());
        let mut square = convolver.square(&vec![m - 1; len], len, 0..len, &mut room);
        assert!(square.all(|c| c == expected), "{m} {len} {backend:?}");
    }

    #[test]
    #[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "an estimate")]
    fn the_primes_suffice_on_both_sides_of_each_step_in_their_number() {
        let mut reach = 1.0;
        for p in &PRIMES[..4] {
            reach *= f64::from(*p);
            let step = (reach / 128.0).sqrt();
            for share in [0.999, 1.0, 1.001, 1.3, 1.42] {
                for backend in Backend::available() {
                    assert_greatest_square((step * share) as u64 | 1, 64, backend);
                }
            }
        }
    }

    #[test]
    fn the_longest_product_is_right_for_the_greatest_modulus() {
        assert_greatest_square(u64::MAX, Convolver::MAX_LEN, Backend::detect());
    }
}
