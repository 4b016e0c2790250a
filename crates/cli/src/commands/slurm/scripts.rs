//! The batch scripts, and the check of the command that goes into them.

use std::ffi::OsString;
use std::process::Command;

use anyhow::{Context as _, Result, ensure};

use super::folder::{Folder, MERGE_SCRIPT, MERGED, SERIES_SCRIPT, SHARD_SCRIPT};

/// The flags that each task is given.
const OURS: [&str; 4] = ["--shard", "--checkpoint", "--out", "--threads"];

pub(super) struct Scripts {
    /// What the folder is for, as one line.
    pub plan: String,
    shard: String,
    series: String,
    merge: String,
}

impl Scripts {
    pub(super) fn new(
        folder: &Folder,
        count: u64,
        program: &[OsString],
        words: &[String],
    ) -> Result<Self> {
        let command = shlex::try_join(words.iter().map(String::as_str))?;
        rehearse(program, words)?;
        let program: Option<Vec<&str>> = program.iter().map(|word| word.to_str()).collect();
        let program = shlex::try_join(program.context("this program's path is not UTF-8")?)?;
        // Slurm runs a job in /tmp if it cannot enter the folder, so each script goes there itself.
        let head = |name| {
            Ok::<_, shlex::QuoteError>(format!(
                "#!/bin/sh
#SBATCH --job-name=pascal-tiling-{name}
#SBATCH --nodes=1
#SBATCH --ntasks=1
#SBATCH --requeue
#SBATCH --open-mode=append
set -eu
cd {}
",
                shlex::try_quote(folder.path())?
            ))
        };
        let shard = format!(
            r#"{}# The argument is the array's first shard. A requeued task resumes from its checkpoint.
shard=$((${{1:-0}} + ${{SLURM_ARRAY_TASK_ID:-0}}))
exec {program} {command} \
    --shard "$shard/{count}" --checkpoint "shard-$shard.checkpoint" --out "shard-$shard.json" \
    --threads "${{SLURM_CPUS_PER_TASK:-${{SLURM_CPUS_ON_NODE:-1}}}}"
"#,
            head("shard")?
        );
        let series = format!(
            r#"{}# Does several shards in turn. The arguments are the array's first line, and a file with a line of
# shards for each task. On SIGTERM the running shard saves its checkpoint, and no other starts.
trap 'exit 143' TERM
shards=$(sed -n "$(($1 + ${{SLURM_ARRAY_TASK_ID:-0}} + 1))p" "$2")
status=0
for shard in $shards; do
    SLURM_ARRAY_TASK_ID=0 sh {SHARD_SCRIPT} "$shard" >>"shard-$shard.log" 2>&1 || status=$?
    [ "$status" != 130 ] || break
done
exit "$status"
"#,
            head("series")?
        );
        let merge = format!("{}exec {program} merge shard-*.json --out {MERGED}\n", head("merge")?);
        Ok(Self { plan: format!("--shards {count} -- {command}"), shard, series, merge })
    }

    /// Each script's name and text.
    pub(super) fn files(&self) -> [(&str, &str); 3] {
        [(SHARD_SCRIPT, &self.shard), (SERIES_SCRIPT, &self.series), (MERGE_SCRIPT, &self.merge)]
    }
}

/// Refuses now what every task would refuse after its wait in the queue. The command is run on a
/// shard too thin to hold a number, which makes all of its own checks and does no work.
fn rehearse(program: &[OsString], words: &[String]) -> Result<()> {
    let can_shard = |word: &String| ["sweep", "census", "pseudoprimes"].contains(&word.as_str());
    ensure!(
        words.first().is_some_and(can_shard),
        "the command must be sweep, census or pseudoprimes"
    );
    for word in words {
        let name = word.split('=').next().unwrap_or(word);
        ensure!(name != "--format", "leave --format out of the command: shards are merged as JSON");
        ensure!(
            !OURS.contains(&name),
            "leave {name} out of the command: each task is given its own"
        );
    }
    let scratch = tempfile::tempdir().context("cannot make a temporary folder")?;
    let checkpoint = scratch.path().join("checkpoint");
    let (executable, first_words) = program.split_first().context("this program has no name")?;
    let mut rehearsal = Command::new(executable);
    rehearsal
        .args(first_words)
        .args(words)
        .args(["--shard=2^63/2^64-1", "--checkpoint"])
        .arg(&checkpoint);
    let output = rehearsal.output().context("cannot try the command")?;
    let message = String::from_utf8_lossy(&output.stderr);
    // Notes may come before the error.
    let error = message.split_once("error: ").map_or(&*message, |(_, error)| error);
    let cause = error.split("\n\n").next().unwrap_or_default().trim_end();
    ensure!(output.status.success(), "{}: {cause}", words[0]);
    // As with --help.
    ensure!(checkpoint.exists(), "{}: the command would compute nothing", words[0]);
    Ok(())
}
