//! `cargo xtask bench`: the product beside its peers, written to results/bench.json.

mod answer;
mod case;
pub(crate) mod cases;
mod context;
mod criterion;
pub(crate) mod format;
pub(crate) mod grid;
mod input;
pub(crate) mod measure;
pub(crate) mod peers;
mod python;
pub(crate) mod stopwatch;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::SystemTime;

use anyhow::{Result, ensure};

pub(crate) use self::case::Case;
use self::cases::Size;
use self::format::{MissingPeer, Outcome, Run, Timing};
use self::measure::Rounds;
use self::peers::{Found, Program};
use self::python::Python;
use crate::say::say;
use crate::workspace;

/// Where a repository keeps its current run.
pub(crate) const FILE: &str = "results/bench.json";

#[derive(clap::Args)]
#[command(after_help = "Example: cargo xtask bench --quick sweep census")]
pub(crate) struct Args {
    /// Run only the cases whose name holds one of these; `criterion` selects the criterion ones
    filters: Vec<String>,
    /// Do about a tenth of the work in each case, and judge no targets
    #[arg(long)]
    quick: bool,
    /// Run each program this often [default: as often as fits in a few seconds]
    #[arg(long, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: Option<u32>,
    /// Leave out the criterion benchmarks
    #[arg(long)]
    no_criterion: bool,
    /// Print the cases and their commands, and run nothing
    #[arg(long)]
    list: bool,
    /// Where to write [default: results/bench.json, or results/local/bench.json with a filter]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub(crate) fn run(args: &Args) -> Result<ExitCode> {
    let size = Size::of(args.quick);
    let cases = cases::select(size, &args.filters);
    let python_cases = python::select(size, &args.filters);
    let whole = args.filters.is_empty();
    let with_criterion =
        !args.no_criterion && (whole || args.filters.iter().any(|f| f == "criterion"));
    ensure!(
        with_criterion || !cases.is_empty() || !python_cases.is_empty(),
        "no case has such a name: see `cargo xtask bench --list`"
    );
    if args.list {
        cases.iter().try_for_each(print_case)?;
        for python::Case { name, title, arguments, .. } in &python_cases {
            say!("{name}: {title}\n    python3 benches/python.py {arguments}")?;
        }
        return Ok(ExitCode::SUCCESS);
    }
    let out = args.out.clone().unwrap_or_else(|| {
        if whole {
            workspace::root().join(FILE)
        } else {
            workspace::local_results().join("bench.json")
        }
    });
    out.parent().map(workspace::create_folder).transpose()?;

    // Everything is built before anything is timed.
    let scratch = tempfile::tempdir()?;
    let product = Program::Product.find(scratch.path())?;
    let (peers, mut missing_peers) = find_peers(&cases, &product, scratch.path())?;
    let python = if python_cases.is_empty() {
        None
    } else {
        Python::prepare(scratch.path(), &mut missing_peers)?
    };
    let mut run = Run {
        schema: format::SCHEMA.into(),
        date: humantime::format_rfc3339_seconds(SystemTime::now()).to_string(),
        quick: args.quick,
        commit: context::commit(),
        machine: context::machine(&product)?,
        cases: Vec::new(),
        missing_peers,
        criterion: Vec::new(),
    };
    for case in cases.iter().filter(|case| can_run(case, &product)) {
        let peer = case.peer.as_ref().and_then(|peer| Some((peer, peers.get(&peer.program)?)));
        let rounds = args.rounds.map_or_else(|| rounds(size, case), Rounds::exactly);
        let outcome = if let Some(peer) = peer {
            let [ours, peer] =
                measure::in_turn([(&case.ours, &product), peer], rounds, scratch.path())?;
            outcome(case, ours, Some(peer))
        } else {
            let [ours] = measure::in_turn([(&case.ours, &product)], rounds, scratch.path())?;
            outcome(case, ours, None)
        };
        print_outcome(&outcome)?;
        run.cases.push(outcome);
    }
    if let Some(python) = &python {
        for case in &python_cases {
            let outcome = python.run(case, args.rounds, &mut run.missing_peers)?;
            print_outcome(&outcome)?;
            run.cases.push(outcome);
        }
    }

