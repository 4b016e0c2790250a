//! `claims`: every statement of the paper, and ours about the Lucas diagonal, tried on every N up to a bound.

use std::io::{self, Write};

use anyhow::Result;
use pascal_tiling::claims::DEFAULT_BOUND;
use pascal_tiling::documents::claims::{Claim, Counterexample, Source};

use crate::args::number;
use crate::context::Context;
use crate::output::{ReportArgs, Sink};
use crate::status::Status;
use crate::text::Table;

const AFTER_HELP: &str = "\
Two statements of the paper are known to be false. One is refuted once B reaches 9, and the other at 143.
The statements whose id starts with ours- are this project's, and not the paper's.
The exit code is 1 only if a statement does not come out as the manual says.

Example:
  pascal-tiling claims --to 50";

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(crate) struct Args {
    /// Try the matrices of every N up to B. The Lucas diagonal goes further, and simplices less far
    #[arg(long, value_name = "B", value_parser = number, default_value_t = DEFAULT_BOUND)]
    to: u64,

    #[command(flatten)]
    report: ReportArgs,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    args.report.check()?;
    let document = context.attend(pascal_tiling::claims().to(args.to), "").run()?;
    let claims = &document.results.claims;
    args.report.emit(&document, |out| summarise(claims, out))?;
    Ok(status(claims))
}

fn status(claims: &[Claim]) -> Status {
    if claims.iter().all(|claim| claim.as_documented) { Status::Done } else { Status::Disagreement }
}

fn table<'a>(claims: impl Iterator<Item = &'a Claim>) -> Table {
    let mut table = Table::new("<<>><", ["id", "status", "to", "cases", "statement"]);
    for Claim { id, statement, to, cases, counterexample, .. } in claims {
        let unrefuted = if *cases == 0 { "untried" } else { "holds" };
        let status = if counterexample.is_some() { "refuted" } else { unrefuted };
        table.row([
            id.clone(),
            status.into(),
            to.to_string(),
            cases.to_string(),
            statement.clone(),
        ]);
    }
    table
}

fn summarise(claims: &[Claim], out: &mut Sink) -> io::Result<()> {
    let from = |source| table(claims.iter().filter(move |claim| claim.source == source));
    writeln!(
        out,
        "Congruences are mod N. A composite is N = mq, with q its least prime factor.\n\n{}",
        from(Source::Paper)
    )?;
    writeln!(
        out,
        "These are ours, and not the paper's. T(N,k) is the term of the Lucas diagonal in column \
         k−1.\n\n{}",
        from(Source::Ours)
    )?;
    let refuted = claims.iter().filter(|claim| claim.counterexample.is_some()).count();
    let untried = claims.iter().filter(|claim| claim.cases == 0).count();
    let holding = claims.len() - refuted - untried;
    write!(out, "{} claims: {holding} hold, {refuted} refuted", claims.len())?;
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
        let mut claims = pascal_tiling::claims().to(9).run().unwrap().body.results.claims;
        assert_eq!(status(&claims), Status::Done);
        claims[0].as_documented = false;
        assert_eq!(status(&claims), Status::Disagreement);
    }
}
