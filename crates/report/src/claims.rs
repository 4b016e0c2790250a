//! The `claims` document.
