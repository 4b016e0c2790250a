//! The `matrix` and `simplex` documents.
