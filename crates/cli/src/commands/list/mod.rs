//! `list`: one record for each number of a range.

mod digits;
mod text;

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use anyhow::Result;
use pascal_kernel::{Span, Verdict};
use pascal_sieve::{Sieve, Verdicts, Witnesses};
use rayon::prelude::*;

use self::text::Text;
use crate::args::{RangeArgs, span_of};
use crate::context::Context;
use crate::output::Sink;
use crate::progress::Meter;
use crate::status::Status;

/// The numbers whose records one thread makes at a time: text that stays in its L2 cache.
const PIECE: u64 = 1 << 14;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  pascal-tiling list --from 90 --to 100
  pascal-tiling list --from 1e18 --dist 1000 --only primes --format plain")]
pub(crate) struct Args {
    #[command(flatten)]
    range: RangeArgs,

    /// List only these
    #[arg(long, value_name = "KIND")]
    only: Option<Only>,

    /// The form of a record
    #[arg(long, default_value = "csv")]
    format: Format,

    /// The same as --format jsonl
    #[arg(long, conflicts_with = "format")]
    json: bool,

    /// Write to FILE instead of stdout
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Only {
    Primes,
    Composites,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// n,verdict,i,j,residue
    Csv,
    /// A JSON object on each line, as `test --json` prints
    Jsonl,
    /// N alone
    Plain,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    // On one of rayon's threads, which then need not be woken for each round of pieces.
    rayon::scope(|_| list(args, context))
}

fn list(args: &Args, context: &Context) -> Result<Status> {
    let (from, to) = args.range.resolve()?.into_inner();
    let range = pascal_report::Range { from, to };
    let format = if args.json { Format::Jsonl } else { args.format };
    let mut sink = Sink::open(args.out.as_deref())?;
    if format == Format::Csv {
        writeln!(sink, "n,verdict,i,j,residue")?;
    }

    let mut rest = span_of(range);
    let total = rest.map_or(0, Span::count);
    let mut meter = Meter::new(total as f64, "numbers", "`sweep` gives the counts far sooner.");
    // A bar would be drawn among the records.
    let shows_progress = args.out.is_some() || !io::stdout().is_terminal();
    let mut sieve = Sieve::new(context.backend, 0);
    // One thread does best with one text in its cache. It does all the writing, so it limits many.
    let at_once = if context.threads == 1 { 1 } else { 8 * context.threads.min(4) };
    let mut texts = vec![Text::default(); at_once];
    while let Some(left) = rest {
        let block;
        if args.only == Some(Only::Primes) {
            // Primes have no witness, so the fast sieve's bits are enough.
            (block, rest) = left.split(sieve.segment_len(left.first()));
            sieve.run(block, left.last(), &mut Witnesses::default())?;
            write_pieces(&mut sink, &mut texts, block.chunks(16 * PIECE), |piece, text| {
                text.fill(format, sieve.primes(piece), |_| Some(Verdict::Prime));
            })?;
        } else {
            (block, rest) = left.split(Verdicts::best_len(left.first()));
            let verdicts = Verdicts::new(block, context.backend)?;
            let with_primes = args.only.is_none();
            write_pieces(&mut sink, &mut texts, block.chunks(PIECE), |piece, text| {
                let numbers = (0..piece.count()).map(|offset| piece.first() + offset);
                text.fill(format, numbers, |n| {
                    verdicts.get(n).filter(|&verdict| with_primes || verdict != Verdict::Prime)
                });
            })?;
        }
        if shows_progress {
            let done = total - rest.map_or(0, Span::count);
            meter.update(done, done as f64);
        }
    }
    sink.finish()?;
    Ok(Status::Done)
}

/// Makes the text of as many pieces in parallel as there are `texts`, and writes them in order.
fn write_pieces(
    sink: &mut Sink,
    texts: &mut [Text],
    pieces: impl Iterator<Item = Span>,
    make: impl Fn(Span, &mut Text) + Sync,
) -> io::Result<()> {
    for round in pieces.collect::<Vec<_>>().chunks(texts.len()) {
        texts.par_iter_mut().zip(round).for_each(|(text, &piece)| make(piece, text));
        texts[..round.len()].iter().try_for_each(|text| sink.write_all(text.as_bytes()))?;
    }
    Ok(())
}
