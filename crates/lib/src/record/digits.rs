//! Decimal digits, eight at a time.
//!
//! General integer writers branch on the number of digits, which among witnesses is unpredictable.

/// How many bytes of room [`write()`] needs.
pub(super) const ROOM: usize = 24;

const WORD: u64 = 100_000_000;
const ASCII_ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

/// The four digits of each index, a byte each, with the first in the lowest byte.
static QUADS: [u32; 10_000] = {
    let mut quads = [0; 10_000];
    let mut value = 0;
    while value < 10_000 {
        quads[value as usize] =
            (value / 1000) | (value / 100 % 10) << 8 | (value / 10 % 10) << 16 | (value % 10) << 24;
        value += 1;
    }
    quads
};

/// Writes `value` at the start of `room`, and returns its length. Later bytes may be overwritten.
#[inline(always)]
pub(super) fn write(value: u64, room: &mut [u8; ROOM]) -> usize {
    // The bound lets the compiler drop its checks on what is written next.
    if value < WORD { write_leading(value, room) } else { write_long(value, room).min(ROOM) }
}

#[inline(never)]
fn write_long(value: u64, room: &mut [u8; ROOM]) -> usize {
    let len = write(value / WORD, room);
    room[len..][..8].copy_from_slice(&(word(value % WORD) | ASCII_ZEROS).to_le_bytes());
    len + 8
}

#[inline(always)]
fn write_leading(value: u64, room: &mut [u8; ROOM]) -> usize {
    let digits = word(value);
    // The last digit stays even if it is 0.
    let leading_zeros = (digits | 1 << 56).trailing_zeros() as usize / 8;
    room[..8].copy_from_slice(&((digits | ASCII_ZEROS) >> (8 * leading_zeros)).to_le_bytes());
    8 - leading_zeros
}

/// The eight digits of a `value` below [`WORD`].
#[inline(always)]
#[expect(clippy::cast_possible_truncation, reason = "each index is below 10000")]
fn word(value: u64) -> u64 {
    let quad = |value: u64| u64::from(QUADS[value as usize]);
    quad(value / 10_000) | quad(value % 10_000) << 32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_standard_library() {
        let mut random = fastrand::Rng::with_seed(11);
        let edges = (0..20).flat_map(|power| [0, 1, 2].map(|step| 10u64.pow(power) - 1 + step));
        let any_size = (0..100_000).map(|_| random.u64(..) >> random.u32(..64));
        for value in (0..20_000).chain(edges).chain([u64::MAX]).chain(any_size) {
            let mut room = [0; ROOM];
            let len = write(value, &mut room);
            assert_eq!(&room[..len], value.to_string().as_bytes());
        }
    }
}
