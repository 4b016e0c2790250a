//! Files of the first version of each format, which every later release must open, and damaged
//! copies of them. Those of the first release stand in `fixtures`, and those of a later one in a folder
//! named after its commit. Never regenerate a fixture: a new release gets new ones.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use pascal_report::census::Census;
use pascal_report::pseudoprimes::Pseudoprimes;
use pascal_report::sweep::Sweep;
use pascal_report::{Body, Checkpoint};
use serde_json::{Value, json};

use crate::merge::{JOBS, answer, read};
use crate::support::{command, success};

/// The end of each fixture's range, in the order of [`JOBS`].
const ENDS: [u64; 3] = [60, 10, 300];
/// The second release's fixtures, which have the fields and values that it added.
const LATER_JOBS: [(&str, &str); 3] = [
    ("871a7d9/sweep", "sweep --to 3e8 --exact-rows 10 --oracle resieve"),
    ("871a7d9/census", "census --from 3990 --to 4000 --grid 2"),
    ("871a7d9/pseudoprimes", "pseudoprimes --test catalan --to 5e7"),
];
/// Damaged copies of each file. Every one costs a process.
const TRIALS: usize = 60;

/// Each command's name, and the command line of its fixtures.
fn jobs() -> impl Iterator<Item = (&'static str, String)> {
    let job = |(job, end): (&'static str, u64)| {
        (job.split(' ').next().unwrap(), format!("{job} --to {end}"))
    };
    JOBS.into_iter().zip(ENDS).map(job)
}

pub(crate) fn fixture(name: &str, ending: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/fixtures/{name}{ending}"))
}

/// The answer that `command` prints, without the fields that are newer than the fixtures.
fn printed(command: &mut Command) -> Value {
    let mut answer = answer(&serde_json::from_str(&success(command.arg("--json"))).unwrap());
    if let Some(Value::Object(check)) = answer.get_mut("check") {
        check.remove("covers");
    }
    for newer in ["predicted", "bases"] {
        answer.as_object_mut().unwrap().remove(newer);
    }
    answer
}

#[test]
fn a_check_that_does_not_say_what_it_covers_compared_verdicts_alone() {
    let (name, line) = jobs().next().unwrap();
    let folder = tempfile::tempdir().unwrap();
    success(command(&line).args(["--shard", "1/2", "--out", "new.json"]).current_dir(&folder));
    let mut merge = command("merge new.json --json");
    let merged = success(merge.arg(fixture(name, "-shard-0.json")).current_dir(&folder));
    assert_eq!(
        read(&folder.path().join("new.json"))["check"]["covers"],
        json!(["verdicts", "primes"])
    );
    assert_eq!(merged.parse::<Value>().unwrap()["check"]["covers"], json!(["verdicts"]));
}

#[test]
fn a_saved_report_opens_and_is_what_the_command_still_writes() {
    for (name, line) in jobs() {
        let report = fixture(name, ".json");
        assert_eq!(printed(command("merge").arg(&report)), answer(&read(&report)));
        assert_eq!(printed(&mut command(&line)), answer(&read(&report)));
    }
}

#[test]
fn saved_shards_merge_and_the_range_is_still_cut_in_the_same_place() {
    for (name, line) in jobs() {
        let shards = [fixture(name, "-shard-1.json"), fixture(name, "-shard-0.json")];
        assert_eq!(printed(command("merge").args(&shards)), printed(&mut command(&line)));
        assert_eq!(printed(command(&line).args(["--shard", "1/2"])), answer(&read(&shards[0])));
    }
}

#[test]
fn a_saved_checkpoint_resumes() {
    for (name, line) in jobs() {
        let folder = tempfile::tempdir().unwrap();
        let saved = folder.path().join("saved");
        fs::write(&saved, fs::read(fixture(name, ".checkpoint")).unwrap()).unwrap();
        assert_ne!(read(&saved)["state"]["pending"], json!([]));
        assert_eq!(
            printed(command(&line).arg("--checkpoint").arg(&saved)),
            printed(&mut command(&line))
        );
    }
}

/// Whether `new` has all that `old` has. It may have more fields.
fn keeps(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => {
            old.iter().all(|(key, old)| new.get(key).is_some_and(|new| keeps(old, new)))
        }
        (Value::Array(old), Value::Array(new)) => {
            old.len() == new.len() && old.iter().zip(new).all(|(old, new)| keeps(old, new))
        }
        _ => old == new,
    }
}

#[test]
fn the_library_loads_each_saved_report_whole() {
    let endings = [".json", "-shard-0.json", "-shard-1.json"];
    let files = jobs().flat_map(|(name, _)| endings.map(|ending| fixture(name, ending)));
    let later = fs::read_dir(fixture("871a7d9", "")).unwrap().map(|entry| entry.unwrap().path());
    let later = later.filter(|file| file.extension().is_some_and(|ending| ending == "json"));
    for file in files.chain([fixture("compare", ".json")]).chain(later) {
        let loaded = serde_json::to_value(pascal_tiling::load(&file).unwrap()).unwrap();
        assert!(keeps(&read(&file), &loaded), "{}", file.display());
    }
}

