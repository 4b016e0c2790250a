//! The `census` document.
