//! `pseudoprimes`.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use serde_json::{Value, json};

use crate::support::{assert_refused, assert_refuses, command, json, stdout, success};

#[test]
fn each_test_finds_the_published_count() {
    let names = [
        "fermat",
        "euler-jacobi",
        "strong",
        "carmichael",
        "fibonacci",
        "lucas",
        "strong-lucas",
        "bpsw",
    ];
    for (name, count) in names.into_iter().zip([245, 114, 46, 43, 86, 219, 58, 0]) {
        assert_eq!(
            stdout(&format!("pseudoprimes --test {name} --to 1e6")).lines().count(),
            count,
            "{name}"
        );
    }
    assert_eq!(stdout("pseudoprimes --test fermat --base 3 --to 300"), "91\n121\n286\n");
    assert_eq!(stdout("pseudoprimes --test fermat --from 0 --to 1"), "");
}

#[test]
fn the_later_tests_begin_as_published() {
    for (name, to, first) in [
        ("frobenius", 15_251, "4181 5777 6721 10877 13201 15251 "),
        ("extra-strong-lucas", 29_681, "989 3239 5777 10877 27971 29681 "),
        ("perrin", 1_000_000, "271441 904631 "),
        ("lucas --p 1 --q -1", 1891, "323 377 1891 "),
        ("strong --base 2 --base 3 --base 5", 200_000_000, "25326001 161304001 "),
        ("catalan", 100_000_000, "5907 1194649 12327121 "),
    ] {
        let found = stdout(&format!("pseudoprimes --test {name} --to {to}"));
        assert_eq!(found.replace('\n', " "), first);
    }
}

#[test]
fn a_catalan_search_names_its_method_and_runs_in_parts() {
    let line = "pseudoprimes --test catalan --to 2e7";
    let whole = json(&format!("{line} --threads 1"));
    assert_eq!([&whole["search"], &whole["method"]], ["digits", "factor"]);
    let folder = tempfile::tempdir().unwrap();
    for k in [0, 1, 2, 2] {
        let part = format!("{line} --threads 3 --shard {k}/3 --checkpoint saved{k} --out part{k}");
        success(command(&part).current_dir(&folder));
    }
    let merged = success(command("merge part2 saved1 part0 --json").current_dir(&folder));
    let merged: Value = serde_json::from_str(&merged).unwrap();
    assert_eq!([&merged["search"], &merged["results"]], [&whole["search"], &whole["results"]]);
    assert_eq!(stdout("pseudoprimes --test catalan --from 3511^2 --to 3511^2"), "12327121\n");
    assert_eq!(stdout("pseudoprimes --test catalan --from 2^64-300 --to 2^64-1"), "");
}

#[test]
fn chosen_parameters_are_recorded_and_hold_shards_and_checkpoints_together() {
    for (test, other, fields) in [
        ("strong --base 3 --base 2 --base 3", "strong --base 3", json!([3, [3, 2], null, null])),
        ("frobenius --p=-3 --q -5", "frobenius", json!([null, null, -3, -5])),
    ] {
        let line = format!("pseudoprimes --test {test} --to 3e7");
        let whole = json(&format!("{line} --factors"));
        assert_eq!(json!(["base", "bases", "p", "q"].map(|field| &whole[field])), fields);
        assert!(whole["results"]["count"].as_u64() > Some(3));
        let folder = tempfile::tempdir().unwrap();
        let run = |line: &str| success(command(line).current_dir(&folder));
        run(&format!("{line} --shard 0/2 --out first --factors"));
        run(&format!("{line} --shard 1/2 --checkpoint second"));
        let merged: Value = serde_json::from_str(&run("merge second first --json")).unwrap();
        assert_eq!(merged["results"], whole["results"]);

        let other = format!("pseudoprimes --test {other} --to 3e7 --shard 1/2");
        run(&format!("{other} --out other"));
        assert_refuses(command("merge first other").current_dir(&folder), "--test");
        let mut resume = command(&format!("{other} --checkpoint second"));
        assert_refuses(resume.current_dir(&folder), "--test");
    }
}

