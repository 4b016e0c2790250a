//! `claims`: every statement of the paper, tried on every N up to a bound.

use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};

use anyhow::Result;
use pascal_claims::Outcome;
use pascal_report::Document;
use pascal_report::claims::{self, Claim, Claims, Counterexample, Results};

use crate::args::number;
use crate::context::Context;
use crate::output::{ReportArgs, Sink};
use crate::progress::Meter;
use crate::status::Status;

const AFTER_HELP: &str = "\
Two statements are known to be false, and come out as refuted once B reaches 9 and 143.
The exit code is 1 only if an outcome is not the documented one.

Example:
  pascal-tiling claims --to 50";

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(crate) struct Args {
    /// Try the matrices of every N up to B. The Lucas diagonal goes further, and simplices less far
    #[arg(long, value_name = "B", value_parser = number, default_value_t = 150)]
    to: u64,

    #[command(flatten)]
    report: ReportArgs,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    args.report.check()?;
    let meter = Mutex::new(Meter::new(1.0, "cells", ""));
    let outcomes = pascal_claims::check(args.to, move |done, total| {
        let mut meter = meter.lock().unwrap_or_else(PoisonError::into_inner);
        meter.update(done, done as f64 / total as f64);
    })?;
    let results = Results { claims: outcomes.into_iter().map(claim).collect() };
    let document =
        Document::new(Claims { to: args.to, method: "exact".into(), results }, context.run());
    let claims = &document.body.results.claims;
    args.report.emit(&document, |out| summarise(claims, out))?;
    Ok(status(claims))
}

fn status(claims: &[Claim]) -> Status {
    if claims.iter().all(|claim| claim.as_documented) { Status::Done } else { Status::Disagreement }
}

fn claim(outcome: Outcome) -> Claim {
    let as_documented = outcome.is_as_documented();
    let counterexample = outcome.counterexample.map(|found| Counterexample {
        n: found.n,
        cell: found.cell,
        detail: found.detail,
    });
    Claim {
        id: outcome.id.into(),
        statement: outcome.statement.into(),
        to: outcome.to,
        cases: outcome.cases,
        status: counterexample.as_ref().map_or(claims::Status::Holds, |_| claims::Status::Refuted),
        counterexample,
        as_documented,
    }
}

fn summarise(claims: &[Claim], out: &mut Sink) -> io::Result<()> {
    writeln!(
        out,
        "Congruences are mod N. A composite is N = mq, with q its least prime factor.\n"
    )?;
    writeln!(out, "{:15} {:7} {:>4} {:>9}  statement", "id", "status", "to", "cases")?;
    for Claim { id, statement, to, cases, counterexample, .. } in claims {
        let unrefuted = if *cases == 0 { "untried" } else { "holds" };
        let status = if counterexample.is_some() { "refuted" } else { unrefuted };
        writeln!(out, "{id:15} {status:7} {to:4} {cases:9}  {statement}")?;
    }
    let refuted = claims.iter().filter(|claim| claim.counterexample.is_some()).count();
    let untried = claims.iter().filter(|claim| claim.cases == 0).count();
    let holding = claims.len() - refuted - untried;
    write!(out, "\n{} claims: {holding} hold, {refuted} refuted", claims.len())?;
    if untried > 0 {
        write!(out, ", {untried} with no case up to this bound")?;
    }
    writeln!(out, ".")?;
    for Claim { id, counterexample, as_documented, .. } in claims {
        let surprise = if *as_documented { "as documented" } else { "NOT AS DOCUMENTED" };
        match counterexample {
            Some(Counterexample { n, cell, detail }) => {
                let place = if cell.is_empty() { String::new() } else { format!(" at {cell:?}") };
                writeln!(out, "{id} fails for N = {n}{place}, {surprise}: {detail}")?;
            }
            None if !as_documented => writeln!(out, "{id} has no counterexample, {surprise}")?,
            None => {}
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_undocumented_outcome_is_a_disagreement() {
        let mut outcomes = pascal_claims::check(9, |_, _| ()).unwrap();
        let status_of =
            |all: &[Outcome]| status(&all.iter().cloned().map(claim).collect::<Vec<_>>());
        assert_eq!(status_of(&outcomes), Status::Done);
        outcomes[0].counterexample = outcomes.iter().find_map(|it| it.counterexample.clone());
        assert_eq!(status_of(&outcomes), Status::Disagreement);
    }
}
