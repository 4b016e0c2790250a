//! The wheel: the primes 2 to 11. Their multiples fill whole residue classes mod 2310, so those classes
//! are counted without being sieved.

use pascal_kernel::Span;

use crate::slips::Slip;

/// The wheel's primes.
pub(crate) const ROWS: [u32; 5] = [2, 3, 5, 7, 11];

/// Their product, which is the distance from one member of a class to the next.
///
/// Adding 13 to the wheel would save a thirteenth of the crossing off, but a block would be 13 times as
/// long.
pub(crate) const WHEEL: u32 = 2310;

/// The least prime that is not on the wheel.
pub(crate) const FIRST_ROW: u32 = 13;

/// For each remainder r, the u for which r·u is 1 mod 2310; or 0 if a prime of the wheel divides r.
static INVERSES: [u16; WHEEL as usize] = {
    let mut inverses = [0; WHEEL as usize];
    let mut r = 0;
    while r < WHEEL {
        // 60 is a multiple of each row less one, so r^60 is 1 for every r that has an inverse.
        let (mut power, mut exponent) = (1, 0);
        while exponent < 59 {
            (power, exponent) = (power * r % WHEEL, exponent + 1);
        }
        #[expect(clippy::cast_possible_truncation, reason = "a remainder by 2310")]
        if power * r % WHEEL == 1 {
            inverses[r as usize] = power as u16;
        }
        r += 1;
    }
    inverses
};

/// `n` mod 2310.
#[expect(clippy::cast_possible_truncation, reason = "it is below 2310")]
pub(crate) fn remainder(n: u64) -> u32 {
    (n % u64::from(WHEEL)) as u32
}

/// 1/`n` mod 2310, or 0 if a row of the wheel divides `n`.
pub(crate) fn inverse(n: u64) -> u32 {
    INVERSES[remainder(n) as usize].into()
}

/// −1/2310 mod `row`. If `row` strikes bit i of the class from n, it strikes bit i + this of the class
/// from n + 1.
#[expect(clippy::cast_possible_truncation, reason = "it is below the row")]
pub(crate) fn step(row: u32) -> u32 {
    // row·u − 1 is a multiple of 2310, and is −1 mod the row.
    ((u64::from(row) * u64::from(inverse(row.into())) - 1) / u64::from(WHEEL)) as u32
}

/// The least member of each class of `span` that the wheel spares, ascending: at most 480 numbers.
pub(crate) fn classes(span: Span) -> impl Iterator<Item = u64> {
    span.split(WHEEL.into()).0.numbers().filter(|&n| inverse(n) != 0)
}

/// How many numbers from `first` to `last` are in the class of `first`.
pub(crate) fn members(first: u64, last: u64) -> u64 {
    (last - first) / u64::from(WHEEL) + 1
}

/// How many composites of `span` each of the wheel's rows is the first to strike.
pub(crate) fn strikes(span: Span) -> [u64; ROWS.len()] {
    let mut counts = [0; ROWS.len()];
    let slips = Slip::WheelCreditsLastRow.is_planted();
    for n in span.split(WHEEL.into()).0.numbers() {
        let mut dividing = (0..ROWS.len()).filter(|&k| n.is_multiple_of(ROWS[k].into()));
        if let Some(k) = if slips { dividing.next_back() } else { dividing.next() } {
            counts[k] += members(n, span.last()) - u64::from(n == u64::from(ROWS[k]));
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
