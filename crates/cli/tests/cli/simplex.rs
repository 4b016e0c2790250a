//! `simplex`.
