//! The classical tests, each for any `u64`.

mod aks;
mod catalan;
mod lucas;
mod power;

use std::fmt;

pub(crate) use catalan::power_in_central;
pub(crate) use lucas::{
    encode_signed, extra_strong_parameter, jacobi, lucas_u, selfridge, unit_pair,
};
use pascal_kernel::Montgomery;
pub(crate) use power::pow_mod;

/// Jim Sinclair's bases: no composite below 2^64 is a strong probable prime to all seven.
const BASES_FOR_U64: [u64; 7] = [2, 325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022];
/// Gerhard Jaeschke's bases, which do the same below 4,759,123,141.
const BASES_FOR_U32: [u64; 3] = [2, 7, 61];

/// The base of a Fermat, Euler–Jacobi or strong test: at least 2.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Base(u64);

/// A [`Base`] of 0 or 1 was asked for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("the base must be at least 2, not {0}")]
pub struct BaseError(u64);

impl Base {
    /// The usual base.
    pub const TWO: Self = Self(2);

    /// The base `a`.
    ///
    /// # Errors
    /// If `a` is below 2.
    pub fn new(a: u64) -> Result<Self, BaseError> {
        if a < 2 { Err(BaseError(a)) } else { Ok(Self(a)) }
    }

    /// Its value.
    pub fn get(self) -> u64 {
        self.0
    }
}

/// A primality test. Every prime passes each of them, and 0 and 1 pass none.
///
/// Only `Fermat` can pass an even composite. A test to base a says nothing about a divisor of a,
/// which therefore passes exactly if it is prime.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Test {
    /// No 2, 3 or 6k ± 1 up to √N divides N. Exact.
    TrialDivision,
    /// (N−1)! ≡ −1 mod N. Exact; a prime takes N products.
    Wilson,
    /// a^(N−1) ≡ 1 mod N.
    Fermat(Base),
    /// a^((N−1)/2) ≡ (a/N) mod N, where that Jacobi symbol is not 0.
    EulerJacobi(Base),
    /// With N−1 = d·2^s and d odd: a^d ≡ 1, or a^(d·2^r) ≡ −1 mod N for some r < s.
    Strong(Base),
    /// `Strong` to a set of bases that no composite of N's size passes. Exact.
    MillerRabin,
    /// L(N) ≡ 1 mod N, where L is the sequence of Lucas numbers.
    Fibonacci,
    /// U(N+1) ≡ 0 mod N, with Selfridge's parameters: D is the first of 5, −7, 9, −11, … with
    /// (D/N) = −1, P = 1 and Q = (1−D)/4. N fails if it is a square, or if an earlier D other than
    /// ±N shares a factor with it.
    Lucas,
    /// With the same parameters, N+1 = d·2^s and d odd: U(d) ≡ 0, or V(d·2^r) ≡ 0 mod N for some
    /// r < s.
    StrongLucas,
    /// `Strong` to base 2, and `StrongLucas`. Exact below 2^64.
    Bpsw,
    /// The test of Agrawal, Kayal and Saxena: (x+a)^N ≡ x^N + a mod (x^r − 1, N), for one suitable
    /// r and every a up to √φ(r)·log₂N. Exact; a prime of 32 bits takes seconds.
    Aks,
    /// Grantham's Frobenius test for x² − x − 1: N is coprime to 10, and modulo N and that
    /// polynomial, x^N is x if (5/N) = 1 and 1 − x if not.
    Frobenius,
    /// Q = 1, and P is the least from 3 with ((P²−4)/N) = −1. With N+1 = d·2^s and d odd: U(d) ≡ 0
    /// and V(d) ≡ ±2, or V(d·2^r) ≡ 0 mod N for some r < s−1. N fails if it is a square, or if an
    /// earlier P²−4 shows a proper factor.
    ExtraStrongLucas,
    /// N = 2h + 1, and (−1)^h·C(2h, h) ≡ 1 mod N: the one cell X(h, 0) is 0. It takes a product for
    /// each prime below N.
    Catalan,
}

