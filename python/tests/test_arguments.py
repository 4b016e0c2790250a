"""What is taken for a number, and how the rest is refused."""

import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import gmpy2
import numpy as np
import pandas as pd
import pytest
import sympy

import pascal_tiling as pt

MILLION = [
    10**6,
    1e6,
    "1e6",
    "10^6",
    "1_000_000",
    np.int32(10**6),
    np.uint64(10**6),
    np.float32(1e6),
    np.float64(1e6),
    np.longdouble(1e6),
    np.array(10**6),
    np.array(1e6),
    sympy.Integer(10**6),
    gmpy2.mpz(10**6),
    gmpy2.xmpz(10**6),
]
REFUSED = [
    (-1, ValueError, "negative"),
    (-(10**5000), ValueError, "negative"),
    (np.int8(-1), ValueError, "negative"),
    (-1.0, ValueError, "negative"),
    ("0-1e9", ValueError, "negative"),
    (10**5000, ValueError, "16610 bits"),
    ("9" * 5000, ValueError, "too long"),
    ("ten", ValueError, "'ten': unexpected"),
    ("", ValueError, "missing"),
    ("\ud800", ValueError, "surrogates"),
    (1.5, ValueError, "not a whole number"),
    (float("nan"), ValueError, "not a whole number"),
    (float("inf"), ValueError, "not a whole number"),
    (2.0**53, ValueError, "may have been rounded"),
    (1e18, ValueError, "may have been rounded"),
    (np.float32(2**24 + 1), ValueError, "may have been rounded"),
    (True, TypeError, "bool"),
    (np.True_, TypeError, "bool"),
    (None, TypeError, "not NoneType"),
    (b"91", TypeError, "not bytes"),
    (7j, TypeError, "not complex"),
    (Fraction(7), TypeError, "not Fraction"),
    (Decimal(7), TypeError, "not Decimal"),
    (sympy.Rational(1, 2), TypeError, "not Half"),
]


@pytest.mark.parametrize("million", MILLION, ids=repr)
def test_each_form_of_a_number(million):
    assert pt.test(million) == pt.test(10**6) == pt.test([million])[0]
    assert type(pt.test(million).n) is int
    assert pt.binomial(million, 1, 10**7) == 10**6
    assert pt.primes(999_980, million).tolist() == [999_983]


def test_the_largest_float_and_large_foreign_integers():
    assert pt.test(2.0**53 - 1).witness.i == 6361
    for large in (sympy.Integer(2) ** 127 - 1, gmpy2.mpz(2) ** 127 - 1, "2^127-1"):
        assert pt.test(large) == pt.Record(2**127 - 1, "prime", None, "factor")


@pytest.mark.parametrize(("value", "kind", "cause"), REFUSED, ids=range(len(REFUSED)))
def test_each_call_refuses_a_bad_number(value, kind, cause):
    for call in (
        pt.test,
        lambda n: pt.test([5, n]),
        lambda n: pt.primes(2, n),
        lambda n: pt.witness_rows(n, 9),
        lambda n: pt.sweep(2, n),
        lambda n: pt.binomial(n, 1, 5),
        lambda n: pt.entry("X", n, 0, 0),
        lambda n: pt.matrix("S", n),
        lambda n: pt.simplex("X", 5, n),
        lambda n: pt.draw("S", n),
        pt.census,
        pt.lucas,
        pt.claims,
    ):
        with pytest.raises(kind, match=cause):
            call(value)


@pytest.mark.parametrize(
    "numbers",
    [
        [89, 91, 93],
        (89.0, "7*13", np.uint8(93)),
        range(89, 94, 2),
        np.arange(89, 94)[::2],
        np.array([93, 91, 89], ">u2")[::-1],
        np.array([89, 91, 93], np.int8),
        np.array([89, 91, 93], np.float16),
        np.array([89.0, 91.0, 93.0]),
        np.array([89, gmpy2.mpz(91), "93"], object),
        np.array(["89", "91", "93"]),
        np.ma.array([89, 91, 93]),
        pd.Series([89, 91, 93], index=[7, 8, 9]),
        pd.Series([89, 91, 93], dtype="Int64"),
    ],
    ids=repr,
)
def test_each_form_of_many(numbers):
    assert list(pt.test(numbers)) == [pt.test(89), pt.test(91), pt.test(93)]


def test_an_iterator_nothing_and_a_grid():
    assert pt.test(sympy.primerange(100)).is_prime.tolist() == [True] * 25
    assert len(pt.test([])) == len(pt.test(np.array([]))) == pt.test([]).is_prime.size == 0
    grid = np.arange(12).reshape(3, 4).T
    assert sorted(grid[pt.test(grid).is_prime]) == [2, 3, 5, 7, 11]
    assert (pt.test(grid).n == grid).all()


def test_a_list_never_passes_through_floats():
    numbers = [3, 2**63 + 29, 2**64 - 59]
    assert pt.test(numbers).n.tolist() == numbers
    assert pt.test([*numbers, 2**64 + 13]).is_prime.all()