    // Saved first too, so that a failure below does not cost the minutes above.
    let save = |run: &Run| workspace::write(&out, &(serde_json::to_string_pretty(run)? + "\n"));
    save(&run)?;
    if with_criterion {
        say!("Building and running the criterion benchmarks")?;
        run.criterion = criterion::run(size, &scratch.path().join("criterion"))?;
        say!("Gathered {} of them", run.criterion.len())?;
        save(&run)?;
    }
    for MissingPeer { name, install } in &run.missing_peers {
        say!("MISSING PEER: {name}. Install it with {install}.")?;
    }
    say!("Wrote {}", workspace::shown(&out))?;
    Ok(u8::from(run.cases.iter().any(|case| case.answers_agree == Some(false))).into())
}

/// Whether this machine has the back end and the program that the case asks for. Says so if not.
pub(crate) fn can_run(case: &Case, product: &Found) -> bool {
    let builds =
        |program: &Program| tempfile::tempdir().is_ok_and(|it| program.find(it.path()).is_ok());
    let lacking = case.ours.simd.filter(|name| !context::has_back_end(product, name));
    lacking
        .or(case.ours.needs.filter(|program| !builds(program)).map(Program::shown))
        .inspect(|name| eprintln!("{}: left out, since {name} does not run here", case.name))
        .is_none()
}

/// These keep a full run to some minutes. Three rounds are the fewest that show a ratio's noise. A
/// case with no peer has a loose bound for its target, which one long run settles.
fn rounds(size: Size, case: &Case) -> Rounds {
    Rounds { least: if case.peer.is_some() { 3 } else { 1 }, seconds: size.pick(10.0, 2.0) }
}

fn find_peers(
    cases: &[Case],
    product: &Found,
    scratch: &Path,
) -> Result<(HashMap<Program, Found>, Vec<MissingPeer>)> {
    let (mut found, mut missing) =
        (HashMap::from([(Program::Product, product.clone())]), Vec::new());
    for program in cases.iter().filter_map(|case| Some(case.peer.as_ref()?.program)) {
        if found.contains_key(&program)
            || program.missing().is_some_and(|peer| missing.contains(&peer))
        {
            continue;
        }
        match program.find(scratch) {
            Ok(peer) => drop(found.insert(program, peer)),
            Err(error) => {
                eprintln!("warning: {error:#}");
                missing.push(program.missing().ok_or(error)?);
            }
        }
    }
    Ok((found, missing))
}

fn outcome(case: &Case, ours: Timing, peer: Option<Timing>) -> Outcome {
    Outcome {
        name: case.name.into(),
        title: case.title.clone(),
        ratio: peer.as_ref().map(|peer| ours.median / peer.median),
        answers_agree: peer
            .as_ref()
            .filter(|_| case.same_question)
            .map(|peer| peer.answer == ours.answer),
        targets: case
            .targets
            .iter()
            .filter_map(|target| target.judge(&ours, peer.as_ref()))
            .collect(),
        ours,
        peer,
    }
}

fn print_case(case: &Case) -> Result<()> {
    say!("{}: {}", case.name, case.title)?;
    for contender in std::iter::once(&case.ours).chain(&case.peer) {
        say!("    {}", contender.shown())?;
    }
    Ok(())
}

fn print_outcome(outcome: &Outcome) -> Result<()> {
    say!("{}: {}", outcome.name, outcome.title)?;
    for timing in std::iter::once(&outcome.ours).chain(&outcome.peer) {
        say!(
            "  {:8.3} s  spread {:>4}  {:2} runs  {:6.1} MiB  {}",
            timing.median,
            timing.spread_shown(),
            timing.seconds.len(),
            timing.peak_mib(),
            timing.command
        )?;
    }
    let mut verdicts = Vec::from_iter(outcome.ratio.map(|ratio| format!("ratio {ratio:.3}")));
    if let (Some(agree), Some(peer)) = (outcome.answers_agree, &outcome.peer) {
        let differ = format!("ANSWERS DIFFER: {} against {}", outcome.ours.answer, peer.answer);
        verdicts.push(if agree { "answers agree".into() } else { differ });
    }
    for goal in &outcome.targets {
        verdicts.push(format!("{}: {}", goal.target, if goal.met { "met" } else { "MISSED" }));
    }
    if !verdicts.is_empty() {
        say!("  {}", verdicts.join("; "))?;
    }
    Ok(())
}
