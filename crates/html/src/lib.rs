//! Self-contained pages with plots, for the reports of Pascal Tiling.
//!
//! A page is one file of HTML with inline SVG. It has no script and loads nothing, so it opens
//! offline, and its size is bounded however long the report is.
//!
//! ```
//! let report = r#"{
//!     "schema": "pascal-tiling/pseudoprimes/1",
//!     "range": {"from": 2, "to": 1000},
//!     "test": "fibonacci", "base": null, "method": "factor",
//!     "results": {
//!         "count": 1,
//!         "pseudoprimes": [{"n": 705, "witness": {"i": 3, "j": 0, "residue": 235}}]
//!     },
//!     "run": {"version": "0.1.0", "threads": 1, "simd": "scalar", "seconds": 0.001}
//! }"#;
//! let json = pascal_report::Json::read(report.as_bytes())?;
//! let page = pascal_html::page(&json, "fibonacci.json")?;
//! assert!(page.contains("<svg") && page.contains("<td>705</td>"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod pages;
#[doc(hidden)]
pub mod parts;

#[doc(hidden)]
pub use pages::sweeps::Sweeps;
use pascal_report::{Document, Json, ReadError};

/// Why a document gives no page.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A field is missing, is of the wrong type, or contradicts another.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// It is one of our files, but of a kind that has no page.
    #[error(
        "a {0:?} document has no page: only sweep, census, compare, pseudoprimes, lucas, claims and audit have one"
    )]
    NoPage(String),
    /// It is one of several documents for one page, but not a sweep.
    #[error("it is a {0:?} document, and only sweeps can share a page")]
    NotSweep(String),
    /// More sweeps are to share a page than its plot can tell apart.
    #[error("at most {} sweeps can share a page: merge those of adjacent ranges", parts::LOOKS)]
    TooManySweeps,
}

/// The page of a `sweep`, `census`, `compare`, `pseudoprimes`, `lucas`, `claims` or `audit` document. It
/// names the document as `source`.
///
/// # Errors
/// If the document is of another kind, is damaged, or contradicts itself.
pub fn page(json: &Json, source: &str) -> Result<String, Error> {
    Ok(match json.command() {
        "sweep" => pages::sweep::page(&Document::consistent(json.document()?)?, source),
        "census" => pages::census::page(&Document::consistent(json.document()?)?, source),
        "compare" => pages::compare::page(&Document::consistent(json.document()?)?, source),
        "pseudoprimes" => {
            pages::pseudoprimes::page(&Document::consistent(json.document()?)?, source)
        }
        "lucas" => pages::lucas::page(&Document::consistent(json.document()?)?, source),
        "audit" => pages::audit::page(&Document::consistent(json.document()?)?, source),
        "claims" => pages::claims::page(&Document::consistent(json.document()?)?, source),
        other => return Err(Error::NoPage(other.into())),
    })
}
