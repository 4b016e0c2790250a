//! Why there is no picture.

use std::io;

use crate::Picture;

/// A picture that cannot be made or written. Limits are checked before anything is written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The matrix or simplex does not exist, or is too large.
    #[error(transparent)]
    Subject(#[from] pascal_paper::Error),
    /// There is nothing to draw, or more than [`Picture::MAX_PANELS`] things.
    #[error("a picture holds from 1 to {limit} panels, not {0}", limit = Picture::MAX_PANELS)]
    PanelCount(usize),
    /// Only a simplex of three dimensions has flat slices.
    #[error("slices need a simplex of 3 dimensions, not {0}")]
    Dimension(usize),
    /// A slice lies outside the simplex.
    #[error("slice {level} is outside the simplex: k3 must be below N = {n}")]
    Slice {
        /// The value of k₃ that was asked for.
        level: u64,
        /// N.
        n: u32,
    },
    /// The scale is 0, or past [`Picture::MAX_SIDE`].
    #[error("the scale must be from 1 to {limit}, not {0}", limit = Picture::MAX_SIDE)]
    Scale(u64),
    /// A side is longer than [`Picture::MAX_SIDE`].
    #[error(
        "the picture is too large: {width} × {height} pixels, and the limit is {limit} a side",
        limit = Picture::MAX_SIDE
    )]
    TooManyPixels {
        /// Its width.
        width: u64,
        /// Its height.
        height: u64,
    },
    /// There are more cells than SVG or text can usefully hold.
    #[error(
        "the picture is too large for {medium}: {cells} cells, and the limit is {limit}; use PNG"
    )]
    TooManyCells {
        /// `SVG` or `the terminal`.
        medium: &'static str,
        /// How many cells it has.
        cells: u64,
        /// How many are allowed.
        limit: u64,
    },
    /// The output could not be written.
    #[error(transparent)]
    Io(#[from] io::Error),
}

impl Error {
    /// Refuses more than `limit` cells.
    pub(crate) fn check_cells(medium: &'static str, cells: u64, limit: u64) -> Result<(), Self> {
        if cells > limit { Err(Self::TooManyCells { medium, cells, limit }) } else { Ok(()) }
    }
}
