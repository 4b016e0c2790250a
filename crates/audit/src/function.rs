//! The audit of a function in this process.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use pascal_kernel::{Control, Stopped};
use pascal_scheduler::{lock, thread_time};

use crate::questions::Batch;
use crate::replies::Replies;
use crate::tally::Tally;
use crate::{Answer, Error, Mishap, Number, Outcome, Questions, Reply, detach};

/// A function needs no restart between batches, so short ones let its audit begin at once.
const CASES_AT_ONCE: u64 = 1 << 12;
/// The most calls between two chances to stop. A slow function gets one after every call.
const LONGEST_STRIDE: usize = 256;
const TICK: Duration = Duration::from_millis(10);

/// A function that may be left running on another thread.
pub type SharedFunction = Arc<dyn Fn(&Number) -> Reply + Send + Sync>;

/// The verdict that `function` gives, or its panic as a crash.
#[inline]
pub fn catch_panic(function: impl FnOnce() -> bool) -> Reply {
    catch_unwind(AssertUnwindSafe(function)).map_or_else(
        |payload| {
            let text = payload.downcast_ref::<String>().map(String::as_str);
            let text = text.or_else(|| payload.downcast_ref::<&str>().copied());
            let detail = format!("the test panicked: {}", text.unwrap_or("with no message"));
            Mishap::new(Answer::Crash, &detail).into()
        },
        Reply::Verdict,
    )
}

fn audit(
    mut questions: Questions,
    restarts: u64,
    control: &Control,
    mut ask: impl FnMut(&Arc<Batch>, u64) -> Result<Replies, Error>,
) -> Result<Outcome, Error> {
    let mut tally = Tally::new(restarts);
    control.plan(questions.count());
    while let Some(left) = tally.restarts_left()
        && let Some(batch) = questions.next(CASES_AT_ONCE, control)?.map(Arc::new)
    {
        tally.add(&batch, ask(&batch, left)?);
    }
    Ok(tally.finish(questions.count()))
}

/// Puts `questions` to `function` on this thread, until more than `restarts` mishaps have cost one.
pub fn audit_function(
    questions: Questions,
    function: &mut dyn FnMut(&Number) -> Result<Reply, Stopped>,
    restarts: u64,
    control: &Control,
) -> Result<Outcome, Error> {
    audit(questions, restarts, control, |batch, left| {
        let (mut replies, mut stride, clock) = (Replies::default(), 1, thread_time());
        while replies.answers.len() < batch.len() && replies.restarts <= left {
            let (first, started) = (replies.answers.len(), Instant::now());
            for index in first..batch.len().min(first + stride) {
                replies.push(function(&batch.number(index))?);
                if replies.restarts > left {
                    break;
                }
            }
            let is_quick = started.elapsed() < TICK / 10;
            stride = if is_quick { LONGEST_STRIDE.min(2 * stride) } else { 1 };
            control.advance((replies.answers.len() - first) as u64)?;
        }
        replies.cpu_time = thread_time().saturating_sub(clock);
        replies.timed = replies.answers.len() as u64;
        Ok(replies)
    })
}

/// The same, but a call that takes longer than `timeout` is a failure. A thread cannot be stopped from
/// outside, so that call is left running, and a new thread goes on with the next number.
pub fn audit_function_within(
    timeout: Duration,
    questions: Questions,
    function: &SharedFunction,
    restarts: u64,
    control: &Control,
) -> Result<Outcome, Error> {
    audit(questions, restarts, control, |batch, left| {
        let mut replies = Replies::default();
        while replies.answers.len() < batch.len() && replies.restarts <= left {
            let caller = Caller::start(replies, function.clone(), batch.clone(), left)?;
            let has_stalled = caller.wait(timeout, control)?;
            replies = lock(&caller.replies).take().expect("only this thread takes them");
            if has_stalled && replies.answers.len() < batch.len() {
                replies.push(Mishap::timeout(timeout).into());
                control.advance(1)?;
            }
        }
        Ok(replies)
    })
}

/// A thread that calls the function, for as long as the replies are not taken from it.
struct Caller {
    replies: Arc<Mutex<Option<Replies>>>,
    first: usize,
    /// Nothing is sent. It is disconnected when the thread ends.
    alive: mpsc::Receiver<()>,
}

impl Caller {
    fn start(
        replies: Replies,
        function: SharedFunction,
        batch: Arc<Batch>,
        restarts: u64,
    ) -> Result<Self, Error> {
        let (first, replies) = (replies.answers.len(), Arc::new(Mutex::new(Some(replies))));
        let (shared, (sign_of_life, alive)) = (replies.clone(), mpsc::channel());
        detach(move || {
            let (_sign_of_life, clock) = (sign_of_life, thread_time());
            for index in first..batch.len() {
                let reply = function(&batch.number(index));
                let Some(replies) = &mut *lock(&shared) else { return };
                replies.push(reply);
                if replies.restarts > restarts {
                    return;
                }
            }
            if let Some(replies) = &mut *lock(&shared) {
                replies.cpu_time = thread_time().saturating_sub(clock);
                replies.timed = (batch.len() - first) as u64;
            }
        })?;
        Ok(Self { replies, first, alive })
    }

    /// Waits until the thread ends or stalls, and says whether it has stalled.
    fn wait(&self, timeout: Duration, control: &Control) -> Result<bool, Stopped> {
        let (mut answered, mut heard) = (self.first, Instant::now());
        loop {
            let has_ended = self.alive.recv_timeout(TICK) != Err(RecvTimeoutError::Timeout);
            let now = lock(&self.replies).as_ref().map_or(answered, |it| it.answers.len());
            if now > answered {
                heard = Instant::now();
            }
            control.advance((now - std::mem::replace(&mut answered, now)) as u64)?;
            if has_ended || heard.elapsed() > timeout {
                return Ok(!has_ended);
            }
        }
    }
}

impl Drop for Caller {
    fn drop(&mut self) {
        lock(&self.replies).take();
    }
}
