//! Gets an answer for every number of a batch, and finds the very N at which a program fails.
//!
//! A program may buffer its output, so its last answer says little about where it failed, and its
//! silence may only mean that it is slow. So a run that fails blames nobody: it makes its numbers
//! suspects. They are run again in parts, whose answers count, until one number fails alone.
//!
//! Only that last run needs the whole timeout. The others are given up soon after they should have
//! ended, since a mistake there costs only another run.

use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use pascal_kernel::Control;

use super::Program;
use super::process::Process;
use super::run::{Run, Trouble};
use crate::questions::Batch;
use crate::replies::Replies;
use crate::{Error, Mishap};

/// The least time that a program is given to start, however short the timeout is.
const LEAST_TIME_TO_START: Duration = Duration::from_secs(5);
/// The least silence after which a run is given up, besides the time to start.
const LEAST_PATIENCE: Duration = Duration::from_millis(100);
/// After a stall, each run may have this many times the numbers of the one before.
const GROWTH: usize = 8;

/// Puts batches to one copy of a program at a time.
pub(super) struct Examiner<'a> {
    program: &'a Program,
    /// A copy that is started and waits for its input.
    ready: Option<Process>,
    /// Only a program that has stalled once is paced.
    pace: Option<Pace>,
}

/// What is known of a program's speed.
struct Pace {
    /// The time that it takes with no input.
    start: Duration,
    /// The silence that each number adds to a run.
    for_a_number: Duration,
    /// The silence that any run is allowed.
    slack: Duration,
    /// The most numbers in the next run.
    most: usize,
}

/// The numbers of the last run that failed, until one of them is blamed.
struct Suspects {
    indices: Range<usize>,
    /// The first that had no answer.
    unanswered: usize,
    /// Whether to run the numbers before that one, and then that one alone. If the program flushes
    /// its output, those two runs end the inquiry.
    follows_lead: bool,
    trouble: Trouble,
    mishap: Mishap,
    had_whole_timeout: bool,
    /// The time that the parts have taken since.
    spent: Duration,
}

impl Suspects {
    /// How many numbers to run next, from `next`, and whether they have all been answered before.
    fn part(&self, next: usize) -> (usize, bool) {
        match self.unanswered.checked_sub(next).filter(|_| self.follows_lead) {
            Some(0) => (1, false),
            Some(answered) => (answered, true),
            None => ((self.indices.end - next).div_ceil(2), false),
        }
    }
}

impl<'a> Examiner<'a> {
    pub(super) fn new(program: &'a Program, ready: Option<Process>) -> Self {
        Self { program, ready, pace: None }
    }

    /// The answers to `batch`, up to the mishap that needs more than `restarts` restarts.
    pub(super) fn ask(
        &mut self,
        batch: &Arc<Batch>,
        restarts: u64,
        control: &Control,
    ) -> Result<Replies, Error> {
        let (mut replies, mut suspects, mut shown) = (Replies::default(), None::<Suspects>, 0);
        while replies.answers.len() < batch.len() && replies.restarts <= restarts {
            let next = replies.answers.len();
            let (mut size, was_answered) =
                suspects.as_ref().map_or((batch.len() - next, false), |them| them.part(next));
            if let Some(pace) = self.pace.as_ref().filter(|_| !was_answered) {
                size = size.min(pace.most);
            }
            let patience = self.patience(if was_answered { 1 } else { size });
            let mut show = |answers: usize| {
                let more = (next + answers.min(size)).saturating_sub(shown);
                shown += more;
                control.advance(more as u64)
            };
            let run = Run::new(self.process()?, batch, next..next + size, patience, &mut show)?;
            let Some(trouble) = run.trouble else {
                show(size)?;
                let spent = self.accept(run, &mut replies);
                if let Some(them) = &mut suspects {
                    them.spent += spent;
                }
                if let Some(them) = suspects.take_if(|them| them.indices.end == next + size) {
                    self.acquit(them, batch, &mut replies, control)?;
                }
                continue;
            };
            let had_whole_timeout = self.pace.is_some() && patience == self.patience(1);
            if trouble == Trouble::Stalled {
                self.slow_down(batch, control)?;
            }
            let mishap = run.mishap(trouble, self.program.timeout);
            if size == 1 && (trouble != Trouble::Stalled || had_whole_timeout) {
                replies.push(mishap.into());
                suspects = None;
                continue;
            }
            let stray = run.transcript.unreadable.first().filter(|_| trouble == Trouble::Excessive);
            let answered = stray.map_or(run.transcript.answers.len(), |(index, _)| *index);
            suspects = Some(Suspects {
                indices: next..next + size,
                unanswered: next + answered.min(size - 1),
                follows_lead: !was_answered && (answered > 0 || suspects.is_none()),
                trouble,
                mishap,
                had_whole_timeout,
                spent: Duration::ZERO,
            });
        }
        Ok(replies)
    }

