//! Files that appear whole or not at all.

#![expect(clippy::missing_errors_doc, reason = "each is the system's own error")]

use std::convert::Infallible;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Component, Path, PathBuf, Prefix};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::NamedTempFile;

/// The drafts that a signal has to remove, since ending the process runs no destructor.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every draft, and lets no new one start while `exit` runs.
pub fn discard_all_then(exit: impl FnOnce() -> Infallible) -> ! {
    let drafts = drafts();
    for draft in drafts.iter() {
        fs::remove_file(draft).ok();
    }
    match exit() {}
}

/// A draft beside its destination, which it replaces on [`commit`](Self::commit). Dropped, it vanishes.
pub struct AtomicFile {
    draft: NamedTempFile,
    destination: PathBuf,
    _listed: Listed,
}

struct Listed(PathBuf);

impl Drop for Listed {
    fn drop(&mut self) {
        drafts().retain(|draft| *draft != self.0);
    }
}

impl AtomicFile {
    /// Starts a draft of the file at `path`.
    pub fn create(path: &Path) -> io::Result<Self> {
        Self::start(path, ".pascal-tiling-".as_ref(), 6)
    }

    /// For a caller that has `path` locked. The draft always has the same name, so however often the
    /// process is killed, at most one is left behind.
    pub(crate) fn create_locked(path: &Path) -> io::Result<Self> {
        let stem = resolve(path)?.with_added_extension("pascal-tiling");
        fs::remove_file(stem.with_added_extension("tmp")).ok();
        Self::start(path, stem.file_name().unwrap_or_default(), 0)
    }

    fn start(path: &Path, prefix: &std::ffi::OsStr, random_letters: usize) -> io::Result<Self> {
        let destination = resolve(path)?;
        let permissions = fs::metadata(&destination).ok().map(|existing| existing.permissions());
        if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
            return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"));
        }
        let mut drafts = drafts();
        let draft = tempfile::Builder::new()
            .prefix(prefix)
            .rand_bytes(random_letters)
            .suffix(".tmp")
            // Unlike tempfile's own files, this one is to have the usual permissions.
            .make_in(folder(&destination), |path| File::create_new(path))?;
        if let Some(permissions) = permissions {
            draft.as_file().set_permissions(permissions)?;
        }
        drafts.push(draft.path().to_owned());
        Ok(Self { _listed: Listed(draft.path().to_owned()), draft, destination })
    }

    /// Puts the draft in place, and on the disk.
    pub fn commit(self) -> io::Result<()> {
        self.draft.as_file().sync_all()?;
        self.draft.persist(&self.destination)?;
        // Some systems cannot open or sync a folder. The file is whole either way.
        File::open(folder(&self.destination)).and_then(|folder| folder.sync_all()).ok();
        Ok(())
    }
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.draft.as_file().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Whether `path` names a pipe or a device, which is to be written to and not replaced.
pub fn is_stream(path: &Path) -> bool {
    // Windows has no metadata for `NUL` or `CON`, but makes them `\\.\NUL` and `\\.\CON` in any folder.
    let is_device = |absolute: PathBuf| match absolute.components().next() {
        Some(Component::Prefix(prefix)) => {
            matches!(prefix.kind(), Prefix::DeviceNS(name) if !name.to_string_lossy().ends_with(':'))
        }
        _ => false,
    };
    std::path::absolute(path).is_ok_and(is_device)
        || fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// The absolute name of the file that `path` stands for, through any links. It need not exist yet.
pub fn resolve(path: &Path) -> io::Result<PathBuf> {
    let names_folder = path.to_string_lossy().ends_with(std::path::is_separator) || path.is_dir();
    let Some(name) = path.file_name().filter(|_| !names_folder) else {
        return Err(io::Error::new(ErrorKind::IsADirectory, "it names a folder, not a file"));
    };
    match path.canonicalize() {
        Err(error) if error.kind() == ErrorKind::NotFound => match fs::read_link(path) {
            Ok(target) => resolve(&folder(path).join(target)),
            Err(_) => Ok(folder(path).canonicalize()?.join(name)),
        },
        resolved => resolved,
    }
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
