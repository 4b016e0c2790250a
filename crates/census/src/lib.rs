//! A count of every counterexample cell of the Pascal tiling matrix.
