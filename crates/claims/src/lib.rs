//! The statements of the Pascal tiling paper as executable checks.
