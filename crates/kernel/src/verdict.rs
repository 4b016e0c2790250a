//! What the criterion says of one number.

/// A cell of X that is not 0 mod N.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Witness {
    /// The row.
    pub i: u64,
    /// The column.
    pub j: u64,
    /// X(i,j) mod N.
    pub residue: u64,
}

impl Witness {
    /// The first counterexample of `n`, given its least prime factor `row`: cell (row, 0), with
    /// residue n / row. `None` unless `row` is a proper divisor of `n`.
    #[inline]
    pub fn in_row(n: u64, row: u64) -> Option<Self> {
        (1 < row && row < n && n.is_multiple_of(row)).then(|| Self {
            i: row,
            j: 0,
            residue: n / row,
        })
    }
}

/// Whether a number is prime, with the evidence if it is not.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// 0 or 1.
    Neither,
    /// Every cell of X is 0 mod N.
    Prime,
    /// This cell is not.
    Composite(Witness),
}

impl Verdict {
    /// The witness of a composite.
    pub fn witness(self) -> Option<Witness> {
        match self {
            Self::Composite(witness) => Some(witness),
            Self::Neither | Self::Prime => None,
        }
    }

    /// `neither`, `prime` or `composite`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Neither => "neither",
            Self::Prime => "prime",
            Self::Composite(_) => "composite",
        }
    }
}