#[test]
fn the_list_comes_as_a_b_file_as_csv_or_with_factors() {
    let line = "pseudoprimes --test fermat --base 3 --to 300";
    let folder = tempfile::tempdir().unwrap();
    for (flags, text) in [
        ("--format plain", "91\n121\n286\n"),
        ("--format bfile", "1 91\n2 121\n3 286\n"),
        ("--format csv", "n,factors\n91,7 13\n121,11 11\n286,2 11 13\n"),
        ("--format plain --factors", "91: 7 13\n121: 11 11\n286: 2 11 13\n"),
    ] {
        assert_eq!(stdout(&format!("{line} {flags}")), text);
        for more in ["", "--checkpoint saved"] {
            let mut to_file = command(&format!("{line} {flags} --out list {more}"));
            assert_eq!(success(to_file.current_dir(&folder)), "");
            assert_eq!(std::fs::read_to_string(folder.path().join("list")).unwrap(), text);
        }
    }
    assert_eq!(stdout("pseudoprimes --test bpsw --to 99 --format csv"), "n,factors\n");
    let entry = &json(&format!("{line} --factors"))["results"]["pseudoprimes"][1];
    assert_eq!(entry["factors"], json!([11, 11]));
    assert_refused(&format!("{line} --format bfile --factors"), "no place for factors");
    assert_refused(&format!("{line} --format csv --json"), "cannot be used with");
}

#[test]
fn json_gives_each_its_witness() {
    let report = json("pseudoprimes --test fibonacci --to 2465");
    assert_eq!(report["schema"], "pascal-tiling/pseudoprimes/1");
    assert_eq!(
        report["results"],
        json!({"count": 2, "pseudoprimes": [
            {"n": 705, "witness": {"i": 3, "j": 0, "residue": 235}},
            {"n": 2465, "witness": {"i": 5, "j": 0, "residue": 493}},
        ]})
    );
    let report =
        json("pseudoprimes --test strong --base 31 --from 3825123056546413051-1e4 --dist 2e4");
    assert_eq!(report["base"], 31);
    assert_eq!(report["results"]["pseudoprimes"][0]["witness"]["i"], 149_491);
}

#[test]
fn threads_shards_and_checkpoints_give_the_same_list() {
    let line = "pseudoprimes --test fibonacci --to 1e9";
    let whole = stdout(&format!("{line} --threads 1"));
    assert_eq!(whole.lines().count(), 2365);
    assert!(whole.lines().map(|n| n.parse::<u64>().unwrap()).is_sorted());
    assert_eq!(stdout(&format!("{line} --threads 7")), whole);
    assert_eq!([0, 1, 2].map(|k| stdout(&format!("{line} --shard {k}/3"))).concat(), whole);

    let folder = tempfile::tempdir().unwrap();
    for _ in ["run", "resume"] {
        let mut saving = command(&format!("{line} --checkpoint saved"));
        assert_eq!(success(saving.current_dir(&folder)), whole);
    }
    let mut other = command("pseudoprimes --test lucas --to 1e9 --checkpoint saved");
    assert_refuses(other.current_dir(&folder), "--test fibonacci");
}

#[test]
fn an_endless_search_starts_at_once_and_ends_with_its_reader() {
    let mut search = command("pseudoprimes --test fermat --to 2^64-1 --threads 2");
    let mut child = search.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
    assert_eq!(first.unwrap().unwrap(), "341");
    assert!(child.wait().unwrap().success());
}

#[test]
fn bad_input_is_refused() {
    assert_refused(
        "pseudoprimes --test lehmer --to 100",
        "fibonacci, fermat, euler-jacobi, strong",
    );
    for base in ["0", "1"] {
        assert_refused(&format!("pseudoprimes --test fermat --base {base} --to 100"), "at least 2");
    }
    assert_refused("pseudoprimes --test lucas --base 3 --to 100", "takes no base");
    for (parameters, cause) in [
        ("lucas --p 1", "--q"),
        ("lucas --p 3 --q 2", "P^2 - 4Q = 1 is a square"),
        ("lucas --p 1 --q -2^31", "2^31-1"),
        ("lucas --p -1+2 --q 3", "before a sum"),
        ("lucas --p 1 --q 1 --from 0", "degenerate"),
        ("extra-strong-lucas --p 3 --q 1", "they are for lucas, strong-lucas and frobenius"),
    ] {
        assert_refused(&format!("pseudoprimes --test {parameters} --to 1e8"), cause);
    }
    assert_refused("pseudoprimes --to 100", "--test");
    assert_refused("pseudoprimes --test fermat --from 2^64-1 --dist 5", "above 2^64-1");
}
