"""The paper's objects: matrices, simplices, binomials, the Lucas diagonal and the claims."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _native
from ._arguments import MAX_BITS, Number, natural, word
from ._reports import Claims, Lucas
from ._running import Options, Progress
from ._tables import Table

if TYPE_CHECKING:
    from numpy.typing import NDArray


def matrix(kind: str, n: Number, *, exact: bool = False, progress: Progress = None) -> NDArray[Any]:
    """Return the symmetric square `kind` of side `n`, as an int64 array of residues mod `n`.

    For j ≤ i, "A" is C(i,j) and "B" is C(N−1−j, N−1−i). With s = (−1)^(i+j), "S" is A + B, "W" is
    A − B, "X" is A − sB and "Y" is A + sB. If `exact`, the array holds the integers themselves.

    >>> pt.matrix("S", 3)
    array([[2, 0, 2],
           [0, 2, 0],
           [2, 0, 2]])
    >>> pt.matrix("A", 101, exact=True)[100, 50]
    100891344545564193334812497256
    """
    import numpy as np

    kind, side = word(kind, "kind"), natural(n, "n")
    with Options(1, progress, side * side) as options:
        if exact:
            return np.array(_native.exact_matrix(kind, side, options), object).reshape(side, side)
        return _native.matrix(kind, side, options).reshape(side, side)


def entry(
    kind: str,
    n: Number,
    i: Number,
    j: Number,
    *,
    threads: Number | None = None,
    progress: Progress = None,
) -> int:
    """Return cell (i, j) of the `matrix` of this kind, mod `n`, for any `n` below 2^128.

    >>> pt.entry("X", 91, 7, 0), pt.entry("X", 2**64 + 1, 274177, 0)
    (13, 67280421310721)
    """
    cell = natural(n, "n", 128), natural(i, "i", 128), natural(j, "j", 128)
    with Options(_threads_for(cell[0], threads), progress) as options:
        return _native.entry(word(kind, "kind"), *cell, options)


def binomial(
    n: Number, k: Number, mod: Number, *, threads: Number | None = None, progress: Progress = None
) -> int:
    """Return C(n, k) modulo `mod`. `n` and `k` may have 4096 bits, and `mod` 128.

    >>> pt.binomial(5, 3, 9), pt.binomial(10**50, 10**25, 2**46)
    (1, 35184372088832)
    """
    arguments = natural(n, "n", MAX_BITS), natural(k, "k", MAX_BITS), natural(mod, "mod", 128)
    with Options(_threads_for(arguments[2], threads), progress) as options:
        return _native.binomial(*arguments, options)


def _threads_for(modulus: int, threads: Number | None) -> Number | None:
    # For a small modulus, counting the cores would take longer than the answer.
    return 1 if threads is None and modulus < 2**24 else threads


def simplex(
    kind: str,
    n: Number,
    dim: Number,
    *,
    axis: Number = 1,
    z: str = "total",
    exact: bool = False,
    progress: Progress = None,
) -> Table:
    """Return the multinomial simplex `kind` mod `n`, as arrays k1, k2, … and value.

    It has a row for each `dim` indices whose sum is below `n`, in lexicographic order.

    Args:
        kind: "C", "T", "X", "Y", "U", "V", "Usum" or "Vsum".
        n: The modulus.
        dim: The dimension M.
        axis: The index r that T replaces, from 1.
        z: The z of U and V: "total", the sum of the indices, or "total+axis".
        exact: Whether to give the integers themselves.
        progress: As for `sweep`.

    >>> pt.simplex("C", 3, 2)
    k1  k2  value
     0   0      1
     0   1      1
     0   2      1
     1   0      1
     1   1      2
     2   0      1
    """
    import numpy as np

    dim = natural(dim, "dim")
    shape: dict[str, str | int] = {
        "kind": word(kind, "kind"),
        "n": natural(n, "n"),
        "dim": dim,
        "axis": natural(axis, "axis"),
        "z": word(z, "z"),
    }
    with Options(1, progress) as options:
        indices, values = (_native.exact_simplex if exact else _native.simplex)(shape, options)
    columns: dict[str, Any] = {f"k{place + 1}": indices[place::dim] for place in range(dim)}
    return Table({**columns, "value": np.asarray(values, object if exact else None)})


def lucas(
    n: Number,
    *,
    terms: str = "all",
    exact: bool = False,
    threads: Number | None = None,
    progress: Progress = None,
) -> Lucas:
    """Return the diagonal i + j = N − 2 of S, whose terms add up to the Lucas number L(N), less 1.

    `terms` says which are listed: "all", "nonzero", "marked" for those that the paper singles out,
    or "none". The totals are always over all. `exact` adds each term's A, B and S as integers.

    >>> diagonal = pt.lucas(705)
    >>> diagonal.results.nonzero, diagonal.results.sum, diagonal.results.verdict
    (79, 0, 'fibonacci-pseudoprime')
    """
    with Options(threads, progress) as options:
        return Lucas(_native.lucas(natural(n, "n"), word(terms, "terms"), bool(exact), options))


def claims(
    to: Number = _native.DEFAULT_BOUND, *, threads: Number | None = None, progress: Progress = None
) -> Claims:
    """Search for a counterexample to each statement of the paper, for every N up to `to`.

    >>> all(pt.claims(9).table()["as_documented"])
    True
    """
    with Options(threads, progress) as options:
        return Claims(_native.claims(natural(to, "to"), options))
