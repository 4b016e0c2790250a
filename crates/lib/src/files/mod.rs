//! All that writes to the file system.

pub mod atomic;
mod checkpoint;

use std::io::{self, BufWriter};
use std::path::Path;

pub(crate) use checkpoint::CheckpointFile;
use serde::Serialize;

use self::atomic::AtomicFile;
use crate::saved::write_json;
use crate::{Error, Result};

/// Writes a document to `path`, as `--out` does: the file appears whole or not at all.
///
/// # Errors
/// If the file cannot be written. One that was there before then stays as it was.
pub fn save(document: &impl Serialize, path: impl AsRef<Path>) -> Result<()> {
    let path = path.as_ref();
    let saved = AtomicFile::create(path).and_then(|file| {
        let mut file = BufWriter::new(file);
        write_json(&mut file, document)?;
        file.into_inner().map_err(io::IntoInnerError::into_error)?.commit()
    });
    saved
        .map_err(|cause| Error::from(cause).within(format_args!("cannot write {}", path.display())))
}
