//! Runs the Rust examples of the manual as tests.
#![cfg_attr(doctest, doc = include_str!("library.md"))]
