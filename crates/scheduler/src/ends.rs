//! The work of a job that has a [`Leader`](crate::Leader): one list, which is eaten from both ends.

use std::collections::VecDeque;
use std::sync::{Mutex, PoisonError};

use pascal_kernel::Span;

use crate::Job;

pub(crate) struct Ends {
    left: Mutex<VecDeque<Span>>,
    pace: u64,
}

impl Ends {
    pub(crate) fn new(pending: &[Span], pace: u64) -> Self {
        Self { left: Mutex::new(pending.iter().copied().collect()), pace }
    }

    /// The leader's next block.
    pub(crate) fn bottom(&self, job: &impl Job) -> Option<Span> {
        let mut left = self.left.lock().unwrap_or_else(PoisonError::into_inner);
        let span = left.pop_front()?;
        let (block, rest) = span.split(job.block_len(span.first()));
        if let Some(rest) = rest {
            left.push_front(rest);
        }
        Some(block)
    }

    /// Another worker's next grain, unless the leader would get there before it is done.
    pub(crate) fn top(&self, job: &impl Job) -> Option<Span> {
        let mut left = self.left.lock().unwrap_or_else(PoisonError::into_inner);
        let (first, span) = (left.front()?.first(), *left.back()?);
        let grain = job.grain(span.last()).max(1);
        if (span.last() - first) / grain < self.pace {
            return None;
        }
        left.pop_back();
        if span.count() <= grain {
            return Some(span);
        }
        let (rest, top) = span.split(span.count() - grain);
        left.push_back(rest);
        top
    }
}
