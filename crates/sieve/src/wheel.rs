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

/// How many numbers of `span` each of [`ROWS`] is the first to strike, its own number included.
pub(crate) fn strikes(span: Span) -> [u64; 3] {
    let mut counts = [0; 3];
    // Each of the first 30 numbers stands for itself and its like in all later turns of the wheel.
    for n in span.numbers().take(30) {
        if let Some(row) = ROWS.iter().position(|&row| n.is_multiple_of(row.into())) {
            counts[row] += (span.last() - n) / 30 + 1;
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
    // Adding 2^52 rounds to an integer, and leaves it in the low bits.
    const SHIFT: f64 = (1u64 << 52) as f64;
    let nearest = (first as f64 / f64::from(row) + SHIFT).to_bits() - SHIFT.to_bits();
    let falls_short = nearest.wrapping_mul(row.into()).wrapping_sub(first) >> 63;
    (nearest + falls_short).max(row.into())
}
