//! What pages are made of. Shared with this workspace's dashboard; not a stable API.
//!
//! All text goes through `maud` or the SVG back end, and both escape it.

mod axis;
mod layout;
mod number;
mod plot;
mod series;
mod shades;
mod table;

pub use axis::Axis;
pub use layout::{document, facts, section};
pub use number::{counted, duration, grouped, listed, percent, rounded};
pub use plot::Plot;
pub(crate) use series::{COLOURS, LOOKS, own_ink};
pub use series::{GREY, Mark, RED};
pub use table::{Row, Table};
