//! The strong probable-prime test, and how far it is known to be exact.

use crate::Ring;

/// No composite below [`EXACT_BELOW`] passes to all of these bases (Sorenson and Webster, 2017).
pub(crate) const BASES: [u128; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
pub(crate) const EXACT_BELOW: u128 = 3_317_044_064_679_887_385_961_981;

/// Every prime modulus that does not divide `base` passes.
pub(crate) fn passes(ring: &Ring, base: u128) -> bool {
    let (twos, minus_one) = ((ring.modulus() - 1).trailing_zeros(), ring.modulus() - ring.one());
    let first = ring.pow(ring.encode(base), (ring.modulus() - 1) >> twos);
    let mut squares =
        std::iter::successors(Some(first), |&x| Some(ring.square(x))).take(twos as usize);
    first == ring.one() || squares.any(|x| x == minus_one)
}