impl Test {
    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::TrialDivision => "trial-division",
            Self::Wilson => "wilson",
            Self::Fermat(_) => "fermat",
            Self::EulerJacobi(_) => "euler-jacobi",
            Self::Strong(_) => "strong",
            Self::MillerRabin => "miller-rabin",
            Self::Fibonacci => "fibonacci",
            Self::Lucas => "lucas",
            Self::StrongLucas => "strong-lucas",
            Self::Bpsw => "bpsw",
            Self::Aks => "aks",
            Self::Frobenius => "frobenius",
            Self::ExtraStrongLucas => "extra-strong-lucas",
            Self::Catalan => "catalan",
        }
    }

    /// Whether no composite below 2^64 passes.
    pub fn is_exact(self) -> bool {
        matches!(
            self,
            Self::TrialDivision | Self::Wilson | Self::MillerRabin | Self::Bpsw | Self::Aks
        )
    }

    /// Whether the test calls `n` prime.
    #[inline]
    pub fn passes(self, n: u64) -> bool {
        if n < 4 {
            return n >= 2;
        }
        let odd = |test: &dyn Fn(&Montgomery) -> bool| Montgomery::new(n).is_some_and(|r| test(&r));
        match self {
            Self::TrialDivision => trial_division(n),
            Self::Wilson => odd(&wilson),
            Self::Fermat(Base(a)) | Self::EulerJacobi(Base(a)) | Self::Strong(Base(a))
                if a >= n && a.is_multiple_of(n) =>
            {
                is_prime(n)
            }
            Self::Fermat(Base(a)) => (n | a) & 1 == 1 && pow_mod(a, n - 1, n) == 1,
            Self::EulerJacobi(Base(a)) => odd(&|ring| power::euler_jacobi(ring, a)),
            Self::Strong(Base(a)) => odd(&|ring| power::strong(ring, a)),
            Self::MillerRabin => odd(&miller_rabin),
            Self::Fibonacci => odd(&lucas::fibonacci),
            Self::Lucas => odd(&lucas::standard),
            Self::StrongLucas => odd(&lucas::strong),
            Self::Bpsw => odd(&|ring| power::strong(ring, 2) && lucas::strong(ring)),
            Self::Aks => aks::aks(n),
            Self::Frobenius => odd(&lucas::frobenius),
            Self::ExtraStrongLucas => odd(&lucas::extra_strong),
            Self::Catalan => odd(&catalan::catalan),
        }
    }
}

impl fmt::Display for Test {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Whether `n` passes [`Test::Strong`] to every one of `bases`, as a Miller–Rabin test does.
pub fn is_strong_probable_prime(n: u64, bases: &[Base]) -> bool {
    n >= 2 && bases.iter().all(|&base| Test::Strong(base).passes(n))
}

pub(crate) fn is_prime(n: u64) -> bool {
    Test::MillerRabin.passes(n)
}

fn miller_rabin(ring: &Montgomery) -> bool {
    let n = ring.modulus();
    // Every base of the longer set is below 2^32, so only the shorter can meet a divisor: a prime.
    let bases: &[u64] = if n >> 32 == 0 { &BASES_FOR_U32 } else { &BASES_FOR_U64 };
    bases.iter().all(|&a| a == n || power::strong(ring, a))
}

fn trial_division(n: u64) -> bool {
    let divides = |d| n.is_multiple_of(d);
    !(divides(2) || divides(3) || (5..=n.isqrt()).step_by(6).any(|d| divides(d) || divides(d + 2)))
}

fn wilson(ring: &Montgomery) -> bool {
    let (mut factorial, mut factor) = (ring.one(), ring.one());
    for _ in 2..ring.modulus() {
        factor = ring.add(factor, ring.one());
        factorial = ring.mul(factorial, factor);
        if factorial == 0 {
            return false;
        }
    }
    ring.add(factorial, ring.one()) == 0
}
