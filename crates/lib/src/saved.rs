//! Documents that were made earlier: where they come from, and what they turn out to be.

use std::fmt;
use std::io::{self, Read};

use pascal_report::{Document, Json, Report};
use serde::Serialize;

use crate::commands::primality_tests::check_names;
use crate::error::ensure;
use crate::{Error, Result};

/// Where to read a document. Paths and references to documents turn into one by themselves.
pub struct Source<'a> {
    name: String,
    read: Box<dyn FnOnce() -> Result<Json> + 'a>,
}

impl<'a> Source<'a> {
    /// The JSON that `reader` gives, in UTF-8 or UTF-16. Messages call it `name`.
    pub fn reader(name: impl Into<String>, reader: impl Read + 'a) -> Self {
        Self { name: name.into(), read: Box::new(|| Ok(Json::read(reader)?)) }
    }

    fn in_memory(document: &'a impl Serialize) -> Self {
        let read = move || {
            let text = serde_json::to_vec(document).map_err(io::Error::from)?;
            Ok(Json::read(text.as_slice())?)
        };
        Self { name: "a report in memory".into(), read: Box::new(read) }
    }

    /// The name and the text.
    pub(crate) fn open(self) -> Result<(String, Json)> {
        match (self.read)() {
            Ok(json) => match check_names(&json) {
                Ok(()) => Ok((self.name, json)),
                Err(cause) => Err(cause.within(self.name)),
            },
            Err(cause) => Err(cause.within(format_args!("cannot read {}", self.name))),
        }
    }
}

impl fmt::Debug for Source<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Source").field(&self.name).finish()
    }
}

#[cfg(feature = "files")]
macro_rules! from_paths {
    ($($path:ty),+) => {$(
        impl From<$path> for Source<'_> {
            fn from(path: $path) -> Self {
                let path = std::path::PathBuf::from(path);
                let name = path.display().to_string();
                Self { name, read: Box::new(move || Ok(Json::open(&path)?)) }
            }
        }
    )+};
}

#[cfg(feature = "files")]
from_paths!(&str, String, &String, &std::path::Path, std::path::PathBuf, &std::path::PathBuf);

impl<'a, B: Serialize, T: Serialize> From<&'a Document<B, T>> for Source<'a> {
    fn from(document: &'a Document<B, T>) -> Self {
        Self::in_memory(document)
    }
}

impl<'a> From<&'a Report> for Source<'a> {
    fn from(report: &'a Report) -> Self {
        Self::in_memory(report)
    }
}

/// Reads a report or a shard that this release or an earlier one has saved.
///
/// # Errors
/// If it cannot be read, is damaged, or is a checkpoint.
pub fn load<'a>(source: impl Into<Source<'a>>) -> Result<Report> {
    let (name, json) = source.into().open()?;
    parse(&json).map_err(|cause| cause.within(name))
}

fn parse(json: &Json) -> Result<Report> {
    ensure!(
        json.command() != "checkpoint",
        "it is a checkpoint: resume it, or merge it once it is finished"
    );
    let unknown = || Error::input(format_args!("a {:?} document cannot be loaded", json.command()));
    Report::read(json)?.ok_or_else(unknown)
}
