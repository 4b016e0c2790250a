"""The verdict on one number, and on many."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any, overload

from . import _native
from ._tables import Table

if TYPE_CHECKING:
    import numpy as np
    import pandas as pd
    from numpy.typing import NDArray


@dataclass(frozen=True, slots=True)
class Witness:
    """A cell of X that is not 0 mod N: its row, its column and its value mod N.

    i − j is the least prime factor of N.
    """

    i: int
    j: int
    residue: int


@dataclass(frozen=True, slots=True, repr=False)
class Record:
    """The verdict on one number. As a condition it is true for a prime, proved or probable.

    Attributes:
        n: The number.
        verdict: "prime", "composite", "neither" for 0 and 1, or from 2^128 on "probable-prime".
        witness: A composite's counterexample, unless it is out of reach.
        method: The method that decided it.
        clear_to: If the witness is out of reach, the last row that is known to have none.
    """

    n: int
    verdict: str
    witness: Witness | None
    method: str
    clear_to: int | None = None

    @property
    def is_prime(self) -> bool:
        """Whether the number is proved prime."""
        return self.verdict == "prime"

    def to_dict(self) -> dict[str, Any]:
        """Return what `pascal-tiling test --json` prints.

        >>> pt.test(97).to_dict()
        {'n': 97, 'verdict': 'prime', 'witness': None, 'method': 'column'}
        """
        fields = asdict(self)
        if self.clear_to is None:
            del fields["clear_to"]
        return fields

    def __bool__(self) -> bool:
        return self.verdict in ("prime", "probable-prime")

    def __repr__(self) -> str:
        fields = ((name, getattr(self, name)) for name in self.__match_args__)
        shown = ", ".join(f"{name}={value!r}" for name, value in fields if value is not None)
        return f"Record({shown})"


class UnfrozenRecord:
    """Has the layout of a `Record`, and so can become one when its fields are set."""

    __slots__ = Record.__match_args__

    n: int
    verdict: str
    witness: Witness | None
    method: str
    clear_to: int | None


class Records(Sequence[Record]):
    """The verdicts on many numbers: a sequence of `Record`, kept as arrays.

    An array has the shape of the one that was tested. If any number is above 2^64−1, the arrays of
    numbers hold Python's own integers.

    >>> found = pt.test([89, 91])
    >>> found
     n  verdict    i  j  residue  method
    89  prime                     column
    91  composite  7  0       13  column
    >>> found.is_prime, found[1].witness.i
    (array([ True, False]), 7)
    >>> found[~found.is_prime].n
    array([91], dtype=uint64)
    """

    def __init__(
        self,
        columns: Sequence[Any],
        places: NDArray[np.uint8],
        outcomes: Sequence[tuple[str, str, int | None]],
        shape: tuple[int, ...] | None = None,
    ) -> None:
        import numpy as np

        # The numbers, and their witnesses' i, j and residue, which are 0 where there is none.
        self._columns = [np.array(it, object) if isinstance(it, list) else it for it in columns]
        # Few records differ in verdict, method and clear_to, so each has its place among those.
        self._places = places
        self._outcomes = outcomes
        self._shape = shape or (len(places),)

    @property
    def n(self) -> NDArray[Any]:
        """The numbers."""
        numbers: NDArray[Any] = self._columns[0].reshape(self._shape)
        numbers.flags.writeable = False
        return numbers

    @property
    def is_prime(self) -> NDArray[np.bool_]:
        """Whether each is proved prime."""
        return self._by_outcome([it[0] == "prime" for it in self._outcomes], bool).reshape(
            self._shape
        )

    @property
    def witness_rows(self) -> NDArray[Any]:
        """Each one's witness row, or 0 if it has none."""
        rows: NDArray[Any] = self._columns[1].reshape(self._shape)
        _native.check_room(rows.nbytes)
        return rows.astype(object if rows.dtype == object else "int64")

    def table(self) -> Table:
        """Return the columns n, verdict, i, j, residue and method.

        >>> pt.test([91]).table()[0]
        {'n': 91, 'verdict': 'composite', 'i': 7, 'j': 0, 'residue': 13, 'method': 'column'}
        """
        import numpy as np

        n, i, j, residue = self._columns
        verdict, method, clear_to = (
            [outcome[field] for outcome in self._outcomes] for field in range(3)
        )
        columns = {"n": n, "verdict": self._by_outcome(verdict, object)}
        has_none = i == 0
        for name, column in (("i", i), ("j", j), ("residue", residue)):
            columns[name] = np.ma.MaskedArray(column, has_none)
        columns["method"] = self._by_outcome(method, object)
        if any(row is not None for row in clear_to):
            columns["clear_to"] = self._by_outcome(clear_to, object)
        return Table(columns)

    def to_pandas(self) -> pd.DataFrame:
        """Return the `table` as a DataFrame.

        >>> pt.records(2, 100).to_pandas()["verdict"].value_counts().to_dict()
        {'composite': 74, 'prime': 25}
        """
        return self.table().to_pandas()

    def __len__(self) -> int:
        return len(self._places)

    @overload
    def __getitem__(self, key: int) -> Record: ...
    @overload
    def __getitem__(self, key: slice | list[int] | NDArray[Any]) -> Records: ...
    def __getitem__(self, key: Any) -> Record | Records:
        if isinstance(key, list) or getattr(key, "ndim", 0) > 0:
            import numpy as np

            key = np.ravel(key) if len(key) else slice(0)
        elif not isinstance(key, slice):
            return self._record(range(len(self))[operator.index(key)])
        return Records([it[key] for it in self._columns], self._places[key], self._outcomes)

    def _record(self, index: int) -> Record:
        n, i, j, residue = (int(column[index]) for column in self._columns)
        verdict, method, clear_to = self._outcomes[self._places[index]]
        return Record(n, verdict, Witness(i, j, residue) if i else None, method, clear_to)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Records):
            return NotImplemented
        theirs = other._outcomes
        places = [theirs.index(it) if it in theirs else -1 for it in self._outcomes]
        pairs = zip(
            [self._by_outcome(places, "int8"), *self._columns],
            [other._places, *other._columns],
            strict=True,
        )
        return len(self) == len(other) and all((left == right).all() for left, right in pairs)

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()

    def _by_outcome(self, values: Sequence[object], dtype: type | str) -> NDArray[Any]:
        """Return for each record the one of `values` that stands at its outcome's place."""
        import numpy as np

        _native.check_room(len(self) * np.dtype(dtype).itemsize)
        return np.array(values, dtype)[self._places]
