//! Exact division modulo a composite N, by keeping the powers of N's primes apart.

use pascal_kernel::{Modulus, factorize};

/// The product of the first ten primes is past 2^32.
const MAX_PRIMES: usize = 9;

/// A positive integer, as a unit mod N times a power of each of N's primes.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Split {
    unit: u64,
    exponents: [u32; MAX_PRIMES],
}

impl Split {
    pub(crate) const ONE: Self = Self { unit: 1, exponents: [0; MAX_PRIMES] };
}

/// Arithmetic on [`Split`] numbers for one N below 2^32.
#[derive(Debug, Clone)]
pub(crate) struct Splitter {
    modulus: Modulus,
    factors: Vec<(u64, u32)>,
}

impl Splitter {
    pub(crate) fn new(n: u32) -> Self {
        Self { modulus: Modulus::new(n.into()), factors: factorize(n.into()) }
    }

    /// The primes that divide N, ascending.
    pub(crate) fn primes(&self) -> impl Iterator<Item = u64> {
        self.factors.iter().map(|&(prime, _)| prime)
    }

    /// Multiplies `product` by a positive `factor`.
    pub(crate) fn scale(&self, product: &mut Split, mut factor: u64) {
        debug_assert_ne!(factor, 0);
        for (prime, exponent) in self.primes().zip(&mut product.exponents) {
            while factor.is_multiple_of(prime) {
                factor /= prime;
                *exponent += 1;
            }
        }
        product.unit = self.modulus.mul(product.unit, factor);
    }

    pub(crate) fn mul(&self, a: Split, b: &Split) -> Split {
        Split {
            unit: self.modulus.mul(a.unit, b.unit),
            exponents: std::array::from_fn(|at| a.exponents[at] + b.exponents[at]),
        }
    }

    /// `over / under` mod N. The quotient must be an integer.
    #[expect(clippy::cast_possible_truncation, reason = "N fits a u32")]
    pub(crate) fn quotient(&self, over: &Split, under: &Split) -> u32 {
        let exponents = over.exponents.iter().zip(&under.exponents).map(|(a, b)| a - b);
        let powers = self.factors.iter().zip(exponents);
        if powers.clone().all(|(&(_, in_n), exponent)| exponent >= in_n) {
            return 0;
        }
        let unit = self.modulus.div(over.unit, under.unit);
        powers.fold(unit, |product, (&(prime, _), exponent)| {
            self.modulus.mul(product, self.modulus.pow(prime, exponent.into()))
        }) as u32
    }
}
