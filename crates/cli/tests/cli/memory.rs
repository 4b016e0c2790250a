//! Runs that would not fit in memory. `ulimit -d` stands in for a cgroup, which only root could make.
#![cfg(target_os = "linux")]

use std::process::Command;

use crate::support::{assert_refuses, first_line_of};

fn within(mebibytes: u64, line: &str) -> Command {
    let mut limited = Command::new("sh");
    limited.args(["-c", &format!("ulimit -d {} && exec \"$0\" {line}", mebibytes << 10)]);
    limited.arg(env!("CARGO_BIN_EXE_pascal-tiling"));
    limited
}

#[test]
fn a_run_that_would_not_fit_uses_fewer_threads() {
    for (mebibytes, line) in [
        (800, "sweep --from 1e19 --dist 1e12 --oracle resieve"),
        (400, "sweep --from 1e19 --dist 1e12 --check none"),
        (400, "census --from 9999000 --to 1e7"),
        (160, "sweep --from 1e12-100 --to 1e12 --method power"),
    ] {
        let note = first_line_of(within(mebibytes, &format!("{line} --threads 8")));
        assert!(note.starts_with("note: using 2 threads, because 8 would take"), "{line}: {note}");
    }
}

#[test]
fn a_run_that_one_thread_cannot_hold_is_refused_before_it_starts() {
    for line in [
        "sweep --from 1e19 --dist 1e12 --oracle resieve",
        "sweep --to 1e16 --check none --exact-rows all",
        "census --from 9999000 --to 1e7",
        "list --from 1e19 --dist 1e12 --only primes --format plain",
        "lucas '10000019*10000079' --terms none",
    ] {
        assert_refuses(&mut within(100, &format!("{line} --threads 2")), "takes about");
    }
}
