//! `--checkpoint`: real processes are killed, interrupted and given bad files.
#![cfg(unix)]

use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use serde_json::Value;
use tempfile::TempDir;

use crate::merge::{JOBS, answer};
use crate::support::{assert_refuses, command, json, success};

const KILLS: u32 = 50;
const SIGKILL: i32 = 9;

/// For each of [`JOBS`], a command that no test could see the end of.
const ENDLESS: [&str; 3] =
    ["sweep --to 1e14", "census --to 1e6 --grid 2", "pseudoprimes --test fermat --to 1e13"];

/// The numbers that a checkpoint has still to do, if there is such a file. It is never half written.
pub(crate) fn pending(path: &Path) -> Option<Vec<Value>> {
    let checkpoint: Value = serde_json::from_slice(&fs::read(path).ok()?).unwrap();
    Some(checkpoint["state"]["pending"].as_array().unwrap().clone())
}

#[track_caller]
pub(crate) fn wait_until(what: &str, mut has_happened: impl FnMut() -> bool) {
    let start = Instant::now();
    while !has_happened() {
        assert!(start.elapsed() < Duration::from_mins(3), "gave up waiting until {what}");
        thread::sleep(Duration::from_millis(2));
    }
}

/// A command, and a checkpoint for it in a folder of its own.
struct Run {
    line: String,
    file: PathBuf,
    home: TempDir,
}

/// A process that a failed test does not leave running.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

impl Running {
    /// Waits for the exit code and the messages.
    fn end(mut self) -> (Option<i32>, String) {
        let messages = std::io::read_to_string(self.0.stderr.take().unwrap()).unwrap();
        (self.0.wait().unwrap().code(), messages)
    }
}

impl Run {
    fn new(line: &str) -> Self {
        let home = tempfile::tempdir().unwrap();
        fs::create_dir(home.path().join("folder")).unwrap();
        Self { line: line.to_owned(), file: home.path().join("folder/saved"), home }
    }

    fn command(&self, more: &str) -> Command {
        let mut run = command(&format!("{} {more} --checkpoint", self.line));
        run.arg(&self.file);
        run
    }

    fn start(&self, more: &str) -> Running {
        Running(self.command(more).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap())
    }

    /// Starts it, and waits until it has saved some work.
    fn start_and_advance(&self) -> Running {
        let running = self.start("--threads 1 --checkpoint-every 0.01");
        wait_until("it starts", || self.file.exists());
        let before = pending(&self.file);
        wait_until("it saves", || pending(&self.file) != before);
        running
    }

    fn finish(&self) -> Value {
        answer(&serde_json::from_str(&success(&mut self.command("--json"))).unwrap())
    }
}

/// Kills runs of `line` at seeded moments and resumes them. A run that ends is checked and begun anew.
fn survives_kills(line: &str, seed: u64) {
    let unbroken = answer(&json(line));
    let mut random = fastrand::Rng::with_seed(seed);
    let (mut run, mut kills, mut advances) = (Run::new(line), 0, 0);
    while kills < KILLS {
        let before = pending(&run.file);
        // Saving without a pause makes many kills fall inside a save.
        let mut running =
            run.start(&format!("--checkpoint-every 0.001 --threads {}", random.u8(1..=4)));
        // The other kills fall in the start-up, where the file is read and first written.
        if random.u8(..4) > 0 {
            wait_until("it saves", || {
                pending(&run.file) != before || running.0.try_wait().unwrap().is_some()
            });
        }
        thread::sleep(Duration::from_micros(random.u64(..8000)));
        running.0.kill().unwrap();
        let status = running.0.wait().unwrap();
        assert!(status.success() || status.signal() == Some(SIGKILL), "{:?}", running.end());

        let after = pending(&run.file);
        if after == Some(vec![]) {
            assert_eq!(run.finish(), unbroken);
            run = Run::new(line);
        } else {
            kills += 1;
            advances += u32::from(before.is_some() && after != before);
        }
    }
    assert!(advances >= KILLS / 5, "only {advances} killed runs had saved new work");
    assert_eq!(run.finish(), unbroken);
    // The checkpoint and its lock: fifty kills leave no litter.
    assert_eq!(fs::read_dir(run.file.parent().unwrap()).unwrap().count(), 2);
}

#[test]
fn a_sweep_survives_fifty_kills() {
    survives_kills("sweep --to 2e8 --exact-rows 2000", 1);
}

#[test]
fn a_sieve_with_a_sampled_check_survives_fifty_kills() {
    survives_kills("sweep --to 2e9 --check sample --shard 1/2", 2);
}

#[test]
fn a_census_survives_fifty_kills() {
    survives_kills("census --to 3000 --grid 8", 3);
}

