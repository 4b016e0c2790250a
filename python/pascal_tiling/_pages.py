"""Pages with plots, of one report or of several sweeps."""

from __future__ import annotations

from collections.abc import Iterable

from . import _native
from ._arguments import Path, path_text
from ._files import Source, all_saved
from ._notebook import plots


class Page(str):
    """What `report` gives: the text of an HTML file. A notebook shows its answer and its plots."""

    __slots__ = ()

    def save(self, path: Path) -> None:
        """Write the page to a file, which appears whole or not at all.

        >>> pt.report(pt.sweep(2, 1000)).save("sweep.html")
        """
        _native.save(self.encode(), path_text(path))

    def __repr__(self) -> str:
        return f"<Page of {len(self)} characters>"

    def _repr_html_(self) -> str:
        return plots(self)


def report(*reports: Source | Iterable[Source]) -> Page:
    """Make the page of one report, or one page that sets up to 35 sweeps side by side.

    Each is a report or a path. Several sweeps are plotted against log q / log N, where q is the
    witness's row. On that scale, theory puts sweeps of all heights on one curve.

    >>> page = pt.report(pt.sweep(10**k, 10**k + 10**5) for k in (6, 9, 12))
    >>> "3 sweeps side by side" in page
    True
    >>> page.save("sweeps.html")
    """
    return Page(_native.page(all_saved(reports)))
