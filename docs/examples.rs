//! Runs the Rust examples of the manual as tests.
#![cfg_attr(doctest, doc = include_str!("guide/rust.md"))]
#![cfg_attr(doctest, doc = include_str!("guide/audit.md"))]
#![cfg_attr(doctest, doc = include_str!("../README.md"))]
