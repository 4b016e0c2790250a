//! A claim, and the record of trying it on one N.

use std::fmt::Display;

use num_bigint::BigInt;
use num_integer::Integer;

use crate::Counterexample;
use crate::number::Number;

/// A statement about the `Facts` of one N. Its check tries nothing where its hypothesis fails.
pub(crate) struct Claim<Facts> {
    pub(crate) id: &'static str,
    pub(crate) statement: &'static str,
    pub(crate) check: fn(&Facts, &mut Trial),
}

/// The values that one family of claims is about.
pub(crate) trait Facts: Sized + 'static {
    /// The family, in any number of parts.
    const CLAIMS: &[&[Claim<Self>]];

    fn number(&self) -> &Number;

    fn claims() -> impl Iterator<Item = &'static Claim<Self>> {
        Self::CLAIMS.iter().copied().flatten()
    }

    /// One tally for each of [`claims`](Self::claims).
    fn try_all(&self) -> Vec<Tally> {
        let tallies = Self::claims().map(|claim| {
            let mut trial =
                Trial { number: self.number(), setting: String::new(), tally: Tally::default() };
            (claim.check)(self, &mut trial);
            trial.tally
        });
        tallies.collect()
    }
}

#[derive(Default)]
pub(crate) struct Tally {
    pub(crate) cases: u64,
    pub(crate) counterexample: Option<Counterexample>,
}

/// Each method tries one case. `cell` says where it is, for the counterexample.
pub(crate) struct Trial<'a> {
    number: &'a Number,
    /// What goes before the detail of a counterexample.
    pub(crate) setting: String,
    tally: Tally,
}

impl Trial<'_> {
    pub(crate) fn that(&mut self, cell: &[usize], holds: bool, detail: impl FnOnce() -> String) {
        self.tally.cases += 1;
        if !holds && self.tally.counterexample.is_none() {
            self.tally.counterexample = Some(Counterexample {
                n: self.number.n as u64,
                cell: cell.iter().map(|&index| index as u64).collect(),
                detail: format!("{}{}", self.setting, detail()),
            });
        }
    }

    pub(crate) fn equal<T: PartialEq + Display>(&mut self, cell: &[usize], left: &T, right: &T) {
        self.that(cell, left == right, || format!("{left} is not {right}"));
    }

    pub(crate) fn congruent(&mut self, cell: &[usize], left: &BigInt, right: impl Into<BigInt>) {
        let (number, right) = (self.number, right.into());
        let holds = number.divides(&(left - &right));
        self.that(cell, holds, || format!("{left} is not {right} mod {}", number.n));
    }

    /// That `value`, which is `name` at `cell`, is 0 mod N exactly if `zero`.
    pub(crate) fn zero_if(&mut self, name: &str, cell: &[usize], value: &BigInt, zero: bool) {
        let number = self.number;
        self.that(cell, number.divides(value) == zero, || {
            let indices: Vec<_> = cell.iter().map(usize::to_string).collect();
            let residue = value.mod_floor(&number.n.into());
            format!("{name}({}) ≡ {residue} (mod {})", indices.join(", "), number.n)
        });
    }

    /// For N > 2, that a condition holds in every cell exactly when N is prime.
    pub(crate) fn characterises_primes(&mut self, mut cells: impl Iterator<Item = bool>) {
        if self.number.n > 2 {
            let prime = self.number.is_prime();
            self.that(&[], cells.all(|holds| holds) == prime, || {
                if prime { "it fails for a prime" } else { "it holds for a composite" }.to_owned()
            });
        }
    }
}
