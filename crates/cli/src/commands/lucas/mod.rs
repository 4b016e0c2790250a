//! `lucas`: the terms of the Lucas diagonal, their sum and the verdict.

mod text;

use std::io;
use std::path::Path;

use anyhow::Result;
use num_bigint::BigInt;
use pascal_paper::lucas::{Diagonal, Mark, Summary, Term, Verdict};
use pascal_report::lucas;
use pascal_report::matrix::Stream;

use super::matrix::table::{ColourArgs, Number, metered};
use crate::args::number;
use crate::context::Context;
use crate::output::{ReportArgs, Sink};
use crate::status::Status;

/// Above this N, text lists only the marked terms unless more are asked for.
const MAX_LISTED_IN_FULL: u64 = 2000;

const EXAMPLES: &str = "\
Examples:
  pascal-tiling lucas 705
  pascal-tiling lucas 11 --exact
  pascal-tiling lucas 1e7 --terms nonzero --out lucas.json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The number whose diagonal i + j = N-2 of S is wanted
    #[arg(value_parser = number)]
    n: u64,

    /// Which terms to list [default: all; but marked, in text for N above 2000]
    #[arg(long, value_name = "WHICH")]
    terms: Option<Listed>,

    /// Also give each term's A, B and S as integers
    #[arg(long)]
    exact: bool,

    #[command(flatten)]
    report: ReportArgs,

    #[command(flatten)]
    colour: ColourArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Listed {
    All,
    Nonzero,
    Marked,
}

impl Listed {
    fn name(self) -> &'static str {
        match self {
            Self::All => "all",
            Self::Nonzero => "nonzero",
            Self::Marked => "marked",
        }
    }
}

struct Job {
    n: u64,
    diagonal: Diagonal,
    marks: Vec<Mark>,
    /// With `--exact`, A, B and S for each j.
    exact: Option<Vec<[BigInt; 3]>>,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    let diagonal = Diagonal::new(args.n)?;
    let exact = args.exact.then(|| diagonal.exact()).transpose()?;
    let job = Job { n: args.n, marks: diagonal.marks(), diagonal, exact };
    let (file, in_json) = (args.report.out.as_deref(), args.terms.unwrap_or(Listed::All));
    let saved = file.map(|file| job.json(in_json, Some(file), context)).transpose()?;
    if args.report.json {
        job.json(in_json, None, context)?;
        return Ok(Status::Done);
    }
    let by_size = if args.n > MAX_LISTED_IN_FULL { Listed::Marked } else { Listed::All };
    let mut out = Sink::open(None)?;
    let summary = match saved {
        Some(summary) => summary,
        None => job.list(args.terms.unwrap_or(by_size), args.colour.wanted(true), &mut out)?,
    };
    job.conclude(summary, &mut out)?;
    out.finish()?;
    Ok(Status::Done)
}

impl Job {
    /// Goes through all the terms, and calls `write` for those that are `listed`.
    fn each_term(
        &self,
        listed: Listed,
        out_of_sight: bool,
        mut write: impl FnMut(Term) -> io::Result<()>,
    ) -> io::Result<Summary> {
        let mut summary = self.diagonal.empty_summary();
        for term in metered(self.diagonal.terms(), out_of_sight, self.n / 2, |_| 1) {
            summary.add(term);
            let is_listed = match listed {
                Listed::All => true,
                Listed::Nonzero => term.residue != 0,
                Listed::Marked => self.marks_at(term).next().is_some(),
            };
            if is_listed {
                write(term)?;
            }
        }
        Ok(summary)
    }

    fn marks_at(&self, term: Term) -> impl Iterator<Item = &Mark> {
        self.marks.iter().filter(move |mark| mark.j == term.j)
    }

    fn exact_at(&self, term: Term) -> Option<&[BigInt; 3]> {
        self.exact.as_ref()?.get(usize::try_from(term.j).ok()?)
    }

    fn json(&self, listed: Listed, path: Option<&Path>, context: &Context) -> Result<Summary> {
        let mut out = Sink::open(path)?;
        let heading = lucas::Lucas { n: self.n, listed: listed.name(), method: "term-ratio" };
        let mut stream = Stream::start(&mut out, &heading)?;
        let summary = self.each_term(listed, path.is_some(), |term| {
            let exact = self.exact_at(term).map(|values| values.clone().map(Number::into_json));
            stream.push(&lucas::Term { j: term.j, gcd: term.gcd, residue: term.residue, exact })
        })?;
        let mark = |&Mark { q, i, j, primed, .. }| lucas::Mark { q, i, j, primed };
        let totals = lucas::Totals {
            count: summary.terms,
            nonzero: summary.nonzero,
            sum: summary.sum,
            verdict: match summary.verdict() {
                Verdict::Prime => "prime",
                Verdict::Composite => "composite",
                Verdict::FibonacciPseudoprime => "fibonacci-pseudoprime",
            },
            marks: self.marks.iter().map(mark).collect(),
        };
        stream.finish(&totals, &context.run())?;
        out.finish()?;
        Ok(summary)
    }
}
