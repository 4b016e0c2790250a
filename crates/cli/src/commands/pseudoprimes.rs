//! `pseudoprimes`: the composites of a range that pass a classical test.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::time::Duration;

use anyhow::{Context as _, Result, ensure};
use clap::builder::PossibleValuesParser;
use pascal_classical::{Base, Found, Kind, Search};
use pascal_kernel::{Backend, Method, Span};
use pascal_report::pseudoprimes::{Pseudoprime, Pseudoprimes};
use pascal_report::{Cell, Document};
use pascal_scheduler::{JobError, Observer, Progress};

use crate::args::{RangeArgs, number, span_of};
use crate::context::Context;
use crate::long_run::{self, LongRunArgs};
use crate::output::{ReportArgs, Sink};
use crate::progress::Meter;
use crate::status::Status;

/// How long a pseudoprime may wait to be printed once all below it are known.
const PRINT_EVERY: Duration = Duration::from_millis(250);

#[derive(clap::Args)]
#[command(after_help = "Examples:
  pascal-tiling pseudoprimes --test fibonacci --to 1e8
  pascal-tiling pseudoprimes --test fermat --base 3 --to 1000 --json
  pascal-tiling pseudoprimes --test strong --to 1e14 --checkpoint strong.checkpoint")]
pub(crate) struct Args {
    /// The test that the composites pass
    #[arg(long, value_name = "NAME", value_parser = PossibleValuesParser::new(Kind::all(Base::TWO).map(Kind::name)))]
    test: String,

    /// The base of fermat, euler-jacobi or strong [default: 2]
    #[arg(long, value_name = "a", value_parser = base)]
    base: Option<Base>,

    #[command(flatten)]
    range: RangeArgs,

    #[command(flatten)]
    report: ReportArgs,

    #[command(flatten)]
    long_run: Option<LongRunArgs>,
}

fn base(text: &str) -> Result<Base> {
    Ok(Base::new(number(text)?)?)
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    let mut kinds = Kind::all(args.base.unwrap_or(Base::TWO));
    let kind = kinds.find(|kind| kind.name() == args.test).context("unknown test")?;
    ensure!(
        args.base.is_none() || kind.base().is_some(),
        "the {} test takes no base: --base is for fermat, euler-jacobi and strong",
        kind.name()
    );
    let range = args.range.resolve()?;
    if !args.report.json && args.report.out.is_none() && args.long_run.is_none() {
        span_of(range).map_or(Ok(()), |span| stream(kind, span, context))?;
        return Ok(Status::Done);
    }
    let document = long_run::run(
        context,
        args.long_run.as_ref().unwrap_or(&LongRunArgs::default()),
        &args.report,
        range,
        |pending| Search::new(kind, pending, context.backend),
        |found| body(kind, found, context.backend),
    )?;
    emit(&args.report, &document)
}

/// Writes a finished search, whether it was just run or merged.
pub(crate) fn emit(report: &ReportArgs, document: &Document<Pseudoprimes>) -> Result<Status> {
    let mut found = document.body.results.pseudoprimes.iter();
    report.emit(document, |out| found.try_for_each(|one| writeln!(out, "{}", one.n)))?;
    Ok(Status::Done)
}

fn body(kind: Kind, found: &Found, backend: Backend) -> Pseudoprimes {
    let mut body = Pseudoprimes::default();
    kind.name().clone_into(&mut body.test);
    body.base = kind.base().map(Base::get);
    Method::Factor.name().clone_into(&mut body.method);
    body.results.count = found.numbers().len() as u64;
    body.results.pseudoprimes.extend(found.numbers().iter().map(|&n| {
        let verdict = Method::Factor.decide(n, backend).expect("`factor` takes any u64");
        let cell = verdict.witness().expect("a pseudoprime is composite");
        Pseudoprime { n, witness: Cell { i: cell.i, j: cell.j, residue: cell.residue } }
    }));
    body
}

/// Prints the pseudoprimes as they are found, so that a reader need not wait for the whole range.
fn stream(kind: Kind, span: Span, context: &Context) -> Result<()> {
    let meter = Meter::new(span.count() as f64, "numbers", "See --checkpoint and --shard.");
    let mut printer = Printer { sink: Sink::open(None)?, meter, printed: 0, outcome: Ok(()) };
    let search = Search::new(kind, &[span], context.backend);
    let progress = pascal_scheduler::run_observed(&search, &[span], context.threads, &mut printer)?;
    printer.meter.clear();
    printer.print(&progress);
    printer.outcome?;
    printer.sink.finish()
}

struct Printer {
    sink: Sink,
    meter: Meter,
    printed: usize,
    /// The first failure to print, which stops the search.
    outcome: io::Result<()>,
}

impl Printer {
    /// Prints the new pseudoprimes that lie below all that is still to be searched.
    fn print(&mut self, progress: &Progress<Found>) {
        let is_settled = |&&n: &&u64| progress.pending.first().is_none_or(|next| n < next.first());
        let mut settled = progress.tally.numbers()[self.printed..].iter().take_while(is_settled);
        if self.outcome.is_ok() {
            self.outcome = self.meter.aside(|| {
                settled.try_for_each(|n| {
                    self.printed += 1;
                    writeln!(self.sink, "{n}")
                })?;
                self.sink.flush()
            });
        }
    }
}

impl Observer<Found> for Printer {
    fn tick(&mut self, numbers: u64, cost: f64) -> ControlFlow<()> {
        self.meter.update(numbers, cost);
        if self.outcome.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }

    fn save_every(&self) -> Option<Duration> {
        Some(PRINT_EVERY)
    }

    fn save(&mut self, progress: &Progress<Found>) -> Result<(), JobError> {
        self.print(progress);
        Ok(())
    }
}
