//! All that writes to the file system.

pub mod atomic;
mod checkpoint;

use std::path::Path;

pub(crate) use checkpoint::CheckpointFile;
use serde::Serialize;

use self::atomic::AtomicFile;
use crate::{Error, Result};

/// Writes a document to `path`, as `--out` does: the file appears whole or not at all.
///
/// # Errors
/// If the file cannot be written. One that was there before then stays as it was.
pub fn save(document: &impl Serialize, path: impl AsRef<Path>) -> Result<()> {
    let path = path.as_ref();
    let saved = AtomicFile::create(path).and_then(|mut file| {
        crate::pretty::write(document, &mut file)?;
        file.commit()
    });
    saved
        .map_err(|cause| Error::from(cause).within(format_args!("cannot write {}", path.display())))
}
