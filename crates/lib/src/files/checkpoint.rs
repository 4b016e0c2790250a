//! A checkpoint file: locked while in use, checked when read, and replaced atomically.

use std::fs::{File, TryLockError};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result, bail, ensure};
use pascal_report::{Checkpoint, Document, Json, Mergeable, ReadError};

use crate::atomic::{self, AtomicFile};

pub(crate) struct CheckpointFile {
    pub(crate) path: PathBuf,
    /// A lock on `path.lock`, since each save makes `path` a new file. It ends with the process.
    _lock: File,
}

impl CheckpointFile {
    /// Takes the file at `path` for this process.
    pub(crate) fn lock(path: &Path) -> Result<Self> {
        let cannot_write = || format!("cannot write the checkpoint {}", path.display());
        let resolved = atomic::resolve(path).with_context(cannot_write)?;
        ensure!(
            resolved.is_file() || !resolved.exists(),
            "{}: it is not a plain file",
            cannot_write()
        );
        let lock = File::options()
            .append(true)
            .create(true)
            .open(resolved.with_added_extension("lock"))
            .with_context(cannot_write)?;
        match lock.try_lock() {
            Ok(()) => Ok(Self { path: path.to_owned(), _lock: lock }),
            Err(TryLockError::WouldBlock) => {
                bail!("the checkpoint {} is in use by another process", path.display())
            }
            Err(TryLockError::Error(error)) => {
                Err(error).with_context(|| format!("cannot lock the checkpoint {}", path.display()))
            }
        }
    }

    /// The saved state, if there is one. It must answer the same question as `wanted`.
    pub(crate) fn load<B: Mergeable>(&self, wanted: &Document<B>) -> Result<Option<Checkpoint<B>>> {
        let cannot_resume = || format!("cannot resume from {}", self.path.display());
        let saved = match Json::open(&self.path).and_then(|json| Checkpoint::from_json(&json)) {
            Err(ReadError::Io(error)) if error.kind() == ErrorKind::NotFound => return Ok(None),
            outcome => outcome.with_context(cannot_resume)?,
        };
        let (theirs, ours) = (question(&saved.document), question(wanted));
        ensure!(theirs == ours, "{}: it is for `{theirs}`, not `{ours}`", cannot_resume());
        ensure!(
            saved.document.shard == wanted.shard,
            "{}: its shard has other numbers",
            cannot_resume()
        );
        Ok(Some(saved))
    }

    pub(crate) fn save<B: Mergeable>(&self, checkpoint: &Checkpoint<B>) -> Result<()> {
        let bytes = checkpoint.to_bytes()?;
        let saved = AtomicFile::create_locked(&self.path).and_then(|mut file| {
            file.write_all(&bytes)?;
            file.commit()
        });
        tracing::debug!(bytes = bytes.len(), "checkpoint");
        saved.with_context(|| format!("cannot write the checkpoint {}", self.path.display()))
    }
}

/// The command line that a document answers.
fn question<B: Mergeable>(document: &Document<B>) -> String {
    let range = document.range.map(|range| format!("--from {} --to {}", range.from, range.to));
    let shard = document.shard.map(|shard| format!("--shard {}/{}", shard.index, shard.count));
    let parts = [Some(B::COMMAND.to_owned()), range, Some(document.body.options()), shard];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
}
