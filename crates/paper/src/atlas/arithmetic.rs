//! Arithmetic modulo any `u64`, without the 128-bit division that is slow in WebAssembly.

use pascal_kernel::Montgomery;

use crate::modulus::Modulus;

/// A modulus of at least 2. [`mul`](Self::mul) works on *encoded* residues; sums work on either form.
#[derive(Clone, Copy)]
pub(super) struct Arithmetic {
    modulus: u64,
    method: Method,
}

#[derive(Clone, Copy)]
enum Method {
    /// A product fits 64 bits.
    Narrow,
    /// With the number that a residue is multiplied by to encode it.
    Montgomery(Montgomery, u64),
    Even,
}

impl Arithmetic {
    pub(super) fn new(modulus: u64) -> Self {
        let method = match Montgomery::new(modulus) {
            _ if modulus >> 32 == 0 => Method::Narrow,
            Some(ring) => Method::Montgomery(ring, ring.encode(ring.one())),
            None => Method::Even,
        };
        Self { modulus, method }
    }

    /// For a `value` below the modulus.
    #[inline]
    pub(super) fn encode(&self, value: u64) -> u64 {
        match self.method {
            Method::Montgomery(ring, encoder) => ring.mul(value, encoder),
            _ => value,
        }
    }

    #[inline]
    pub(super) fn decode(&self, a: u64) -> u64 {
        match self.method {
            Method::Montgomery(ring, _) => ring.decode(a),
            _ => a,
        }
    }

    /// 1, encoded.
    #[inline]
    pub(super) fn one(&self) -> u64 {
        self.encode(1)
    }

    #[inline]
    pub(super) fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.modulus - b)
    }

    #[inline]
    pub(super) fn sub(&self, a: u64, b: u64) -> u64 {
        if a >= b { a - b } else { self.modulus - (b - a) }
    }

    /// The product is encoded if both factors are, and plain if one is.
    #[inline]
    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        match self.method {
            Method::Narrow => a * b % self.modulus,
            Method::Montgomery(ring, _) => ring.mul(a, b),
            Method::Even => Modulus(self.modulus).mul(a, b),
        }
    }

    /// a / b, all encoded, for b coprime to the modulus.
    pub(super) fn div(&self, a: u64, b: u64) -> u64 {
        Modulus(self.modulus).div(a, self.decode(b))
    }
}
