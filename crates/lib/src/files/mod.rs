//! All that writes to the file system.

pub mod atomic;
mod checkpoint;

use std::fs::File;
use std::io::{self, Write};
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
    write(path.as_ref(), &|out| crate::pretty::write(document, out))
}

/// As [`save`], for any bytes.
///
/// # Errors
/// Likewise.
pub fn save_bytes(bytes: &[u8], path: &Path) -> Result<()> {
    write(path, &|out| out.write_all(bytes))
}

fn write(path: &Path, fill: &dyn Fn(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let saved = if atomic::is_stream(path) {
        File::options().write(true).open(path).and_then(|mut stream| fill(&mut stream))
    } else {
        AtomicFile::create(path).and_then(|mut file| fill(&mut file).and_then(|()| file.commit()))
    };
    saved
        .map_err(|cause| Error::from(cause).within(format_args!("cannot write {}", path.display())))
}
