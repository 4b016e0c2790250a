//! `matrix`.

use std::fs;
use std::io::Read;
use std::process::Stdio;

use serde_json::json;

use crate::support::{assert_refused, command, json, stdout, success};

#[test]
fn writes_each_format() {
    assert_eq!(stdout("matrix X 4 --format csv"), "0\n0,0\n2,0,0\n2,2,0,0\n");
    assert_eq!(stdout("matrix W 3 --exact --square"), " 0 -1 0\n-1  0 1\n 0  1 0\n");
    assert_eq!(stdout("matrix A 12").lines().nth(5), Some(" 1  5 10 10  5  1"));
    let document = json("matrix W 3 --exact");
    assert_eq!(document["schema"], "pascal-tiling/matrix/1");
    assert_eq!(document["results"], json!({"rows": [[0], [-1, 0], [0, 1, 0]]}));
    assert!(document["run"]["seconds"].is_number());
    let latex = [
        r"\begin{tabular}{r|rr}",
        r"$B^{2} \bmod 2$ & $0$ & $1$ \\ \hline",
        r"$0$ & $1$ \\",
        r"$1$ & $1$ & $1$ \\",
        r"\end{tabular}",
    ];
    assert!(stdout("matrix B 2 --format latex").lines().eq(latex));
}

#[test]
fn latex_sets_a_wide_table_smaller_and_keeps_tables_apart() {
    for (arguments, start) in [
        ("S 11", r"\begin{tabular}"),
        ("S 17", r"\begingroup\setlength{\tabcolsep}{2.5pt}"),
        ("S 23", r"\begingroup\scriptsize"),
        ("S 35", r"\begingroup\tiny"),
        ("S 35 --exact", "% This is wider than a page."),
    ] {
        let latex = stdout(&format!("matrix {arguments} --format latex"));
        assert!(latex.starts_with(start), "{arguments}: {latex}");
        assert_eq!(latex.contains(r"\begingroup"), latex.ends_with("\\endgroup\n"));
    }
    assert!(stdout("matrix A,B 3 --format latex").contains("\\bigskip\n\n\\begin{tabular}"));
}

#[test]
fn json_keeps_every_digit_of_an_exact_value() {
    assert!(stdout("matrix A 101 --exact --json").contains(",100891344545564193334812497256,"));
}

#[test]
fn several_tables_get_titles() {
    assert_eq!(stdout("matrix S,X 2 --exact"), "S\n2\n2 2\n\nX\n0\n2 0\n");
    let tables = stdout("matrix all 7 --both");
    assert_eq!(tables.split("\n\n").count(), 12);
    assert!(tables.contains("\nY mod 7\n2\n2 2\n2 4 2\n"));
}

#[test]
fn colour_shows_zeros_and_marks_only_when_asked() {
    assert!(!stdout("matrix S 35 --marks").contains('\x1b'));
    let first = stdout("matrix S 3 --color always");
    assert!(first.starts_with("\x1b[33m2\x1b[0m\n\x1b[32m0\x1b[0m \x1b[33m2"), "{first:?}");
    let latex = stdout("matrix S 35 --marks --color always --format latex");
    let count = |rgb: &str| latex.matches(rgb).count();
    assert_eq!(
        [count("{255,220,80}"), count("{255,170,150}"), count("{150,200,255}$7$")],
        [4, 13, 29]
    );
}

#[test]
fn the_extension_picks_the_format_and_a_refusal_keeps_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let written = || fs::read_to_string(folder.path().join("m.csv")).unwrap();
    assert_eq!(success(command("matrix A 3 --out m.csv").current_dir(&folder)), "");
    assert_eq!(written(), "1\n1,1\n1,2,1\n");
    let refused = command("matrix A 1e9 --out m.csv").current_dir(&folder).output().unwrap();
    assert_eq!((refused.status.code(), written().len()), (Some(2), 12));
}

#[test]
fn long_outputs_stream_and_end_quietly_when_the_reader_goes() {
    for line in [
        "matrix X 1e5",
        "matrix X 1e5 --json",
        "simplex X 800 --dim 3 --format csv",
        "lucas 1e9 --json",
        "draw S 700",
        "draw S 1500 --format svg",
        "draw S 30001 --residues --format png",
    ] {
        let mut child =
            command(line).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{line}: {output:?}");
    }
}

#[test]
fn refuses_at_once_with_the_cause() {
    assert_refused("matrix X 1e9", "limit for a whole matrix is 100000");
    assert_refused("matrix all 2001 --both", "limit for exact values is 2000");
    assert_refused("matrix X 1", "at least 2");
    assert_refused("matrix S,Q 7", "unknown kind \"Q\"");
    assert_refused("matrix all 7 --format csv", "one matrix");
}
