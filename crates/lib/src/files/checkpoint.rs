//! A checkpoint file: locked while in use, checked when read, and replaced atomically.

use std::fs::{File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use pascal_report::{Checkpoint, Document, Json, Mergeable, ReadError};

use super::atomic::{self, AtomicFile};
use crate::error::ensure;
use crate::run::long::Store;
use crate::{Error, ErrorKind, Result};

const DEFAULT_INTERVAL: Duration = Duration::from_secs(5);

pub(crate) struct CheckpointFile {
    path: PathBuf,
    chosen_interval: Option<Duration>,
    /// A lock on `path.lock`, since each save makes `path` a new file.
    lock: File,
}

impl CheckpointFile {
    /// Takes the file at `path` for this task.
    pub(crate) fn lock(path: &Path, chosen_interval: Option<Duration>) -> Result<Self> {
        let lock = open_lock(path).map_err(|cause| cannot("write", path, cause))?;
        match lock.try_lock() {
            Ok(()) => Ok(Self { path: path.to_owned(), chosen_interval, lock }),
            Err(TryLockError::WouldBlock) => Err(Error::new(
                ErrorKind::Io(io::ErrorKind::ResourceBusy),
                format_args!("the checkpoint {} is in use by another process", path.display()),
            )),
            Err(TryLockError::Error(cause)) => Err(cannot("lock", path, cause)),
        }
    }

    /// The saved state, if there is one. It must answer the same question as `wanted`.
    pub(crate) fn load<B: Mergeable>(&self, wanted: &Document<B>) -> Result<Option<Checkpoint<B>>> {
        let cannot_resume = format!("cannot resume from {}", self.path.display());
        let saved = match Json::open(&self.path)
            .and_then(|json| Checkpoint::from_json(&json)?.consistent())
        {
            Err(ReadError::Io(error)) if error.kind() == io::ErrorKind::NotFound => {
                return Ok(None);
            }
            outcome => outcome.map_err(|cause| Error::from(cause).within(&cannot_resume))?,
        };
        let (theirs, ours) = (question(&saved.document), question(wanted));
        ensure!(theirs == ours, "{cannot_resume}: it is for `{theirs}`, not `{ours}`");
        ensure!(
            saved.document.shard == wanted.shard,
            "{cannot_resume}: its shard has other numbers"
        );
        Ok(Some(saved))
    }
}

impl<B: Mergeable> Store<B> for CheckpointFile {
    fn interval(&self, last_save: Duration) -> Duration {
        self.chosen_interval.unwrap_or(DEFAULT_INTERVAL.max(last_save * 100))
    }

    fn save(&self, state: &Checkpoint<B>) -> Result<()> {
        let saved = AtomicFile::create_locked(&self.path).and_then(|mut file| {
            let bytes = state.to_bytes()?;
            tracing::debug!(bytes = bytes.len(), "checkpoint");
            file.write_all(&bytes)?;
            file.commit()
        });
        saved.map_err(|cause| cannot("write", &self.path, cause))
    }
}

/// Closing would not be enough: a process that was forked meanwhile shares the lock.
impl Drop for CheckpointFile {
    fn drop(&mut self) {
        self.lock.unlock().ok();
    }
}

fn open_lock(checkpoint: &Path) -> io::Result<File> {
    if atomic::is_stream(checkpoint) {
        return Err(io::Error::other("it is not a plain file"));
    }
    let resolved = atomic::resolve(checkpoint)?;
    // Windows cannot lock a file that is open only for appending.
    let mut options = File::options();
    options.read(true).write(true).create(true).truncate(false);
    options.open(resolved.with_added_extension("lock"))
}

fn cannot(verb: &str, path: &Path, cause: io::Error) -> Error {
    Error::from(cause).within(format_args!("cannot {verb} the checkpoint {}", path.display()))
}

/// The command line that a document answers.
fn question<B: Mergeable>(document: &Document<B>) -> String {
    let range = document.range.map(|range| format!("--from {} --to {}", range.from, range.to));
    let shard = document.shard.map(|shard| format!("--shard {}/{}", shard.index, shard.count));
    let parts = [Some(B::COMMAND.to_owned()), range, Some(document.body.options()), shard];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
}
