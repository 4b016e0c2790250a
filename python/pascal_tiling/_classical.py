"""The classical primality tests: comparing them, and listing the composites that fool them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

from . import _native
from ._arguments import Number, Path, ends, integer, is_many, natural, naturals, word
from ._reports import Comparison, Pseudoprimes
from ._running import Options, Parts, Progress, size_of

Bases: TypeAlias = Number | Iterable[Number]
#: The name of one of our tests, or a function that says whether an int is prime.
Test: TypeAlias = str | Callable[[int], object]
_Named: TypeAlias = tuple[str, Callable[[int], object] | None]


def pseudoprimes(
    test: str,
    start: Number,
    end: Number,
    *,
    base: Bases | None = None,
    p: Number | None = None,
    q: Number | None = None,
    factors: bool = False,
    shard: tuple[Number, Number] | None = None,
    checkpoint: Path | None = None,
    checkpoint_every: float | None = None,
    threads: Number | None = None,
    progress: Progress = None,
) -> Pseudoprimes:
    """Find the composites from `start` to `end` that pass `test`, and the witness of each.

    `PSEUDOPRIME_TESTS` has the names. A test that takes a `base` uses 2 by default. Give a list of
    bases for the numbers that pass to all of them. `p` and `q` make a Lucas or Frobenius test use
    x² - Px + Q in place of its usual parameters, and either may be negative. With `factors`, each
    pseudoprime gets its prime factors. The other options are those of `sweep`.

    >>> pt.pseudoprimes("fibonacci", 2, 4000).numbers
    [705, 2465, 2737, 3745]
    >>> pt.pseudoprimes("strong", 2, 1000, base=3)
    <2 pseudoprimes (strong, base 3) in 2 to 1000: 121, 703>
    >>> pt.pseudoprimes("strong", 2, 10**8, base=[2, 3, 5], factors=True).table()["factors"]
    [[2251, 11251]]
    >>> pt.pseudoprimes("lucas", 2, 1000, p=1, q=-1)
    <2 pseudoprimes (lucas, P = 1, Q = -1) in 2 to 1000: 323, 377>
    """
    name, span, parameters = word(test, "test"), ends(start, end), _parameters(base, p, q)
    parts = Parts(shard, checkpoint, checkpoint_every)
    with parts, Options(threads, progress, 1 if shard else size_of(*span)) as options:
        text = _native.pseudoprimes(name, span, parameters, bool(factors), parts, options)
        return Pseudoprimes(text)


def compare(
    start: Number,
    end: Number,
    *,
    tests: Test | Iterable[Test] | None = None,
    base: Bases | None = None,
    p: Number | None = None,
    q: Number | None = None,
    threads: Number | None = None,
    progress: Progress = None,
) -> Comparison:
    """Run primality tests on every number from `start` to `end`: which err, where, at what cost.

    `tests` holds names from `COMPARED_TESTS`, which all run by default, and functions of your own.
    A function is given an int, and its answer is read as `audit` reads it. It is asked about some
    numbers many times, on the calling thread unless you give `threads`. If it raises an exception,
    so does `compare`. `base`, `p` and `q` are as in `pseudoprimes`.

    >>> pt.compare(2, 1000, tests=["fermat", "strong"]).table()["examples"]
    [[341, 561, 645], []]
    >>> def stops_early(n):
    ...     return all(n % d for d in range(2, n) if d * d < n)
    >>> pt.compare(2, 100, tests=["bpsw", stops_early]).table()["examples"]
    [[], [4, 9, 25, 49]]
    """
    span, named, parameters = ends(start, end), _named(tests), _parameters(base, p, q)
    if threads is None and any(function is not None for _, function in named):
        # Threads would only wait for the interpreter's lock.
        threads = 1
    with Options(threads, progress, size_of(*span)) as options:
        return Comparison(_native.compare(span, named, parameters, options))


def compare_sizes(
    *,
    tests: Test | Iterable[Test] | None = None,
    base: Bases | None = None,
    p: Number | None = None,
    q: Number | None = None,
    progress: Progress = None,
) -> Comparison:
    """Time primality tests on single numbers of 10 to 64 bits, on one thread.

    The options are those of `compare`. A function of your own is not timed beyond the first size
    at which one number takes it over 20 ms.

    >>> pt.compare_sizes(tests="fermat").table()["bits"]
    [10, 16, 20, 24, 32, 40, 48, 56, 64]
    """
    named, parameters = _named(tests), _parameters(base, p, q)
    with Options(None, progress) as options:
        return Comparison(_native.compare(None, named, parameters, options))


def _named(tests: Test | Iterable[Test] | None) -> list[_Named]:
    if tests is None:
        tests = _native.COMPARED_TESTS
    elif isinstance(tests, str) or callable(tests):
        tests = [tests]
    named: list[_Named] = [
        (_name_of(test), test) if callable(test) else (word(test, "a test"), None) for test in tests
    ]
    if not named:
        raise ValueError("tests is empty: leave it out to run them all")
    return named


def _name_of(function: object) -> str:
    return str(getattr(function, "__name__", type(function).__name__))


def _parameters(base: Any, p: object, q: object) -> tuple[list[int], tuple[int, int] | None]:
    if (p is None) != (q is None):
        raise ValueError("p and q come together: give both, or neither")
    quadratic = None if p is None else (integer(p, "p", 31), integer(q, "q", 31))
    if base is None:
        return [], quadratic
    bases = naturals(base, "base") if is_many(base) else [natural(base, "base")]
    if not bases:
        raise ValueError("base is empty: leave it out for the base 2")
    return bases, quadratic
