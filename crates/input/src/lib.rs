//! Exact integers as people type them and save them.
