//! What every command is run with: threads, a back end and tracing.

use std::ffi::OsString;
use std::io::IsTerminal;
use std::sync::OnceLock;
use std::{env, io};

use anyhow::{Context as _, Result, anyhow};
use pascal_tiling::plumbing::{default_backend, default_threads};
use pascal_tiling::{Backend, Note, Task};
use tracing::level_filters::LevelFilter;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::fmt::format::FmtSpan;
use tracing_subscriber::prelude::*;

use crate::output::{Sink, note};
use crate::progress::Meter;
use crate::status::Status;

pub(crate) struct Context {
    pub(crate) threads: usize,
    pub(crate) backend: Backend,
    program: Option<Vec<OsString>>,
    failure: OnceLock<anyhow::Error>,
}

impl Context {
    pub(crate) fn new(
        threads: Option<usize>,
        verbosity: u8,
        program: Option<Vec<OsString>>,
    ) -> Result<Self> {
        start_tracing(verbosity)?;
        let (count, backend) = (threads.unwrap_or_else(default_threads), default_backend()?);
        tracing::info!(threads = count, simd = backend.name(), "start");
        Ok(Self { threads: count, backend, program, failure: OnceLock::new() })
    }

    /// The words that start this command again, from any folder.
    pub(crate) fn program(&self) -> Result<Vec<OsString>> {
        let own = || env::current_exe().context("cannot find this program's own path");
        self.program.clone().map_or_else(|| Ok(vec![own()?.into()]), Ok)
    }

    /// Gives `task` the threads, and shows its notes and progress. `advice` ends the warning for a run
    /// of days.
    pub(crate) fn attend<'a, Q>(&'a self, task: Task<'a, Q>, advice: &'static str) -> Task<'a, Q> {
        let mut meter = Meter::new(advice);
        task.threads(self.threads).progress(move |progress| meter.show(progress)).notes(|told| {
            match told {
                // The command goes on to write its result, and then ends with this.
                Note::NotSaved(error) => _ = self.failure.set(error.into()),
                Note::Resumed { .. } => note(format_args!("{told}")),
                _ => note(format_args!("note: {told}")),
            }
        })
    }

    /// The same for a task that writes to `sink` as it goes. If that is the terminal there is no bar,
    /// which would be drawn among the results.
    pub(crate) fn attend_beside<'a, Q>(
        &'a self,
        sink: &Sink,
        task: Task<'a, Q>,
        advice: &'static str,
    ) -> Task<'a, Q> {
        if sink.is_terminal() { task.threads(self.threads) } else { self.attend(task, advice) }
    }

    /// How the process ends, given how its command did.
    pub(crate) fn finish(self, status: Status) -> Result<Status> {
        self.failure.into_inner().map_or(Ok(status), Err)
    }
}

fn setting(name: &str) -> Option<String> {
    env::var_os(name).filter(|value| !value.is_empty()).map(|value| value.to_string_lossy().into())
}

fn start_tracing(verbosity: u8) -> Result<()> {
    let targets: Targets = match (verbosity, setting("RUST_LOG")) {
        (0, None) => return Ok(()),
        (0, Some(directives)) => {
            directives.parse().map_err(|cause| anyhow!("RUST_LOG: {cause}"))?
        }
        (1, _) => Targets::new().with_default(LevelFilter::INFO),
        (2, _) => Targets::new().with_default(LevelFilter::DEBUG),
        _ => Targets::new().with_default(LevelFilter::TRACE),
    };
    let lines = tracing_subscriber::fmt::layer()
        .with_writer(io::stderr)
        .with_ansi(io::stderr().is_terminal() && setting("NO_COLOR").is_none())
        .with_span_events(FmtSpan::CLOSE);
    Ok(tracing_subscriber::registry().with(lines).with(targets).try_init()?)
}
