//! The `power` method: column 0 of X, from (1+x)^(N−1) mod N cut off after x^√N.

mod floats;
#[cfg(test)]
mod packed;
mod transforms;

use crate::control::Control;
use crate::cutoff::{cell, cutoffs, index};
use crate::method::Search;
use crate::{Backend, Montgomery, Witness};

/// One vector of terms, which is enough for three numbers in four.
const FIRST_CUTOFF: usize = 8;

/// The first counterexample in column 0 up to row √n, for `n` from 2 to 2^40.
pub(crate) fn witness(n: u64, backend: Backend, control: &Control) -> Search {
    let search = |terms| {
        let by_transforms = || {
            let ring = Montgomery::new(n).expect("an even N fails in the first cut-off, by floats");
            transforms::binomials(ring, n - 1, terms, backend, control)
        };
        let binomials =
            floats::binomials(n, n - 1, terms, backend).map_or_else(by_transforms, Ok)?;
        Ok(binomials.into_iter().enumerate().find_map(|(i, binomial)| {
            let residue = cell(n, i, 1, binomial);
            (residue != 0).then_some(Witness { i: i as u64, j: 0, residue })
        }))
    };
    cutoffs(FIRST_CUTOFF, index(n.isqrt()) + 1)
        .find_map(|terms| search(terms).transpose())
        .transpose()
}

/// The bits of `exponent`, highest first: square for each, then multiply by 1+x if it is set.
fn bits(exponent: u64) -> impl Iterator<Item = bool> {
    (0..u64::BITS - exponent.leading_zeros()).rev().map(move |bit| exponent >> bit & 1 == 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact;

    #[test]
    fn packed_products_give_the_binomials() {
        for n in [2, 9, 65_537, (1 << 32) - 1, 1 << 32, (1 << 40) - 87] {
            for (exponent, terms) in [(1, 1), (1, 2), (5, 6), (1000, 70), (n + 100, 33)] {
                let expected = (0..terms as u64)
                    .map(|k| u64::try_from(exact::binomial(exponent, k) % n).unwrap());
                assert!(expected.eq(packed::binomials(n, exponent, terms)), "{n} {exponent}");
            }
        }
    }

    #[test]
    fn transforms_agree_with_packed_products() {
        let mut random = fastrand::Rng::with_seed(6);
        for _ in 0..60 {
            let n = (random.u64(..1 << 40) >> random.u32(..38)).max(2) | 1;
            let terms = (random.usize(..3000) >> random.u32(..10)) + 1;
            let exponent = random.u64(1..1 << 30) >> random.u32(..30);
            let expected = packed::binomials(n, exponent, terms);
            for backend in Backend::available() {
                let ring = Montgomery::new(n).unwrap();
                let found =
                    transforms::binomials(ring, exponent, terms, backend, &Control::unwatched())
                        .unwrap();
                assert!(found == expected, "{n} {exponent} {terms} {backend:?}");
            }
        }
    }

    #[test]
    fn the_greatest_even_number_needs_no_transform() {
        let witness = Witness { i: 2, j: 0, residue: 1 << 39 };
        assert_eq!(
            super::witness(1 << 40, Backend::detect(), &Control::unwatched()),
            Ok(Some(witness))
        );
    }

    /// An exponent unrelated to the modulus leaves residues of every size in every term.
    #[test]
    fn floats_agree_with_packed_products() {
        let mut random = fastrand::Rng::with_seed(4);
        let mut compared = 0;
        for _ in 0..400 {
            let n = (random.u64(..1 << 40) >> random.u32(..38)).max(2);
            let terms = (random.usize(..700) >> random.u32(..6)) + 1;
            let exponent = terms as u64 + (random.u64(..1 << 30) >> random.u32(..30));
            let expected = packed::binomials(n, exponent, terms);
            for backend in Backend::available() {
                if let Some(found) = floats::binomials(n, exponent, terms, backend) {
                    assert!(found == expected, "{n} {exponent} {terms} {backend:?}");
                    compared += 1;
                }
            }
        }
        assert!(compared >= 300, "{compared}");
    }
}
