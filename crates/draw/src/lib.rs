//! Pictures of the Pascal tiling matrices, as PNG, SVG or terminal text.
//!
//! A [`Picture`] holds only a recipe. Its cells are computed a row at a time as they are written,
//! so memory grows with N and not with N².
//!
//! ```
//! use pascal_draw::{Colouring, Picture, Terminal};
//! use pascal_paper::Kind;
//!
//! let mut text = Vec::new();
//! Picture::matrices(Kind::S, &[3], Colouring::Zeros)?.write_text(&mut text, Terminal::PLAIN)?;
//! assert_eq!(text, "░░██░░\n██░░██\n░░██░░\n".as_bytes());
//!
//! let mut png = Vec::new();
//! Picture::matrices(Kind::S, &[13, 15], Colouring::Breaks)?.write_png(&mut png)?;
//! assert!(png.starts_with(b"\x89PNG"));
//! # Ok::<(), pascal_draw::Error>(())
//! ```

mod axes;
mod error;
mod ink;
mod layout;
mod legend;
mod panel;
mod picture;
mod raster;
mod svg;
mod terminal;

pub use error::Error;
pub use ink::Colouring;
pub use picture::Picture;
pub use terminal::Terminal;
