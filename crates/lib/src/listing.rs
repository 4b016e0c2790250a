//! Documents that hold one long list, which can be written as it is made or be kept whole.

use std::io::{BufWriter, Write};

use num_bigint::BigInt;
use pascal_report::Document;
use pascal_report::matrix::{Answered, Heading, Integer, Stream};

use crate::memory::{check_room, push};
use crate::run::Context;
use crate::{Error, Progress, Result, Task};

/// Reading the clock for every cell would cost as much as computing it.
const CELLS_BETWEEN_TICKS: u64 = 1 << 10;

type Item<L> = <<L as Listing>::Heading as Heading>::Item;
type Totals<L> = <<L as Listing>::Heading as Heading>::Totals;

/// A question whose answer is such a document.
pub(crate) trait Listing {
    type Heading: Heading;

    /// The question as the document states it, and about how many bytes the list would take. It fails
    /// whenever the question is not valid.
    fn heading(&self) -> Result<(Self::Heading, u64)>;

    /// Gives each item to `take`.
    fn produce(
        &self,
        context: &mut Context,
        take: &mut dyn FnMut(Item<Self>) -> Result<()>,
    ) -> Result<Totals<Self>>;
}

pub(crate) fn write_json<L: Listing>(task: Task<L>, out: &mut dyn Write) -> Result<Totals<L>> {
    let (listing, mut context) = task.start()?;
    let mut out = buffered(out);
    let mut stream = Stream::start(&mut out, &listing.heading()?.0)?;
    let totals = listing.produce(&mut context, &mut |item| Ok(stream.push(&item)?))?;
    stream.finish(&totals, &context.run())?;
    out.flush()?;
    Ok(totals)
}

/// For writing cell by cell, which through `dyn` alone would cost a call each time.
pub(crate) fn buffered(out: &mut dyn Write) -> BufWriter<&mut dyn Write> {
    BufWriter::with_capacity(1 << 16, out)
}

pub(crate) fn collect<L: Listing, R>(
    task: Task<L>,
    results: fn(Vec<Item<L>>, Totals<L>) -> R,
) -> Result<Document<Answered<L::Heading, R>>> {
    let (listing, mut context) = task.start()?;
    let (question, bytes) = listing.heading()?;
    check_room(bytes)?;
    let mut items = Vec::new();
    let totals = listing.produce(&mut context, &mut |item| push(&mut items, item))?;
    let body = Answered { question, results: results(items, totals) };
    Ok(Document::of(L::Heading::COMMAND, body, context.run()))
}

/// About the most bytes that an exact value or a residue takes, for this N.
pub(crate) fn value_bytes(n: u64, exact: bool) -> u64 {
    size_of::<Integer>() as u64 + if exact { 16 + n / 3 } else { 0 }
}

pub(crate) fn large(value: &BigInt) -> Integer {
    Integer::Large(value.to_string())
}

/// Counts cells towards a total, and serves the callbacks now and then.
pub(crate) struct Counter {
    done: u64,
    total: u64,
    next_tick: u64,
}

impl Counter {
    pub(crate) fn new(total: u64) -> Self {
        Self { done: 0, total, next_tick: 0 }
    }

    #[inline]
    pub(crate) fn add(&mut self, cells: usize, context: &mut Context) -> Result<()> {
        self.done += cells as u64;
        if self.done >= self.next_tick {
            Error::if_stopped(context.tick(Progress::even(self.done, self.total, "cells")))?;
            self.next_tick = self.done + CELLS_BETWEEN_TICKS;
        }
        Ok(())
    }
}