#[test]
fn the_second_release_s_shards_merge_and_its_checkpoints_resume() {
    for (name, line) in LATER_JOBS {
        let whole = answer(&read(&fixture(name, ".json")));
        let folder = tempfile::tempdir().unwrap();
        fs::copy(fixture(name, ".checkpoint"), folder.path().join("saved")).unwrap();
        success(command(line).args(["--shard", "1/2", "--out", "new"]).current_dir(&folder));
        let mut merge = command("merge new");
        merge.arg(fixture(name, "-shard-0.json"));
        for mut command in [merge, command(&format!("{line} --checkpoint saved"))] {
            let made = success(command.arg("--json").current_dir(&folder));
            assert!(keeps(&whole, &made.parse().unwrap()), "{name}: {made}");
        }
    }
}

#[test]
fn the_second_release_s_reports_get_pages_that_describe_their_tests() {
    for name in ["sweep", "census", "pseudoprimes", "lucas", "claims", "compare", "compare-sizes"] {
        let page = success(command("report").arg(fixture(&format!("871a7d9/{name}"), ".json")));
        assert_eq!(page.contains("Probable-prime tests"), name.starts_with("compare"), "{name}");
    }
}

/// flags.txt has a line for each command of a release, with its flags and their named values.
#[test]
fn every_released_flag_is_still_there() {
    let lists = ["flags", "871a7d9/flags"].map(|name| fs::read_to_string(fixture(name, ".txt")));
    for line in lists.map(Result::unwrap).concat().lines() {
        let mut words = line.split([' ', '=', '|']);
        let help = crate::support::stdout(&format!("{} --help", words.next().unwrap()));
        let known: Vec<&str> = help.split([' ', '\n', ',', ':', ']']).collect();
        assert_eq!(words.find(|word| !known.contains(word)), None, "{line}");
    }
}

/// Replaces one value, at any depth, with one from the edges of what JSON can hold.
fn damage(value: &mut Value, random: &mut fastrand::Rng) {
    let parts: Vec<&mut Value> = match value {
        Value::Array(items) if !items.is_empty() && random.u8(..10) > 0 => {
            items.iter_mut().collect()
        }
        Value::Object(fields) => fields.values_mut().collect(),
        _ => {
            let edges = json!([0, 1, 3, u64::MAX, u64::MAX - 1, -1, 1e308, -0.5, null, "", []]);
            *value = random.choice(edges.as_array().unwrap()).unwrap().clone();
            return;
        }
    };
    damage(random.choice(parts).unwrap(), random);
}

/// Whether the command went on. Either way it must not crash, and a refusal is one message.
#[track_caller]
fn is_accepted(command: &mut Command, file: &Value) -> bool {
    let output = command.output().unwrap();
    let messages = String::from_utf8_lossy(&output.stderr);
    let errors = messages.lines().filter(|line| line.starts_with("error: ")).count();
    assert!(
        matches!((output.status.code(), errors), (Some(0 | 1), 0) | (Some(2), 1)),
        "{file}: {messages}"
    );
    errors == 0
}

#[test]
fn no_damaged_shard_crashes_merge() {
    let mut random = fastrand::Rng::with_seed(341);
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("damaged");
    for (name, _) in jobs() {
        let accepted = (0..TRIALS).filter(|_| {
            let mut shard = read(&fixture(name, "-shard-0.json"));
            damage(&mut shard, &mut random);
            fs::write(&path, shard.to_string()).unwrap();
            is_accepted(command("merge").arg(&path).arg(fixture(name, "-shard-1.json")), &shard)
        });
        assert!((1..TRIALS).contains(&accepted.count()), "{name}: both outcomes should occur");
    }
}

/// A checkpoint file with a right checksum, if `state` has the right types.
pub(crate) fn sealed<B: Body>(state: &Value) -> Option<Vec<u8>> {
    serde_json::from_value::<Checkpoint<B>>(state.clone()).ok()?.to_bytes().ok()
}

#[test]
fn no_damaged_checkpoint_crashes_a_run_even_with_a_right_checksum() {
    let mut random = fastrand::Rng::with_seed(561);
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("damaged");
    for ((name, line), seal) in
        jobs().zip([sealed::<Sweep>, sealed::<Census>, sealed::<Pseudoprimes>])
    {
        let accepted = (0..TRIALS).filter(|_| {
            let mut state = read(&fixture(name, ".checkpoint"))["state"].take();
            damage(&mut state, &mut random);
            seal(&state).is_some_and(|bytes| {
                fs::write(&path, bytes).unwrap();
                is_accepted(command(&line).arg("--checkpoint").arg(&path), &state)
            })
        });
        assert!((1..TRIALS).contains(&accepted.count()), "{name}: both outcomes should occur");
    }
}
