//! `test`.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use serde_json::{Value, json};

use crate::support::{assert_refused, command, stdout, success};

fn records(lines: &str) -> Vec<Value> {
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The exit code, the numbers answered and the messages, for `input` on standard input.
fn piped(options: &str, input: impl Into<Vec<u8>>) -> (i32, Vec<u64>, String) {
    let mut test = assert_cmd::Command::from_std(command(&format!("test --json {options}")));
    let output = test.write_stdin(input).output().unwrap();
    let answers = records(str::from_utf8(&output.stdout).unwrap());
    let numbers = answers.iter().map(|answer| answer["n"].as_u64().unwrap()).collect();
    (output.status.code().unwrap(), numbers, String::from_utf8(output.stderr).unwrap())
}

#[test]
fn people_are_told_what_was_found() {
    assert_eq!(
        stdout("test 91 97 1"),
        "91 is composite, X(7,0) ≡ 13 (mod 91), so 91 = 7 × 13 [column]\n\
         97 is prime, X ≡ 0 (mod 97) in every cell [column]\n\
         1 is neither prime nor composite\n"
    );
    assert!(stdout("test 91 --method half").ends_with("so 91 = 7 × 13 [half]\n"));
}

#[test]
fn json_is_a_line_for_each_number() {
    assert_eq!(
        stdout("test 9 2^61-1 0 --json"),
        r#"{"n":9,"verdict":"composite","witness":{"i":3,"j":0,"residue":3},"method":"column"}
{"n":2305843009213693951,"verdict":"prime","witness":null,"method":"factor"}
{"n":0,"verdict":"neither","witness":null,"method":"column"}
"#
    );
}

#[test]
fn numbers_that_broke_other_tools() {
    let square = 4_294_967_291_u64.pow(2);
    for (n, row) in [
        (3_825_123_056_546_413_051, 149_491),
        (0x3fff_ffff_ffff_fff8, 2),
        (1_194_649, 1093),
        (u64::MAX, 3),
    ] {
        for method in ["auto", "column", "factor"] {
            let witness =
                &records(&stdout(&format!("test {n} --json --method {method}")))[0]["witness"];
            assert_eq!(*witness, json!({"i": row, "j": 0, "residue": n / row}));
        }
    }
    let answers = records(&stdout(&format!("test 5 2^64-59 {square} --json")));
    assert_eq!([&answers[0]["verdict"], &answers[1]["verdict"]], ["prime"; 2]);
    assert_eq!(answers[2]["witness"]["i"], 4_294_967_291_u64);
}

#[test]
fn every_method_names_itself_and_agrees_with_primal() {
    let numbers: Vec<String> = (2..300).map(|n| n.to_string()).collect();
    for method in ["column", "power", "half", "triangle", "factor"] {
        let answers = records(&success(command("test --json --method").arg(method).args(&numbers)));
        assert_eq!(answers.len(), numbers.len());
        for (n, answer) in (2..).zip(answers) {
            let verdict = if primal::is_prime(n) { "prime" } else { "composite" };
            assert_eq!([&answer["verdict"], &answer["method"]], [verdict, method], "{n}");
        }
    }
}

#[test]
fn a_long_stream_keeps_its_order() {
    let mut random = fastrand::Rng::with_seed(91);
    let numbers: Vec<u64> = (0..40_000).map(|_| random.u64(..) >> random.u32(..64)).collect();
    let lines: Vec<String> = numbers.iter().map(u64::to_string).collect();
    assert_eq!(piped("--file - --threads 4", lines.join("\n")), (0, numbers, String::new()));
}

#[test]
fn a_slow_stream_is_answered_as_it_arrives() {
    let mut child = command("test").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (line, answer) in [("7\n", "7 is prime"), ("9\r\n", "9 is composite"), ("\n2^3\n", "8 is")]
    {
        input.write_all(line.as_bytes()).unwrap();
        assert!(answers.next().unwrap().unwrap().starts_with(answer));
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn bad_input_is_named_and_the_rest_is_answered() {
    for (options, input, cause) in [
        ("", &b"7\n\xFF\xFE\x00\n11\n"[..], "standard input: line 2"),
        ("--method triangle", b"7 1e9 11", "the power method would do"),
        ("7 0-1e9 11", b"", "\"0-1e9\": the value is negative"),
        ("7 -3 11", b"", "negative"),
        ("7 2^4096 --file -", b"11", "above the limit"),
        ("--method column", b"7 2^64 11", "limit of the column method"),
        ("--method factor 7 2^128 11", b"", "limit of the factor method"),
    ] {
        let (code, numbers, messages) = piped(options, input);
        assert_eq!((code, numbers, messages.lines().count()), (2, vec![7, 11], 1), "{messages}");
        assert!(messages.contains(cause), "{messages}");
    }
    assert_refused("test 9^9^9^9", "too large");
    assert_refused(&format!("test {}", "(".repeat(20_000)), "too long");
    assert_refused("test --file nowhere.txt", "cannot read nowhere.txt");
    assert_refused("test 7 --column n", "give --file");
}

#[test]
fn each_way_out_that_a_message_names_works() {
    for (input, way_out, numbers) in [
        ("id,N\n1,97\n", "--column n", &[97][..]),
        ("id,N\n1,97\n", "--column 1", &[1]),
        ("id,N\n1,97\n", "--all-columns", &[1, 97]),
        ("101,103\n", "--thousands comma", &[101_103]),
        ("101,103\n", "--thousands none", &[101, 103]),
        ("1.729\n", "--thousands point", &[1729]),
        ("n\n1 729\n", "--thousands space", &[1729]),
    ] {
        let (code, answered, messages) = piped("", input);
        assert!(code == 2 && answered.is_empty(), "{input}");
        assert!(messages.contains(way_out.split(' ').next().unwrap()), "{messages}");
        let (code, answered, _) = piped(way_out, input);
        assert_eq!((code, &answered[..]), (0, numbers));
    }
    assert_eq!(piped("", ""), (0, vec![], "note: standard input has no numbers\n".into()));
}

#[test]
fn a_likely_mistake_is_named() {
    let (code, numbers, messages) = piped("101,103", "");
    assert_eq!((code, numbers), (0, vec![101_103]));
    assert!(messages.starts_with("note: testing \"101,103\" as 101103"), "{messages}");
    assert_refused("test numbers.txt", "give --file \"numbers.txt\"");
    for (options, code) in [("", 2), ("--column n", 0)] {
        let (found, _, messages) = piped(options, "name,n\n");
        assert!(found == code && messages.contains("has no numbers"), "{messages}");
    }
}

#[test]
fn our_own_output_is_read_back() {
    let range = &[90, 91, 92, 93, 94, 95, 96, 97][..];
    for (line, numbers) in [
        ("test 91 97 1", &[91, 97, 1][..]),
        ("test 91 97 1 --json", &[91, 97, 1]),
        ("list --from 90 --to 97", range),
        ("list --from 90 --to 97 --json", range),
        ("census --from 90 --to 97", range),
        ("census 91", &[91]),
        ("census --from 90 --to 97 --json", range),
        ("pseudoprimes --test fermat --to 600", &[341, 561]),
        ("pseudoprimes --test fermat --to 600 --json", &[341, 561]),
    ] {
        let (code, answered, messages) = piped("", stdout(line));
        assert_eq!((code, &answered[..]), (0, numbers), "{line}: {messages}");
    }
}

#[test]
fn out_is_replaced_only_by_a_run_that_reads_its_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("table"), "a,b\n7,9\n").unwrap();
    let run = |line: &str| command(line).current_dir(&folder).output().unwrap();
    assert_eq!(run("test --file table --column b --out answers").stdout, b"");
    assert_eq!(run("test --file table --column b --out ./table").status.code(), Some(2));
    assert_eq!(fs::read_to_string(folder.path().join("table")).unwrap(), "a,b\n7,9\n");
    assert_eq!(run("test --file table --out answers").status.code(), Some(2));
    assert_eq!(fs::read_to_string(folder.path().join("answers")).unwrap(), stdout("test 9 --json"));
}

#[test]
#[cfg(target_os = "linux")]
fn output_that_cannot_be_written() {
    let full = command("test 7 9").stdout(fs::File::create("/dev/full").unwrap()).output().unwrap();
    assert_eq!((full.status.code(), full.stderr.lines().count()), (Some(2), 1));

    let mut child = command("test")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    // Another test's new process may hold the pipe open for a moment, so write until it is closed.
    while child.stdin.as_ref().unwrap().write_all(b"7\n").is_ok() {}
    let closed = child.wait_with_output().unwrap();
    assert_eq!((closed.status.code(), closed.stderr), (Some(0), vec![]));
}

#[test]
fn an_answer_does_not_wait_for_a_slow_one_after_it() {
    // The second takes about an hour.
    let first = crate::support::first_line("test 9 9999991 --method triangle --threads 2");
    assert!(first.starts_with("9 is composite"), "{first}");
}
