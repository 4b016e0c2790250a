//! Reads integers exactly, in the forms in which people type them and save them in files.
//!
//! [`parse_number`] evaluates one number. [`NumberReader`] streams the numbers of a list, a
//! spreadsheet's export, JSON or an OEIS b-file, and reports whatever it cannot read for certain.
//!
//! ```
//! use pascal_input::{Entry, NumberError, NumberReader, ReadOptions, parse_number};
//!
//! assert_eq!(parse_number("10^12+39"), Ok(1_000_000_000_039));
//! assert_eq!(parse_number("2^64"), Err(NumberError::TooLarge));
//!
//! let file = "name;value\r\nMersenne;2^13-1\r\nCarmichael;1 729\r\n";
//! let mut numbers = Vec::new();
//! for batch in NumberReader::new(file.as_bytes(), ReadOptions::default()) {
//!     numbers.extend(batch?.iter().filter_map(Entry::number));
//! }
//! assert_eq!(numbers, [8191, 1729]);
//! # Ok::<(), pascal_input::ReadError>(())
//! ```

mod file;
mod number;

#[doc(hidden)]
pub use file::argument_note;
pub use file::{Columns, Entry, NumberReader, Problem, ReadError, ReadOptions, Thousands};
pub use number::{NumberError, parse_large, parse_number};
