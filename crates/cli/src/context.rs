//! What every command is run with: threads, a back end, tracing and a clock.

use std::io::IsTerminal;
use std::sync::OnceLock;
use std::time::Instant;
use std::{env, io};

use anyhow::{Result, anyhow};
use pascal_report::Run;
use pascal_tiling::plumbing::{default_backend, default_threads};
use pascal_tiling::{Backend, Note, Task};
use tracing::level_filters::LevelFilter;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::fmt::format::FmtSpan;
use tracing_subscriber::prelude::*;

use crate::output::note;
use crate::progress::Meter;
use crate::status::Status;

pub(crate) struct Context {
    pub(crate) threads: usize,
    pub(crate) backend: Backend,
    started: Instant,
    failure: OnceLock<anyhow::Error>,
}

impl Context {
    pub(crate) fn new(threads: Option<usize>, verbosity: u8) -> Result<Self> {
        let started = Instant::now();
        start_tracing(verbosity)?;
        let (count, backend) = (threads.unwrap_or_else(default_threads), default_backend()?);
        tracing::info!(threads = count, simd = backend.name(), "start");
        Ok(Self { threads: count, backend, started, failure: OnceLock::new() })
    }

    /// Gives rayon's global pool this many threads.
    pub(crate) fn start_rayon(&self) -> Result<()> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads);
        pool.build_global().map_err(|cause| {
            anyhow!("cannot start {} threads, so try fewer: {cause}", self.threads)
        })
    }

    /// Gives `task` the threads, and shows its notes and progress. `advice` ends the warning for a run
    /// of days.
    pub(crate) fn attend<'a, Q>(&'a self, task: Task<'a, Q>, advice: &'static str) -> Task<'a, Q> {
        let mut meter = Meter::new(1.0, "", advice);
        task.threads(self.threads).progress(move |progress| meter.show(progress)).notes(|told| {
            match told {
                // The command goes on to write its result, and then ends with this.
                Note::NotSaved(error) => _ = self.failure.set(error.into()),
                Note::Resumed { .. } => note(format_args!("{told}")),
                _ => note(format_args!("note: {told}")),
            }
        })
    }

    /// How the process ends, given how its command did.
    pub(crate) fn finish(self, status: Status) -> Result<Status> {
        self.failure.into_inner().map_or(Ok(status), Err)
    }

    /// The `run` of a document, timed from the start of the process until now.
    pub(crate) fn run(&self) -> Run {
        let seconds = self.started.elapsed().as_micros() as f64 / 1e6;
        Run::new(env!("CARGO_PKG_VERSION"), self.threads, self.backend.name(), seconds)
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
