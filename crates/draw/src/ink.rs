//! The palette, and the ways to colour a cell from it.

/// How a cell's residue decides its colour.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Colouring {
    /// Black where the entry is 0 mod N, and white elsewhere.
    #[default]
    Zeros,
    /// Black for 0, then from blue through green to yellow as the residue grows.
    Residues,
    /// As [`Zeros`](Self::Zeros), with the cells that break a prime's pattern marked: orange where
    /// a prime has 0 and this N has not, and blue the other way round.
    Breaks,
}

/// An index into the palette: flat colours, then text on each of them, then the residues' ramp.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Ink(pub(crate) u8);

/// Black and white come first, so that a picture of only those needs one bit a pixel. The orange
/// and blue stay apart under the common kinds of colour blindness.
const FLAT: [[u8; 3]; 11] = [
    [0x00, 0x00, 0x00],
    [0xff, 0xff, 0xff],
    [0xe4, 0xe8, 0xee],
    [0xf2, 0x6b, 0x1d],
    [0x2b, 0x8c, 0xe6],
    [0xc9, 0xe2, 0xfb],
    [0x7f, 0xb5, 0xee],
    [0xff, 0xec, 0xb0],
    [0xf5, 0xc1, 0x42],
    [0xd0, 0xef, 0xd3],
    [0x74, 0xc6, 0x8a],
];
pub(crate) const TEXT: [u8; 3] = [0x14, 0x1a, 0x24];
/// Steps from a flat colour to the text's: enough for smooth letters.
const SHADES: u8 = 7;
const FIRST_SHADE: u8 = 16;
/// The ramp takes the upper half of the palette.
const FIRST_RESIDUE: u8 = 128;

impl Ink {
    pub(crate) const ZERO: Self = Self(0);
    pub(crate) const NONZERO: Self = Self(1);
    pub(crate) const PAGE: Self = Self(2);
    pub(crate) const STRAY_NONZERO: Self = Self(3);
    pub(crate) const STRAY_ZERO: Self = Self(4);
    /// Tints for the steps of the construction: for cells that are not 0, and for those that are.
    pub(crate) const BLUES: [Self; 2] = [Self(5), Self(6)];
    pub(crate) const YELLOWS: [Self; 2] = [Self(7), Self(8)];
    pub(crate) const GREENS: [Self; 2] = [Self(9), Self(10)];
    /// Axes, and the rim of the witness's mark.
    pub(crate) const LINE: Self = Self::ZERO;
    pub(crate) const MARK: Self = Self::YELLOWS[1];
    /// Even steps along the residues' ramp, from 1 to N − 1.
    pub(crate) const RAMP: [Self; 8] = [
        Self(FIRST_RESIDUE),
        Self(146),
        Self(164),
        Self(182),
        Self(201),
        Self(219),
        Self(237),
        Self(u8::MAX),
    ];

    /// This flat colour, with text covering `coverage` / 255 of it.
    pub(crate) fn under_text(self, coverage: u8) -> Self {
        match coverage / (u8::MAX / (SHADES + 1) + 1) {
            shade @ 1.. if usize::from(self.0) < FLAT.len() => {
                Self(FIRST_SHADE + self.0 * SHADES + shade - 1)
            }
            _ => self,
        }
    }

    /// Whether the cell that has this ink is 0 mod N.
    pub(crate) fn is_zero(self) -> bool {
        [Self::ZERO, Self::STRAY_ZERO, Self::BLUES[1], Self::YELLOWS[1], Self::GREENS[1]]
            .contains(&self)
    }

    /// For a residue's ink, which of so many equal `steps` of the ramp it is in.
    pub(crate) fn step_of_ramp(self, steps: usize) -> Option<usize> {
        let above_first = usize::from(self.0.checked_sub(FIRST_RESIDUE)?);
        Some(above_first * steps / (usize::from(u8::MAX - FIRST_RESIDUE) + 1))
    }

    pub(crate) fn rgb(self) -> [u8; 3] {
        let flat = |index: u8| FLAT.get(usize::from(index)).copied().unwrap_or_default();
        if let Some(step) = self.0.checked_sub(FIRST_RESIDUE) {
            // The ramp's darkest quarter is left out, as it is hard to tell from black.
            return colorous::VIRIDIS.eval_rational(usize::from(step) + 40, 168).as_array();
        }
        let Some(shade) = self.0.checked_sub(FIRST_SHADE) else { return flat(self.0) };
        let (ground, covered) = (flat(shade / SHADES), shade % SHADES + 1);
        std::array::from_fn(|channel| {
            ground[channel] / SHADES * (SHADES - covered) + TEXT[channel] / SHADES * covered
        })
    }
}

impl Colouring {
    /// The ink for `residue` mod `n`, in a cell where a prime has 0 or not.
    #[inline]
    pub(crate) fn ink(self, residue: u32, n: u32, zero_for_primes: bool) -> Ink {
        match (self, residue == 0) {
            (Self::Breaks, true) if !zero_for_primes => Ink::STRAY_ZERO,
            (Self::Breaks, false) if zero_for_primes => Ink::STRAY_NONZERO,
            (_, true) => Ink::ZERO,
            (Self::Residues, false) => {
                let step = (residue - 1) * u32::from(u8::MAX - FIRST_RESIDUE) / (n - 2).max(1);
                Ink(FIRST_RESIDUE + u8::try_from(step).expect("a residue is below N"))
            }
            (_, false) => Ink::NONZERO,
        }
    }
}
