//! Where results go: to stdout, or atomically to the file that `--out` names.

use std::fmt;
use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result};
use pascal_tiling::ErrorKind;
use pascal_tiling::plumbing::Pretty;
use pascal_tiling::plumbing::atomic::{AtomicFile, is_stream};

use crate::extension::{self, Form, REDIRECT};

/// Writes a line to stderr. Unlike `eprintln!`, it does not panic if it cannot.
pub(crate) fn note(message: fmt::Arguments) {
    writeln!(io::stderr(), "{message}").ok();
}

/// Says so if the extension of `path` promises another form than is `written` to it. `other_forms` has
/// the way to get each.
pub(crate) fn note_mismatch(path: Option<&Path>, written: Form, other_forms: &[(Form, &str)]) {
    if let Some(mismatch) = path.and_then(|path| extension::mismatch(path, written, other_forms)) {
        note(format_args!("note: {mismatch}"));
    }
}

/// A buffered stream of results, whose errors name it. Open it before the work starts, and
/// [`finish`](Self::finish) it: if it is dropped, an existing file stays as it was.
pub(crate) struct Sink(BufWriter<Named>);

struct Named {
    name: String,
    target: Target,
}

enum Target {
    Stdout(io::Stdout),
    File(AtomicFile),
    /// A pipe, a device, or the file that stdout or stderr is redirected to, which must not be replaced.
    Special(File),
}

impl Sink {
    /// The file at `path`, or stdout if there is none or it is `-`.
    pub(crate) fn open(path: Option<&Path>) -> Result<Self> {
        let path = path.filter(|&path| path != "-");
        let name = path.map_or("the output".into(), |path| path.display().to_string());
        let target = match path {
            None => Ok(Target::Stdout(io::stdout())),
            Some(path) => match standard_stream(path) {
                Some(stream) => Ok(Target::Special(stream)),
                None if is_stream(path) => {
                    File::options().write(true).open(path).map(Target::Special)
                }
                None => AtomicFile::create(path).map(Target::File),
            },
        };
        let target = target.with_context(|| format!("cannot write {name}"))?;
        Ok(Self(BufWriter::with_capacity(1 << 16, Named { name, target })))
    }

    pub(crate) fn is_terminal(&self) -> bool {
        match &self.0.get_ref().target {
            Target::Stdout(stdout) => stdout.is_terminal(),
            Target::Special(file) => file.is_terminal(),
            Target::File(_) => false,
        }
    }

    pub(crate) fn finish(self) -> Result<()> {
        let mut named = self.0.into_inner().map_err(io::IntoInnerError::into_error)?;
        named.flush()?;
        match named.target {
            Target::File(file) => {
                file.commit().with_context(|| format!("cannot write {}", named.name))
            }
            Target::Stdout(_) | Target::Special(_) => Ok(()),
        }
    }
}

/// Whether writing to `out` would replace the file `input`.
pub(crate) fn is_same_file(input: &Path, out: Option<&Path>) -> bool {
    let resolved =
        |path| pascal_tiling::plumbing::atomic::resolve(path).ok().filter(|path| path.is_file());
    resolved(input).is_some_and(|input| out.and_then(resolved) == Some(input))
}

/// Stdout or stderr, if `path` is another name for one, as `/dev/stdout` is.
#[cfg(unix)]
fn standard_stream(path: &Path) -> Option<File> {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;

    let identity = |found: std::fs::Metadata| (found.dev(), found.ino());
    let wanted = identity(std::fs::metadata(path).ok()?);
    let streams =
        [io::stdout().as_fd().try_clone_to_owned(), io::stderr().as_fd().try_clone_to_owned()];
    let mut files = streams.into_iter().flatten().map(File::from);
    files.find(|file| file.metadata().is_ok_and(|found| identity(found) == wanted))
}

#[cfg(not(unix))]
fn standard_stream(_path: &Path) -> Option<File> {
    None
}

