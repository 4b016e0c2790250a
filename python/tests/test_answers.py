"""Each call against the definition, SymPy or the command."""

import functools
import itertools
import json
import math
from pathlib import Path

import numpy as np
import pytest
import sympy

import pascal_tiling as pt

RANGES = [
    (0, 0),
    (0, 2),
    (1, 121),
    (24, 28),
    (2**16 - 50, 2**16 + 50),
    (2**32 - 50, 2**32 + 50),
    (2**64 - 100, 2**64 - 1),
    (2**64 - 60, 2**64 + 20),
]


@functools.cache
def witness_row(n):
    return 0 if n < 2 or sympy.isprime(n) else min(sympy.primefactors(n))


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize(("start", "end"), RANGES)
def test_a_range(start, end, threads):
    numbers = range(start, end + 1)
    primes = pt.primes(start, end, threads=threads)
    assert primes.tolist() == [n for n in numbers if sympy.isprime(n)]
    assert primes.dtype == (np.uint64 if end < 2**64 else object)
    assert pt.witness_rows(start, end, threads=threads).tolist() == list(map(witness_row, numbers))
    listed, tested = pt.records(start, end), pt.test(numbers[max(2 - start, 0) :], threads=threads)
    assert [(it.n, it.verdict, it.witness) for it in listed] == [
        (it.n, it.verdict, it.witness) for it in tested
    ]
    assert pt.records(start, end, only="primes").n.tolist() == primes.tolist()


@pytest.mark.parametrize("threads", [1, 2, 3])
def test_the_primes_of_several_segments(threads):
    primes = pt.primes(2, 10**8, threads=threads)
    assert (len(primes), primes.sum()) == (5_761_455, 279_209_790_387_276)
    assert (primes[1:] > primes[:-1]).all()
    assert primes.flags.writeable


