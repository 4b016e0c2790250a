//! What all commands share: output that fails, signals, tracing, help.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::support::{command, stdout, success};

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child =
        command("list --to 1e15").stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert_eq!(first, "n,verdict,i,j,residue");
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_device_gives_one_message() {
    for line in [
        "list --to 1e6",
        "sweep --to 30",
        "sweep --to 30 --json",
        "completions bash",
        "man",
        "schema",
        "--help",
        "--version",
    ] {
        let output = command(line).stdout(fs::File::create("/dev/full").unwrap()).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(
            (output.status.code(), message.lines().count()),
            (Some(2), 1),
            "{line}: {message}"
        );
        assert!(message.contains("No space left"), "{message}");
    }
}

#[test]
#[cfg(unix)]
fn out_writes_through_a_link_and_keeps_the_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("file", &link).unwrap();
    success(command("list --to 3 --format plain --out link").current_dir(&folder));
    assert_eq!(fs::read_to_string(&file).unwrap(), "2\n3\n");
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
    assert!(link.is_symlink());
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
#[cfg(unix)]
fn a_run_of_days_says_so_and_stops_cleanly_on_ctrl_c() {
    for line in ["sweep --to 1e18 --check none", "list --to 1e18 --only primes"] {
        let folder = tempfile::tempdir().unwrap();
        let mut endless = command(&format!("{line} --threads 1 --out file"));
        let mut child = endless.current_dir(&folder).stderr(Stdio::piped()).spawn().unwrap();
        let mut messages = BufReader::new(child.stderr.take().unwrap()).lines();
        let warning = messages.next().unwrap().unwrap();
        success(std::process::Command::new("kill").args(["-INT", &child.id().to_string()]));
        assert_eq!(child.wait().unwrap().code(), Some(130));
        assert!(warning.contains("will take about"), "{warning}");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
    }
}

#[test]
fn tracing_goes_to_stderr_when_asked_for() {
    let stderr = |command: &mut std::process::Command| {
        String::from_utf8(command.output().unwrap().stderr).unwrap()
    };
    assert_eq!(stderr(&mut command("sweep --to 30")), "");
    assert!(stderr(&mut command("sweep --to 30 -v")).contains("worker{index=0}"));
    assert!(
        stderr(command("sweep --to 30").env("RUST_LOG", "pascal_scheduler=trace"))
            .contains("block")
    );
}

#[test]
fn completions_and_man_pages_know_the_commands() {
    assert!(stdout("completions bash").contains("--exact-rows"));
    assert!(stdout("man").contains("pseudoprimes"));
    let folder = tempfile::tempdir().unwrap();
    success(command("man --dir pages").current_dir(&folder));
    let page = fs::read_to_string(folder.path().join("pages/pascal-tiling-sweep.1")).unwrap();
    assert!(page.contains("checkpoint"));
    for file in fs::read_dir(folder.path().join("pages")).unwrap() {
        let page = fs::read_to_string(file.unwrap().path()).unwrap();
        let (_, examples) = page.split_once(".SH EXAMPLES\n").unwrap();
        assert!(examples.contains(r"pascal\-tiling ") && !page.contains("EXTRA"), "{page}");
    }
}

#[test]
fn an_extension_that_names_another_form_gets_a_note_with_the_way_to_it() {
    let folder = tempfile::tempdir().unwrap();
    let note = |line: &str| {
        let output = command(line).current_dir(&folder).output().unwrap();
        assert!(output.status.success(), "{line}");
        String::from_utf8(output.stderr).unwrap()
    };
    for (line, way) in [
        ("list --to 9 --out l.json", "l.json gets CSV, despite its name; --format jsonl"),
        ("list --to 9 --json --out l.CSV", "--format csv"),
        ("sweep --to 9 --out x.html", "`pascal-tiling report"),
        ("census 9 --out x.txt", "redirect stdout"),
        ("lucas 9 --out x.html", "writes no .html"),
        ("test 9 --out x.csv", "writes no .csv"),
        ("matrix X 9 --out x.png", "`draw`"),
        ("simplex X 3 --dim 3 --json --out x.csv", "--format csv"),
        ("draw S 9 --format png --out x.svg", "--format svg"),
        ("schema --out x.yaml", "writes no .yaml"),
    ] {
        let said = note(line);
        assert!(said.contains(way) && said.lines().count() == 1, "{line}: {said}");
    }
    assert!(fs::read_to_string(folder.path().join("l.json")).unwrap().starts_with("n,verdict"));
    for line in [
        "list --to 9 --out l.csv",
        "list --to 9 --json --out l.json",
        "list --to 9 --out l.dat",
        "sweep --to 9 --out s.json",
        "report s.json --out s.html",
        "matrix X 9 --out x.tex",
    ] {
        assert_eq!(note(line), "", "{line}");
    }
    assert!(note("report s.json --out s.pdf").contains("gets HTML"));
}

#[test]
#[cfg(target_os = "linux")]
fn out_naming_stdout_adds_to_a_redirected_file() {
    let log = tempfile::NamedTempFile::new().unwrap();
    fs::write(&log, "kept\n").unwrap();
    let appending = fs::File::options().append(true).open(&log).unwrap();
    success(command("list --to 3 --format plain --out /dev/stdout").stdout(appending));
    assert_eq!(fs::read_to_string(&log).unwrap(), "kept\n2\n3\n");
}

#[test]
#[cfg(unix)]
fn a_finished_run_is_reported_even_if_its_checkpoint_cannot_be_saved() {
    let folder = tempfile::tempdir().unwrap();
    let doomed = folder.path().join("doomed");
    fs::create_dir(&doomed).unwrap();
    // The trace of the blocks is more than a pipe holds, so the run waits for this test to read on.
    let line = "sweep --from 30000 --to 32000 --method triangle -vvv --checkpoint doomed/c --checkpoint-every 1000";
    let mut child = command(line)
        .current_dir(&folder)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut messages = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(messages.any(|line| line.contains("block")));
    fs::remove_dir_all(doomed).unwrap();
    assert!(messages.last().unwrap().contains("cannot write the checkpoint"));
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8(output.stdout).unwrap().contains("2001 tested"));
}

#[test]
fn a_dash_for_out_is_stdout() {
    assert_eq!(stdout("list --to 3 --format plain --out -"), "2\n3\n");
    let document: serde_json::Value =
        serde_json::from_str(&stdout("sweep --to 30 --out -")).unwrap();
    assert_eq!(document["results"]["primes"], 10);
}