#[cfg(unix)]
fn is_named_pipe(path: &Path) -> bool {
    use std::os::unix::fs::FileTypeExt;
    std::fs::metadata(path).is_ok_and(|found| found.file_type().is_fifo())
}

#[cfg(not(unix))]
fn is_named_pipe(path: &Path) -> bool {
    is_stream(path)
}

impl Write for Sink {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

impl Named {
    fn attempt<T>(
        &mut self,
        action: impl FnOnce(&mut dyn Write) -> io::Result<T>,
    ) -> io::Result<T> {
        let outcome = action(match &mut self.target {
            Target::Stdout(stdout) => stdout,
            Target::File(file) => file,
            Target::Special(file) => file,
        });
        outcome.map_err(|error| {
            io::Error::new(error.kind(), format!("cannot write {}: {error}", self.name))
        })
    }
}

impl Write for Named {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.attempt(|target| target.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt(|target| target.flush())
    }
}

// `--json` and `--out`, for a command whose result is one JSON document.
#[derive(Debug, clap::Args)]
pub(crate) struct ReportArgs {
    /// Print the JSON document instead of the summary
    #[arg(long)]
    pub(crate) json: bool,

    /// Also write the JSON document to FILE
    #[arg(long, value_name = "FILE")]
    pub(crate) out: Option<PathBuf>,
}

impl ReportArgs {
    /// Fails now if the file could not be written later. Call it before the work starts.
    pub(crate) fn check(&self) -> Result<()> {
        self.check_beside(&[(Form::Text, REDIRECT)])
    }

    /// The same for a document that `report` can make a page of.
    pub(crate) fn check_with_page(&self) -> Result<()> {
        const PAGE: &str =
            "`pascal-tiling report FILE.json --out FILE.html` makes a page from that";
        self.check_beside(&[(Form::Text, REDIRECT), (Form::Html, PAGE)])
    }

    fn check_beside(&self, other_forms: &[(Form, &str)]) -> Result<()> {
        // Opening a named pipe to try it would give its reader an end of file.
        if let Some(path) = self.file().filter(|path| !is_named_pipe(path)) {
            Sink::open(Some(path))?;
        }
        note_mismatch(self.file(), Form::Json, other_forms);
        Ok(())
    }

    /// What `--out` names, unless that is stdout.
    pub(crate) fn file(&self) -> Option<&Path> {
        self.out.as_deref().filter(|&path| path != "-")
    }

    /// Whether stdout gets the document instead of the summary.
    pub(crate) fn prints_json(&self) -> bool {
        self.json || self.file() != self.out.as_deref()
    }

    /// Writes `document` to the file, and it or its `summary` to stdout. If one fails, the other is
    /// still written.
    pub(crate) fn emit(
        &self,
        document: &dyn Pretty,
        summary: impl FnOnce(&mut Sink) -> io::Result<()>,
    ) -> Result<()> {
        let saved = self.file().map_or(Ok(()), |path| write_json(Some(path), document));
        let printed = if self.prints_json() {
            write_json(None, document)
        } else {
            Sink::open(None).and_then(|mut sink| {
                summary(&mut sink)?;
                sink.finish()
            })
        };
        // A reader that has gone must not hide the exit code of a disagreement.
        saved.and(printed.or_else(|error| if is_closed_pipe(&error) { Ok(()) } else { Err(error) }))
    }
}

/// Writes `document`, indented, to the file at `path` or else to stdout.
pub(crate) fn write_json(path: Option<&Path>, document: &dyn Pretty) -> Result<()> {
    let mut sink = Sink::open(path)?;
    document.write_pretty(&mut sink)?;
    sink.finish()
}

/// Whether the reader has gone, as `head` does when it has enough.
pub(crate) fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let closed = io::ErrorKind::BrokenPipe;
    error.chain().any(|cause| {
        cause.downcast_ref().map(io::Error::kind) == Some(closed)
            || cause.downcast_ref().map(pascal_tiling::Error::kind) == Some(ErrorKind::Io(closed))
    })
}
