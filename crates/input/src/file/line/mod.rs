//! What one line is, judged by its own text. No rule here depends on a number's size.

pub(super) mod brackets;
pub(super) mod cells;
pub(super) mod label;
pub(super) mod prose;
pub(super) mod statement;