def test_hard_numbers():
    for n, row in [
        (3825123056546413051, 149491),
        (0x3FFFFFFFFFFFFFF8, 2),
        (2**64 + 1, 274177),
        (3317044064679887385961981, 1287836182261),
    ]:
        assert pt.test(n).witness == pt.Witness(row, 0, n // row)
    assert pt.test(2**128 + 1) == pt.Record(2**128 + 1, "composite", None, "bpsw", 10**6)
    assert pt.test(2**512 + 1, depth=3e6).witness.i == 2424833


def test_a_record_is_true_for_a_prime():
    numbers = [0, 1, 2, 91, 2**521 - 1, 2**128 + 1]
    assert [bool(pt.test(n)) for n in numbers] == [False, False, True, False, True, False]
    assert not pt.test(2**521 - 1).is_prime


@pytest.mark.parametrize("method", ["auto", "column", "power", "half", "triangle", "factor"])
def test_records_are_the_commands(method, command):
    numbers = [0, 1, 2, 91, 97, 561] + [2**64 + 1, 2**128 + 1, 2**521 - 1] * (method == "auto")
    lines = command(f"test --json --method {method} {' '.join(map(str, numbers))}").splitlines()
    expected = list(map(json.loads, lines))
    assert [record.to_dict() for record in pt.test(numbers, method=method)] == expected
    assert [pt.test(n, method=method).to_dict() for n in numbers] == expected


@pytest.mark.parametrize("n", [2, 35, 101])
@pytest.mark.parametrize("kind", "ABSWXY")
def test_a_matrix_is_as_defined(kind, n):
    def cell(i, j):
        a, b, s = math.comb(i, j), math.comb(n - 1 - j, n - 1 - i), (-1) ** (i + j)
        return {"A": a, "B": b, "S": a + b, "W": a - b, "X": a - s * b, "Y": a + s * b}[kind]

    square = np.array([[cell(max(i, j), min(i, j)) for j in range(n)] for i in range(n)], object)
    assert pt.matrix(kind, n, exact=True).tolist() == square.tolist()
    assert pt.matrix(kind, n).tolist() == (square % n).tolist()
    assert [pt.entry(kind, n, n // 2, j) for j in range(n)] == (square[n // 2] % n).tolist()


def test_binomials():
    for n, k, m in itertools.product([0, 5, 300], [0, 3, 111], [1, 9, 512, 2**64 - 1]):
        assert pt.binomial(n, k, m) == math.comb(n, k) % m
    for m in (2**64, 10**20, 3**80, 2**128 - 1):
        assert pt.binomial(1000, 500, m) == math.comb(1000, 500) % m
    assert pt.binomial(5e10, 2e10, 100000000003) == 11483519304


@pytest.mark.parametrize("exact", [False, True])
def test_a_simplex_is_the_commands(exact, command):
    line = "simplex U 9 --dim 3 --axis 2 --z total+axis --json" + " --exact" * exact
    cells = json.loads(command(line))["results"]["cells"]
    table = pt.simplex("U", 9, 3, axis=2, z="total+axis", exact=exact)
    assert [list(row.values()) for row in table] == [[*it["k"], it["value"]] for it in cells]


@pytest.mark.parametrize(
    ("line", "call"),
    [
        ("sweep --to 1e5", lambda: pt.sweep(2, 1e5)),
        (
            "sweep --from 0 --to 1e6 --check sample --seed 7 --exact-rows all",
            lambda: pt.sweep(0, 1e6, check="sample", seed=7, exact_rows="all"),
        ),
        (
            "sweep --to 1e4 --oracle resieve --method power --exact-rows 9 --shard 1/3",
            lambda: pt.sweep(2, 1e4, oracle="resieve", method="power", exact_rows=9, shard=(1, 3)),
        ),
        ("census 705 --lines --grid 4", lambda: pt.census(705, lines=True, grid=4)),
        ("census --to 50", lambda: pt.census(2, 50)),
        (
            "pseudoprimes --test strong --base 3 --to 1e5",
            lambda: pt.pseudoprimes("strong", 2, 1e5, base=3),
        ),
        (
            "pseudoprimes --test strong --base 3 --base 2 --to 2e6 --factors",
            lambda: pt.pseudoprimes("strong", 2, 2e6, base=np.array([3, 2]), factors=True),
        ),
        (
            "pseudoprimes --test frobenius --p -3 --q -5 --to 1e6",
            lambda: pt.pseudoprimes("frobenius", 2, 1e6, p=-3, q="-5"),
        ),
        (
            "compare --to 400 --tests fermat,lucas --base 3 --p 1 --q -1",
            lambda: pt.compare(2, 400, tests=["fermat", "lucas"], base=3, p=1, q=-1),
        ),
        ("compare --to 400", lambda: pt.compare(2, 400)),
        ("claims --to 10", lambda: pt.claims(10)),
        ("lucas 705", lambda: pt.lucas(705)),
        ("lucas 705 --terms marked --exact", lambda: pt.lucas(705, terms="marked", exact=True)),
    ],
)
def test_a_report_is_the_commands(line, call, command):
    theirs, report = json.loads(command(f"{line} --json")), call()
    ours = report.to_dict()
    assert ours.pop("run").keys() == theirs.pop("run").keys()
    assert ours == theirs
    report.save("saved.json")
    assert (type(pt.load("saved.json")), pt.load("saved.json")) == (type(report), report)


def test_published_figures():
    assert pt.pseudoprimes("catalan", 2, 2e6).numbers == [5907, 1093**2]
    assert pt.pseudoprimes("frobenius", 2, 6000).numbers == [4181, 5777]
    assert pt.pseudoprimes("extra-strong-lucas", 2, 6000).numbers == [989, 3239, 5777]
    assert {"catalan", "frobenius", "extra-strong-lucas"} <= set(pt.COMPARED_TESTS)
    diagonal = pt.lucas(2465, terms="none")
    assert (diagonal.results.nonzero, diagonal.results.distinct, len(diagonal.table())) == (
        139,
        37,
        0,
    )


@pytest.mark.parametrize("test", pt.PSEUDOPRIME_TESTS)
def test_each_pseudoprime_test(test, command):
    listed = command(f"pseudoprimes --test {test} --to 3e5").split()
    assert pt.pseudoprimes(test, 2, 3e5).numbers == list(map(int, listed))
    assert listed or test == "bpsw"


@pytest.mark.parametrize(
    ("line", "call"),
    [
        ("S 35", lambda: pt.draw("S", 35)),
        ("S 35 31 --breaks --rows 1", lambda: pt.draw("S", 35, 31, breaks=True, rows=1)),
        (
            "X 9 7 --in-order --residues --scale 3",
            lambda: pt.draw("X", np.array([9, 7]), in_order=True, residues=True, scale=3),
        ),
        ("S 35 --annotate", lambda: pt.draw("S", 35, annotate=True)),
        ("S 5 --steps", lambda: pt.draw("S", 5, steps=True)),
        ("U 5 --slices", lambda: pt.draw("U", 5, slices=True)),
        ("U 9 --slices --at 0,2 --axis 2", lambda: pt.draw("U", 9, slices=[0, 2], axis=2)),
    ],
)
def test_a_picture_is_the_commands(line, call, command):
    for form in ("png", "svg", "txt"):
        command(f"draw {line} --out theirs.{form}")
        call().save(Path(f"ours.{form}"))
        assert Path(f"ours.{form}").read_bytes() == Path(f"theirs.{form}").read_bytes()
