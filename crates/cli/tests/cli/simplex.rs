//! `simplex`.

use serde_json::json;

use crate::support::{assert_refused, json, stdout};

#[test]
fn writes_each_format() {
    let csv = "k1,k2,value\n0,0,1\n0,1,2\n0,2,1\n1,0,1\n1,1,1\n2,0,1\n";
    assert_eq!(stdout("simplex T 3 --dim 2 --format csv"), csv);
    assert_eq!(
        stdout("simplex C 2 --dim 2"),
        "k1 k2 value\n 0  0     1\n 0  1     1\n 1  0     1\n"
    );
    let document = json("simplex Y 3 --dim 2 --axis 2 --exact");
    assert_eq!(document["schema"], "pascal-tiling/simplex/1");
    assert_eq!(document["results"]["cells"][3], json!({"k": [1, 0], "value": -1}));
    let latex = stdout("simplex C 2 --dim 2 --format latex");
    assert!(latex.contains("$k_{1}$ & $k_{2}$ & value") && latex.contains(r"$1$ & $0$ & $1$ \\"));
}

#[test]
fn a_long_latex_table_is_cut_into_parts_that_fit_a_page() {
    let latex = stdout("simplex X 7 --dim 3 --format latex");
    let rows = latex.split(r"\begin{tabular}").skip(1).map(|part| part.matches("\\\\\n").count());
    assert_eq!(rows.collect::<Vec<_>>(), [40, 40, 4]);
    assert_eq!(latex.matches(r"\end{tabular}").count(), 3);
}

#[test]
fn z_decides_between_x_and_y() {
    let has = |line: &str, cell: &str| stdout(line).lines().any(|found| found == cell);
    assert!(has("simplex Y 9 --dim 3 --exact --format csv", "2,2,2,180"));
    assert!(has("simplex U 7 --dim 2 --exact --format csv", "1,2,-7"));
    assert!(has("simplex U 7 --dim 2 --exact --format csv --z total+axis", "1,2,13"));
}

#[test]
fn both_sums_vanish_when_the_dimension_is_the_prime() {
    for kind in ["Usum", "Vsum"] {
        let csv = stdout(&format!("simplex {kind} 5 --dim 5 --format csv"));
        assert_eq!(csv.lines().filter(|line| line.ends_with(",0")).count(), 126);
    }
}

#[test]
fn refuses_at_once_with_the_cause() {
    assert_refused("simplex X 7 --dim 3 --axis 4", "from 1 to the dimension M = 3");
    assert_refused("simplex X 7 --dim 1", "dimension M must be from 2");
    assert_refused("simplex X 7 --dim 1e15", "dimension M must be from 2");
    assert_refused("simplex X 1000 --dim 6", "limit is 100000000 cells");
    assert_refused("simplex X 1e9 --dim 2", "too large");
    assert_refused("simplex S 7 --dim 2", "C, T, X, Y, U, V, Usum, Vsum");
}
