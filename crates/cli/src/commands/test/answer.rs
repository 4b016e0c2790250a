//! Decides numbers in parallel, and writes the answers in their order.

use std::fmt;
use std::io::{self, Write};
use std::time::{Duration, Instant};

use anyhow::Result;
use pascal_kernel::{Method, Verdict, Witness};
use pascal_report::Cell;
use rayon::prelude::*;
use serde::Serialize;

use crate::context::Context;
use crate::output::{Sink, note};
use crate::status::Status;

/// Numbers are decided in rounds of about this long: answers flow, and threads seldom wait.
const ROUND: Duration = Duration::from_millis(100);
/// The shortest round has this many numbers for each thread, to even out their costs.
const LEAST_PER_THREAD: usize = 4;

pub(super) struct Answerer<'a> {
    /// `None` chooses for each N.
    method: Option<Method>,
    is_json: bool,
    sink: Sink,
    context: &'a Context,
    round_len: usize,
    status: Status,
}

/// One line of `--json`.
#[derive(Serialize)]
struct Record {
    n: u64,
    verdict: &'static str,
    witness: Option<Cell>,
    method: &'static str,
}

impl<'a> Answerer<'a> {
    pub(super) fn new(
        method: Option<Method>,
        is_json: bool,
        sink: Sink,
        context: &'a Context,
    ) -> Self {
        let round_len = LEAST_PER_THREAD * context.threads;
        Self { method, is_json, sink, context, round_len, status: Status::Done }
    }

    /// Reports bad input. The rest is still answered.
    pub(super) fn refuse(&mut self, cause: fmt::Arguments) {
        note(format_args!("error: {cause}"));
        self.status = Status::BadInput;
    }

    /// `n`, unless it is past the method's limit, which is reported.
    pub(super) fn admit(&mut self, n: u64) -> Option<u64> {
        let outcome = self.method.map_or(Ok(()), |method| method.check(n));
        outcome.map_err(|error| self.refuse(format_args!("{error}"))).ok().map(|()| n)
    }

    pub(super) fn answer(&mut self, mut numbers: &[u64]) -> Result<()> {
        let (chosen, backend) = (self.method, self.context.backend);
        while !numbers.is_empty() {
            let round;
            (round, numbers) = numbers.split_at(self.round_len.min(numbers.len()));
            let began = Instant::now();
            let decide = |&n: &u64| {
                let method = chosen.unwrap_or_else(|| Method::auto(n));
                method.decide(n, backend).map(|verdict| (n, verdict, method))
            };
            // One number needs no thread pool, and starting one would be most of the run.
            let answers: Vec<_> = match round {
                [n] => vec![decide(n)],
                _ => round.par_iter().map(decide).collect(),
            };
            if began.elapsed() > ROUND {
                self.round_len = (self.round_len / 2).max(LEAST_PER_THREAD * self.context.threads);
            } else if round.len() == self.round_len {
                self.round_len *= 2;
            }

            for answer in answers {
                match answer {
                    Ok((n, verdict, method)) if self.is_json => {
                        write_json(&mut self.sink, n, verdict, method)?;
                    }
                    Ok((n, verdict, method)) => write_text(&mut self.sink, n, verdict, method)?,
                    Err(error) => self.refuse(format_args!("{error}")),
                }
            }
            self.sink.flush()?;
        }
        Ok(())
    }

    pub(super) fn finish(self) -> Result<Status> {
        self.sink.finish()?;
        Ok(self.status)
    }
}

fn write_json(out: &mut Sink, n: u64, verdict: Verdict, method: Method) -> io::Result<()> {
    let witness = verdict.witness().map(|Witness { i, j, residue }| Cell { i, j, residue });
    let record = Record { n, verdict: verdict.name(), witness, method: method.name() };
    serde_json::to_writer(&mut *out, &record)?;
    out.write_all(b"\n")
}

fn write_text(out: &mut Sink, n: u64, verdict: Verdict, method: Method) -> io::Result<()> {
    match verdict {
        Verdict::Neither => writeln!(out, "{n} is neither prime nor composite"),
        Verdict::Prime => writeln!(out, "{n} is prime, X ≡ 0 (mod {n}) in every cell [{method}]"),
        // Every method's cell is on the first diagonal that fails, i − j, which is the least factor.
        Verdict::Composite(Witness { i, j, residue }) => writeln!(
            out,
            "{n} is composite, X({i},{j}) ≡ {residue} (mod {n}), so {n} = {} × {residue} [{method}]",
            i - j
        ),
    }
}
