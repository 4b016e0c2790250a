//! A search, at any size, for an x at which several linear forms are all prime.

use std::ops::Range;

use fastrand::Rng;
use num_bigint::BigUint;
use num_integer::Integer;
use pascal_kernel::modular::invert;

use super::{Form, Sieve, looks_prime, remainder};

/// The most terms of a progression that one search looks at.
const MOST_TERMS: u64 = 1 << 22;

/// A number of `range`, which is not empty.
pub(crate) fn random_in(range: &Range<BigUint>, random: &mut Rng) -> BigUint {
    let width = &range.end - &range.start;
    let digits = (0..width.bits() / 32 + 2).map(|_| random.u32(..)).collect();
    &range.start + BigUint::new(digits) % width
}

/// The numbers that leave `residue` when divided by `modulus`.
#[derive(Debug, Clone)]
pub(crate) struct Class {
    pub(crate) residue: BigUint,
    pub(crate) modulus: BigUint,
}

impl Class {
    pub(crate) fn new(residue: impl Into<BigUint>, modulus: impl Into<BigUint>) -> Self {
        Self { residue: residue.into(), modulus: modulus.into() }
    }

    /// Keeps those that are also `residue` mod `prime`, which is below 2^32 and new to this class.
    pub(crate) fn narrow(&mut self, residue: u64, prime: u64) {
        let inverse = invert(remainder(&self.modulus, prime), prime).expect("the prime is new");
        let gap = (residue + prime - remainder(&self.residue, prime)) % prime;
        self.residue += &self.modulus * (gap * inverse % prime);
        self.modulus *= prime;
    }

    /// Its least member from `start` on.
    fn first_from(&self, start: &BigUint) -> BigUint {
        start + (&self.residue + &self.modulus - start % &self.modulus) % &self.modulus
    }
}

/// The x of a class and a range at which every form looks prime.
pub(crate) struct Search<'a> {
    pub(crate) class: Class,
    pub(crate) forms: &'a [Form],
    pub(crate) range: Range<BigUint>,
    /// A quick condition on x, which is tried before the forms are tested.
    pub(crate) admits: &'a dyn Fn(&BigUint) -> bool,
}

impl<'a> Search<'a> {
    pub(crate) fn new(class: Class, forms: &'a [Form], range: Range<BigUint>) -> Self {
        Self { class, forms, range, admits: &|_| true }
    }

    /// What `accept` first makes of the forms' values, as x goes up from the start of the range.
    pub(crate) fn first<T>(&self, mut accept: impl FnMut(Vec<BigUint>) -> Option<T>) -> Option<T> {
        let (first, step) = (self.class.first_from(&self.range.start), &self.class.modulus);
        if first >= self.range.end {
            return None;
        }
        let terms = u64::try_from((&self.range.end - &first).div_ceil(step));
        let terms = terms.map_or(MOST_TERMS, |terms| terms.min(MOST_TERMS));
        // A test costs more as the numbers grow, so a deeper sieve and a longer block pay.
        let depth = (self.range.end.bits().pow(2) * self.forms.len() as u64 / 16).max(64);
        let sieve = Sieve::new(&first, step, self.forms, depth);
        (0..terms.div_ceil(4 * depth))
            .map(|block| block * 4 * depth)
            .flat_map(|start| sieve.survivors(start, (terms - start).min(4 * depth)))
            .map(|t| &first + step * t)
            .filter(|x| (self.admits)(x) && self.forms.iter().all(|form| looks_prime(&form.at(x))))
            .find_map(|x| accept(self.forms.iter().map(|form| form.at(&x)).collect()))
    }

    /// The same, from a random place in the range, and then from its start.
    pub(crate) fn any<T>(
        mut self,
        random: &mut Rng,
        mut accept: impl FnMut(Vec<BigUint>) -> Option<T>,
    ) -> Option<T> {
        if self.range.is_empty() {
            return None;
        }
        let middle = random_in(&self.range, random);
        let start = std::mem::replace(&mut self.range.start, middle.clone());
        self.first(&mut accept).or_else(|| Self { range: start..middle, ..self }.first(accept))
    }
}
