//! The `lucas` document.
