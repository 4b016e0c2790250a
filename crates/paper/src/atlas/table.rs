//! A table that gives x!ₚ mod p^e for any point x, from the digits of x in base p.
//!
//! A digit d in the place of p^s stands for the d · p^s integers after z, where z is x with this digit
//! and the lower ones cleared. The product of the units among them is a polynomial in z. As p^(s+1)
//! divides z, only its first e / (s+1) coefficients count. Modulo a prime, it is just d!.

use super::arithmetic::Arithmetic;
use super::power::Power;
use crate::modulus::Modulus;

/// The most digits of one place whose polynomials are kept. The others are reached by stepping.
const MOST_KEPT: u64 = 1 << 18;
/// Independent products, which hide the wait for each multiplication.
const LANES: u64 = 4;

pub(super) struct Table {
    power: Power,
    places: Vec<Place>,
}

/// The polynomials of one place. Coefficients are encoded, and run from the constant up.
struct Place {
    /// p^s.
    value: u64,
    /// The product of the units among the p^s integers after z.
    step: Vec<u64>,
    /// The coefficients that count.
    width: usize,
    /// The polynomials of the digits 0, `spacing`, 2 · `spacing` and so on, end to end.
    kept: Vec<u64>,
    spacing: u64,
}

impl Table {
    /// The work of building one, in multiplications of 32 bits. A wider one counts for several.
    pub(super) fn cost(power: &Power) -> u64 {
        match u64::from(power.exponent) {
            1 => power.middle(),
            exponent => power.prime * exponent * exponent * 8,
        }
    }

    /// For a prime below 2^31, or a power of one.
    pub(super) fn new(power: Power) -> Self {
        let Power { prime, exponent, ref ring, .. } = power;
        let mut step = vec![ring.one(); 2];
        let places = (0..exponent).map(|s| {
            let mut place = Place {
                value: prime.pow(s),
                step: std::mem::take(&mut step),
                width: exponent.div_ceil(s + 1) as usize,
                kept: Vec::new(),
                spacing: prime.div_ceil(MOST_KEPT),
            };
            if exponent == 1 && prime > 2 {
                place.spacing = (power.middle() / MOST_KEPT + 1).next_multiple_of(4 * LANES);
                place.kept = factorials(prime, place.spacing);
            } else {
                // In the lowest place, step p would be a multiple of p.
                step = place.keep_digits(prime - u64::from(s == 0), ring);
            }
            place
        });
        Self { power, places: places.collect() }
    }

    /// `point`!ₚ, encoded.
    #[expect(clippy::cast_possible_truncation, reason = "few polynomials are kept")]
    pub(super) fn product_to(&self, point: u64) -> u64 {
        let ring = &self.power.ring;
        let (mut product, mut higher) = (ring.one(), point);
        for place in self.places.iter().take_while(|place| place.value <= point) {
            let digit = higher % self.power.prime;
            higher /= self.power.prime;
            let z = higher * self.power.prime * place.value;
            let kept = digit / place.spacing;
            let polynomial = &place.kept[kept as usize * place.width..][..place.width];
            product = ring.mul(product, value_at(polynomial, ring.encode(z), ring));
            for steps in kept * place.spacing..digit {
                let z = ring.encode(z + steps * place.value);
                product = ring.mul(product, value_at(&place.step, z, ring));
            }
        }
        product
    }
}

impl Place {
    /// Takes so many `steps`, and returns their product: one step of the next place.
    fn keep_digits(&mut self, steps: u64, ring: &Arithmetic) -> Vec<u64> {
        let mut product = vec![0; self.width];
        product[0] = ring.one();
        let mut shifted = self.step.clone();
        for digit in 0..=steps {
            if digit.is_multiple_of(self.spacing) {
                self.kept.extend(&product);
            }
            if digit < steps {
                shifted.copy_from_slice(&self.step);
                shift(&mut shifted, ring.encode(digit * self.value), ring);
                multiply(&mut product, &shifted, ring);
            }
        }
        product
    }
}

/// The factorials of 0, `spacing`, 2 · `spacing` and so on to p / 2, modulo an odd prime below 2^31.
///
/// This is the one long loop, so it has Montgomery's reduction for 32 bits. Each reduction divides by
/// 2^32, which is made good once for each `spacing` factors. A lane stays below 2^32 uncorrected.
fn factorials(prime: u64, spacing: u64) -> Vec<u64> {
    const LOW: u64 = u32::MAX as u64;
    let minus_inverse = Modulus(LOW + 1).div(LOW, prime);
    let reduce = |value: u64| (value + (value.wrapping_mul(minus_inverse) & LOW) * prime) >> 32;
    let exponent = u32::try_from(spacing).expect("the spacing is below the prime");
    let correction = Modulus(prime).pow(LOW + 1, exponent);
    let mut kept = vec![1];
    let mut factorial = 1;
    for block in 0..prime / 2 / spacing {
        let mut lanes = [correction, 1, 1, factorial];
        for group in 0..spacing / LANES {
            let first = block * spacing + group * LANES + 1;
            for (factor, lane) in (first..).zip(&mut lanes) {
                *lane = reduce(*lane * factor);
            }
        }
        factorial = (lanes[0] * lanes[1] % prime) * (lanes[2] * lanes[3] % prime) % prime;
        kept.push(factorial);
    }
    kept
}

fn value_at(f: &[u64], z: u64, ring: &Arithmetic) -> u64 {
    f.iter().rev().copied().reduce(|value, c| ring.add(ring.mul(value, z), c)).unwrap_or(0)
}

/// Makes f(z) into f(z + `by`).
fn shift(f: &mut [u64], by: u64, ring: &Arithmetic) {
    for settled in 0..f.len() {
        for degree in (settled..f.len() - 1).rev() {
            f[degree] = ring.add(f[degree], ring.mul(f[degree + 1], by));
        }
    }
}

/// Multiplies f by g, to as many coefficients as f has.
fn multiply(f: &mut [u64], g: &[u64], ring: &Arithmetic) {
    for degree in (0..f.len()).rev() {
        let pairs = f[..=degree].iter().rev().zip(g);
        f[degree] = pairs.fold(0, |sum, (&a, &b)| ring.add(sum, ring.mul(a, b)));
    }
}
