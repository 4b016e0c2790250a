"""What all reports share: the command's JSON document, and the ways to read and save it."""

from __future__ import annotations

import html
import json
import os
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

from . import _native
from ._arguments import Path, path_text
from ._notebook import plots
from ._tables import Table, from_rows

if TYPE_CHECKING:
    import pandas as pd

#: About how many times larger a document is as Python's objects than as text.
_GROWTH = 12
#: The same while the library reads it.
_GROWTH_IN_READING = 4


class Fields(Mapping[str, Any]):
    """A part of a document. Its fields are both keys and attributes, and cannot be set.

    >>> results = pt.sweep(2, 100).results
    >>> results.primes, results["deepest"]
    (25, {'n': 49, 'i': 7, 'j': 0, 'residue': 7})
    """

    __slots__ = ("_fields",)

    def __init__(self, fields: dict[str, Any]) -> None:
        self._fields = fields

    def __getitem__(self, name: str) -> Any:
        return self._fields[name]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._fields:
            raise AttributeError(f"there is no field {name!r}, only {', '.join(self._fields)}")
        return self._fields[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._fields]

    def __reduce__(self) -> tuple[type[Fields], tuple[dict[str, Any]]]:
        return Fields, (self._fields,)

    def __repr__(self) -> str:
        def shown(value: object) -> str:
            is_long = isinstance(value, list) and len(value) > 10
            return f"[… {len(value)} items]" if is_long else repr(value)  # type: ignore[arg-type]

        return "{" + ", ".join(f"{name!r}: {shown(value)}" for name, value in self.items()) + "}"


def check_room_to_read(size: int) -> None:
    """Raise MemoryError unless the library can read a document of `size` bytes."""
    _native.check_room(size * _GROWTH_IN_READING)


def in_memory(name: str, text: bytes) -> tuple[str, bytes]:
    """Return the document `text` as the library takes it. Messages call it `name`."""
    check_room_to_read(len(text))
    return name, text


def parse(text: bytes, hook: Callable[[dict[str, Any]], Any]) -> Any:
    """Return the JSON `text`, with each object passed through `hook`.

    A hook that is written in Python lets other threads and Ctrl-C in.
    """
    _native.check_room(len(text) * _GROWTH)
    try:
        return json.loads(text, object_hook=hook)
    except ValueError:
        # An integer is longer than sys.set_int_max_str_digits allows. Decimal has no such limit.
        from decimal import Decimal

        return json.loads(text, object_hook=hook, parse_int=lambda digits: int(Decimal(digits)))


class Report:
    """The document that the command prints with `--json`. Its fields are keys and attributes.

    Two reports are equal if they ask the same and answer the same. `run`, which has the time and
    the threads, does not count.

    >>> report = pt.sweep(2, 1000)
    >>> report.results.primes, report.check.oracle, report["range"]
    (168, 'primal', {'from': 2, 'to': 1000})
    >>> report == pt.sweep(2, 1000, threads=1)
    True
    """

    #: Each table's name, the path of its list, and the columns that it has even when empty.
    _TABLES: ClassVar[dict[str, tuple[str, str]]] = {}
    #: Whether a notebook shows the plots of its page.
    _SHOWS_PLOTS: ClassVar[bool] = False

    def __init__(self, text: bytes) -> None:
        self._text = text

    @cached_property
    def _fields(self) -> Fields:
        fields: Fields = parse(self._text, Fields)
        return fields

    @property
    def command(self) -> str:
        """The command whose document this is."""
        return str(self["schema"].split("/")[1])

    @property
    def results(self) -> Fields:
        """What was found."""
        results: Fields = self["results"]
        return results

    @property
    def tables(self) -> tuple[str, ...]:
        """The names that `table` takes."""
        return tuple(self._TABLES)

    def table(self, name: str | None = None) -> Table:
        """Return one of the document's lists as a table: by default, the first of `tables`.

        >>> pt.sweep(2, 100).table("by_octave")
        from  to  count  predicted
           2   3     65    63.5449
           4   7      9    8.45502
        """
        if not self.tables:
            raise ValueError(f"a report of {self.command} has no table")
        name = self.tables[0] if name is None else name
        if name not in self.tables:
            raise ValueError(f"unknown table {name!r}: use one of {', '.join(self.tables)}")
        return self._table(name)

    def to_pandas(self, name: str | None = None) -> pd.DataFrame:
        """Return that `table` as a DataFrame.

        >>> list(pt.pseudoprimes("fermat", 2, 1000).to_pandas())
        ['n', 'witness_i', 'witness_j', 'witness_residue']
        """
        return self.table(name).to_pandas()

    def to_dict(self) -> dict[str, Any]:
        """Return a copy of the document, as plain dicts and lists.

        >>> pt.sweep(2, 100).to_dict()["schema"]
        'pascal-tiling/sweep/1'
        """
        document: dict[str, Any] = parse(self._text, lambda fields: fields)
        return document

    def to_html(self) -> str:
        """Return the page that the command `report` makes, with its plots and tables.

        Those of sweep, census, compare, pseudoprimes, lucas, claims and audit have one.

        >>> "<svg" in pt.sweep(2, 1000).to_html()
        True
        """
        return _native.page([in_memory("a report in Python", self._text)])

    def save(self, path: Path) -> None:
        """Write the document, or its page if `path` ends in .html. It appears whole or not at all.

        >>> pt.sweep(2, 1000).save("sweep.json")
        >>> pt.load("sweep.json").results.primes
        168
        """
        name = path_text(path)
        extension = os.path.splitext(name)[1].lower()
        if extension in (".csv", ".tsv"):
            raise ValueError(f"{name} would hold JSON: for a table, use .to_pandas().to_csv(path)")
        is_page = extension in (".html", ".htm")
        _native.save(self.to_html().encode() if is_page else self._text, name)

    def __getitem__(self, name: str) -> Any:
        return self._fields[name]

    def __contains__(self, name: object) -> bool:
        return name in self._fields

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self._fields, name)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._fields]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Report):
            return NotImplemented
        return self._value() == other._value()

    def __reduce__(self) -> tuple[type[Report], tuple[bytes]]:
        return type(self), (self._text,)

    def __repr__(self) -> str:
        return f"<{self._summary()}>"

    def _repr_html_(self) -> str:
        if self._SHOWS_PLOTS:
            try:
                return plots(self.to_html())
            except ValueError as cause:
                return f"<p>{html.escape(f'{self._summary()}. It has no plots: {cause}')}</p>"
        return f"<p>{html.escape(self._summary())}</p>{self._details()}"

    def _value(self) -> dict[str, Any]:
        return {name: value for name, value in self._fields.items() if name != "run"}

    def _table(self, name: str) -> Table:
        path, columns = self._TABLES[name]
        found: Any = self._fields
        for step in path.split("."):
            found = found and found.get(step)
        return from_rows(found or (), columns.split())

    def _summary(self) -> str:
        asked = {name: value for name, value in self._value().items() if name != "schema"}
        return f"Report of {self.command}: {Fields(asked)!r}"

    def _details(self) -> str:
        """Return what a notebook shows under the summary, if there are no plots."""
        return self.table()._repr_html_() if self.tables and self.table() else ""
