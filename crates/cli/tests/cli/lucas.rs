//! `lucas`.
