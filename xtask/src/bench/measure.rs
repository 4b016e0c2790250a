//! Times whole processes in turn, A B A B, so that a drifting machine slows both alike.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;
use std::process::Stdio;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use super::case::Contender;
use super::format::Timing;
use super::peers::Found;
use super::stopwatch::{self, Cost};
use crate::workspace;

/// More rounds than this no longer move a median.
const MOST_ROUNDS: u32 = 15;

/// How long to go on: at least `least` rounds, and more while they fit in `seconds`.
#[derive(Clone, Copy)]
pub(crate) struct Rounds {
    pub(crate) least: u32,
    pub(crate) seconds: f64,
}

impl Rounds {
    pub(crate) fn exactly(least: u32) -> Self {
        Self { least, seconds: 0.0 }
    }

    fn wants_another(self, done: u32, elapsed: f64) -> bool {
        let after_another = elapsed * f64::from(done + 1) / f64::from(done.max(1));
        done < self.least || (done < MOST_ROUNDS && after_another < self.seconds)
    }
}

/// A command, and the program that runs it.
pub(crate) type Entrant<'a> = (&'a Contender, &'a Found);

/// Times each entrant, keeping inputs and outputs in `scratch`.
pub(crate) fn in_turn<const N: usize>(
    entrants: [Entrant<'_>; N],
    rounds: Rounds,
    scratch: &Path,
) -> Result<[Timing; N]> {
    let mut timings = entrants.map(|(contender, found)| Timing {
        program: found.name.clone(),
        command: contender.shown(),
        ..Timing::default()
    });
    for needed in entrants.iter().filter_map(|(contender, _)| contender.needs) {
        needed.find(scratch)?;
    }
    // Bulky output is read in a run of its own, and discarded in the timed ones.
    for (entrant, timing) in entrants.into_iter().zip(&mut timings) {
        if entrant.0.reading.is_bulky() {
            timing.answer = answered(entrant, scratch)?.1;
        }
    }
    let (start, mut done) = (Instant::now(), 0);
    while rounds.wants_another(done, start.elapsed().as_secs_f64()) {
        for (entrant, timing) in entrants.into_iter().zip(&mut timings) {
            let cost = if entrant.0.reading.is_bulky() {
                run(entrant, Stdio::null(), scratch)?
            } else {
                let (cost, answer) = answered(entrant, scratch)?;
                ensure!(
                    done == 0 || answer == timing.answer,
                    "`{}` changed its answer",
                    timing.command
                );
                timing.answer = answer;
                cost
            };
            timing.push(cost.seconds, cost.peak_bytes);
        }
        done += 1;
    }
    Ok(timings)
}

fn answered(entrant: Entrant<'_>, scratch: &Path) -> Result<(Cost, String)> {
    let stdout = scratch.join("stdout");
    let cost = run(entrant, File::create(&stdout)?.into(), scratch)?;
    let answer = entrant.0.reading.answer(BufReader::new(File::open(&stdout)?));
    // Removed now, or the kernel would write it to disk during the next run.
    std::fs::remove_file(stdout)?;
    Ok((cost, answer.with_context(|| format!("cannot read what `{}` printed", entrant.0.shown()))?))
}

fn run((contender, found): Entrant<'_>, stdout: Stdio, scratch: &Path) -> Result<Cost> {
    let record = scratch.join("cost.json");
    let stdin = contender.stdin.map(|input| input.open(scratch)).transpose()?;
    let mut timed = found.command();
    let mut command =
        stopwatch::around(timed.args(contender.arguments.split_whitespace()), &record)?;
    command.current_dir(scratch).envs(contender.simd.map(|name| ("PASCAL_TILING_SIMD", name)));
    let ended =
        command.stdin(stdin.map_or_else(Stdio::null, Stdio::from)).stdout(stdout).output()?;
    let complaint = String::from_utf8_lossy(&ended.stderr);
    ensure!(ended.status.success(), "`{}` failed:\n{}", contender.shown(), complaint.trim());
    Ok(serde_json::from_str(&workspace::read(&record)?)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_stop_before_the_time_is_spent_but_not_before_the_least() {
        let rounds = Rounds { least: 2, seconds: 10.0 };
        assert!(rounds.wants_another(1, 60.0));
        assert!(rounds.wants_another(3, 7.0));
        assert!(!rounds.wants_another(3, 8.0));
        assert!(!rounds.wants_another(MOST_ROUNDS, 0.1));
        assert!(!Rounds::exactly(3).wants_another(3, 0.1));
    }
}
