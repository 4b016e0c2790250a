//! The audit of a program.

use std::ffi::OsString;
use std::time::Duration;

use pascal_audit::{WIDTHS, audit_program};

use super::sealed::Sealed;
use super::{Audit, DEFAULT_BITS, Report, Subject, error, task};
use crate::error::ensure;
use crate::{Error, Result, Task};

/// How long a program may take for one number, unless another limit is chosen.
pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

/// The subject of [`program()`].
#[derive(Debug, Clone)]
pub struct Program {
    words: Vec<OsString>,
    timeout: Duration,
    jobs: usize,
}

impl Sealed for Program {}
impl Subject for Program {}

/// Audits the program that `words` start: its name, and then its arguments. No shell reads them.
///
/// The program reads one decimal number a line, and prints one answer a line: `1`, `true`, `yes` or
/// `prime`; or `0`, `false`, `no` or `composite`. It may hold its output back until its input ends.
///
/// ```no_run
/// let report = pascal_tiling::audit::program(["node", "is_prime.js"]).bits(128).run()?;
/// for failure in report.results.smallest_failures() {
///     println!("{failure} {}", failure.cause);
/// }
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
pub fn program<'a>(
    words: impl IntoIterator<Item = impl Into<OsString>>,
) -> Task<'a, Audit<Program>> {
    let words = words.into_iter().map(Into::into).collect();
    task(Program { words, timeout: DEFAULT_TIMEOUT, jobs: 1 }, DEFAULT_BITS, *WIDTHS.end())
}

impl Task<'_, Audit<Program>> {
    /// Lets the program take this long for one number. The default is 10 seconds.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.question.subject.timeout = timeout;
        self
    }

    /// Runs up to `jobs` copies of the program at once, but no more than there are threads. The
    /// default is one.
    pub fn jobs(mut self, jobs: usize) -> Self {
        self.question.subject.jobs = jobs;
        self
    }

    /// Runs the program on all the numbers. Wrong answers, crashes and stalls are in the report, and
    /// are no error. When this returns, the program and what it has started have been ended.
    ///
    /// # Errors
    /// If an option is out of range, the program cannot be started, or the task is cancelled.
    pub fn run(self) -> Result<Report> {
        let (Audit { subject: Program { words, timeout, jobs }, options }, context) =
            self.start()?;
        ensure!(jobs > 0, "the number of jobs must be at least 1");
        let (name, arguments) =
            words.split_first().ok_or_else(|| Error::input("there is no program to audit"))?;
        let program = pascal_audit::Program {
            name: name.clone(),
            arguments: arguments.into(),
            timeout,
            jobs,
        };
        let mut report = options.run(context, Some(timeout), |context, questions| {
            context.controlled("numbers", |control| {
                audit_program(questions, &program, options.restarts, control).map_err(error)
            })
        })?;
        report.body.program =
            Some(words.iter().map(|word| word.to_string_lossy().into()).collect());
        Ok(report)
    }
}
