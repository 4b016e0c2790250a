//! The value of one cell of a simplex, from a table of factorials.

use num_bigint::BigInt;
use pascal_kernel::Modulus;

use super::{Kind, Simplex, map_f};
use crate::Error;
use crate::ring::{Integers, Ring};
use crate::split::{Split, Splitter};

/// One quantity on a simplex, mod N. Made by [`Simplex::residues`].
pub struct ResidueValues<Z> {
    formula: Formula<Z>,
    splitter: Splitter,
    factorials: Vec<Split>,
}

/// One quantity on a simplex, in integers. Made by [`Simplex::exact`].
pub struct ExactValues<Z> {
    formula: Formula<Z>,
    factorials: Vec<BigInt>,
}

struct Formula<Z> {
    simplex: Simplex,
    kind: Kind,
    z: Z,
}

impl<Z: Fn(usize, &[u32]) -> i64> ResidueValues<Z> {
    pub(super) fn new(simplex: Simplex, kind: Kind, z: Z) -> Self {
        let splitter = Splitter::new(simplex.n);
        let mut factorial = Split::ONE;
        let factorials = (0..simplex.n).map(|x| {
            splitter.scale(&mut factorial, x.max(1).into());
            factorial
        });
        Self { factorials: factorials.collect(), splitter, formula: Formula { simplex, kind, z } }
    }

    /// The value at `k`, from 0 to N − 1.
    ///
    /// # Errors
    /// If `k` is not a cell of the simplex.
    pub fn at(&self, k: &[u32]) -> Result<u32, Error> {
        let factorial = |x: u32| &self.factorials[x as usize];
        self.formula.at(k, Modulus::new(self.formula.simplex.n), |parts| {
            let under = parts.iter().fold(Split::ONE, |p, &x| self.splitter.mul(p, factorial(x)));
            self.splitter.quotient(factorial(parts.iter().sum()), &under)
        })
    }

    /// Whether the value at `k` is 0 mod N if N is an odd prime. If not, it never is.
    pub fn is_zero_for_primes(&self, k: &[u32]) -> bool {
        let Formula { simplex, kind, z } = &self.formula;
        let (u, v) = map_f(z(simplex.axis, k), (true, false));
        match kind {
            Kind::C | Kind::T | Kind::Y => false,
            Kind::X | Kind::Usum => true,
            Kind::U => u,
            Kind::V => v,
            // Each of the M terms is 2C.
            Kind::Vsum => simplex.dim.is_multiple_of(simplex.n as usize),
        }
    }
}

impl<Z: Fn(usize, &[u32]) -> i64> ExactValues<Z> {
    pub(super) fn new(simplex: Simplex, kind: Kind, z: Z) -> Self {
        let mut factorial = BigInt::from(1);
        let factorials = (0..simplex.n).map(|x| {
            factorial *= x.max(1);
            factorial.clone()
        });
        Self { factorials: factorials.collect(), formula: Formula { simplex, kind, z } }
    }

    /// The value at `k`.
    ///
    /// # Errors
    /// If `k` is not a cell of the simplex.
    pub fn at(&self, k: &[u32]) -> Result<BigInt, Error> {
        let factorial = |x: u32| &self.factorials[x as usize];
        self.formula.at(k, Integers, |parts| {
            factorial(parts.iter().sum()) / parts.iter().map(|&x| factorial(x)).product::<BigInt>()
        })
    }
}

impl<Z: Fn(usize, &[u32]) -> i64> Formula<Z> {
    fn at<R: Ring>(
        &self,
        k: &[u32],
        ring: R,
        multinomial: impl Fn(&[u32]) -> R::Value,
    ) -> Result<R::Value, Error> {
        let Simplex { n, dim, axis } = self.simplex;
        let total = k.iter().try_fold(0u32, |sum, &part| sum.checked_add(part));
        let Some(total) = total.filter(|&total| total < n && k.len() == dim) else {
            return Err(Error::OutsideSimplex { n: n.into(), dim });
        };
        // In many dimensions nearly every part is 0, and changes no coefficient.
        let parts: Vec<u32> = k.iter().copied().filter(|&part| part > 0).collect();
        let t = |k_r: u32| {
            let mut parts = parts.clone();
            match parts.iter_mut().find(|part| **part == k_r) {
                Some(part) => *part = n - 1 - total,
                None => parts.push(n - 1 - total),
            }
            multinomial(&parts)
        };
        let k_r = k[axis - 1];
        if self.kind == Kind::T {
            return Ok(t(k_r));
        }
        let c = multinomial(&parts);
        let xy = |k_r: u32| {
            let t = t(k_r);
            map_f((total + k_r).into(), (ring.add(&c, &t), ring.sub(&c, &t)))
        };
        let add = |sum, term| ring.add(&sum, &term);
        Ok(match self.kind {
            Kind::X => xy(k_r).0,
            Kind::Y => xy(k_r).1,
            Kind::U => map_f((self.z)(axis, k), xy(k_r)).0,
            Kind::V => map_f((self.z)(axis, k), xy(k_r)).1,
            Kind::Usum => k.iter().map(|&k_r| xy(k_r).0).fold(R::Value::default(), add),
            Kind::Vsum => k.iter().map(|&k_r| xy(k_r).1).fold(R::Value::default(), add),
            Kind::C | Kind::T => c,
        })
    }
}
