"""Columns with names, for a notebook and for pandas."""

from __future__ import annotations

import html
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, overload

if TYPE_CHECKING:
    import pandas as pd

#: A longer table is shown by its ends.
_MOST_SHOWN = 40
_SHOWN_AT_EACH_END = 5


class Table(Sequence[dict[str, Any]]):
    """Rows with named columns. An int gives a row, a name a column, and a slice a table.

    >>> table = pt.lucas(9).table()
    >>> table
    j  gcd  residue
    0    1        0
    1    1        0
    2    3        3
    3    1        0
    >>> table["residue"], table[2]
    ([0, 0, 3, 0], {'j': 2, 'gcd': 3, 'residue': 3})
    """

    def __init__(self, columns: Mapping[str, Any]) -> None:
        self._columns = dict(columns)

    @property
    def columns(self) -> tuple[str, ...]:
        """The columns' names."""
        return tuple(self._columns)

    def to_pandas(self) -> pd.DataFrame:
        """Return a DataFrame. No integer becomes a float, whatever its size or its neighbours.

        >>> pt.sweep(2, 30).table("by_row").to_pandas().shape
        (3, 3)
        """
        import pandas as pd

        return pd.DataFrame({name: _series(column) for name, column in self._columns.items()})

    def __len__(self) -> int:
        return len(next(iter(self._columns.values()), ()))

    @overload
    def __getitem__(self, key: int) -> dict[str, Any]: ...
    @overload
    def __getitem__(self, key: slice) -> Table: ...
    @overload
    def __getitem__(self, key: str) -> Any: ...
    def __getitem__(self, key: int | slice | str) -> Any:
        if isinstance(key, str):
            return self._columns[key]
        if isinstance(key, slice):
            return Table({name: column[key] for name, column in self._columns.items()})
        row = range(len(self))[key]
        return {name: _plain(column[row : row + 1])[0] for name, column in self._columns.items()}

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Table):
            return NotImplemented
        return (self.columns, len(self)) == (other.columns, len(other)) and all(
            _are_equal(self[name], other[name]) for name in self.columns
        )

    def __repr__(self) -> str:
        lines = [list(self.columns), *self._shown()]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        aligned = [str.ljust if self._has_words(name) else str.rjust for name in self.columns]
        text = "\n".join(
            "  ".join(
                pad(cell, width) for pad, cell, width in zip(aligned, line, widths, strict=True)
            ).rstrip()
            for line in lines
        )
        return text + (f"\n[{len(self)} rows]" if len(self) > _MOST_SHOWN else "")

    def _repr_html_(self) -> str:
        sides = ["left" if self._has_words(name) else "right" for name in self.columns]

        def line(tag: str, cells: Iterable[str]) -> str:
            inner = "".join(
                f'<{tag} style="text-align:{side}">{html.escape(cell)}</{tag}>'
                for cell, side in zip(cells, sides, strict=True)
            )
            return f"<tr>{inner}</tr>"

        body = "".join(line("td", cells) for cells in self._shown())
        count = f"<p>{len(self)} rows</p>" if len(self) > _MOST_SHOWN else ""
        return (
            f"<table><thead>{line('th', self.columns)}</thead><tbody>{body}</tbody></table>{count}"
        )

    def _has_words(self, name: str) -> bool:
        return any(isinstance(cell, str) for cell in _plain(self._columns[name][:_MOST_SHOWN]))

    def _shown(self) -> list[list[str]]:
        def lines(rows: Table) -> list[list[str]]:
            return [["" if cell is None else str(cell) for cell in row.values()] for row in rows]

        if len(self) <= _MOST_SHOWN:
            return lines(self)
        gap = ["…"] * len(self.columns)
        return [*lines(self[:_SHOWN_AT_EACH_END]), gap, *lines(self[-_SHOWN_AT_EACH_END:])]


def from_rows(rows: Iterable[Mapping[str, Any]], names: Iterable[str]) -> Table:
    """Return the table of a document's list, with at least the columns `names`.

    A field of a field gets a column of its own, such as `witness_i`.
    """
    columns: dict[str, list[Any]] = {name: [] for name in names}
    for count, row in enumerate(rows):
        cells: dict[str, Any] = {}
        for name, value in row.items():
            if isinstance(value, Mapping):
                cells.update({f"{name}_{part}": cell for part, cell in value.items()})
            elif value is not None:
                cells[name] = value
        for name in cells:
            if name not in columns:
                columns[name] = [None] * count
        for name, column in columns.items():
            column.append(cells.get(name))
    return Table(columns)


def _plain(column: Any) -> list[Any]:
    """Return a list or an array as a list of Python's own values, with None for a masked one."""
    values: list[Any] = column if isinstance(column, list) else column.tolist()
    return values


def _are_equal(left: Any, right: Any) -> bool:
    # In pieces, since a list takes several times the memory of an array.
    step = 1 << 16
    return all(
        _plain(left[start : start + step]) == _plain(right[start : start + step])
        for start in range(0, len(left), step)
    )


def _series(column: Any) -> Any:
    import numpy as np
    import pandas as pd

    if isinstance(column, np.ma.MaskedArray) and column.dtype != object:
        return pd.arrays.IntegerArray(column.data, np.ma.getmaskarray(column))
    if isinstance(column, np.ndarray) and column.dtype != object:
        return column
    values = _plain(column)
    present = [value for value in values if value is not None]
    if not present or any(type(value) is not int for value in present):
        return pd.Series(values, dtype=None if present else object)
    least, greatest = min(present), max(present)
    if least >= -(2**63) and greatest < 2**63:
        dtype = "int64"
    elif least >= 0 and greatest < 2**64:
        dtype = "uint64"
    else:
        return pd.Series(values, dtype=object)
    filled = np.array([value or 0 for value in values], dtype)
    gaps = np.array([value is None for value in values])
    return pd.arrays.IntegerArray(filled, gaps) if gaps.any() else filled
