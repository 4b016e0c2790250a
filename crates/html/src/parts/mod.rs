//! What pages are made of. Shared with this workspace's dashboard; not a stable API.
//!
//! All text goes through `maud` or the SVG back end, and both escape it.

mod axis;
mod layout;
mod number;
mod plot;
mod table;

pub use axis::Axis;
pub use layout::{document, facts, section};
pub use number::{duration, rounded};
pub use plot::{Mark, Plot};
pub use table::Table;
