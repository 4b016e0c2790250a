//! `list`.

use std::fmt::Write;

use pascal_kernel::{Backend, column};

use crate::support::stdout;

#[test]
fn each_format() {
    let csv = "n,verdict,i,j,residue\n7,prime,,,\n8,composite,2,0,4\n9,composite,3,0,3\n";
    assert_eq!(stdout("list --from 7 --to 9"), csv);
    assert_eq!(stdout("list --from 0 --to 4 --format plain"), "2\n3\n4\n");
    assert_eq!(stdout("list --from 0 --to 1"), "n,verdict,i,j,residue\n");
    let jsonl = r#"{"n":3,"verdict":"prime","witness":null,"method":"sieve"}
{"n":4,"verdict":"composite","witness":{"i":2,"j":0,"residue":2},"method":"sieve"}
"#;
    assert_eq!(stdout("list --from 3 --to 4 --format jsonl"), jsonl);
    assert_eq!(stdout("list --from 3 --to 4 --json"), jsonl);
}

#[test]
fn records_ascend_across_blocks_and_threads() {
    let backend = Backend::detect();
    let (mut all, mut primes, mut composites) = (String::new(), String::new(), String::new());
    for n in 2..=600_000 {
        if let Some(cell) = column(n, backend).witness() {
            writeln!(all, "{n},composite,{},{},{}", cell.i, cell.j, cell.residue).unwrap();
            writeln!(composites, "{n}").unwrap();
        } else {
            writeln!(all, "{n},prime,,,").unwrap();
            writeln!(primes, "{n}").unwrap();
        }
    }
    assert!(stdout("list --to 6e5 --threads 3") == format!("n,verdict,i,j,residue\n{all}"));
    assert!(stdout("list --to 6e5 --only primes --format plain") == primes);
    assert!(stdout("list --to 6e5 --only composites --format plain") == composites);
}

#[test]
fn the_last_primes_of_u64() {
    let listed = stdout("list --from 18446744073709551400 --to 2^64-1 --only primes --json");
    let endings: Vec<&str> = listed.lines().map(|line| &line[22..25]).collect();
    assert_eq!(endings, ["427", "437", "521", "533", "557"]);
}

#[test]
fn a_narrow_range_is_factored_and_says_so() {
    for (only, dist) in [("", 1000), ("--only primes", 70_000), ("--only composites", 1000)] {
        let narrow = stdout(&format!("list --from 1e14 --dist {dist} --json {only}"));
        let wide = stdout(&format!("list --from 1e14 --dist 2*{dist} --json {only}"));
        assert!(narrow.contains("\"factor\"") && !narrow.contains("sieve"));
        assert!(wide.starts_with(&narrow.replace("factor", "sieve")));
    }
    let note = crate::support::first_line("list --from 2^63 --dist 100");
    assert!(note.contains("by the factor method"), "{note}");
}
