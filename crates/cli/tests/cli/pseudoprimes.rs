//! `pseudoprimes`.
