//! The `pseudoprimes` document.
