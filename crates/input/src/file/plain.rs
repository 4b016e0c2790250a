//! The fast path: lines that hold nothing but digits, read straight from the buffer.

use super::Entry;

/// A byte of this value in each place of a word.
const fn each(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// Reads up to `most` such lines from the start of `bytes`, and returns their length. It stops at any
/// other line, and at a number too large for it: the general reader has the last word on those.
pub(super) fn read(bytes: &[u8], most: usize, batch: &mut Vec<Entry>) -> usize {
    let mut rest = bytes;
    for _ in 0..most {
        let Some((n, after)) = line(rest) else { break };
        batch.push(Entry::Number(n));
        rest = after;
    }
    bytes.len() - rest.len()
}

/// The number on the first line, and the lines after it.
fn line(bytes: &[u8]) -> Option<(u64, &[u8])> {
    let (mut n, mut rest) = (0_u64, bytes);
    while let Some((chunk, after)) = rest.split_first_chunk()
        && let Some(digits) = eight_digits(*chunk)
    {
        n = n.checked_mul(100_000_000)?.checked_add(digits)?;
        rest = after;
    }
    while let [digit @ b'0'..=b'9', after @ ..] = rest {
        n = n.checked_mul(10)?.checked_add(u64::from(digit - b'0'))?;
        rest = after;
    }
    // Only leading zeros make a longer line, and the limit on a number's length is not kept here.
    let is_number = (1..=20).contains(&(bytes.len() - rest.len()));
    match rest {
        [b'\n', after @ ..] | [b'\r', b'\n', after @ ..] if is_number => Some((n, after)),
        _ => None,
    }
}

/// The value of eight digits, found by joining neighbours into pairs, fours and then all eight.
fn eight_digits(chunk: [u8; 8]) -> Option<u64> {
    let digits = u64::from_le_bytes(chunk) ^ each(b'0');
    // A byte is above 9 if it has a high bit, or gets one when 6 is added.
    if (digits | digits.wrapping_add(each(6))) & each(0xF0) != 0 {
        return None;
    }
    let pairs = (digits * 10 + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
    Some((fours & 0xFFFF_FFFF) * 10_000 + (fours >> 32))
}
