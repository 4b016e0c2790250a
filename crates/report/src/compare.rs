//! The `compare` document.
