"""Each kind of report: its tables, its summary and its shortcuts."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any, ClassVar

from . import _native
from ._document import Fields, Report, in_memory, parse
from ._tables import Table, from_rows

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_Tables = dict[str, tuple[str, str]]


def _count(number: int, thing: str) -> str:
    return f"{number} {thing}{'' if number == 1 else 's'}"


def _numbers(report: Report) -> str:
    first, last = report["range"]["from"], report["range"]["to"]
    text = str(first) if first == last else f"{first} to {last}"
    if "shard" in report:
        text += f" (shard {report.shard['index']}/{report.shard['count']})"
    return text


class Sweep(Report):
    """The report of `sweep`.

    The tables `by_row` and `by_octave` have the column `predicted`, which is theory and no count.
    """

    _SHOWS_PLOTS = True
    _TABLES: ClassVar[_Tables] = {
        "by_row": ("results.by_row", "row count"),
        "by_octave": ("results.by_octave", "from to count"),
        "quantiles": ("results.witness_row.quantiles", "share row"),
        "disagreements": ("check.examples", "n verdict oracle"),
        "differences": ("check.differences", "range_from range_to field reported found"),
    }

    @property
    def passed(self) -> bool:
        """Whether the oracle agreed with all that it was shown."""
        return not self.check.disagreements and not self.check.get("differences")

    def _table(self, name: str) -> Table:
        counted = super()._table(name)
        if name not in ("by_row", "by_octave"):
            return counted
        # A report of an earlier release has no prediction of its own.
        predicted = self._fields.get("predicted") or parse(
            _native.prediction(in_memory("a report in Python", self._text)), Fields
        )
        key, columns = counted.columns[0], {it: counted[it] for it in counted.columns}
        counts = {entry[key]: entry["count"] for entry in predicted[name]}
        return Table({**columns, "predicted": [counts.get(it) for it in counted[key]]})

    def _value(self) -> dict[str, Any]:
        # Without the prediction, an older report equals a new one of the same sweep.
        return {name: value for name, value in super()._value().items() if name != "predicted"}

    def _summary(self) -> str:
        check = self.check
        if not self.passed:
            outcome = f"DISAGREES with {check.oracle}: see .check"
        elif check.mode == "none":
            outcome = "not checked"
        else:
            outcome = f"{_count(check.checked, 'verdict')} confirmed by {check.oracle}"
        primes = _count(self.results.primes, "prime")
        return f"Sweep of {_numbers(self)} by {self.method}: {primes}; {outcome}"


class Census(Report):
    """The report of `census`."""

    _SHOWS_PLOTS = True
    _TABLES: ClassVar[_Tables] = {
        "numbers": ("results.numbers", "n cells nonzero first_i first_j first_residue"),
    }

    @property
    def tables(self) -> tuple[str, ...]:
        """The names that `table` takes."""
        return (*super().tables, *(["lines"] if "lines" in self.results else []))

    @property
    def grid(self) -> NDArray[np.uint64]:
        """The counterexamples by position: [a, b] counts those with ⌊iG/N⌋ = a and ⌊jG/N⌋ = b."""
        import numpy as np

        return np.array(self.results.grid, np.uint64)

    def _table(self, name: str) -> Table:
        return Table(self.results.lines) if name == "lines" else super()._table(name)

    def _summary(self) -> str:
        numbers = self.results.numbers
        nonzero, cells = sum(it.nonzero for it in numbers), sum(it.cells for it in numbers)
        return f"Census of {_numbers(self)}: {nonzero} of {_count(cells, 'cell')} are not 0"


class Pseudoprimes(Report):
    """The report of `pseudoprimes`."""

    _SHOWS_PLOTS = True
    _TABLES: ClassVar[_Tables] = {
        "pseudoprimes": ("results.pseudoprimes", "n witness_i witness_j witness_residue"),
    }

    @property
    def numbers(self) -> list[int]:
        """The pseudoprimes, ascending."""
        return [found.n for found in self.results.pseudoprimes]

    def to_text(self, format: str = "plain", *, factors: bool = False) -> str:
        """Return the list as the command prints it: "plain", "bfile" (for the OEIS) or "csv".

        >>> print(pt.pseudoprimes("fermat", 2, 600).to_text("csv"), end="")
        n,factors
        341,11 31
        561,3 11 17
        """
        return _native.listing(self.numbers, format, factors)

    def _summary(self) -> str:
        bases = self._fields.get("bases") or [self.base] * (self.base is not None)
        test = self.test
        if bases:
            test += f", base{'s' * (len(bases) > 1)} {', '.join(map(str, bases))}"
        if "p" in self:
            test += f", P = {self.p}, Q = {self.q}"
        found = self.results.pseudoprimes
        first = [str(it.n) for it in found[:5]] + ["…"] * (len(found) > 5)
        listed = f": {', '.join(first)}" if found else ""
        return f"{_count(len(found), 'pseudoprime')} ({test}) in {_numbers(self)}{listed}"


class Comparison(Report):
    """The report of `compare` or `compare_sizes`."""

    _SHOWS_PLOTS = True
    _TABLES: ClassVar[_Tables] = {
        "tests": (
            "results.tests",
            "name exact limit tested false_primes false_composites examples",
        ),
        "timings": ("run.timings", "name bits prime_ns composite_ns"),
    }

    @property
    def tables(self) -> tuple[str, ...]:
        """The names that `table` takes."""
        return super().tables if "range" in self else ("timings",)

    def _value(self) -> dict[str, Any]:
        # By size, the timings are the whole answer.
        return super()._value() if "range" in self else dict(self._fields)

    def _summary(self) -> str:
        if "range" not in self:
            return f"Timings of {_count(len({it.name for it in self.run.timings}), 'test')} by size"
        tests = self.results.tests
        wrong = sum(bool(it.false_primes or it.false_composites) for it in tests)
        cut = sum(getattr(it, "limit", None) is not None for it in tests)
        outcome = f"{wrong} erred" + (f", and {cut} stopped at a limit" if cut else "")
        return f"Comparison of {_count(len(tests), 'test')} on {_numbers(self)}: {outcome}"


class Claims(Report):
    """The report of `claims`."""

    _TABLES: ClassVar[_Tables] = {"claims": ("results.claims", "id statement to cases status")}

    def _summary(self) -> str:
        claims = self.results.claims
        refuted = sum(claim.status == "refuted" for claim in claims)
        return f"{_count(len(claims), 'claim')}, tried to N = {self.to}: {refuted} refuted"

    def _details(self) -> str:
        refuted = [
            {"refuted": it.id, "statement": it.statement, "n": found.n, "cause": found.detail}
            for it in self.results.claims
            if (found := it.counterexample)
        ]
        return from_rows(refuted, ())._repr_html_() if refuted else ""


class Lucas(Report):
    """The report of `lucas`."""

    _SHOWS_PLOTS = True
    _TABLES: ClassVar[_Tables] = {
        "terms": ("results.terms", "j gcd residue"),
        "marks": ("results.marks", "q i j primed"),
    }

    def _summary(self) -> str:
        results = self.results
        return (
            f"Lucas diagonal of {self.n}: {results.nonzero} of {_count(results.count, 'term')} "
            f"are not 0, and their sum is {results.sum} mod N ({results.verdict})"
        )


class Verification(Report):
    """The report of `verify`. As a condition it is true if nothing was refuted."""

    _TABLES: ClassVar[_Tables] = {"files": ("results.files", "file command status method")}

    @property
    def confirmed(self) -> bool:
        """Whether no report was refuted. One that was checked only in part has a field `shown`."""
        return all(file.status == "confirmed" for file in self.results.files)

    def __bool__(self) -> bool:
        return self.confirmed

    def _summary(self) -> str:
        files = self.results.files
        refuted = sum(file.status != "confirmed" for file in files)
        partly = [shown for shown in map(_shown, files) if shown]
        if refuted:
            outcome = f"{refuted} REFUTED"
        elif not partly:
            outcome = "confirmed"
        elif len(files) == 1:
            outcome = partly[0]
        else:
            outcome = f"none refuted, but {len(partly)} checked only in part"
        return f"Verification of {_count(len(files), 'report')}: {outcome}"

    def _details(self) -> str:
        table = self.table()
        names = ("file", "status", "method", "note") + ("differences",) * (not self.confirmed)
        columns = {name: table[name] for name in names}
        columns["status"] = [_shown(file) or file.status for file in self.results.files]
        return Table(columns)._repr_html_()


def _shown(file: Fields) -> str | None:
    """Return what was shown of a report that was checked only in part, and was not refuted."""
    # An earlier release recorded the sample, but no words for it.
    is_sampled = file.status == "confirmed" and file.sample is not None
    shown: str | None = file.get("shown", "a sample holds" if is_sampled else None)
    return shown


class Audit(Report):
    """The report of `audit`. As a condition it is true if the test passed."""

    _TABLES: ClassVar[_Tables] = {
        "families": ("results.families", "name about tested wrong"),
        "failures": ("results.failures", "n family answered verdict factor cause"),
    }

    @property
    def passed(self) -> bool:
        """Whether every answer was right."""
        return bool(self.results.status == "passed")

    def __bool__(self) -> bool:
        return self.passed

    def _summary(self) -> str:
        results = self.results
        place = f"from {_numbers(self)}" if self.bits is None else f"below 2^{self.bits}"
        asked = f"Audit of {_count(results.tested, 'number')} {place}"
        if self.passed:
            is_whole = self.bits is None or results.tested == 2**self.bits
            return f"{asked}: passed" + ("" if is_whole else ", which is no proof")
        first = results.failures[0]
        factor = "" if first.factor is None else f", divisible by {first.factor}"
        what = first.detail or f"the answer was {first.answered}"
        return (
            f"{asked}: FAILED on {results.wrong}. The smallest is {first.n} "
            f"({first.verdict}{factor}), where {what}. {first.cause}"
        )


class _Simplex(Report):
    _TABLES: ClassVar[_Tables] = {"cells": ("results.cells", "k value")}


_KINDS: dict[str, type[Report]] = {
    "sweep": Sweep,
    "census": Census,
    "pseudoprimes": Pseudoprimes,
    "compare": Comparison,
    "claims": Claims,
    "audit": Audit,
    "lucas": Lucas,
    "verify": Verification,
    "simplex": _Simplex,
}


def of_any_kind(text: bytes) -> Report:
    """Return the document `text`, which the library has read, in the class of its kind."""
    # Parsing it would take far longer, and may never be needed.
    found = re.search(rb'"schema"\s*:\s*"pascal-tiling/(\w+)/', text)
    return _KINDS.get(found[1].decode() if found else "", Report)(text)
