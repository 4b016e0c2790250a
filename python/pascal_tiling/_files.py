"""Saved reports, and files of numbers."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from typing import Any, TypeAlias

from . import _native
from ._arguments import Number, Path, natural, path_text, word
from ._document import Report, check_room_to_read, in_memory
from ._reports import Verification, of_any_kind
from ._running import Options, Progress

Source: TypeAlias = Report | dict[str, Any] | Path


def _saved(source: object, name: str) -> tuple[str, bytes] | str:
    if isinstance(source, Report):
        return in_memory(name, source._text)
    if isinstance(source, dict):
        return in_memory(name, json.dumps(source).encode())
    if isinstance(source, str | os.PathLike):
        if os.path.isfile(source):
            check_room_to_read(os.path.getsize(source))
        return path_text(source)
    raise TypeError(f"expected a report, its dict or its path, not {type(source).__name__}")


def all_saved(sources: Iterable[object]) -> list[tuple[str, bytes] | str]:
    """Return each document of `sources`, and of any collection in it, as the library takes it."""
    flat: list[object] = []
    for source in sources:
        is_one = isinstance(source, Report | dict | str | bytes | os.PathLike)
        flat.extend(source if not is_one and isinstance(source, Iterable) else [source])
    return [_saved(source, f"report {place}") for place, source in enumerate(flat, 1)]


def load(source: Source) -> Report:
    """Read a report that the command or `Report.save` has written, or that `to_dict` has given.

    >>> pt.census(9).save("census.json")
    >>> pt.load("census.json")
    <Census of 9: 12 of 45 cells are not 0>
    """
    return of_any_kind(_native.load(_saved(source, "the report")))


def merge(*parts: Source | Iterable[Source]) -> Report:
    """Join shards, finished checkpoints or reports of adjacent ranges, in any order.

    Each is a report or a path, of a sweep, a census or a search for pseudoprimes.

    >>> pt.merge(pt.sweep(2, 1000, shard=(k, 3)) for k in range(3)) == pt.sweep(2, 1000)
    True
    """
    return of_any_kind(_native.merge(all_saved(parts)))


def verify(
    *reports: Source | Iterable[Source],
    seed: Number = 0,
    effort: Number = 1,
    whole: bool = False,
    threads: Number | None = None,
    progress: Progress = None,
) -> Verification:
    """Derive reports again, by methods that share no code with those that made them.

    Each is a report or a path, of sweep, census, pseudoprimes or lucas. One that is refuted raises
    nothing: look at the result.

    A long report is checked only in part, and the result then says what was shown. For a list of
    pseudoprimes, that is the share of it which a second search found by itself. `effort` allows
    that many times the default work, `seed` chooses the sample, and `whole` checks everything,
    however long it takes.

    >>> document = pt.sweep(2, 1000).to_dict()
    >>> pt.verify(document)
    <Verification of 1 report: confirmed>
    >>> document["results"]["primes"] += 1
    >>> pt.verify(document).confirmed
    False
    """
    saved, seed, effort = all_saved(reports), natural(seed, "seed"), natural(effort, "effort")
    with Options(threads, progress) as options:
        return Verification(_native.verify(saved, seed, effort, bool(whole), options))


def schema(command: str = "sweep") -> dict[str, Any]:
    """Return the JSON Schema of a command's document.

    >>> pt.schema("census")["title"]
    'pascal-tiling/census/1'
    """
    found: dict[str, Any] = json.loads(_native.schema(word(command, "command")))
    return found


def read_numbers(
    path: Path,
    *,
    column: str | int | None = None,
    all_columns: bool = False,
    thousands: str | None = None,
) -> list[int]:
    r"""Read the numbers of a list, a CSV or TSV table, JSON or an OEIS b-file, exactly.

    Text that cannot be read for certain raises ValueError, with its line. What was skipped, such as
    a title, is logged as a warning.

    Args:
        path: The file.
        column: The column of a table or a key of JSON: its name, or its place from 1.
        all_columns: Read every numeric column.
        thousands: What stands between groups of digits: "comma", "point", "space" or "none".

    >>> from pathlib import Path
    >>> _ = Path("numbers.csv").write_text("name,n\nCarmichael,561\nMersenne,2^13-1\n")
    >>> pt.read_numbers("numbers.csv", column="n")
    [561, 8191]
    """
    import logging

    if column is not None and all_columns:
        raise ValueError("give column or all_columns, not both")
    if column is not None and not isinstance(column, str):
        column = natural(column, "column", 32, least=1)
    mark = None if thousands is None else word(thousands, "thousands")
    numbers, notes = _native.read_numbers(path_text(path), column, bool(all_columns), mark)
    for note in notes:
        logging.getLogger("pascal_tiling").warning(note)
    return numbers
