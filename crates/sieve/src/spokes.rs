//! The wheel of 210 that a large row's multiplier moves on, and the row's state in seven bytes.

use crate::geometry::MAX_SEGMENT_BITS;
use crate::wheel::{self, RESIDUES};

/// A row strikes only its multiples by numbers coprime to this. Row 7 has struck the others.
const WHEEL: usize = 210;

/// Its first multiplier is coprime to 11 too. Most rows strike a window once, so fewer need be kept.
pub(crate) const FIRST_WHEEL: usize = WHEEL * 11;

/// No multiplier is further than this from the next, or a first one from where its search began.
pub(crate) const LONGEST_GAP: u64 = 14;

const PLACE_BITS: u32 = 9;
const QUOTIENT_SHIFT: u32 = PLACE_BITS + MAX_SEGMENT_BITS;

/// For each multiplier mod `TURN`: how far the next one coprime to `TURN` is, itself included, and which
/// spoke of [`WHEEL`] that is on.
#[expect(clippy::cast_possible_truncation, reason = "both are below WHEEL")]
const fn next_spokes<const TURN: usize>() -> [(u8, u8); TURN] {
    let mut table = [(0, 0); TURN];
    let (mut multiplier, mut spoke, mut unfilled) = (0, 0, 0);
    while multiplier < TURN {
        let m = multiplier;
        if m % 2 != 0 && m % 3 != 0 && m % 5 != 0 && m % 7 != 0 {
            while unfilled <= m && (TURN == WHEEL || m % 11 != 0) {
                table[unfilled] = ((m - unfilled) as u8, spoke);
                unfilled += 1;
            }
            spoke = (spoke + 1) % 48;
        }
        multiplier += 1;
    }
    table
}

/// [`next_spokes`] for a row's first multiplier.
pub(crate) static FIRST_SPOKES: [(u8, u8); FIRST_WHEEL] = next_spokes();

/// One strike of a row 30q + r, and the way to the next: q·gap + carry bytes on.
#[derive(Clone, Copy)]
#[repr(C, align(8))]
struct Move {
    keep: u8,
    gap: u8,
    carry: u8,
    next: u16,
}

/// The move from each place: 8 × the multiplier's spoke + the bit of r.
#[expect(clippy::cast_possible_truncation, reason = "a carry is at most 10, a place below 384")]
static MOVES: [Move; 1 << PLACE_BITS] = {
    let spokes = next_spokes::<WHEEL>();
    let mut moves = [Move { keep: u8::MAX, gap: 0, carry: 0, next: 0 }; 1 << PLACE_BITS];
    let mut pair = 0;
    while pair < WHEEL * 8 {
        let (multiplier, class) = (pair / 8, pair % 8);
        if let (0, spoke) = spokes[multiplier] {
            let (further, next) = spokes[(multiplier + 1) % WHEEL];
            let (gap, residue) = (further + 1, RESIDUES[class] as usize);
            moves[spoke as usize * 8 + class] = Move {
                keep: !(1 << wheel::bit((residue * multiplier) as u64)),
                gap,
                carry: ((residue * multiplier % 30 + residue * gap as usize) / 30) as u8,
                next: next as u16 * 8 + class as u16,
            };
        }
        pair += 1;
    }
    moves
};

/// A row and its next strike. From the top: a stray byte; the row ÷ 30; the byte in the segment; the place.
#[derive(Clone, Copy, Default)]
pub(crate) struct Entry(pub(crate) u64);

#[expect(clippy::cast_possible_truncation, reason = "bit fields")]
impl Entry {
    #[inline(always)]
    pub(crate) fn new(row: u32, spoke: u32, byte: u64) -> Self {
        // The bit of a residue coprime to 30 is ⌊8r / 30⌋, and 273 / 1024 is close enough.
        let place = spoke * 8 + ((row % 30 * 273) >> 10);
        Self::pack((row / 30).into(), byte, place.into())
    }

    #[inline(always)]
    fn pack(quotient: u64, byte: u64, place: u64) -> Self {
        Self(quotient << QUOTIENT_SHIFT | byte << PLACE_BITS | place)
    }

    #[inline(always)]
    pub(crate) fn row(self) -> u32 {
        self.quotient() as u32 * 30 + u32::from(RESIDUES[self.0 as usize % 8])
    }

    #[inline(always)]
    pub(crate) fn byte(self) -> u64 {
        (self.0 >> PLACE_BITS) % (1 << MAX_SEGMENT_BITS)
    }

    /// The bits of its byte that the strike leaves.
    #[inline(always)]
    pub(crate) fn keep(self) -> u8 {
        self.step().keep
    }

    /// The entry for the next strike, and how many segments ahead that is.
    #[inline(always)]
    pub(crate) fn moved_on(self, segment_bits: u32) -> (Self, u32) {
        let (step, quotient) = (self.step(), self.quotient());
        let next = self.byte() + quotient * u64::from(step.gap) + u64::from(step.carry);
        (
            Self::pack(quotient, next % (1 << segment_bits), step.next.into()),
            (next >> segment_bits) as u32,
        )
    }

    #[inline(always)]
    fn quotient(self) -> u64 {
        (self.0 << 8) >> (8 + QUOTIENT_SHIFT)
    }

    #[inline(always)]
    fn step(self) -> &'static Move {
        &MOVES[self.0 as usize % MOVES.len()]
    }
}
