//! The `pascal-tiling` command.

fn main() {}
