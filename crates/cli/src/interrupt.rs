//! Ctrl-C and SIGTERM. A task that has something to save is cancelled; anything else ends at once.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Mutex, PoisonError, Weak};

use anyhow::{Context as _, Result};
use pascal_tiling::plumbing::atomic;

pub(crate) const EXIT_CODE: u8 = 130;

/// The flag that the running task looks at, for as long as there is such a task.
static LISTENER: Mutex<Weak<AtomicBool>> = Mutex::new(Weak::new());

/// The error of a run that was asked to stop, with what the user should know.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct Interrupted(pub(crate) String);

/// A callback for `Task::cancel_if`. While it lives, a signal makes it true instead of ending the process.
pub(crate) fn listener() -> impl Fn() -> bool {
    let is_asked = Arc::new(AtomicBool::new(false));
    *LISTENER.lock().unwrap_or_else(PoisonError::into_inner) = Arc::downgrade(&is_asked);
    move || is_asked.load(SeqCst)
}

/// A second signal is no more urgent than the first: `timeout`, for one, sends each twice.
fn on_signal() {
    match LISTENER.lock().unwrap_or_else(PoisonError::into_inner).upgrade() {
        Some(is_asked) => is_asked.store(true, SeqCst),
        None => atomic::discard_all_then(|| std::process::exit(EXIT_CODE.into())),
    }
}

/// SIGXCPU is how a soft `ulimit -t` asks for a stop, and SIGHUP comes when the terminal is closed.
#[cfg(unix)]
pub(crate) fn install() -> Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXCPU, SIGXFSZ};

    // A write past `ulimit -f` would end the process. With any handler, it fails as other writes do.
    signal_hook::flag::register(SIGXFSZ, Arc::default()).context("cannot listen for signals")?;
    let listen = |mut signals: signal_hook::iterator::Signals| {
        std::thread::Builder::new().spawn(move || signals.forever().for_each(|_| on_signal()))
    };
    // `nohup` ignores SIGHUP, and a handler would undo that.
    let hang_up = (is_ignored(SIGHUP) == Some(false)).then_some(SIGHUP);
    let stops = [SIGINT, SIGTERM, SIGXCPU].into_iter().chain(hang_up);
    let started = signal_hook::iterator::Signals::new(stops).and_then(listen);
    started.map(drop).context("cannot listen for signals")
}

/// Only Linux tells this to safe code.
#[cfg(unix)]
fn is_ignored(signal: i32) -> Option<bool> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    Some(u64::from_str_radix(mask.trim(), 16).ok()? >> (signal - 1) & 1 == 1)
}

#[cfg(not(unix))]
pub(crate) fn install() -> Result<()> {
    ctrlc::set_handler(on_signal).context("cannot listen for Ctrl-C")
}
