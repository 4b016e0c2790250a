//! A sign of life on a terminal, for work whose progress cannot be told.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Instant;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::progress::QUIET;

/// The wait for the next line.
struct Wait {
    lines_written: usize,
    since: Instant,
    spinner: Option<ProgressBar>,
}

/// Lets `work` write lines to `out`. While the next is long in coming, a terminal shows the time so far,
/// and what `doing` makes of the number of lines written.
pub(crate) fn between_lines<T>(
    out: &mut dyn Write,
    doing: &(dyn Fn(usize) -> Option<String> + Sync),
    work: impl FnOnce(&mut dyn Write) -> T,
) -> T {
    if !io::stderr().is_terminal() {
        return work(out);
    }
    let wait = &Mutex::new(Wait { lines_written: 0, since: Instant::now(), spinner: None });
    thread::scope(|scope| {
        let (_working, ended) = mpsc::channel::<()>();
        let spin = move || {
            while ended.recv_timeout(QUIET / 2) == Err(RecvTimeoutError::Timeout) {
                lock(wait).tick(doing);
            }
        };
        // The work can do without a spinner.
        thread::Builder::new().spawn_scoped(scope, spin).ok();
        work(&mut Watched { out, wait })
    })
}

impl Wait {
    fn tick(&mut self, doing: &dyn Fn(usize) -> Option<String>) {
        let waited = self.since.elapsed();
        let Some(message) = doing(self.lines_written).filter(|_| waited >= QUIET) else { return };
        let start = || {
            let style = ProgressStyle::with_template("{spinner} {msg}: {elapsed} so far");
            ProgressBar::new_spinner()
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()))
                .with_message(message)
                .with_elapsed(waited)
                .with_finish(ProgressFinish::AndClear)
        };
        self.spinner.get_or_insert_with(start).tick();
    }
}

/// Takes the spinner away before each write.
struct Watched<'a> {
    out: &'a mut dyn Write,
    wait: &'a Mutex<Wait>,
}

impl Write for Watched<'_> {
    #[expect(clippy::naive_bytecount, reason = "only on a terminal, which is far slower")]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut wait = lock(self.wait);
        wait.spinner = None;
        self.out.write_all(bytes)?;
        self.out.flush()?;
        wait.lines_written += bytes.iter().filter(|&&byte| byte == b'\n').count();
        wait.since = Instant::now();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn lock(wait: &Mutex<Wait>) -> MutexGuard<'_, Wait> {
    wait.lock().unwrap_or_else(PoisonError::into_inner)
}
