//! `census`.
