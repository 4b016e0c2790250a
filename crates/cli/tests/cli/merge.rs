//! `--shard` and `merge`.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::support::{assert_refuses, command, json, success};

/// The commands that run in parts, without their range.
pub(crate) const JOBS: [&str; 3] =
    ["sweep --exact-rows all", "census --grid 4", "pseudoprimes --test fermat --base 3"];

pub(crate) fn read(path: &Path) -> Value {
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

/// All of a document that must not depend on how it was computed.
pub(crate) fn answer(document: &Value) -> Value {
    let mut answer = document.clone();
    answer.as_object_mut().unwrap().remove("run").unwrap();
    answer
}

struct Folder(TempDir);

impl Folder {
    /// A folder with the report of each command line, in a file named a, b, c and so on.
    fn with(lines: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (name, line) in ('a'..).zip(lines) {
            success(command(&format!("{} --out {name}", line.as_ref())).current_dir(&folder));
        }
        Self(folder)
    }

    fn merge(&self, files: &str) -> Value {
        let printed = success(command(&format!("merge {files} --json")).current_dir(&self.0));
        serde_json::from_str(&printed).unwrap()
    }

    #[track_caller]
    fn refuses(&self, files: &str, cause: &str) {
        assert_refuses(command(&format!("merge {files} --out merged")).current_dir(&self.0), cause);
        assert!(!self.0.path().join("merged").exists());
    }

    /// Saves a copy of file a as z, with the value at `pointer` replaced.
    fn alter(&self, pointer: &str, value: Value) {
        let mut document = read(&self.0.path().join("a"));
        *document.pointer_mut(pointer).unwrap() = value;
        fs::write(self.0.path().join("z"), document.to_string()).unwrap();
    }
}

#[test]
fn shards_merge_in_any_order_to_the_unsharded_document() {
    let mut random = fastrand::Rng::with_seed(705);
    for job in JOBS {
        // More shards than numbers, and a range with none at all, are fine.
        for (range, count) in [("--to 1200", 5), ("--from 0 --to 4", 7), ("--from 0 --to 1", 2)] {
            let folder =
                Folder::with((0..count).map(|k| format!("{job} {range} --shard {k}/{count}")));
            let mut names: Vec<String> = ('a'..).take(count).map(String::from).collect();
            random.shuffle(&mut names);
            let whole = json(&format!("{job} {range}"));
            assert_eq!(answer(&folder.merge(&names.join(" "))), answer(&whole), "{job} {range}");
        }
    }
}

#[test]
fn shards_of_a_high_window_and_of_a_sampled_check_merge() {
    for line in ["sweep --from 1e13 --dist 3000", "sweep --to 1e7 --check sample --seed 5"] {
        let folder = Folder::with((0..2).map(|k| format!("{line} --shard {k}/2")));
        assert_eq!(answer(&folder.merge("b a")), answer(&json(line)));
    }
}

#[test]
fn an_earlier_report_is_extended_by_an_adjacent_range() {
    for job in JOBS {
        let parts = [
            "--to 560",
            "--from 561 --to 900 --shard 0/2",
            "--from 561 --to 900 --shard 1/2 --checkpoint done",
        ];
        let folder = Folder::with(parts.map(|part| format!("{job} {part}")));
        let whole = answer(&json(&format!("{job} --to 900")));
        assert_eq!(answer(&folder.merge("done a b")), whole);
        success(command("merge c b --out later").current_dir(&folder.0));
        success(command("merge a later --out a").current_dir(&folder.0));
        assert_eq!(answer(&read(&folder.0.path().join("a"))), whole);
    }
}

#[test]
fn gaps_overlaps_and_duplicates_are_named() {
    for job in JOBS {
        let ranges =
            ["--to 100", "--from 101 --to 200", "--from 201 --to 300", "--from 150 --to 250"];
        let folder = Folder::with(ranges.map(|range| format!("{job} {range}")));
        folder.refuses("c a", "a gap: missing 101 to 200 (between a and c)");
        folder.refuses("a b d", "an overlap: b and d both cover 150 to 200");
        folder.refuses("a b ./b", "a duplicate: b and ./b are the same part, 101 to 200");

        let folder = Folder::with((0..4).map(|k| format!("{job} --to 400 --shard {k}/4")));
        let part = |name: &str| read(&folder.0.path().join(name))["shard"]["part"].clone();
        let (first, last) = (&part("a")["to"], &part("d")["from"]);
        let gaps =
            format!("2 to {first} (before b), {last} to 400 (after c); no file is shard 0/4, 3/4");
        folder.refuses("b c", &gaps);
    }
}

#[test]
fn other_options_and_other_commands_are_refused() {
    let folder = Folder::with([
        "sweep --to 100",
        "sweep --from 101 --to 200 --exact-rows 4",
        "census --from 101 --to 200",
        "census --to 100 --grid 2",
        "pseudoprimes --test fermat --to 100",
        "pseudoprimes --test fermat --base 3 --from 101 --to 200",
    ]);
    folder.refuses("a b", "different options: a has `--method sieve --exact-rows 256");
    folder.refuses("c d", "but d has `--grid 2`");
    folder.refuses("e f", "but f has `--test fermat --base 3`");
    folder.refuses("a c", "c: this is a \"census\" document, not a \"sweep\"");
    folder.alter("/schema", json!("pascal-tiling/lucas/1"));
    folder.refuses("z", "only those of sweep, census and pseudoprimes merge");
    folder.refuses("a nowhere", "cannot read nowhere");
}

#[test]
fn counts_that_do_not_add_up_are_refused() {
    for (job, pointer, value) in [
        (JOBS[0], "/results/by_octave/0/count", json!(1)),
        (JOBS[0], "/results/by_row/0/count", json!(1)),
        (JOBS[0], "/results/deepest", json!(null)),
        (JOBS[0], "/check/checked", json!(200)),
        (JOBS[0], "/check/disagreements", json!(200)),
        (JOBS[1], "/results/grid/1/0", json!(1)),
    ] {
        let folder = Folder::with([format!("{job} --to 200")]);
        folder.alter(pointer, value);
        folder.refuses("z", "z: the file is damaged");
    }
}

#[test]
fn a_report_that_contradicts_itself_is_refused() {
    for job in JOBS {
        let folder = Folder::with([format!("{job} --to 200")]);
        for (pointer, value) in
            [("/range/to", json!(100)), ("/range/from", json!(300)), ("/range", json!(null))]
        {
            folder.alter(pointer, value);
            folder.refuses("z", "z: the file is damaged");
        }
        let folder = Folder::with([format!("{job} --to 200 --shard 1/2")]);
        for (pointer, value) in
            [("/shard/index", 2), ("/shard/part/from", 0), ("/shard/part/to", u64::MAX)]
        {
            folder.alter(pointer, value.into());
            folder.refuses("z", "its shard does not fit its range");
        }
    }
}

#[test]
fn a_disagreement_in_one_part_is_the_exit_code_of_the_whole() {
    let folder = Folder::with(["sweep --to 100", "sweep --from 101 --to 200"]);
    folder.alter("/check/disagreements", json!(1));
    let output = command("merge z b").current_dir(&folder.0).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
}

#[test]
fn parts_are_read_after_an_editor_or_a_redirect() {
    let folder = Folder::with(["sweep --to 100", "sweep --from 101 --to 200"]);
    let marked = |name| {
        let text = fs::read_to_string(folder.0.path().join(name)).unwrap();
        format!("\u{FEFF}{}", text.replace('\n', "\r\n"))
    };
    let wide: Vec<u8> = marked("a").encode_utf16().flat_map(u16::to_le_bytes).collect();
    fs::write(folder.0.path().join("a"), wide).unwrap();
    fs::write(folder.0.path().join("b"), marked("b")).unwrap();
    assert_eq!(answer(&folder.merge("a b")), answer(&json("sweep --to 200")));
}
