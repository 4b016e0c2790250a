//! `list`: one record for each number of a range.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use anyhow::Result;
use pascal_kernel::{Span, Verdict};
use pascal_sieve::{Sieve, Verdicts, Witnesses};
use rayon::prelude::*;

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
    let range = args.range.resolve()?;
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
    let mut texts = vec![Vec::new(); 8 * context.threads];
    while let Some(left) = rest {
        let block;
        if args.only == Some(Only::Primes) {
            // Primes have no witness, so the fast sieve's bits are enough.
            (block, rest) = left.split(sieve.segment_len(left.first()));
            sieve.run(block, left.last(), &mut Witnesses::default())?;
            write_pieces(&mut sink, &mut texts, block.chunks(16 * PIECE), |piece, text| {
                sieve.primes(piece).for_each(|n| format.write(text, n, Verdict::Prime));
            })?;
        } else {
            (block, rest) = left.split(Verdicts::best_len(left.first()));
            let verdicts = Verdicts::new(block, context.backend)?;
            write_pieces(&mut sink, &mut texts, block.chunks(PIECE), |piece, text| {
                piece.numbers().for_each(|n| match verdicts.get(n) {
                    Some(Verdict::Prime) if args.only.is_some() => {}
                    Some(verdict) => format.write(text, n, verdict),
                    None => {}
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
    texts: &mut [Vec<u8>],
    pieces: impl Iterator<Item = Span>,
    make: impl Fn(Span, &mut Vec<u8>) + Sync,
) -> io::Result<()> {
    for round in pieces.collect::<Vec<_>>().chunks(texts.len()) {
        texts.par_iter_mut().zip(round).for_each(|(text, &piece)| {
            // Neighbours in `texts` share a cache line, which each push would fight over.
            let mut own = std::mem::take(text);
            own.clear();
            make(piece, &mut own);
            *text = own;
        });
        texts[..round.len()].iter().try_for_each(|text| sink.write_all(text))?;
    }
    Ok(())
}

impl Format {
    #[inline]
    fn write(self, text: &mut Vec<u8>, n: u64, verdict: Verdict) {
        let mut field = |before: &str, value: u64| {
            text.extend_from_slice(before.as_bytes());
            text.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
        };
        field(if self == Self::Jsonl { r#"{"n":"# } else { "" }, n);
        let end = match (self, verdict.witness()) {
            (Self::Plain, _) => "\n",
            (Self::Csv, None) => ",prime,,,\n",
            (Self::Csv, Some(witness)) => {
                field(",composite,", witness.i);
                field(",0,", witness.residue);
                "\n"
            }
            (Self::Jsonl, None) => {
                ",\"verdict\":\"prime\",\"witness\":null,\"method\":\"sieve\"}\n"
            }
            (Self::Jsonl, Some(witness)) => {
                field(r#","verdict":"composite","witness":{"i":"#, witness.i);
                field(r#","j":0,"residue":"#, witness.residue);
                "},\"method\":\"sieve\"}\n"
            }
        };
        text.extend_from_slice(end.as_bytes());
    }
}
