//! A page with plots, from one document or from several sweeps.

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

/// One page that sets several sweeps side by side, on a scale on which theory puts them all on one
/// curve. A single document, which may be of any kind, gets the page that [`report`] gives.
///
/// ```
/// use pascal_tiling::{report_all, sweep};
///
/// let sweeps = [sweep(2..=100_000).run()?, sweep(1_000_000..=1_100_000).run()?];
/// assert!(report_all(&sweeps)?.contains("2 sweeps side by side"));
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
///
/// # Errors
/// If there are no documents or more than 35, if one cannot be read or is damaged, or if one of several
/// is not a sweep.
pub fn report_all<'a>(sources: impl IntoIterator<Item = impl Into<Source<'a>>>) -> Result<String> {
    page_of_all(&mut sources.into_iter().map(Into::into))
}

fn page(source: Source) -> Result<String> {
    let (name, json) = source.open()?;
    #[cfg(feature = "clock")]
    let json = super::compare::with_descriptions(json)?;
    pascal_html::page(&json, &shown(&name)).map_err(|cause| Error::input(cause).within(&name))
}

fn page_of_all(sources: &mut dyn Iterator<Item = Source>) -> Result<String> {
    let first = sources.next().ok_or_else(|| Error::input("there is no document to show"))?;
    let Some(second) = sources.next() else { return page(first) };
    let mut sweeps = pascal_html::Sweeps::default();
    for source in [first, second].into_iter().chain(sources) {
        let (name, json) = source.open()?;
        sweeps.add(&json, &shown(&name)).map_err(|cause| Error::input(cause).within(&name))?;
    }
    Ok(sweeps.page())
}

/// The file's name alone, since pages get passed on, and the reader has no use for the author's folders.
fn shown(name: &str) -> String {
    Path::new(name).file_name().unwrap_or_default().to_string_lossy().into_owned()
}
