//! One run of a program on some numbers of a batch.

use std::io::{ErrorKind, Read, Write};
use std::ops::Range;
use std::process::{ChildStdin, ExitStatus};
use std::sync::{Arc, Condvar, Mutex};
use std::time::{Duration, Instant};

use pascal_kernel::Step;
use pascal_scheduler::lock;

use super::process::Process;
use super::transcript::Transcript;
use crate::questions::Batch;
use crate::{Answer, Error, Mishap, Number, detach};

/// How long a program that has given its last answer may take to end.
const TIME_TO_END: Duration = Duration::from_secs(2);
/// How long its pipes may stay open after it has ended.
const GRACE: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(10);
/// The bytes that are written at once. Each piece that the program takes is a sign of life.
const PIECE: usize = 1 << 14;

/// Why a run's answers cannot be used.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Trouble {
    /// The program ended too soon, or was killed by a signal.
    Ended(ExitStatus),
    /// It was silent for too long.
    Stalled,
    /// It printed more lines than there were numbers.
    Excessive,
}

pub(super) struct Run {
    pub(super) trouble: Option<Trouble>,
    pub(super) transcript: Transcript,
    pub(super) elapsed: Duration,
    pub(super) cpu_time: Option<Duration>,
}

/// What the threads that serve a program's three pipes share with the one that waits for it.
struct Shared {
    transcript: Mutex<Transcript>,
    closed: Condvar,
}

impl Run {
    /// Gives `process` these numbers of `batch`, and waits until it has ended or has been silent for
    /// longer than `patience`. Meanwhile `watch` is told how many answers there are.
    pub(super) fn new(
        mut process: Process,
        batch: &Arc<Batch>,
        indices: Range<usize>,
        patience: Duration,
        watch: &mut dyn FnMut(usize) -> Step,
    ) -> Result<Self, Error> {
        let (expected, started) = (indices.len(), Instant::now());
        let transcript = Mutex::new(Transcript::new(expected));
        let shared = Arc::new(Shared { transcript, closed: Condvar::new() });
        let (stdin, stdout, stderr) = process.pipes();
        let (batch, [writing, reading, draining]) =
            (batch.clone(), [(); 3].map(|()| shared.clone()));
        detach(move || write(stdin, &batch, indices, &writing))?;
        detach(move || read(stdout, &reading, Transcript::hear_stdout))?;
        detach(move || read(stderr, &draining, Transcript::hear_stderr))?;

        let mut ended: Option<Instant> = None;
        loop {
            let status = process.status();
            ended = ended.or(status.map(|_| Instant::now()));
            let heard = lock(&shared.transcript);
            let (answers, silence) = (heard.answers.len(), heard.heard.elapsed());
            let is_over = match ended {
                // A process that it has started may hold the pipes open.
                Some(at) => {
                    heard.stdout_is_closed && heard.stderr_is_closed
                        || silence.min(at.elapsed()) > GRACE
                }
                None if answers == expected && expected > 0 => silence > TIME_TO_END,
                None => silence > patience,
            };
            if is_over || heard.is_excessive {
                break;
            }
            let is_ending = heard.stdout_is_closed && silence < GRACE;
            drop(shared.closed.wait_timeout(heard, if is_ending { TICK / 20 } else { TICK }));
            watch(answers)?;
        }
        let (status, cpu_time, elapsed) = (process.status(), process.finish(), started.elapsed());
        // The threads may still be blocked, so they are left an empty transcript.
        let transcript = std::mem::replace(&mut *lock(&shared.transcript), Transcript::new(0));
        Ok(Self { trouble: trouble(&transcript, expected, status), transcript, elapsed, cpu_time })
    }

    /// What went wrong, as it is to be reported.
    pub(super) fn mishap(&self, trouble: Trouble, timeout: Duration) -> Mishap {
        let stray = self.transcript.unreadable.first().map(|(_, line)| line.detail.as_str());
        let mishap = match (trouble, stray) {
            (Trouble::Stalled, _) => Mishap::timeout(timeout),
            (Trouble::Excessive, None) => {
                Mishap::new(Answer::Unreadable, "the test printed more than one line for a number")
            }
            (Trouble::Excessive, Some(stray)) => {
                Mishap::new(Answer::Unreadable, &format!("{stray}, and printed too much"))
            }
            (Trouble::Ended(status), None) if status.success() => {
                Mishap::new(Answer::Crash, "the test ended without an answer")
            }
            (Trouble::Ended(status), None) => {
                Mishap::new(Answer::Crash, &format!("the test ended with {status}"))
            }
            (Trouble::Ended(status), Some(stray)) => {
                Mishap::new(Answer::Crash, &format!("{stray}, and ended with {status}"))
            }
        };
        Mishap { stderr: self.transcript.stderr(), ..mishap }
    }
}

/// A program that has answered every number may end with any exit code: many a loop ends in an error
/// when its input does. But a last line that is no verdict is then its complaint.
fn trouble(
    transcript: &Transcript,
    expected: usize,
    status: Option<ExitStatus>,
) -> Option<Trouble> {
    let is_answered = transcript.answers.len() == expected;
    let has_complained = transcript.answers.last() == Some(&Answer::Unreadable);
    // Windows gives a crash a negative code, where Unix has a signal and no code.
    let has_crashed = |status: ExitStatus| {
        status.code().is_none_or(|code| code < 0) || has_complained && !status.success()
    };
    match status {
        _ if transcript.is_excessive => Some(Trouble::Excessive),
        Some(status) => (!is_answered || has_crashed(status)).then_some(Trouble::Ended(status)),
        None => (!is_answered || expected == 0).then_some(Trouble::Stalled),
    }
}

/// Writes the numbers, until the program stops reading, and then closes its input.
fn write(mut stdin: ChildStdin, batch: &Batch, indices: Range<usize>, shared: &Shared) {
    let (mut piece, mut digits, end) = (Vec::new(), itoa::Buffer::new(), indices.end);
    for index in indices {
        match &*batch.number(index) {
            Number::Word(n) => piece.extend_from_slice(digits.format(*n).as_bytes()),
            wide @ Number::Wide(_) => piece.extend_from_slice(wide.to_string().as_bytes()),
        }
        piece.push(b'\n');
        if piece.len() >= PIECE || index + 1 == end {
            if stdin.write_all(&piece).is_err() {
                return;
            }
            piece.clear();
            lock(&shared.transcript).note_sign_of_life();
        }
    }
}

fn read(mut pipe: impl Read, shared: &Shared, hear: fn(&mut Transcript, &[u8])) {
    let mut buffer = vec![0; 1 << 16];
    loop {
        let count = match pipe.read(&mut buffer) {
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            outcome => outcome.unwrap_or(0),
        };
        let mut transcript = lock(&shared.transcript);
        hear(&mut transcript, &buffer[..count]);
        if count == 0 || transcript.is_excessive {
            return shared.closed.notify_one();
        }
    }
}
