//! The wheel of 30: one byte stands for 30 numbers, with a bit for each that rows 2, 3 and 5 spare.

use pascal_kernel::Span;

/// The rows that the wheel strikes by having no bit for their multiples.
pub(crate) const ROWS: [u32; 3] = [2, 3, 5];

/// What each bit of a byte stands for, mod 30.
pub(crate) const RESIDUES: [u8; 8] = [1, 7, 11, 13, 17, 19, 23, 29];

/// For each residue, how many bits stand for smaller ones. That is its own bit, if it has one.
const BITS_BELOW: [u8; 31] = {
    let mut table = [0; 31];
    let mut residue = 1;
    while residue <= 30 {
        let below = table[residue - 1];
        let passed = below < 8 && RESIDUES[below as usize] as usize == residue - 1;
        table[residue] = below + passed as u8;
        residue += 1;
    }
    table
};

/// The index of the bit for `n`, which is coprime to 30.
pub(crate) const fn bit(n: u64) -> u8 {
    BITS_BELOW[(n % 30) as usize]
}

/// The bits of `n`'s byte that stand for `n` and greater numbers.
pub(crate) fn bits_from(n: u64) -> u8 {
    u8::MAX << bit(n)
}

/// The bits of `n`'s byte that stand for `n` and smaller numbers.
pub(crate) fn bits_to(n: u64) -> u8 {
    !u8::MAX.unbounded_shl(BITS_BELOW[(n % 30) as usize + 1].into())
}

/// How many numbers of `span` each of a wheel's `rows` is the first to strike, its own number included.
pub(crate) fn strikes(rows: &[u32], span: Span) -> Vec<u64> {
    let turn = u64::from(rows.iter().product::<u32>());
    let mut counts = vec![0; rows.len()];
    // Each number of the first turn stands for itself and its like in all later turns of the wheel.
    for n in span.split(turn).0.numbers() {
        if let Some(row) = rows.iter().position(|&row| n.is_multiple_of(row.into())) {
            counts[row] += (span.last() - n) / turn + 1;
        }
    }
    counts
}

/// The k for which `row` lies in 2^k to 2^(k+1)−1.
pub(crate) fn octave(row: u32) -> usize {
    row.ilog2() as usize
}

/// The last row that can hold a witness of a number up to `n`.
pub(crate) fn last_row(n: u64) -> u32 {
    u32::try_from(n.isqrt()).unwrap_or(u32::MAX)
}

/// The least m ≥ `row` with m·row ≥ `first`, for a row above the cube root of `first`.
///
/// The quotient is below 2^43, so floating point, which vectorises, gets within one of it.
#[inline(always)]
pub(crate) fn first_multiplier(first: u64, row: u32) -> u64 {
    let nearest = round(first as f64 / f64::from(row));
    let falls_short = nearest.wrapping_mul(row.into()).wrapping_sub(first) >> 63;
    (nearest + falls_short).max(row.into())
}

/// ⌊n / divisor⌋, for n below 2^44 and a divisor below 2^12, in a way that vectorises.
#[inline(always)]
pub(crate) fn quotient(n: u64, divisor: u32) -> u64 {
    // Taking off just under a half turns rounding into rounding down, with 1/2 ÷ divisor to spare.
    let divisor = f64::from(divisor);
    round((f64::from_bits(n | SHIFT.to_bits()) - SHIFT - (divisor - 1.0) / 2.0) * divisor.recip())
}

/// From 2^52 to 2^53, the low bits of an `f64` are an integer.
const SHIFT: f64 = (1u64 << 52) as f64;

/// The nearest integer to a value from −1/2 to 2^51.
#[inline(always)]
fn round(value: f64) -> u64 {
    (value + 1.5 * SHIFT).to_bits() - (1.5 * SHIFT).to_bits()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floating_point_divides_exactly() {
        let mut rng = fastrand::Rng::with_seed(7);
        for _ in 0..100_000 {
            let divisor = rng.choice([30, 2310]).unwrap();
            let multiple = (rng.u64(..1 << 44) >> rng.u32(..44)) / divisor * divisor;
            for n in [multiple.saturating_sub(1), multiple, multiple + 1] {
                assert_eq!(quotient(n, divisor.try_into().unwrap()), n / divisor, "{n}");
            }

            let above_cube_root = 2_642_247;
            let step = u64::from(rng.u32(..) >> rng.u32(..12)).max(above_cube_root);
            let multiple = (rng.u64(..) >> rng.u32(..20)) / step * step;
            for first in
                [multiple.saturating_sub(1), multiple, multiple.saturating_add(1), u64::MAX]
            {
                let expected = first.div_ceil(step).max(step);
                assert_eq!(first_multiplier(first, step.try_into().unwrap()), expected, "{first}");
            }
        }
    }
}
