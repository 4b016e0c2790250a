"""Comparing one's own functions with the built-in tests."""

import threading

import pytest
import sympy

import pascal_tiling as pt


def test_functions_keep_their_place_and_get_names_of_their_own():
    def fermat(n):
        return pow(3, n - 1, n) == 1

    tests = [sympy.isprime, "fermat", fermat, lambda n: n % 2, lambda n: True, "fermat"]
    report = pt.compare(2, 400, tests=tests)
    table = report.table()
    assert table["name"] == ["isprime", "fermat", "fermat (2)", "<lambda>", "<lambda> (2)"]
    assert table["false_primes"] == [0, 1, 3, 122, 321]
    assert table["false_composites"] == [0, 0, 1, 1, 0]
    assert table["kind"] == ["user", "probable", "user", "user", "user"]
    assert "&lt;lambda&gt;" in report.to_html()
    assert "<lambda>" not in report.to_html()


def test_a_function_runs_on_the_calling_thread_unless_threads_are_asked_for():
    seen = set()

    def is_prime(n):
        seen.add(threading.get_ident())
        return sympy.isprime(n)

    alone = pt.compare(2, 20_000, tests=is_prime)
    assert seen == {threading.get_ident()}
    assert pt.compare(2, 20_000, tests=is_prime, threads=2) == alone
    assert len(seen) > 1


def test_an_answer_in_words_is_read_as_an_audit_reads_it():
    report = pt.compare(2, 200, tests=lambda n: "prime" if sympy.isprime(n) else "composite")
    assert report.table()["examples"] == [[]]
    with pytest.raises(ValueError, match="perhaps"):
        pt.compare(2, 9, tests=lambda _: "perhaps")


@pytest.mark.parametrize("threads", [1, 2])
def test_an_exception_is_raised_as_it_is(threads):
    with pytest.raises(ZeroDivisionError):
        pt.compare(2, 100, tests=lambda n: 1 / (n - 91), threads=threads)


def test_a_slow_function_is_not_timed_at_every_size():
    def trial_division(n):
        return all(n % d for d in range(2, sympy.integer_nthroot(n, 2)[0] + 1))

    bits = pt.compare_sizes(tests=trial_division).table()["bits"]
    assert bits[:2] == [10, 16]
    assert 64 not in bits


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"p": 1}, "together"),
        ({"p": 2, "q": 1}, "is a square"),
        ({"p": 1, "q": -(2**31)}, "q must be from"),
        ({"base": []}, "empty"),
        ({"base": [2, 1]}, "at least 2"),
    ],
)
def test_bad_parameters_are_refused(options, cause):
    with pytest.raises(ValueError, match=cause):
        pt.compare(2, 9, **options)


def test_a_list_is_written_as_the_command_writes_it():
    found = pt.pseudoprimes("fermat", 2, 600)
    assert found.to_text("bfile") == "1 341\n2 561\n"
    assert found.to_text(factors=True) == "341: 11 31\n561: 3 11 17\n"
    with pytest.raises(ValueError, match="unknown format"):
        found.to_text("xlsx")