@pytest.mark.parametrize(
    ("numbers", "kind", "cause"),
    [
        (np.array([5, -7]), ValueError, r"n\[1\] is negative"),
        (np.array([5, 7.5]), ValueError, r"n\[1\] is 7.5"),
        (np.array([5, np.nan]), ValueError, r"n\[1\] is nan"),
        (np.array([5, np.inf]), ValueError, r"n\[1\] is inf"),
        (np.array([5, 2.0**53]), ValueError, "rounded"),
        (np.array([5, 2**24], np.float32), ValueError, "rounded"),
        (np.array([True]), TypeError, "bool"),
        (np.array([7j]), TypeError, "complex"),
        (np.array([5, None]), TypeError, r"n\[1\] must be an integer"),
        (np.array([7], "datetime64[ns]"), TypeError, "datetime"),
        (np.ma.array([5, 7], mask=[0, 1]), ValueError, "masked"),
        ([[5, 7]], TypeError, "not list"),
    ],
    ids=repr,
)
def test_a_bad_array(numbers, kind, cause):
    with pytest.raises(kind, match=cause):
        pt.test(numbers)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: pt.primes(5, 4), "reversed"),
        (lambda: pt.primes(2, 2**128), r"limit is 2\^128-1"),
        (lambda: pt.sweep(2, 2**64), r"limit is 2\^64-1"),
        (lambda: pt.sweep(2, 9, check="some"), "use one of all, sample, none"),
        (lambda: pt.sweep(2, 10**8, method="triangle"), "use method='sieve'"),
        (lambda: pt.sweep(2, 9, threads=0), "threads"),
        (lambda: pt.sweep(2, 9, threads=5000), "threads"),
        (lambda: pt.sweep(2, 9, shard=(2, 2)), "no shard 2/2"),
        (lambda: pt.sweep(2, 9, checkpoint_every=1), "needs a checkpoint"),
        (lambda: pt.sweep(2, 9, checkpoint="c", checkpoint_every=float("nan")), "seconds"),
        (lambda: pt.test(2**4096), "4097 bits"),
        (lambda: pt.test(2**70, method="column"), "use method='auto'"),
        (lambda: pt.test(5, method="guess"), "unknown method"),
        (lambda: pt.test(2**200, depth=10**12), "depth"),
        (lambda: pt.records(2, 9, only="evens"), "primes, composites"),
        (lambda: pt.census(1), "2"),
        (lambda: pt.census(9, grid=0), "grid"),
        (lambda: pt.census(2, 9, lines=True), "one N"),
        (lambda: pt.pseudoprimes("weak", 2, 9), "unknown test"),
        (lambda: pt.pseudoprimes("lucas", 2, 9, base=3), "takes no base: base is"),
        (lambda: pt.compare(2, 9, tests=[]), "empty"),
        (lambda: pt.binomial(5, 3, 0), "modulus"),
        (lambda: pt.binomial(2**63, 2**62, 2**64 - 59), "too much work"),
        (lambda: pt.entry("X", 9, 9, 0), "outside"),
        (lambda: pt.matrix("Q", 9), "unknown kind"),
        (lambda: pt.matrix("S", 2**63), "limit"),
        (lambda: pt.matrix("S", 2001, exact=True), "limit"),
        (lambda: pt.simplex("X", 1000, 9), "too large"),
        (lambda: pt.simplex("X", 5, 2**63), "dimension"),
        (lambda: pt.lucas(2**64 - 1), "limit"),
        (lambda: pt.claims(501), "500"),
        (lambda: pt.draw("S"), "256"),
        (lambda: pt.draw("S", 99_999), "50000"),
        (lambda: pt.draw("S", 5, rows=0), "at least 1"),
        (lambda: pt.draw("S", 5, 7, steps=True), "^steps takes one N"),
        (lambda: pt.draw("S", 5, residues=True, breaks=True), "choose one"),
        (lambda: pt.draw("X", 5, slices=[]), "empty"),
        (lambda: pt.draw("S", 5).save("tiling.jpg"), "png"),
        (lambda: pt.merge(), "merge"),
        (lambda: pt.verify([]), "nothing"),
        (lambda: pt.schema("man"), "unknown"),
    ],
)
def test_a_limit_or_a_wrong_choice(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: pt.matrix(35, "S"), "kind must be a str"),
        (lambda: pt.sweep(2, 9, check=None), "check must be a str"),
        (lambda: pt.sweep(2, 9, shard="0/2"), "pair"),
        (lambda: pt.sweep(2, 9, progress=True), "progress"),
        (lambda: pt.sweep(2, 9, checkpoint=3), "PathLike"),
        (lambda: pt.load(3), "path"),
    ],
)
def test_a_wrong_type(call, cause):
    with pytest.raises(TypeError, match=cause):
        call()


def test_the_least_limit_on_digits_loses_nothing(command):
    Path("b.json").write_bytes(command("binomial 10^1000 1 --mod 7 --json"))
    before = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(640)
    try:
        assert pt.load("b.json").n == pt.load("b.json").to_dict()["n"] == 10**1000
        assert pt.test("10^1000").witness.residue == 10**1000 // 2
    finally:
        sys.set_int_max_str_digits(before)
