//! `claims`.
