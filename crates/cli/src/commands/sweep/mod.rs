//! `sweep`: a verdict on every number of a range, checked against primal.

mod catch_up;
mod summary;

use anyhow::{Result, ensure};
use pascal_kernel::Method;
use pascal_report::sweep::{self as format, Deepest, Disagreement, OctaveCount, RowCount};
use pascal_report::{Document, Range};
use pascal_sweep::{Check, Engine, OneByOne, Outcome, RowSieve, Sweep};

use crate::args::{RangeArgs, number, span_of};
use crate::context::Context;
use crate::long_run::{self, LongRunArgs};
use crate::output::ReportArgs;
use crate::status::Status;

/// A report may list rows beyond this only for a range no longer than this. Either way it lists under
/// six million, and so stays small enough to be read back.
const MAX_EXACT_ROWS: u64 = 100_000_000;

/// `--exact-rows all`.
const ALL_ROWS: u64 = u64::MAX;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  pascal-tiling sweep --to 1e6
  pascal-tiling sweep --from 1e18 --dist 1e9 --check sample --out window.json
  pascal-tiling sweep --to 1e13 --check none --checkpoint sweep.checkpoint")]
pub(crate) struct Args {
    #[command(flatten)]
    range: RangeArgs,

    /// How each N is decided
    #[arg(long, default_value = "sieve")]
    method: MethodName,

    /// Which verdicts are compared with primal's
    #[arg(long, value_name = "MODE", default_value = "all")]
    check: CheckMode,

    /// Chooses the blocks of --check sample
    #[arg(long, value_name = "S", default_value = "0", value_parser = number)]
    seed: u64,

    /// Count the witness rows below R one by one; `all` adds their mean and quantiles
    #[arg(long, value_name = "R|all", default_value = "256", value_parser = exact_rows)]
    exact_rows: u64,

    #[command(flatten)]
    report: ReportArgs,

