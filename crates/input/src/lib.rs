//! Exact integers as people type them and save them.
//!
//! ```
//! use pascal_input::{NumberError, parse_number};
//!
//! assert_eq!(parse_number("10^12+39"), Ok(1_000_000_000_039));
//! assert_eq!(parse_number("2^64"), Err(NumberError::TooLarge));
//! ```

mod number;

pub use number::{NumberError, parse_number};
