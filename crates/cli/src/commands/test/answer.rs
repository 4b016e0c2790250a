//! Decides numbers in parallel, and writes the answers in their order.

use std::fmt;
use std::io::Write;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use anyhow::{Context as _, Result};
use pascal_kernel::{Backend, Method, Verdict, Witness};
use pascal_report::Cell;
use serde::Serialize;

use crate::context::Context;
use crate::output::{Sink, note};
use crate::progress::wait_for;
use crate::status::Status;

/// Numbers are decided in rounds of about this long: answers flow, and threads seldom wait.
const ROUND: Duration = Duration::from_millis(100);
/// A round has this many pieces for each thread, to even out their costs.
const PIECES_PER_THREAD: usize = 8;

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
        let round_len = PIECES_PER_THREAD * context.threads;
        Self { method, is_json, sink, context, round_len, status: Status::Done }
    }

    /// Reports bad input. The rest is still answered.
    pub(super) fn refuse(&mut self, cause: fmt::Arguments) {
        note(format_args!("error: {cause}"));
        self.status = Status::BadInput;
    }

    /// Answers `numbers`. Any that are past the method's limit are reported first.
    pub(super) fn answer(&mut self, mut numbers: Vec<u64>) -> Result<()> {
        if let Some(method) = self.method {
            numbers.retain(|&n| {
                method.check(n).map_err(|error| self.refuse(format_args!("{error}"))).is_ok()
            });
        }
        let mut rest = numbers.as_slice();
        while !rest.is_empty() {
            let round;
            (round, rest) = rest.split_at(self.round_len.min(rest.len()));
            let began = Instant::now();
            self.write_round(round)?;
            if began.elapsed() > ROUND {
                self.round_len = (self.round_len / 2).max(PIECES_PER_THREAD * self.context.threads);
            } else if round.len() == self.round_len {
                self.round_len *= 2;
            }
        }
        Ok(())
    }

    /// Writes each piece of `numbers` as soon as it and those before it are decided.
    fn write_round(&mut self, numbers: &[u64]) -> Result<()> {
        let Self { method, is_json, ref mut sink, context, .. } = *self;
        let lines = |piece| lines(piece, method, is_json, context.backend);
        // One quick number needs no thread pool, and starting one would be most of the run.
        if numbers.len() == 1 && method.is_none() {
            sink.write_all(&lines(numbers)?)?;
            return Ok(sink.flush()?);
        }
        let pieces = numbers.chunks(numbers.len().div_ceil(PIECES_PER_THREAD * context.threads));
        rayon::in_place_scope_fifo(|scope| {
            let start = |piece| {
                let (sender, receiver) = mpsc::channel();
                scope.spawn_fifo(move |_| _ = sender.send(lines(piece)));
                (piece, receiver)
            };
            for (piece, receiver) in pieces.map(start).collect::<Vec<_>>() {
                let more = if piece.len() > 1 { " and the next" } else { "" };
                let doing = || format!("deciding {}{more}", piece[0]);
                sink.write_all(&wait_for(&receiver, doing).context("a thread failed")??)?;
                sink.flush()?;
            }
            Ok(())
        })
    }

    pub(super) fn finish(self) -> Result<Status> {
        self.sink.finish()?;
        Ok(self.status)
    }
}

/// The answers. For small numbers, writing a line costs more than deciding it, so the threads do both.
fn lines(
    numbers: &[u64],
    chosen: Option<Method>,
    is_json: bool,
    backend: Backend,
) -> Result<Vec<u8>> {
    let mut lines = Vec::new();
    for &n in numbers {
        let method = chosen.unwrap_or_else(|| Method::auto(n));
        let verdict = method.decide(n, backend)?;
        if is_json {
            append_json(&mut lines, n, verdict, method)?;
        } else {
            append_text(&mut lines, n, verdict, method);
        }
        lines.push(b'\n');
    }
    Ok(lines)
}

fn append_json(
    out: &mut Vec<u8>,
    n: u64,
    verdict: Verdict,
    method: Method,
) -> serde_json::Result<()> {
    let witness = verdict.witness().map(|Witness { i, j, residue }| Cell { i, j, residue });
    serde_json::to_writer(
        out,
        &Record { n, verdict: verdict.name(), witness, method: method.name() },
    )
}

/// Joins pieces, since `write!` would take half the time of a stream of small numbers.
fn append_text(out: &mut Vec<u8>, n: u64, verdict: Verdict, method: Method) {
    let [a, b, c, d, e] = &mut [itoa::Buffer::new(); 5];
    let (n, method) = (a.format(n), method.name());
    let mut put = |pieces: &[&str]| {
        for piece in pieces {
            out.extend_from_slice(piece.as_bytes());
        }
    };
    match verdict {
        Verdict::Neither => put(&[n, " is neither prime nor composite"]),
        Verdict::Prime => put(&[n, " is prime, X ≡ 0 (mod ", n, ") in every cell [", method, "]"]),
        Verdict::Composite(Witness { i, j, residue }) => {
            // Every method's cell is on the first diagonal that fails, which is the least factor.
            let (factor, residue) = (b.format(i - j), c.format(residue));
            put(&[n, " is composite, X(", d.format(i), ",", e.format(j), ") ≡ ", residue]);
            put(&[" (mod ", n, "), so ", n, " = ", factor, " × ", residue, " [", method, "]"]);
        }
    }
}
