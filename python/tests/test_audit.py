"""Audits of callables and programs, and their cases."""

import sys
import threading

import pytest

import pascal_tiling as pt


def is_prime(n):
    return pt.test(n).verdict in ("prime", "probable-prime")


def found(report):
    return [(failure.n, failure.answered) for failure in report.results.failures]


@pytest.mark.parametrize("bits", [8, 64, 200])
def test_a_right_test_passes_and_is_asked_the_listed_cases(bits):
    asked = []
    report = pt.audit(lambda n: asked.append(n) or is_prime(n), bits, count=200, seed=5)
    assert report.passed
    assert report
    assert "no proof" in repr(report)
    cases = pt.audit_cases(bits, 200, seed=5)
    assert asked == [case.n for case in cases]
    assert [case.is_prime for case in cases] == [is_prime(n) for n in asked]


def test_a_wide_failure_has_exact_factors_and_survives_a_file(tmp_path):
    report = pt.audit(lambda n: is_prime(n) or (n >> 200 and pow(2, n - 1, n) == 1), 256, count=60)
    failure = report.results.failures[0]
    assert not report
    assert failure.n.bit_length() > 200
    assert failure.n % failure.factor == 0
    assert failure.cause in repr(report)
    report.save(tmp_path / "audit.json")
    assert pt.load(tmp_path / "audit.json") == report
    assert str(failure.n) in report.to_html()
    assert report.table("failures")["n"][0] == failure.n


def test_every_exception_is_a_crash():
    report = pt.audit(lambda n: 1 / (n % 2) and is_prime(n), start=0, end=99)
    assert found(report) == [(n, "crash") for n in range(0, 100, 2)]
    assert "ZeroDivisionError" in report.results.failures[0].detail


def test_text_is_read_and_other_values_are_taken_as_conditions():
    answers = {2: "Prime", 3: 2, 4: "composite", 5: "maybe", 6: None, 7: b"0"}
    assert found(pt.audit(answers.get, end=7)) == [(5, "unreadable"), (7, "composite")]


def test_an_endless_loop_is_a_timeout_on_any_thread():
    def stubborn(n):
        try:
            while n == 49:
                pass
        except Exception:
            return True
        return is_prime(n)

    reports = []
    thread = threading.Thread(target=lambda: reports.append(pt.audit(stubborn, end=99, timeout=1)))
    thread.start()
    thread.join()
    assert found(reports[0]) == [(49, "timeout")]
    assert reports[0].results.tested == 98


def test_ctrl_c_in_the_test_ends_the_audit():
    def interrupted(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        pt.audit(interrupted)


def test_an_exit_from_the_test_is_a_crash():
    report = pt.audit(lambda n: sys.exit(3) if n == 7 else is_prime(n), end=20)
    assert found(report) == [(7, "crash")]


def test_a_list_names_a_program():
    script = "import sys\nfor line in sys.stdin: print(int(line) in (2, 3, 5, 7, 9))"
    assert found(pt.audit([sys.executable, "-c", script], end=10)) == [(9, "prime")]
    with pytest.raises(FileNotFoundError, match="cannot start"):
        pt.audit(["./no such program"])


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: pt.audit("./is_prime"), TypeError, "callable"),
        (lambda: pt.audit(bool, 7), ValueError, "from 8 to 1024"),
        (lambda: pt.audit(bool, count=0), ValueError, "at least 1"),
        (lambda: pt.audit(bool, 32, end=9), ValueError, "every N of a range"),
        (lambda: pt.audit(bool, start=9), ValueError, "no end"),
        (lambda: pt.audit(bool, timeout=0), ValueError, "timeout"),
        (lambda: pt.audit(bool, jobs=2), ValueError, "only for a program"),
        (lambda: pt.audit_cases(count=2**60), MemoryError, "memory"),
    ],
)
def test_bad_input_names_its_cause(call, error, words):
    with pytest.raises(error, match=words):
        call()
