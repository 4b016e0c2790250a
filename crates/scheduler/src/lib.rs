//! Work stealing and sharding over ranges of integers.
