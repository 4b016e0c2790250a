//! The `pascal-tiling` command: decide primality from Pascal's triangle.
//!
//! ```sh
//! pascal-tiling sweep --to 1e6
//! ```
//!
//! `pascal-tiling --help` lists the commands. It only parses, calls `pascal-tiling-lib` and prints.

use std::process::ExitCode;

fn main() -> ExitCode {
    pascal_tiling_command::run(None, std::env::args_os().collect()).into()
}
