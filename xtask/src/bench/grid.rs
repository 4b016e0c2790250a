//! The grid of short windows: each height with each length, beside primesieve.

/// Where the windows start.
pub(crate) const HEIGHTS: [&str; 6] = ["2", "1e9", "1e12", "1e14", "1e16", "1e18"];
/// How many numbers follow the first.
pub(crate) const LENGTHS: [&str; 5] = ["1e4", "1e6", "1e7", "1e8", "1e9"];

const PREFIX: &str = "window-";

/// The name of a cell's case.
pub(crate) fn name(height: &str, length: &str) -> String {
    format!("{PREFIX}{length}-from-{height}")
}

/// Whether the case of this name is a cell.
pub(crate) fn holds(name: &str) -> bool {
    name.starts_with(PREFIX)
}
