//! The state of a run that is under way, and the way to watch it.

use std::ops::ControlFlow;
use std::time::Duration;

use pascal_kernel::Span;

use crate::{JobError, Tally};

/// What a run has found, and what it has left. Each number is in exactly one of the two.
#[derive(Debug)]
#[non_exhaustive]
pub struct Progress<T> {
    /// The numbers still to do, ascending.
    pub pending: Vec<Span>,
    /// The tally of the rest.
    pub tally: T,
}

/// Watches a run from the calling thread. `()` is the observer that does nothing.
pub trait Observer<T> {
    /// Called some twenty times a second with the count and the [cost](crate::Growth::cost) of the
    /// numbers done. `Break` stops the run when the blocks under way are done. On one thread, it is
    /// called only between blocks.
    fn tick(&mut self, _numbers: u64, _cost: f64) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }

    /// How often [`save`](Self::save) is due, if at all.
    fn save_every(&self) -> Option<Duration> {
        None
    }

    /// Receives a state from which the run could be resumed. Other threads go on meanwhile.
    ///
    /// # Errors
    /// Any error stops the run.
    fn save(&mut self, _progress: &Progress<T>) -> Result<(), JobError> {
        Ok(())
    }
}

impl<T> Observer<T> for () {}

/// The work that one worker has done since it last handed any in.
#[derive(Default)]
pub(crate) struct Receipt<T> {
    pub(crate) tally: T,
    spans: Vec<Span>,
}

impl<T> Receipt<T> {
    pub(crate) fn record(&mut self, block: Span) {
        let adjacent = self.spans.pop_if(|span| span.last() == block.first() - 1);
        self.spans.extend(Span::new(adjacent.unwrap_or(block).first(), block.last()));
    }
}

impl<T: Tally> Progress<T> {
    pub(crate) fn accept(&mut self, receipt: Receipt<T>) {
        self.tally.merge(receipt.tally);
        for done in receipt.spans {
            let outside = |span: &Span| {
                let below = Span::new(span.first(), span.last().min(done.first() - 1));
                let next = done.last().checked_add(1);
                [below, next.and_then(|next| Span::new(span.first().max(next), span.last()))]
            };
            self.pending = self.pending.iter().flat_map(outside).flatten().collect();
        }
    }
}