    fn process(&mut self) -> Result<Process, Error> {
        self.ready.take().map_or_else(|| Process::start(self.program), Ok)
    }

    /// The silence after which a run of `size` numbers is given up.
    fn patience(&self, size: usize) -> Duration {
        let timeout = self.program.timeout;
        let Some(pace) = &self.pace else { return timeout };
        let expected = pace.for_a_number.saturating_mul(size.try_into().unwrap_or(u32::MAX));
        let allowed = expected.saturating_mul(4).saturating_add(pace.slack).min(timeout);
        (if size == 1 { timeout } else { allowed }).saturating_add(2 * pace.start)
    }

    /// At its first stall, times the start of the program, and lets the runs grow from one number.
    fn slow_down(&mut self, batch: &Arc<Batch>, control: &Control) -> Result<(), Error> {
        if self.pace.is_none() {
            let patience = self.program.timeout.max(LEAST_TIME_TO_START);
            let idle = Run::new(self.process()?, batch, 0..0, patience, &mut |_| control.poll())?;
            let has_ended = idle.trouble != Some(Trouble::Stalled);
            let start = if has_ended { idle.elapsed } else { Duration::ZERO };
            let (for_a_number, slack) = (Duration::ZERO, LEAST_PATIENCE);
            self.pace = Some(Pace { start, for_a_number, slack, most: 1 });
        }
        Ok(())
    }

    /// Takes the answers of a run that had no trouble, and returns the time that it spent on them.
    fn accept(&mut self, run: Run, replies: &mut Replies) -> Duration {
        let (first, size) = (replies.answers.len(), run.transcript.answers.len());
        replies.answers.extend(run.transcript.answers);
        for (index, mishap) in run.transcript.unreadable {
            replies.blame(first + index, mishap);
        }
        if let Some(time) = run.cpu_time {
            replies.cpu_time += time;
            replies.timed += size as u64;
        }
        let Some(pace) = &mut self.pace else { return run.elapsed };
        let silence = run.transcript.longest_silence.saturating_sub(pace.start);
        pace.for_a_number = silence / u32::try_from(size).unwrap_or(u32::MAX);
        if size == 1 {
            pace.slack = pace.slack.max(2 * silence);
        }
        // The runs stop growing where their silence would come near the timeout.
        let fitting = (self.program.timeout / 4).as_nanos() / pace.for_a_number.as_nanos().max(1);
        pace.most = (GROWTH * size).min(fitting.try_into().unwrap_or(usize::MAX)).max(1);
        run.elapsed.saturating_sub(pace.start)
    }

    /// Every one of the suspects has now been answered. If their run stalled, the program may just be
    /// slow. Otherwise it fails for some reason other than one number, and that is a failure too.
    fn acquit(
        &mut self,
        suspects: Suspects,
        batch: &Arc<Batch>,
        replies: &mut Replies,
        control: &Control,
    ) -> Result<(), Error> {
        let Suspects { indices, unanswered, trouble, mut mishap, .. } = suspects;
        let blamed = if let Some(pace) = self.pace.as_mut().filter(|_| trouble == Trouble::Stalled)
        {
            pace.slack = pace.slack.saturating_mul(2);
            if !suspects.had_whole_timeout || suspects.spent > self.program.timeout / 10 {
                return Ok(());
            }
            unanswered
        } else {
            self.end_of_shortest_failing_run(batch, indices.clone(), control)?
        };
        let (before, all) = (blamed - indices.start, indices.len());
        mishap.detail = format!(
            "{}, at number {} of {all} in one run; shorter runs succeeded",
            mishap.detail,
            before + 1
        );
        replies.blame(blamed, Mishap { after: Some(before as u64), ..mishap });
        Ok(())
    }

    /// The last number of the shortest run that starts where `failing` does and fails too, by halving.
    fn end_of_shortest_failing_run(
        &mut self,
        batch: &Arc<Batch>,
        failing: Range<usize>,
        control: &Control,
    ) -> Result<usize, Error> {
        let (mut succeeds, mut fails) = (failing.start, failing.end);
        while fails - succeeds > 1 {
            let (end, timeout) = (succeeds.midpoint(fails), self.program.timeout);
            let run = Run::new(self.process()?, batch, failing.start..end, timeout, &mut |_| {
                control.poll()
            })?;
            *if run.trouble.is_some() { &mut fails } else { &mut succeeds } = end;
        }
        Ok(fails - 1)
    }
}
