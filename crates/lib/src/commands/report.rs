//! A page with plots, from a document.

use std::path::Path;

use crate::{Error, Result, Source};

/// A self-contained HTML page with plots, for a sweep, a census, a comparison, a list of
/// pseudoprimes, a Lucas diagonal or the claims.
///
/// ```
/// let sweep = pascal_tiling::sweep(2..=1000).run()?;
/// assert!(pascal_tiling::report(&sweep)?.contains("<svg"));
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
///
/// # Errors
/// If the document cannot be read, is damaged, or is of another kind.
pub fn report<'a>(source: impl Into<Source<'a>>) -> Result<String> {
    page(source.into())
}

fn page(source: Source) -> Result<String> {
    let (name, json) = source.open()?;
    // Pages get passed on, and the reader has no use for the author's folders.
    let shown = Path::new(&name).file_name().unwrap_or_default().to_string_lossy();
    pascal_html::page(&json, &shown).map_err(|cause| Error::input(cause).within(&name))
}
