//! `merge`, `report` and resumption refuse a document that contradicts itself, and name the field.

use std::fs;

use pascal_report::census::Census;
use pascal_report::pseudoprimes::Pseudoprimes;
use pascal_report::sweep::Sweep;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::formats::sealed;
use crate::support::{assert_refuses, command, json, success};

/// A place in a document, the value to put there, and the field that a refusal must name.
type Alteration = (&'static str, Value, &'static str);

/// A command line, and ways to make its document contradict itself.
pub(crate) fn contradictions() -> [(&'static str, Vec<Alteration>); 5] {
    let cell = |i: u64, residue: u64| json!({"i": i, "j": 0, "residue": residue});
    let deepest = |i: u64, m: u64| json!({"n": i * m, "i": i, "j": 0, "residue": m});
    let example = json!([{"n": 9, "verdict": "prime", "oracle": "composite"}]);
    let every_row = vec![
        ("/method", json!("guess"), "method"),
        ("/exact_rows", json!(5), "results.by_row[row=5]"),
        ("/range/to", json!(201), "results.tested"),
        ("/results/tested", json!(198), "results.tested"),
        ("/results/primes", json!(47), "results.primes"),
        ("/results/composites", json!(1), "results.composites"),
        ("/results/by_row/1/row", json!(2), "results.by_row[].row"),
        ("/results/by_row/1/count", json!(u64::MAX), "results.by_octave[from=2].count"),
        ("/results/by_row/5/row", json!(17), "results.by_row[row=17]"),
        ("/results/by_octave/1/from", json!(2), "results.by_octave[].from"),
        ("/results/by_octave/1/to", json!(8), "results.by_octave[from=4]"),
        ("/results/deepest", json!(null), "results.deepest"),
        ("/results/deepest", deepest(11, 11), "results.deepest"),
        ("/results/deepest", deepest(13, 17), "results.deepest.n"),
        ("/results/deepest/j", json!(1), "results.deepest"),
        ("/results/deepest/n", json!(170), "results.deepest"),
        ("/results/witness_row", json!(null), "results.witness_row"),
        ("/results/witness_row/mean", json!(2.5), "results.witness_row"),
        ("/results/witness_row/quantiles/0/row", json!(3), "results.witness_row"),
        ("/check/oracle", json!("delphi"), "check.oracle"),
        ("/check/mode", json!("some"), "check.mode"),
        ("/check/mode", json!("sample"), "check.seed"),
        ("/check/mode", json!("none"), "check.checked"),
        ("/check/checked", json!(198), "check.checked"),
        ("/check/disagreements", json!(200), "check.disagreements"),
        ("/check/examples", example, "check.disagreements"),
    ];
    let few_rows = vec![
        ("/shard/index", json!(2), "shard"),
        ("/results/by_row/2/count", json!(500), "results.by_octave[from=4].count"),
        ("/results/deepest", deepest(7, 113), "results.deepest"),
        ("/check/checked", json!(1000), "check.checked"),
    ];
    let census = vec![
        ("/method", json!("guess"), "method"),
        ("/range/to", json!(21), "results.numbers.length"),
        ("/results/numbers/0/n", json!(1), "results.numbers[n=1].n"),
        ("/results/numbers/1/n", json!(2), "results.numbers[].n"),
        ("/results/numbers/2/cells", json!(11), "results.numbers[n=4].cells"),
        ("/results/numbers/2/nonzero", json!(11), "results.numbers[n=4].nonzero"),
        ("/results/numbers/2/first", json!(null), "results.numbers[n=4].first"),
        ("/results/numbers/4/first", cell(3, 2), "results.numbers[n=6].first"),
        ("/results/grid/1/0", json!(1), "results.grid.sum"),
        ("/results/grid/0/1", json!(1), "results.grid[0][1]"),
        ("/results/density", json!(0.5), "results.density"),
    ];
    let lines = vec![
        ("/results/lines/rows", json!([12]), "results.lines.rows.length"),
        ("/results/lines/diagonals/0", json!(1), "results.lines.diagonals.sum"),
    ];
    let pseudoprimes = vec![
        ("/bases/0", json!(3), "base"),
        ("/base", json!(1), "base"),
        ("/method", json!("guess"), "method"),
        ("/range/to", json!(600), "results.pseudoprimes[n=645].n"),
        ("/results/count", json!(4), "results.count"),
        ("/results/pseudoprimes/1/n", json!(341), "results.pseudoprimes[].n"),
        ("/results/pseudoprimes/0/witness", cell(31, 11), "results.pseudoprimes[n=341].witness"),
        ("/results/pseudoprimes/0/witness", cell(1, 341), "results.pseudoprimes[n=341].witness"),
    ];
    [
        ("sweep --to 200 --exact-rows all", every_row),
        ("sweep --to 1000 --exact-rows 6 --check sample --shard 1/2", few_rows),
        ("census --to 20 --grid 2", census),
        ("census 9 --lines", lines),
        ("pseudoprimes --test fermat --to 1000", pseudoprimes),
    ]
}

pub(crate) fn altered(document: &Value, pointer: &str, value: Value) -> Value {
    let mut document = document.clone();
    *document.pointer_mut(pointer).unwrap() = value;
    document
}

/// A folder with `document` in the file `r`.
pub(crate) fn saved(document: &Value) -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("r"), document.to_string()).unwrap();
    folder
}

