//! `verify`: it confirms what is right, and refutes reports altered so that their totals still add up.

use std::fs::File;
use std::path::Path;

use serde_json::{Value, json};

use crate::contradictions::{altered, contradictions, saved};
use crate::formats::fixture;
use crate::merge::read;
use crate::support::{assert_refuses, command, json, success};

/// The entry for `document`, whose status must fit the exit code.
#[track_caller]
fn outcome(document: &Value, options: &str) -> Value {
    let line = format!("verify r --json {options}");
    let output = command(&line).current_dir(saved(document).path()).output().unwrap();
    assert!(output.stderr.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
    let file =
        serde_json::from_slice::<Value>(&output.stdout).unwrap()["results"]["files"][0].take();
    let (code, status) = if fields(&file).is_empty() { (0, "confirmed") } else { (1, "refuted") };
    assert_eq!((output.status.code(), &file["status"]), (Some(code), &json!(status)));
    file
}

fn fields(file: &Value) -> Vec<&str> {
    file["differences"].as_array().unwrap().iter().map(|it| it["field"].as_str().unwrap()).collect()
}

#[track_caller]
fn assert_confirmed(line: &str, method: &str) {
    let file = outcome(&json(line), "");
    assert_eq!((fields(&file), &file["method"]), (vec![], &json!(method)), "{line}");
}

/// `merge` must accept `document`, so that only deriving it again can show the fault.
#[track_caller]
fn assert_refuted(document: &Value, expected: &[&str]) {
    success(command("merge r").current_dir(saved(document).path()));
    let expected: Vec<String> = expected.iter().map(|field| format!("results.{field}")).collect();
    assert_eq!(fields(&outcome(document, "")), expected);
}

/// Adds to counts under `results`.
fn shifted(document: &Value, changes: &[(&str, i64)]) -> Value {
    changes.iter().fold(document.clone(), |document, &(place, change)| {
        let pointer = format!("/results/{place}");
        let count = document.pointer(&pointer).unwrap().as_u64().unwrap();
        altered(&document, &pointer, count.checked_add_signed(change).unwrap().into())
    })
}

fn cell(i: u64, residue: u64) -> Value {
    json!({"i": i, "j": 0, "residue": residue})
}

#[test]
fn sweeps_and_their_shards_are_confirmed() {
    for rows in ["0", "3", "256", "1e6", "all"] {
        for (range, method) in [
            ("--from 0 --to 1", "recount"),
            ("--from 0 --to 4 --shard 0/7", "recount"),
            ("--from 97 --to 97", "recount"),
            ("--from 0 --to 3e6", "recount"),
            ("--to 1e8 --shard 1/3 --check sample", "recount"),
            ("--from 1e14 --dist 1e4", "resieve"),
        ] {
            assert_confirmed(&format!("sweep {range} --exact-rows {rows}"), method);
        }
    }
}

#[test]
fn every_search_and_every_shape_of_census_is_confirmed() {
    for name in pascal_tiling::pseudoprimes::tests() {
        assert_confirmed(&format!("pseudoprimes --test {name} --to 1e5"), "plain-test");
    }
    for test in ["fermat", "euler-jacobi", "strong"] {
        for base in ["3", "341", "2^64-1"] {
            let line = format!("pseudoprimes --test {test} --base {base} --from 0 --to 2e4");
            assert_confirmed(&line, "plain-test");
        }
    }
    assert_confirmed(
        "pseudoprimes --test strong --from 3825123056546413000 --dist 100",
        "plain-test",
    );
    for numbers in ["2", "705 --lines", "33003", "--from 0 --to 1", "--to 300 --grid 7 --shard 1/2"]
    {
        assert_confirmed(&format!("census {numbers}"), "plain-rule");
    }
}

#[test]
fn each_field_of_a_sweep_is_refuted_by_either_method() {
    for range in ["--to 1e6", "--from 1e14 --dist 1e4"] {
        let right = json(&format!("sweep {range}"));
        let miscounted = [("primes", 1), ("composites", -1), ("by_octave/8/count", -1)];
        assert_refuted(
            &shifted(&right, &miscounted),
            &["primes", "composites", "by_octave[from=512].count"],
        );
        assert_refuted(
            &shifted(&right, &[("by_row/2/count", 1), ("by_row/3/count", -1)]),
            &["by_row[row=5].count", "by_row[row=7].count"],
        );
        assert_refuted(
            &shifted(&right, &[("by_row/4/row", -2)]),
            &["by_row[row=9].count", "by_row[row=11].count"],
        );
        assert_refuted(
            &shifted(&right, &[("by_octave/7/count", 1), ("by_octave/8/count", -1)]),
            &["by_octave[from=256].count", "by_octave[from=512].count"],
        );
    }
    // The right row but not its least N; and a row that is not the highest.
    let right = json("sweep --to 1000");
    for (i, m) in [(31, 32), (29, 29)] {
        let rowless =
            altered(&altered(&right, "/exact_rows", json!(0)), "/results/by_row", json!([]));
        let deepest = json!({"n": i * m, "i": i, "j": 0, "residue": m});
        assert_refuted(&altered(&rowless, "/results/deepest", deepest), &["deepest"]);
    }
}

#[test]
fn the_statistics_of_wrong_rows_are_refuted() {
    // 121 and 143 have row 11, and 169 has row 13. This range is as long, and ends the same.
    let mut moved = json("sweep --from 121 --to 169 --exact-rows all");
    moved["range"] = json!({"from": 122, "to": 170});
    let file = outcome(&moved, "");
    for field in ["results.witness_row.mean", "results.witness_row.quantiles"] {
        assert!(fields(&file).contains(&field), "{file}");
    }
    assert_eq!(file["covers"][6], "witness_row");
}

#[test]
fn a_prediction_is_never_covered() {
    let sweep = json("sweep --to 1000");
    assert_eq!(outcome(&sweep, "")["omits"], json!(["verdicts", "predicted"]));
    assert_eq!(outcome(&read(&fixture("sweep", ".json")), "")["omits"], json!(["verdicts"]));
}

#[test]
fn a_sweep_that_failed_its_own_check_is_refuted() {
    let failed = altered(&json("sweep --to 100"), "/check/disagreements", json!(1));
    assert_eq!(fields(&outcome(&failed, "")), ["check.disagreements"]);
}

#[test]
fn a_wrong_missing_or_spurious_pseudoprime_is_refuted() {
    let right = json("pseudoprimes --test fermat --to 1000");
    let with = |place, value| altered(&right, &format!("/results/pseudoprimes/{place}"), value);
    assert_refuted(&with("1/witness", cell(11, 51)), &["pseudoprimes[n=561].witness"]);
    assert_refuted(&with("2/witness", cell(15, 43)), &["pseudoprimes[n=645].witness"]);
    assert_refuted(
        &with("1", json!({"n": 559, "witness": cell(13, 43)})),
        &["pseudoprimes[n=559]", "pseudoprimes[n=561]"],
    );
    let mut short = shifted(&right, &[("count", -1)]);
    let lost = short["results"]["pseudoprimes"].as_array_mut().unwrap().remove(0);
    let difference =
        json!({"field": "results.pseudoprimes[n=341]", "reported": null, "found": lost});
    assert_eq!(outcome(&short, "")["differences"], json!([difference]));
    for (pointer, value) in [("/test", json!("strong")), ("/base", json!(3))] {
        assert_eq!(outcome(&altered(&right, pointer, value), "")["status"], "refuted");
    }
}

/// The first line of the text for `document`, which must not be refuted.
fn first_line(document: &Value) -> String {
    let text = success(command("verify r").current_dir(saved(document).path()));
    text.lines().next().unwrap().into()
}

/// The list without the entries that `is_lost` picks by their place, and with its count mended.
fn without(list: &Value, is_lost: impl Fn(usize) -> bool) -> Value {
    let entries = list["results"]["pseudoprimes"].as_array().unwrap().iter().enumerate();
    let kept: Vec<_> = entries.filter(|&(place, _)| !is_lost(place)).map(|it| it.1).collect();
    altered(list, "/results", json!({"count": kept.len(), "pseudoprimes": kept}))
}

/// The percentage of `list` that the search for omissions finds by itself.
fn share_found(list: &Value, options: &str) -> u64 {
    let file = outcome(list, options);
    assert_eq!(file["omits"], json!(["count", "completeness"]));
    assert_eq!(fields(&file), [""; 0]);
    100 * file["sample"]["rediscovered"].as_u64().unwrap()
        / list["results"]["count"].as_u64().unwrap()
}

#[test]
fn a_long_list_is_searched_again_and_the_first_line_gives_the_share_found() {
    let list = json("pseudoprimes --test fermat --to 1e9");
    let share = share_found(&list, "--threads 1");
    assert!((90..100).contains(&share), "{share}");
    let shown = format!("r: every entry holds; a second search found {share}% of them, and none");
    let line = first_line(&list);
    assert!(line.starts_with(&shown) && !line.contains("confirmed"), "{line}");
}

#[test]
fn a_long_list_that_has_lost_its_last_tenth_is_refuted_alike_on_any_threads() {
    let short = without(&json("pseudoprimes --test carmichael --to 1e9"), |place| place >= 582);
    let file = outcome(&short, "--seed 7 --effort 2 --threads 3");
    assert!((58..=64).contains(&fields(&file).len()), "{file}");
    assert_eq!([&file["sample"]["seed"], &file["sample"]["effort"]], [7, 2]);
    assert_eq!(file["shown"], Value::Null);
    assert_eq!(file, outcome(&short, "--seed 7 --effort 2 --threads 1"));
}

#[test]
#[ignore = "takes some minutes"]
fn four_fifths_of_every_list_to_1e11_are_found() {
    // `bpsw` has no pseudoprimes, `catalan` has no progressions, and a `perrin` list takes hours.
    let usual = pascal_tiling::pseudoprimes::tests()
        .filter(|name| !["bpsw", "catalan", "perrin"].contains(name));
    let chosen = ["strong --base 2 --base 3", "lucas --p 1 --q -1", "frobenius --p 3 --q -5"];
    for test in usual.chain(chosen) {
        let share = share_found(&json(&format!("pseudoprimes --test {test} --to 1e11")), "");
        assert!(share >= 80, "{test}: {share}%");
    }
}

#[test]
#[ignore = "takes half a minute"]
fn a_high_list_that_has_lost_a_tenth_is_refuted() {
    let list = json("pseudoprimes --test fermat --from 1e16 --dist 1e13");
    assert_eq!(outcome(&without(&list, |place| place % 10 == 5), "")["status"], "refuted");
}

#[test]
fn the_published_perrin_pseudoprimes_are_found_missing() {
    let empty = altered(&json("pseudoprimes --test perrin --to 100"), "/range/to", json!(1 << 30));
    let file = outcome(&empty, "");
    // OEIS A013998 has 17 terms below 2^30.
    assert_eq!(fields(&file).len(), 17);
    assert_eq!(fields(&file)[16], "results.pseudoprimes[n=970355431]");
}

#[test]
fn a_list_is_held_to_its_own_bases_and_parameters() {
    for test in ["fermat", "euler-jacobi", "strong"] {
        let list = json(&format!("pseudoprimes --test {test} --base 7 --base 2^40 --to 1e5"));
        assert_eq!(outcome(&list, "")["status"], "confirmed");
        assert_eq!(outcome(&altered(&list, "/bases/1", json!(49)), "")["status"], "refuted");
    }
    for test in ["lucas", "strong-lucas", "frobenius"] {
        for (p, q) in [(3, -5), (-4, 7), (0, 3), (2, 2)] {
            let list = json(&format!("pseudoprimes --test {test} --p {p} --q {q} --to 1e5"));
            assert_eq!(outcome(&list, "")["status"], "confirmed");
            assert_eq!(outcome(&altered(&list, "/q", json!(-11)), "")["status"], "refuted");
        }
    }
}

#[test]
fn listed_factors_are_checked() {
    let list = json("pseudoprimes --test carmichael --to 2000 --factors");
    let file = outcome(&list, "");
    assert_eq!((fields(&file), &file["covers"][2]), (vec![], &json!("factors")));
    for wrong in [json!([7, 247]), json!([7, 19, 13]), json!([7, 13]), json!([])] {
        let file = outcome(&altered(&list, "/results/pseudoprimes/2/factors", wrong), "");
        assert_eq!(fields(&file), ["results.pseudoprimes[n=1729].factors"]);
    }
}

#[test]
fn a_catalan_list_is_checked_at_every_prime_square_too() {
    let right = json("pseudoprimes --test catalan --to 6000");
    let spurious = json!({"n": 5909, "witness": cell(19, 311)});
    assert_refuted(
        &altered(&right, "/results/pseudoprimes/0", spurious),
        &["pseudoprimes[n=5909]", "pseudoprimes[n=5907]"],
    );
    let mut short = right;
    short["range"]["to"] = 12_327_121.into();
    let file = outcome(&short, "");
    assert_eq!(
        fields(&file),
        [1_194_649, 12_327_121].map(|n| format!("results.pseudoprimes[n={n}]"))
    );
    assert_eq!(file["omits"], json!(["count", "completeness"]));
    assert!(file["note"].as_str().unwrap().contains("each square of a prime"));
    let line = first_line(&json("pseudoprimes --test catalan --from 1e12 --dist 1e6"));
    assert!(line.starts_with("r: every entry holds; completeness is unchecked ("), "{line}");
}

#[test]
fn each_field_of_a_census_is_refuted() {
    let right = json("census --to 20 --grid 2");
    assert_refuted(
        &shifted(&right, &[("numbers/2/nonzero", 1), ("numbers/4/nonzero", -1)]),
        &["numbers[n=4].nonzero", "numbers[n=6].nonzero"],
    );
    assert_refuted(
        &shifted(&right, &[("grid/1/0", 1), ("grid/1/1", -1)]),
        &["grid[1][0]", "grid[1][1]"],
    );
    assert_refuted(
        &altered(&right, "/results/numbers/10/first", cell(3, 4)),
        &["numbers[n=12].first"],
    );

    let nine = json("census 9 --grid 1 --lines");
    for (name, k) in [("rows", 4), ("columns", 0), ("diagonals", 3)] {
        let (less, more) = (format!("lines/{name}/{k}"), format!("lines/{name}/8"));
        assert_refuted(
            &shifted(&nine, &[(&less, -1), (&more, 1)]),
            &[&format!("lines.{name}[{k}]"), &format!("lines.{name}[8]")],
        );
    }
    let more = shifted(&json("census 9 --grid 1"), &[("numbers/0/nonzero", 3), ("grid/0/0", 3)]);
    assert_refuted(
        &altered(&more, "/results/density", json!(15.0 / 45.0)),
        &["numbers[n=9].nonzero", "density", "grid[0][0]"],
    );
}

#[test]
#[ignore = "takes some seconds"]
fn a_census_that_is_only_sampled_says_so_in_its_first_line() {
    let line = first_line(&json("census --from 100000 --to 100001"));
    let shown = "r: every first counterexample holds, and so do the counts for 1 of the 2 numbers";
    assert!(line.starts_with(shown), "{line}");
}

#[test]
fn a_document_that_contradicts_itself_is_refuted() {
    for (line, alterations) in contradictions() {
        let original = json(line);
        for (pointer, value, _) in alterations {
            let file = outcome(&altered(&original, pointer, value), "");
            assert_eq!(file["status"], "refuted", "{line}: {pointer}");
        }
    }
    // At once, though deriving it would take years.
    let endless = altered(&json("sweep --to 100"), "/range/to", u64::MAX.into());
    assert_eq!(fields(&outcome(&endless, "")), ["results.tested"]);
    // The recount shows which of the two fields is the wrong one.
    let file = outcome(&shifted(&json("sweep --to 100"), &[("by_row/0/count", 1)]), "");
    let difference = json!({"field": "results.by_row[row=2].count", "reported": 50, "found": 49});
    assert_eq!(file["differences"], json!([difference]));
}

#[test]
fn several_files_and_stdin_are_answered_in_order() {
    let folder = saved(&shifted(&json("sweep --to 100"), &[("primes", 1)]));
    success(command("census --to 9 --checkpoint c").current_dir(&folder));
    let mut run = command("verify c r - --threads 1 --out outcome");
    let stdin = File::open(fixture("pseudoprimes", ".json")).unwrap();
    let output = run.current_dir(&folder).stdin(stdin).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    let text = String::from_utf8(output.stdout).unwrap();
    let places = [
        "c: confirmed by plain-rule",
        "r: refuted by recount (sweep, 2 to 100)\n  results.primes is 26, but should be 25\n",
        "standard input: confirmed by plain-test",
    ]
    .map(|part| text.find(part));
    assert!(places[0].is_some() && places.is_sorted(), "{text}");
    assert_eq!(read(&folder.path().join("outcome"))["schema"], "pascal-tiling/verify/1");
}

#[test]
fn lucas_diagonals_are_confirmed() {
    for question in
        ["2", "4", "6", "97", "705", "720", "2^16", "77 --exact", "2^64-59 --terms none"]
    {
        assert_confirmed(&format!("lucas {question}"), "reduced-ratio");
    }
    for question in ["6 --terms marked", "720720 --terms nonzero", "100003*200003 --terms marked"] {
        assert_confirmed(&format!("lucas {question}"), "reduced-ratio");
    }
    assert_confirmed("lucas 2^62-2 --terms none", "closed-forms");
    assert!(first_line(&json("lucas 2^62-2 --terms none")).contains("the terms are unchecked"));
    assert!(first_line(&json("lucas 77 --exact")).contains("the exact terms are unchecked"));
    let old = outcome(&read(&fixture("lucas", ".json")), "");
    assert_eq!(old["covers"], json!(["count", "sum", "verdict", "marks", "nonzero", "terms"]));
    assert_eq!((fields(&old), &old["omits"]), (vec![], &json!(["exact"])));
}

#[test]
fn each_wrong_field_of_a_lucas_diagonal_is_named() {
    let assert_found = |document: &Value, method: &str, expected: &[&str]| {
        let file = outcome(document, "");
        assert_eq!((fields(&file), &file["method"]), (expected.to_vec(), &json!(method)));
        file
    };
    let totals = json("lucas 1001 --terms none");
    for field in ["nonzero", "distinct", "sum"] {
        let wrong = shifted(&totals, &[(field, 1)]);
        assert_found(&wrong, "reduced-ratio", &[&format!("results.{field}")]);
    }
    let unmarked = altered(&totals, "/results/marks", json!([]));
    assert_found(&unmarked, "closed-forms", &["results.marks"]);

    // Two residues change places, which no total shows.
    let all = json("lucas 705");
    let swapped = shifted(&all, &[("terms/2/residue", -94), ("terms/4/residue", 94)]);
    let places = ["results.terms[j=2].residue", "results.terms[j=4].residue"];
    assert_found(&swapped, "reduced-ratio", &places);
    assert_found(
        &shifted(&all, &[("terms/0/gcd", 2)]),
        "reduced-ratio",
        &["results.terms[j=0].gcd"],
    );
    assert_found(&shifted(&all, &[("distinct", 1)]), "consistency", &["results.distinct"]);

    let long = shifted(&json("lucas 2^62-2 --terms none"), &[("nonzero", 1)]);
    assert_eq!(
        assert_found(&long, "closed-forms", &["results.nonzero"])["omits"],
        json!(["distinct"])
    );
}

#[test]
fn another_kind_of_document_is_refused_by_name() {
    let folder = saved(&json("matrix S 5"));
    let refuses = |line, cause| assert_refuses(command(line).current_dir(&folder), cause);
    refuses("verify r", "r is a \"matrix\" document");
    refuses("verify r --effort 0", "effort must be from 1 to 1000000, not 0");
    refuses("verify r --effort 2^64-1", "effort must be from 1 to 1000000");
    refuses("verify nowhere", "cannot read nowhere");
    refuses("verify - -", "only once");
    refuses("verify r --out ./r", "would replace r");
    assert_refuses(command("verify").arg(fixture("sweep", ".checkpoint")), "is unfinished");
}

#[test]
fn the_files_of_the_first_release_are_confirmed() {
    let files = |name| [".json", "-shard-0.json", "-shard-1.json"].map(|end| fixture(name, end));
    let all = ["sweep", "census", "pseudoprimes"].map(files).concat();
    assert_eq!(success(command("verify").args(all)).matches(": confirmed").count(), 9);
}

/// A recount to here takes some seconds.
const QUICK_TO: u64 = 100_000_000_000_000;

#[test]
fn no_reference_result_is_refuted() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../results");
    let index = read(&folder.join("index.json"));
    let mut kinds = Vec::new();
    for entry in index["files"].as_array().unwrap() {
        let path = folder.join(entry["file"].as_str().unwrap());
        let document = read(&path);
        let kind = document["schema"].as_str().and_then(|schema| schema.split('/').nth(1));
        let Some(kind @ ("sweep" | "census" | "pseudoprimes")) = kind else { continue };
        if kind != "sweep" || document["range"]["to"].as_u64().unwrap() <= QUICK_TO {
            success(command("verify").arg(&path));
            kinds.push(kind.to_owned());
        }
    }
    assert!(kinds.contains(&"sweep".into()) && kinds.contains(&"census".into()), "{kinds:?}");
}