    #[command(flatten)]
    long_run: LongRunArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum MethodName {
    /// Each row strikes its multiples: the fastest
    Sieve,
    /// Column 0 from (1+x)^(N-1) mod N, without dividing N
    Power,
    /// Every cell, by additions alone
    Triangle,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum CheckMode {
    /// Every one
    All,
    /// One block of 128 numbers in every 1024 blocks
    Sample,
    /// None
    None,
}

fn exact_rows(text: &str) -> Result<u64> {
    if text.eq_ignore_ascii_case("all") { Ok(ALL_ROWS) } else { Ok(number(text)?) }
}

impl Args {
    /// Gives the warning that the last of `count` shards would, on one thread, when it starts.
    pub(crate) fn warn_of_last_shard(&self, count: u64, context: &Context) -> Result<()> {
        let engine = RowSieve::new(context.backend, self.exact_rows);
        let whole = span_of(self.range.resolve()?);
        let last =
            Vec::from_iter(whole.and_then(|whole| engine.growth().shard(whole, count - 1, count)));
        if matches!((self.method, self.check), (MethodName::Sieve, CheckMode::All)) {
            catch_up::warn(
                &Sweep::new(engine, Check::All, &last, 1),
                &last,
                "on one CPU, the last shard",
            );
        }
        Ok(())
    }
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    let range = args.range.resolve()?;
    ensure!(
        args.exact_rows.min(range.to.isqrt()).min(range.to - range.from) <= MAX_EXACT_ROWS,
        "--exact-rows would list too many rows: the limit is 1e8, unless the range ends by 1e16 or \
         is at most 1e8 long"
    );
    let method = match args.method {
        MethodName::Sieve => {
            return sweep(args, context, range, RowSieve::new(context.backend, args.exact_rows));
        }
        MethodName::Power => Method::Power,
        MethodName::Triangle => Method::Triangle,
    };
    ensure!(
        range.to <= method.limit(),
        "the {} method is limited to N up to {}: use --method sieve",
        method.name(),
        method.limit()
    );
    sweep(args, context, range, OneByOne::new(method, context.backend, args.exact_rows))
}

fn sweep(
    args: &Args,
    context: &Context,
    range: Range,
    engine: impl Engine + Copy,
) -> Result<Status> {
    let check = match args.check {
        CheckMode::All => Check::All,
        CheckMode::Sample => Check::Sample { seed: args.seed, first: range.from },
        CheckMode::None => Check::None,
    };
    let document = long_run::run(
        context,
        &args.long_run,
        &args.report,
        range,
        |pending| {
            let sweep = Sweep::new(engine, check, pending, context.threads);
            catch_up::warn(&sweep, pending, "this run");
            sweep
        },
        |outcome| body(args, engine.name(), outcome),
    )?;
    emit(&args.report, &document)
}

/// Writes a finished sweep, whether it was just run or merged.
pub(crate) fn emit(report: &ReportArgs, document: &Document<format::Sweep>) -> Result<Status> {
    report.emit(document, |out| summary::write(out, document))?;
    Ok(if document.body.check.disagreements == 0 { Status::Done } else { Status::Disagreement })
}

/// The mean and quantiles are left to `absorb`, which every body passes through.
fn body(args: &Args, method: &str, outcome: &Outcome) -> format::Sweep {
    let mut body = format::Sweep::default();
    method.clone_into(&mut body.method);
    body.exact_rows = Some(args.exact_rows).filter(|&rows| rows != ALL_ROWS);

    let (results, found) = (&mut body.results, &outcome.witnesses);
    results.tested = outcome.tested;
    results.primes = found.primes();
    results.composites = found.composites();
    results.by_row =
        found.by_row().into_iter().map(|(row, count)| RowCount { row, count }).collect();
    let octave = |(from, count)| OctaveCount { from, to: 2 * from - 1, count };
    results.by_octave = found.by_octave().into_iter().map(octave).collect();
    results.deepest =
        found.deepest().map(|(n, cell)| Deepest { n, i: cell.i, j: cell.j, residue: cell.residue });

    let check = &mut body.check;
    check.oracle = "primal".into();
    check.mode = match args.check {
        CheckMode::All => "all",
        CheckMode::Sample => "sample",
        CheckMode::None => "none",
    }
    .into();
    check.seed = (args.check == CheckMode::Sample).then_some(args.seed);
    check.checked = outcome.checked;
    check.disagreements = outcome.disagreements;
    let verdict = |prime| if prime { "prime" } else { "composite" }.to_owned();
    check.examples.extend(outcome.examples.iter().map(|example| Disagreement {
        n: example.n,
        verdict: verdict(example.engine_says_prime),
        oracle: verdict(!example.engine_says_prime),
    }));
    body
}

#[cfg(test)]
mod tests {
    use clap::Parser;
    use pascal_kernel::Span;
    use pascal_scheduler::{Block, JobError};
    use pascal_sieve::Witnesses;
    use serde_json::{Value, json};

    use super::*;
    use crate::cli::Cli;
    use crate::commands::Command;

    /// Knows no row but 2.
    #[derive(Clone, Copy)]
    struct OddIsPrime;

    impl Engine for OddIsPrime {
        type State = ();

        fn name(&self) -> &'static str {
            "odd"
        }

        fn block_len(&self, _first: u64) -> u64 {
            4
        }

        fn decide(
            &self,
            (): &mut (),
            block: Block,
            _: &[Span],
            found: &mut Witnesses,
        ) -> Result<(), JobError> {
            assert!(block.span.numbers().all(|n| found.record(n, (n % 2 == 0).then_some(2), 256)));
            Ok(())
        }

        fn primes(&self, (): &(), span: Span) -> impl Iterator<Item = u64> {
            span.numbers().filter(|n| n % 2 == 1)
        }
    }

    #[test]
    fn a_wrong_engine_is_reported_and_exits_with_1() {
        let folder = tempfile::tempdir().unwrap();
        let out = folder.path().join("wrong.json");
        let line = ["", "sweep", "--from", "3", "--to", "14", "--out", out.to_str().unwrap()];
        let Command::Sweep(args) = Cli::parse_from(line).command else { unreachable!() };
        let context = Context::new(None, 0).unwrap();

        let outcome = sweep(&args, &context, args.range.resolve().unwrap(), OddIsPrime);
        assert_eq!(crate::status::exit_code(outcome), 1.into());
        let report: Value = serde_json::from_slice(&std::fs::read(out).unwrap()).unwrap();
        assert_eq!(report["check"]["disagreements"], 1);
        assert_eq!(
            report["check"]["examples"],
            json!([{"n": 9, "verdict": "prime", "oracle": "composite"}])
        );
    }
}
