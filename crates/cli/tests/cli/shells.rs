//! What a shell or a habit of typing can do to a command line.

use std::fs;

use crate::manual::pages;
use crate::support::{command, stdout};

/// The examples in `text` in which a `^` stands outside double quotes, where cmd.exe would drop it. An
/// example is a command line, with its further lines, or a flag with its value.
fn with_bare_carets(text: &str, commands: &[&str]) -> Vec<String> {
    let is_bare = |example: &str| example.split('"').step_by(2).any(|part| part.contains('^'));
    let starts_example = |words: &str| {
        let mut words = words.split(' ');
        let first = words.next().unwrap_or_default();
        first.starts_with("--") || (commands.contains(&first) && words.next().is_some())
    };
    let mut found = Vec::new();
    for line in text.replace("\\\n", " ").lines() {
        let is_code = |&(index, code): &(usize, &str)| index % 2 == 1 && starts_example(code);
        let mut examples: Vec<_> =
            line.split('`').enumerate().filter(is_code).map(|(_, code)| code).collect();
        let after_name = line.split("pascal-tiling ").skip(1).filter(|rest| starts_example(rest));
        examples.extend(
            after_name.filter_map(|rest| rest.split(['`', '|']).next()?.split(" # ").next()),
        );
        let words: Vec<_> = line.split(' ').collect();
        let is_value = |[flag, value]: &&[&str; 2]| {
            flag.starts_with("--")
                && !flag.contains([',', '`'])
                && value.starts_with(|c: char| c.is_ascii_digit())
        };
        examples.extend(words.array_windows().filter(is_value).map(|[_, value]| *value));
        if examples.into_iter().any(is_bare) {
            found.push(line.to_owned());
        }
    }
    found
}

#[test]
fn no_example_has_a_bare_caret() {
    let folder = tempfile::tempdir().unwrap();
    assert!(command("man --dir .").current_dir(&folder).status().unwrap().success());
    let names: Vec<_> = (fs::read_dir(&folder).unwrap())
        .filter_map(|page| {
            let name = page.unwrap().file_name().into_string().unwrap();
            Some(name.strip_prefix("pascal-tiling-")?.strip_suffix(".1")?.to_owned())
        })
        .collect();
    let commands: Vec<_> = names.iter().map(String::as_str).collect();

    for bad in [
        "  pascal-tiling test 91 2^61-1",
        "$ pascal-tiling test \"2^5\" '2^7'",
        "pascal-tiling sweep \\\n  --json 2^7",
        "Try `binomial 9 4 2^64` first",
        "as with --mod 2^64 here",
    ] {
        assert_eq!(with_bare_carets(bad, &commands).len(), 1, "{bad}");
    }

    // The man pages are made from the help.
    let help = commands.iter().chain(&[""]).map(|name| stdout(&format!("{name} --help")));
    let manual = pages().into_iter().map(|page| fs::read_to_string(page).unwrap());
    let bare: Vec<_> =
        help.chain(manual).flat_map(|text| with_bare_carets(&text, &commands)).collect();
    assert!(bare.is_empty(), "put the number in double quotes:\n{}", bare.join("\n"));
}

fn notes(line: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    String::from_utf8(command(line).current_dir(&folder).output().unwrap().stderr).unwrap()
}

#[test]
fn a_doubtful_number_gets_one_note_wherever_it_stands() {
    for (line, told) in [
        ("pseudoprimes --test fermat --to 99 --base 2,325", r#"--base "2,325" as 2325; a comma"#),
        ("sweep --from 1,500 --dist 9", r#"--from "1,500" as 1500"#),
        ("list --to 97.000", r#"--to "97.000" as 97; a point"#),
        ("sweep --to 9 --seed 2024-01-02", "as 2021; it is an expression here, not a date"),
        ("sweep --to 9 --shard 0/1,500", r#"--shard "1,500" as 1500"#),
        ("--threads 1.000 sweep --to 9", r#"--threads "1.000" as 1"#),
        ("test 7 --depth 1,500", r#"--depth "1,500" as 1500"#),
        ("test 1,729", r#"testing "1,729" as 1729"#),
        ("lucas 1,729", r#"reading "1,729" as 1729"#),
        ("binomial 16 +1 --mod 7", "a number of its own"),
        #[cfg(unix)]
        ("slurm --shards 2 --dir run --dry-run -- census --to 1,500", r#"--to "1,500" as 1500"#),
    ] {
        let said = notes(line);
        assert!(said.starts_with("note: ") && said.contains(told), "{line}: {said}");
        assert_eq!(said.lines().count(), 1, "{line}: {said}");
    }
    for line in ["sweep --to 1,000 --out 2024-01-02", "sweep --to 2^10+1 --shard 0/2"] {
        assert_eq!(notes(line), "", "{line}");
    }
}

#[test]
fn results_can_be_thrown_away() {
    let nowhere = if cfg!(windows) { "NUL" } else { "/dev/null" };
    for line in ["sweep --to 99", "list --to 99", "test 7"] {
        assert_eq!(notes(&format!("{line} --out {nowhere}")), "", "{line}");
    }
}

#[test]
#[cfg(unix)]
fn a_limit_on_the_size_of_files_gives_a_message_and_leaves_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let mut limited = std::process::Command::new("sh");
    limited.args(["-c", "ulimit -f 8 && exec \"$0\" list --to 1e5 --out list.csv"]);
    limited.arg(env!("CARGO_BIN_EXE_pascal-tiling")).current_dir(&folder);
    crate::support::assert_refuses(&mut limited, "cannot write list.csv: File too large");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}
