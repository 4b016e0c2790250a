//! `audit`. The engine's own tests have the faulty primality tests and the misbehaving programs.

use crate::support::{assert_refused, stdout};

#[test]
fn the_list_is_csv_with_true_verdicts() {
    let list = stdout("audit --list --bits 40 --count 500 --seed 9");
    let mut lines = list.lines();
    assert_eq!(lines.next(), Some("n,verdict,family"));
    assert_eq!(lines.clone().count(), 500);
    assert!(list.contains("\n1,neither,small\n") && list.contains("\n4759123141,composite,"));
    for line in lines {
        let n: u64 = line.split(',').next().unwrap().parse().unwrap();
        assert!(n >> 40 == 0 && line.contains(",prime,") == primal::is_prime(n), "{line}");
    }
}

#[test]
fn bad_input_is_refused() {
    for (line, cause) in [
        ("", "there is no program"),
        ("-- ./no-such-program", "cannot start ./no-such-program"),
        ("--bits 7 -- x", "from 8 to 1024"),
        ("--list --bits 1025", "from 8 to 1024"),
        ("--list --bits 1e10", "from 8 to 1024"),
        ("--list --count 0", "at least 1"),
        ("--list -- x", "cannot be used with"),
        ("--list --to 9", "cannot be used with"),
        ("--to 9 --bits 32 -- x", "cannot be used with"),
        ("--from 9 -- x", "no end"),
        ("--to 1e20 -- x", "2^64-1"),
        ("--timeout 0 -- x", "positive number of seconds"),
        ("--jobs 0 -- x", "at least 1"),
        ("--restarts 1e9 -- x", "at most 10000"),
    ] {
        assert_refused(&format!("audit {line}"), cause);
    }
}

#[cfg(unix)]
mod programs {
    use std::io::Read;
    use std::process::{Command, Stdio};
    use std::{fs, thread, time};

    use serde_json::{Value, json};

    use crate::support::{command, stdout, success};

    /// Trial division while `d * d` and this comparison with N holds.
    fn dividing_while(comparison: &str) -> String {
        format!(
            "awk '{{ p = $1 > 1; for (d = 2; d * d {comparison} $1; d++) p = p && $1 % d; print p }}'"
        )
    }

    #[test]
    fn a_pass_says_how_much_it_shows() {
        let run = |options| stdout(&format!("audit {options} -- {}", dividing_while("<=")));
        assert!(run("--bits 16 --count 300").contains("no proof"));
        assert!(
            run("--bits 8").contains("right about 256 numbers below 2^8.\nThat is every number")
        );
        assert!(run("--to 99 --jobs 2").contains("right about 98 numbers from 2 to 99."));
    }

    #[test]
    fn a_failure_has_its_factor_its_cause_and_a_page() {
        let folder = tempfile::tempdir().unwrap();
        let line = format!("audit --from 0 --to 30 --out a.json -- {}", dividing_while("<"));
        let output = command(&line).current_dir(&folder).output().unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        assert_eq!(output.status.code(), Some(1));
        for words in [
            "range: 4 = 2^2 is composite, but the answer was prime.",
            "square root",
            "echo 4 | awk",
        ] {
            assert!(text.contains(words), "{text}");
        }
        let file = folder.path().join("a.json");
        let mut report: Value = fs::read_to_string(&file).unwrap().parse().unwrap();
        let (results, last) = (&report["results"], &report["results"]["failures"][2]);
        assert_eq!(
            json!([results["status"], results["tested"], results["wrong"]]),
            json!(["failed", 31, 3])
        );
        assert_eq!(
            json!([last["n"], last["factor"], last["verdict"]]),
            json!([25, 5, "composite"])
        );

        let page = success(command("report a.json").current_dir(&folder));
        assert!(page.contains("25, divisible by 5") && page.contains("d * d &lt; $1"));
        report["results"]["status"] = "passed".into();
        fs::write(&file, report.to_string()).unwrap();
        crate::support::assert_refuses(
            command("report a.json").current_dir(&folder),
            "results.status",
        );
    }

    #[test]
    fn ctrl_c_leaves_no_process_behind() {
        leaves_no_process_behind("-INT");
    }

    /// Under `nohup` the signal is rightly ignored, so the test's own disposition must not be inherited.
    #[test]
    #[cfg(target_os = "linux")]
    fn nor_does_closing_the_terminal() {
        let handled = std::sync::Arc::default();
        signal_hook::flag::register(signal_hook::consts::SIGHUP, handled).unwrap();
        leaves_no_process_behind("-HUP");
    }

    /// The program and its child both hold a named pipe open, which ends only when both have gone.
    fn leaves_no_process_behind(signal: &str) {
        let folder = tempfile::tempdir().unwrap();
        let pipe = folder.path().join("pipe");
        success(Command::new("mkfifo").arg(&pipe));
        let script = "exec 3>pipe; trap : INT TERM; sleep 1000 & echo up >&3; wait";
        let mut audit = command(&format!("audit --to 9 --timeout 1000 -- sh -c '{script}'"));
        let mut audit = audit.current_dir(&folder).stderr(Stdio::null()).spawn().unwrap();
        let mut held = fs::File::open(pipe).unwrap();
        held.read_exact(&mut [0; 3]).unwrap();
        success(Command::new("kill").args([signal, &audit.id().to_string()]));
        assert_eq!(audit.wait().unwrap().code(), Some(130));
        let (ended, end) = std::sync::mpsc::channel();
        thread::spawn(move || ended.send(held.read(&mut [0]).unwrap()));
        assert_eq!(end.recv_timeout(time::Duration::from_mins(1)), Ok(0));
    }
}