#[test]
fn each_rule_is_kept_by_merge_report_and_resumption() {
    for (line, alterations) in contradictions() {
        let original = json(line);
        let seal = match line.split(' ').next() {
            Some("sweep") => sealed::<Sweep>,
            Some("census") => sealed::<Census>,
            _ => sealed::<Pseudoprimes>,
        };
        for (pointer, value, field) in alterations {
            let document = altered(&original, pointer, value);
            let folder = saved(&document);
            let checkpoint = seal(&json!({"pending": [], "document": document})).unwrap();
            fs::write(folder.path().join("c"), checkpoint).unwrap();
            // The census of one N takes no checkpoint.
            let resume = format!("{} --checkpoint c", line.replace("9 --lines", "--from 9 --to 9"));
            for line in ["merge r", "merge c", "report r", &resume] {
                assert_refuses(command(line).current_dir(&folder), &format!(" {field} is "));
            }
        }
    }
}

#[test]
fn a_checkpoint_must_hold_just_the_numbers_that_are_not_pending() {
    let line = "sweep --to 200";
    let state = json!({"pending": [{"from": 100, "to": 150}], "document": json(line)});
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("c"), sealed::<Sweep>(&state).unwrap()).unwrap();
    let cause = "results.tested is 199, but the numbers of its range are 148";
    assert_refuses(command(line).args(["--checkpoint", "c"]).current_dir(&folder), cause);
}

#[test]
fn a_report_that_passed_through_floating_point_is_refused() {
    let text = json("pseudoprimes --test strong --from 3825123056546413000 --dist 100").to_string();
    // As JavaScript writes a double, and as Python does.
    for (rounded, cause) in [
        ("3825123056546413000", "does not fit N = 3825123056546413000"),
        ("3.825123056546413e18", "results.pseudoprimes[0].n: invalid type"),
    ] {
        let folder = saved(&text.replace("3825123056546413051", rounded).parse().unwrap());
        for line in ["merge r", "report r"] {
            assert_refuses(command(line).current_dir(&folder), cause);
        }
    }
}

#[test]
fn a_list_must_name_a_known_test_with_the_parameters_that_it_takes() {
    let fermat = json("pseudoprimes --test fermat --to 1000");
    let lucas = json("pseudoprimes --test lucas --p 1 --q -1 --to 1000");
    for (original, test, field) in [
        (&fermat, "guess", "test"),
        (&fermat, "lucas", "base"),
        (&lucas, "strong", "base"),
        (&lucas, "fibonacci", "p"),
    ] {
        let folder = saved(&altered(original, "/test", json!(test)));
        for line in ["merge r", "report r", "verify r"] {
            assert_refuses(command(line).current_dir(&folder), &format!(" {field} is "));
        }
    }
}

#[test]
fn a_comparison_that_contradicts_itself_has_no_page() {
    // As in the releases whose documents did not describe their tests.
    let original = json("compare --to 700 --tests fermat");
    let original = altered(&original, "/results/tests/0/kind", json!(null));
    for (pointer, value, field) in [
        ("/reference", json!("guess"), "reference"),
        ("/range", json!(null), "range"),
        ("/results/tests/0/name", json!("guess"), "results.tests[].name"),
        ("/results/tests/0/tested", json!(700), "results.tests[name=fermat].tested"),
        ("/results/tests/0/false_primes", json!(2), "results.tests[name=fermat].false_primes"),
        ("/results/tests/0/examples/2", json!(701), "results.tests[name=fermat].examples[]"),
    ] {
        let folder = saved(&altered(&original, pointer, value));
        assert_refuses(command("report r").current_dir(&folder), &format!(" {field} is "));
    }
}

#[test]
fn every_test_and_method_that_a_command_writes_is_known() {
    let searches =
        pascal_tiling::pseudoprimes::tests().map(|name| format!("pseudoprimes --test {name}"));
    let others = ["compare", "sweep --method power", "sweep --method triangle"].map(String::from);
    for line in searches.chain(others) {
        let folder = saved(&json(&format!("{line} --to 50")));
        success(command("report r").current_dir(&folder));
    }
}
