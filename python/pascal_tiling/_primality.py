"""Verdicts on numbers: one, many, or each of a range."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, overload

from . import _native
from ._arguments import MAX_BITS, Number, ends, is_many, many, natural, word
from ._records import Record, Records, UnfrozenRecord, Witness
from ._running import Options, Progress, size_of

if TYPE_CHECKING:
    from numpy.typing import NDArray

_DEPTH = _native.DEFAULT_DEPTH


@overload
def test(  # type: ignore[overload-overlap]
    n: NDArray[Any],
    *,
    method: str = ...,
    depth: Number = ...,
    threads: Number | None = ...,
    progress: Progress = ...,
) -> Records: ...
@overload
def test(  # type: ignore[overload-overlap]
    n: Number,
    *,
    method: str = ...,
    depth: Number = ...,
    threads: Number | None = ...,
    progress: Progress = ...,
) -> Record: ...
@overload
def test(
    n: Iterable[Number],
    *,
    method: str = ...,
    depth: Number = ...,
    threads: Number | None = ...,
    progress: Progress = ...,
) -> Records: ...
def test(
    n: Number | Iterable[Number],
    *,
    method: str = "auto",
    depth: Number = _DEPTH,
    threads: Number | None = None,
    progress: Progress = None,
) -> Record | Records:
    """Decide one number, or each of an array or any other iterable.

    Below 2^128 a prime is proved, and a composite has its witness. From there to 2^4096 a prime is
    only probable, and a witness is looked for in the rows up to `depth`.

    `method` is "auto", "factor" or "column"; or "power", "half" or "triangle", which are slower but
    never divide N.

    >>> pt.test(91)
    Record(n=91, verdict='composite', witness=Witness(i=7, j=0, residue=13), method='column')
    >>> pt.test("2^127-1").verdict, pt.test(2**521 - 1).verdict
    ('prime', 'probable-prime')
    >>> pt.test(range(88, 93)).witness_rows
    array([2, 0, 2, 7, 2])
    """
    if type(n) is not int:
        if is_many(n):
            return _test_many(n, method, depth, threads, progress)
        n = natural(n, "n", MAX_BITS)
    is_plain = method == "auto" and depth is _DEPTH and threads is None and progress is None
    if is_plain and not n >> 64:
        # A frozen class takes longer to fill than the number takes to test.
        record: Any = UnfrozenRecord()
        record.verdict, cell, record.method = _native.test_one(n)
        record.n, record.witness, record.clear_to = n, cell and Witness(*cell), None
        record.__class__ = Record
        return record  # type: ignore[no-any-return]
    numbers = [natural(n, "n", MAX_BITS)]
    return _test_many(numbers, method, depth, 1 if threads is None else threads, progress)[0]


# Or pytest would take it for a test, in any file that imports it by name.
test.__test__ = False  # type: ignore[attr-defined]


def _test_many(
    values: object, method: str, depth: Number, threads: Number | None, progress: Progress
) -> Records:
    how = word(method, "method"), natural(depth, "depth")
    numbers, shape = many(values, "n")
    with Options(threads, progress, len(numbers)) as options:
        if isinstance(numbers, list):
            return Records(*_native.test_large(numbers, *how, options), shape)
        return Records(*_native.test_array(numbers, *how, options), shape)


def records(
    start: Number,
    end: Number,
    *,
    only: str | None = None,
    threads: Number | None = None,
    progress: Progress = None,
) -> Records:
    """Return the record of each number from `start` to `end`, as the command `list` does.

    `end` may reach 2^128−1. `only` is "primes" or "composites". 0 and 1 are left out.

    >>> pt.records(90, 93, only="composites").witness_rows
    array([2, 7, 2, 3])
    """
    import numpy  # noqa: F401 (If it is missing, the compiled part could only panic.)

    first, last = ends(start, end, 128)
    only = None if only is None else word(only, "only")
    with Options(threads, progress, size_of(first, last)) as options:
        if last >> 64:
            return Records(*_native.list_wide(first, last, only, options))
        return Records(*_native.list_records(first, last, only, options))


def primes(
    start: Number, end: Number, *, threads: Number | None = None, progress: Progress = None
) -> NDArray[Any]:
    """Return the primes from `start` to `end`, as an array of uint64.

    `end` may reach 2^128−1. Above 2^64−1 the array holds Python's own integers.

    >>> pt.primes(2, 29)
    array([ 2,  3,  5,  7, 11, 13, 17, 19, 23, 29], dtype=uint64)
    >>> pt.primes(2**64, 2**64 + 40) - 2**64
    array([13, 37], dtype=object)
    """
    first, last = ends(start, end, 128)
    if last >> 64:
        return records(first, last, only="primes", threads=threads, progress=progress).n.copy()
    out = _empty(_native.ample_len(first, last), "uint64")
    with Options(threads, progress, size_of(first, last)) as options:
        count = _native.fill_primes(first, last, out, options)
    # The few spare places were never written, so they cost no memory. A copy would double it.
    return out[:count]


def witness_rows(
    start: Number, end: Number, *, threads: Number | None = None, progress: Progress = None
) -> NDArray[Any]:
    """Return the witness row of each number from `start` to `end`, as an array of int64.

    That is the least prime factor of a composite. It is 0 for a prime, and for 0 and 1. `end` may
    reach 2^128−1. Above 2^64−1 the array holds Python's own integers.

    >>> pt.witness_rows(89, 92)
    array([0, 2, 7, 2])
    """
    first, last = ends(start, end, 128)
    if last >> 64:
        return records(first, last, threads=threads, progress=progress).witness_rows
    out = _empty(last - first + 1, "int64")
    with Options(threads, progress, size_of(first, last)) as options:
        _native.fill_rows(first, last, out, options)
    return out


def _empty(length: int, dtype: str) -> NDArray[Any]:
    import numpy as np

    _native.check_room(length * 8)
    return np.empty(length, dtype)
