//! Ctrl-C and SIGTERM. A run on the scheduler is asked to stop; anything else ends at once.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use anyhow::{Context as _, Result};
use pascal_tiling::plumbing::atomic;

use crate::output::note;

pub(crate) const EXIT_CODE: u8 = 130;

/// How long a stop waits for the blocks under way. A worker that is still in one then loses what has
/// not been saved.
const GRACE: Duration = Duration::from_secs(2);

static REQUESTED: AtomicBool = AtomicBool::new(false);

/// While there is a [`Watch`]: what to say if its run does not stop in time.
static LAST_WORDS: Mutex<Option<Interrupted>> = Mutex::new(None);

fn last_words() -> MutexGuard<'static, Option<Interrupted>> {
    LAST_WORDS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The error of a run that was asked to stop, with what the user should know.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct Interrupted(pub(crate) String);

/// While this lives, a signal makes [`is_requested`] true, and ends the process only after [`GRACE`].
pub(crate) struct Watch(());

impl Watch {
    pub(crate) fn start(if_too_slow: Interrupted) -> Self {
        *last_words() = Some(if_too_slow);
        Self(())
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        *last_words() = None;
    }
}

pub(crate) fn is_requested() -> bool {
    REQUESTED.load(SeqCst)
}

/// A second signal is no more urgent than the first: `timeout`, for one, sends each twice.
fn on_signal() {
    REQUESTED.store(true, SeqCst);
    if last_words().is_none() {
        exit();
    }
    thread::sleep(GRACE);
    // A checkpoint that is being written is worth the wait.
    while atomic::has_drafts() {
        thread::sleep(GRACE / 20);
    }
    if let Some(words) = &*last_words() {
        // From the start of the line, which a progress bar may hold.
        let wipe =
            if std::io::IsTerminal::is_terminal(&std::io::stderr()) { "\r\x1b[2K" } else { "" };
        note(format_args!("{wipe}{words}"));
        exit();
    }
}

/// Ends the process as interrupted, and leaves no half-written file.
fn exit() -> ! {
    atomic::discard_all_then(|| std::process::exit(EXIT_CODE.into()))
}

/// SIGXCPU is how a soft `ulimit -t` asks for a stop. SIGHUP is left alone, so that `nohup` works.
#[cfg(unix)]
pub(crate) fn install() -> Result<()> {
    use signal_hook::consts::{SIGINT, SIGTERM, SIGXCPU, SIGXFSZ};

    // A write past `ulimit -f` would end the process. With any handler, it fails as other writes do.
    signal_hook::flag::register(SIGXFSZ, std::sync::Arc::default())
        .context("cannot listen for signals")?;
    let listen = |mut signals: signal_hook::iterator::Signals| {
        thread::Builder::new().spawn(move || signals.forever().for_each(|_| on_signal()))
    };
    let listener = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGXCPU]).and_then(listen);
    listener.map(drop).context("cannot listen for signals")
}

#[cfg(not(unix))]
pub(crate) fn install() -> Result<()> {
    ctrlc::set_handler(on_signal).context("cannot listen for Ctrl-C")
}
