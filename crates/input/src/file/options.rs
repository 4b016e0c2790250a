//! What a user can say of a file that could be read in several ways.

/// Which numbers of a table to read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Columns {
    /// The only numeric column. Several are an error.
    #[default]
    Detect,
    /// The column under this header, in any letter case.
    Named(String),
    /// The column at this position, counted from 1.
    Numbered(usize),
    /// Every numeric column, row by row.
    All,
    /// There is no table and no header: each word is a number, and is given as its line arrives.
    Words,
}

/// The mark between groups of three digits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Thousands {
    /// Any mark, where it can mean nothing else.
    #[default]
    Detect,
    /// `101,103` is one number.
    Comma,
    /// `101.103` is one number.
    Point,
    /// `101 103`, alone on its line, is one number.
    Space,
    /// Commas and spaces separate numbers, and a point is a decimal point.
    None,
}

/// How to read a file of numbers. The default detects everything.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Which numbers of a table to read.
    pub columns: Columns,
    /// The mark between groups of three digits.
    pub thousands: Thousands,
    /// Whether a number from 2^64 to 2^4096−1 is read, as [`Entry::Large`](crate::Entry::Large). If not, it
    /// is a problem.
    pub large: bool,
}
