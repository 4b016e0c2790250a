//! What every command is run with: threads, a back end, tracing and a clock.

use std::io::IsTerminal;
use std::num::NonZero;
use std::sync::OnceLock;
use std::time::Instant;
use std::{env, io, thread};

use anyhow::{Context as _, Result, anyhow};
use pascal_kernel::Backend;
use pascal_report::Run;
use pascal_scheduler::MAX_THREADS;
use tracing::level_filters::LevelFilter;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::fmt::format::FmtSpan;
use tracing_subscriber::prelude::*;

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
        let backend = match setting("PASCAL_TILING_SIMD") {
            Some(name) => name.parse().context("PASCAL_TILING_SIMD")?,
            None => Backend::detect(),
        };
        let cores = || thread::available_parallelism().map_or(1, NonZero::get).min(MAX_THREADS);
        let count = threads.unwrap_or_else(cores);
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

    /// Lets the command go on to write its result, and then ends it with `error`.
    pub(crate) fn fail_at_exit(&self, error: anyhow::Error) {
        self.failure.get_or_init(|| error);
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
