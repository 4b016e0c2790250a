//! The row sieve: the Pascal tiling criterion over a range, on one thread.