#[test]
fn a_pseudoprime_search_survives_fifty_kills() {
    survives_kills("pseudoprimes --test fermat --to 1e10", 4);
}

#[test]
fn a_signal_saves_and_the_next_run_says_how_much_was_done() {
    for (line, signal) in ENDLESS.into_iter().zip(["-INT", "-TERM", "-INT"]) {
        let run = Run::new(line);
        let interrupt = |running: Running| {
            success(Command::new("kill").args([signal, &running.0.id().to_string()]));
            let (code, messages) = running.end();
            assert!(code == Some(130) && messages.contains("same command resumes"), "{messages}");
            messages
        };
        // With no save due for an hour, only the signal's can record any work. On a busy machine
        // the first block takes longer.
        let stop_after = |millis: u64| {
            fs::remove_file(&run.file).ok();
            let running = run.start("--threads 1 --checkpoint-every 3600");
            wait_until("it starts", || run.file.exists());
            let at_start = pending(&run.file);
            thread::sleep(Duration::from_millis(millis));
            Some(interrupt(running)).filter(|_| pending(&run.file) != at_start)
        };
        let stopped = [100, 1000, 10_000].into_iter().find_map(stop_after).unwrap();

        let running = run.start_and_advance();
        let done = stopped.split("interrupted: ").nth(1).unwrap().split(';').next().unwrap();
        let resumed = interrupt(running);
        assert!(
            resumed.starts_with("resuming from") && resumed.lines().next().unwrap().ends_with(done),
            "{resumed}"
        );
    }
}

#[test]
fn a_second_process_is_refused_and_an_unfinished_part_is_not_merged() {
    for line in ENDLESS {
        let run = Run::new(line);
        let running = run.start_and_advance();
        assert_refuses(&mut run.command(""), "in use by another process");
        drop(running);

        let first = &pending(&run.file).unwrap()[0];
        let lacking = format!(
            "saved is unfinished: it is a checkpoint that lacks {} to {}",
            first["from"], first["to"]
        );
        assert_refuses(command("merge").arg(&run.file), &lacking);
        drop(run.start_and_advance());
    }
}

#[test]
fn a_bad_checkpoint_is_refused_and_left_as_it_is() {
    let checkpoint_of = |line: &str| {
        let run = Run::new(line);
        run.finish();
        fs::read_to_string(&run.file).unwrap()
    };
    for (job, other) in JOBS.into_iter().zip(JOBS.into_iter().cycle().skip(1)) {
        let run = Run::new(&format!("{job} --to 700"));
        let good = checkpoint_of(&run.line);
        for (text, cause) in [
            (String::new(), "empty"),
            (good[..good.len() / 2].to_owned(), "damaged"),
            (good.replacen("\"pending\":[]", "\"pending\":[{\"from\":9,\"to\":9}]", 1), "checksum"),
            (good.replacen("checkpoint/1", "checkpoint/2", 1), "newer"),
            ("my thesis\n".to_owned(), "not a pascal-tiling document"),
            (json(&run.line).to_string(), "not a \"checkpoint\""),
            (checkpoint_of(&format!("{other} --to 700")), "document, not a"),
            (checkpoint_of(&format!("{job} --to 701")), "--to 701"),
            (checkpoint_of(&format!("{} --shard 0/2", run.line)), "--shard 0/2"),
        ] {
            fs::write(&run.file, &text).unwrap();
            assert_refuses(&mut run.command(""), cause);
            assert_eq!(fs::read_to_string(&run.file).unwrap(), text);
        }
    }
}

#[test]
fn a_vanished_folder_ends_the_run_and_the_last_checkpoint_resumes() {
    for line in ENDLESS {
        let mut run = Run::new(line);
        let running = run.start_and_advance();
        let moved = run.home.path().join("moved");
        fs::rename(run.file.parent().unwrap(), &moved).unwrap();
        let (code, messages) = running.end();
        assert!(code == Some(2) && messages.contains("cannot write the checkpoint"), "{messages}");

        run.file = moved.join("saved");
        drop(run.start_and_advance());
    }
}

#[test]
fn a_full_disk_gives_a_clear_error_and_keeps_the_last_checkpoint() {
    for line in ENDLESS {
        let run = Run::new(line);
        drop(run.start_and_advance());
        let good = fs::read(&run.file).unwrap();

        // A limit on file size fails a write as a full disk does, and needs no privilege.
        let inner = run.command("");
        let mut limited = Command::new("sh");
        limited.args(["-c", "trap '' XFSZ; ulimit -f 0; exec \"$@\"", "sh"]);
        assert_refuses(
            limited.arg(inner.get_program()).args(inner.get_args()),
            "cannot write the checkpoint",
        );
        assert_eq!(fs::read(&run.file).unwrap(), good);
    }
}
