//! Programs that misbehave. Each is a shell script around a right test, written in awk.

use std::time::Duration;

use pascal_audit::{Answer, Error, Outcome, Program, Questions, audit_program};
use pascal_kernel::{Backend, Control};

/// `prime` answers each line of its input, when that ends. `pass` copies each line at once, after it
/// has run the command in `$1` with the line in `$n`.
const PRELUDE: &str = r#"
prime() { awk '{ p = $1 > 1; for (d = 2; d * d <= $1; d++) if ($1 % d == 0) p = 0; print p }'; }
pass() { while read -r n; do eval "$1"; echo "$n"; done; }
"#;

fn program(script: &str, seconds: u64) -> Program {
    let arguments = vec!["-c".into(), format!("{PRELUDE}{script}").into()];
    Program { name: "sh".into(), arguments, timeout: Duration::from_secs(seconds), jobs: 1 }
}

fn audit_within(seconds: u64, script: &str, last: u64) -> Outcome {
    let questions = Questions::range(0..=last, Backend::detect());
    audit_program(questions, &program(script, seconds), 3, &Control::unwatched()).unwrap()
}

fn audit(script: &str) -> Outcome {
    audit_within(60, script, 200)
}

fn found(outcome: &Outcome) -> Vec<(u128, Answer)> {
    outcome.failures.iter().map(|it| (it.n.to_u128().unwrap(), it.answer)).collect()
}

#[test]
fn harmless_habits_pass() {
    for script in [
        "prime",
        "prime; exit 1",
        "prime; echo; echo",
        r#"prime | awk '{ printf "%s\r\n", $0 ? " True" : "NO" }'"#,
        "head -c 3000000 /dev/zero >&2; prime",
        "prime; exec sleep 100",
        "sleep 100 & prime",
    ] {
        let outcome = audit(script);
        assert_eq!((found(&outcome), outcome.counts[0].tested), (vec![], 201), "{script}");
    }
}

#[test]
fn a_crash_is_pinned_on_its_number_though_all_output_is_lost() {
    let outcome = audit(
        r#"all=$(pass 'case $n in 49|50|187) echo "no $n" >&2; kill -s SEGV $$; exit;; esac'); echo "$all" | prime"#,
    );
    assert_eq!(found(&outcome), [49, 50, 187].map(|n| (n, Answer::Crash)));
    let mishap = outcome.failures[2].mishap.as_ref().unwrap();
    assert!(mishap.detail.contains("SIGSEGV") && mishap.stderr.as_deref() == Some("no 187"));
    assert!(outcome.is_complete);
}

#[test]
fn a_crash_from_accumulated_state_is_pinned_on_its_place_though_all_output_is_lost() {
    let outcome =
        audit(r#"all=$(cat); [ "$(echo "$all" | wc -l)" -le 150 ] && echo "$all" | prime"#);
    assert_eq!(found(&outcome), [(150, Answer::Crash)]);
    let failure = &outcome.failures[0];
    assert_eq!(failure.mishap.as_ref().unwrap().after, Some(150));
    assert!(failure.cause.contains("state") && outcome.is_complete);
}

#[test]
fn a_stall_is_pinned_on_its_number_though_stderr_is_flooded() {
    let outcome = audit_within(
        1,
        "pass '[ $n != 121 ] || while :; do echo on >&2; sleep 0.01; done' | prime",
        200,
    );
    assert_eq!((found(&outcome), outcome.is_complete), (vec![(121, Answer::Timeout)], true));
}

#[test]
fn a_slow_program_that_holds_its_output_is_not_blamed() {
    assert_eq!(found(&audit_within(1, "pass 'sleep 0.05' | prime", 24)), []);
}

#[test]
fn a_line_too_few_or_too_many_shifts_no_other_answer() {
    assert_eq!(found(&audit("grep -vx 77 | prime")), [(77, Answer::Crash)]);
    assert_eq!(found(&audit("sed '/^77$/p' | prime")), [(77, Answer::Unreadable)]);
}

#[test]
fn nonsense_is_quoted_as_harmless_text() {
    let outcome = audit(r#"prime | awk 'NR == 10 { $0 = "\033[2J<b>" } 1'"#);
    assert_eq!(found(&outcome), [(9, Answer::Unreadable)]);
    assert_eq!(
        outcome.failures[0].mishap.as_ref().unwrap().detail,
        r#"the test answered "\u{1b}[2J<b>""#
    );
}

#[test]
fn a_hopeless_program_ends_the_audit_at_the_limit() {
    for script in ["exit 3", "yes", "cat /dev/zero", "echo hello; prime", "head -n 1 | prime"] {
        let outcome = audit(script);
        assert_eq!((outcome.failures.len(), outcome.is_complete), (4, false), "{script}");
    }
}

#[test]
fn a_program_that_cannot_start_is_an_error() {
    let missing = Program { name: "./no such program".into(), ..program("", 1) };
    let outcome = audit_program(Questions::cases(64, 0, 9), &missing, 0, &Control::unwatched());
    assert!(matches!(outcome, Err(Error::Start { what, .. }) if what == "./no such program"));
}
