//! Ctrl-C and SIGTERM. A run on the scheduler is asked to stop; anything else ends at once.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use anyhow::{Context as _, Result};

use crate::atomic;

pub(crate) const EXIT_CODE: u8 = 130;

static WATCHED: AtomicBool = AtomicBool::new(false);
static REQUESTED: AtomicBool = AtomicBool::new(false);

/// The error of a run that was asked to stop, with what the user should know.
#[derive(Debug, thiserror::Error)]
#[error("interrupted: {0}")]
pub(crate) struct Interrupted(pub(crate) String);

/// While this lives, a signal only makes [`requested`](Self::requested) true.
pub(crate) struct Watch(());

impl Watch {
    pub(crate) fn start() -> Self {
        WATCHED.store(true, SeqCst);
        Self(())
    }

    #[expect(clippy::unused_self, reason = "the answer means something only while watching")]
    pub(crate) fn requested(&self) -> bool {
        REQUESTED.load(SeqCst)
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        WATCHED.store(false, SeqCst);
    }
}

/// Ends the process as interrupted, and leaves no half-written file.
pub(crate) fn exit() -> ! {
    atomic::discard_all_then(|| std::process::exit(EXIT_CODE.into()))
}

/// A second signal is no more urgent than the first: `timeout`, for one, sends each twice.
fn on_signal() {
    REQUESTED.store(true, SeqCst);
    if !WATCHED.load(SeqCst) {
        exit();
    }
}

/// SIGHUP is left alone, so that `nohup` works.
#[cfg(unix)]
pub(crate) fn install() -> Result<()> {
    use signal_hook::consts::{SIGINT, SIGTERM};

    let listen = |mut signals: signal_hook::iterator::Signals| {
        std::thread::Builder::new().spawn(move || signals.forever().for_each(|_| on_signal()))
    };
    let listener = signal_hook::iterator::Signals::new([SIGINT, SIGTERM]).and_then(listen);
    listener.map(drop).context("cannot listen for signals")
}

#[cfg(not(unix))]
pub(crate) fn install() -> Result<()> {
    ctrlc::set_handler(on_signal).context("cannot listen for Ctrl-C")
}
