//! A document of any kind that can be read back.

use serde::Serialize;

use crate::census::Census;
use crate::claims::Claims;
use crate::compare::{Compare, Timings};
use crate::matrix::{LargeBinomial, WideBinomial, WideEntry};
use crate::merge::{Covering, MergeError, Merger};
use crate::pseudoprimes::Pseudoprimes;
use crate::sweep::Sweep;
use crate::verify::Verify;
use crate::{Body, Document, Json, Listing, ReadError, audit, lucas};

/// A document of a kind that is known only once it is read. It serialises as that document.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Report {
    /// Of `sweep`.
    Sweep(Document<Sweep>),
    /// Of `census`.
    Census(Document<Census>),
    /// Of `pseudoprimes`.
    Pseudoprimes(Document<Pseudoprimes>),
    /// Of `compare`.
    Compare(Document<Compare, Timings>),
    /// Of `lucas`.
    Lucas(Document<lucas::Saved>),
    /// Of `claims`.
    Claims(Document<Claims>),
    /// Of `verify`.
    Verify(Document<Verify>),
    /// Of `binomial`, with a modulus below 2^64.
    Binomial(Document<LargeBinomial>),
    /// Of `binomial`, with a greater modulus.
    WideBinomial(Document<WideBinomial>),
    /// Of `entry`.
    Entry(Document<WideEntry>),
    /// Of `matrix` or `simplex`.
    Listing(Listing),
    /// Of `audit`.
    Audit(Document<audit::Audit, audit::Timings>),
}

/// The name and the text of each part of a report.
type Parts<'a> = &'a mut dyn Iterator<Item = (String, Json)>;

// For the library; not a stable API.
#[doc(hidden)]
impl Report {
    /// `None` for a document of another kind.
    pub fn read(json: &Json) -> Result<Option<Self>, ReadError> {
        Ok(Some(match json.command() {
            Sweep::COMMAND => Self::Sweep(json.document()?),
            Census::COMMAND => Self::Census(json.document()?),
            Pseudoprimes::COMMAND => Self::Pseudoprimes(json.document()?),
            Compare::COMMAND => Self::Compare(json.document()?),
            lucas::Saved::COMMAND => Self::Lucas(json.document()?),
            Claims::COMMAND => Self::Claims(json.document()?),
            audit::Audit::COMMAND => Self::Audit(json.document()?),
            Verify::COMMAND => Self::Verify(json.document()?),
            WideBinomial::COMMAND => match json.document::<WideBinomial, _>()? {
                wide if wide.body.modulus > u64::MAX.into() => Self::WideBinomial(wide),
                _ => Self::Binomial(json.document()?),
            },
            WideEntry::COMMAND => Self::Entry(json.document()?),
            _ => return Ok(Listing::read(json)?.map(Self::Listing)),
        }))
    }

    /// `None` if the documents of `command` do not merge.
    pub fn merge(command: &str, parts: Parts) -> Result<Option<Self>, MergeError> {
        Ok(Some(match command {
            Sweep::COMMAND => Self::Sweep(join(parts)?),
            Census::COMMAND => Self::Census(join(parts)?),
            Pseudoprimes::COMMAND => Self::Pseudoprimes(join(parts)?),
            _ => return Ok(None),
        }))
    }
}

/// Holds the text of only one part at a time.
fn join<B: Covering>(parts: Parts) -> Result<Document<B>, MergeError> {
    let mut merger = Merger::default();
    for (name, json) in parts {
        merger.add(&name, &json)?;
    }
    merger.finish()
}
