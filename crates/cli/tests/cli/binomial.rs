//! `binomial`.
