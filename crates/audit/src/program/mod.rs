//! The audit of a program that reads a number a line and prints an answer a line.
//!
//! The program is started anew for each batch, and its input is then closed, so it may hold all its
//! output back. Its answers count only if there is exactly one for each number. Otherwise `inquiry`
//! runs it on smaller and smaller parts of the batch, until one number is left to blame.

mod inquiry;
mod process;
mod run;
mod transcript;

use std::ffi::OsString;
use std::sync::Arc;
use std::time::Duration;

use pascal_kernel::Control;
use pascal_scheduler::each;

use self::inquiry::Examiner;
use self::process::Process;
use crate::questions::Batch;
use crate::replies::Replies;
use crate::tally::Tally;
use crate::{Error, Outcome, Questions};

/// A program to audit.
#[derive(Debug, Clone)]
pub struct Program {
    /// Its name or path.
    pub name: OsString,
    /// Its arguments.
    pub arguments: Vec<OsString>,
    /// How long it may take for one number.
    pub timeout: Duration,
    /// How many copies of it may run at once, if there are threads for them.
    pub jobs: usize,
}

/// One round of an audit puts some batches to the program, and meanwhile makes the next ones.
enum Work<'a, 'p> {
    Ask(&'a mut Examiner<'p>, &'a Arc<Batch>, &'a mut Replies),
    Prepare(&'a mut Questions, &'a mut Vec<Arc<Batch>>),
}

/// Puts `questions` to `program`, until it has needed more than `restarts` restarts.
pub fn audit_program(
    mut questions: Questions,
    program: &Program,
    restarts: u64,
    control: &Control,
) -> Result<Outcome, Error> {
    // One copy is started before the cases are made, so that a wrong name is an error at once.
    let mut examiners = vec![Examiner::new(program, Some(Process::start(program)?))];
    examiners
        .extend((1..program.jobs.min(control.threads())).map(|_| Examiner::new(program, None)));
    let (jobs, mut tally, mut batches) = (examiners.len(), Tally::new(restarts), Vec::new());
    control.plan(questions.count());
    while let Some(left) = tally.restarts_left() {
        let (mut replies, mut next) = (Vec::new(), Vec::new());
        replies.resize_with(batches.len(), Replies::default);
        let asking = examiners.iter_mut().zip(&batches).zip(&mut replies);
        let mut work: Vec<_> =
            asking.map(|((who, batch), out)| Work::Ask(who, batch, out)).collect();
        work.push(Work::Prepare(&mut questions, &mut next));
        each(control, work, |work| {
            match work {
                Work::Ask(examiner, batch, out) => *out = examiner.ask(batch, left, control)?,
                Work::Prepare(questions, out) => {
                    for _ in 0..jobs {
                        out.extend(questions.next(u64::MAX, control)?.map(Arc::new));
                    }
                }
            }
            Ok::<_, Error>(())
        })?;
        batches.iter().zip(replies).for_each(|(batch, replies)| tally.add(batch, replies));
        batches = next;
        if batches.is_empty() {
            break;
        }
    }
    Ok(tally.finish(questions.count()))
}
