"""Pictures of matrices and simplices."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from . import _native
from ._arguments import Number, Path, is_many, natural, naturals, path_text, word
from ._running import Options, Progress

#: A picture with more pixels than this would stall a browser, so a notebook gets only its repr.
_MOST_SHOWN_PIXELS = 10**8


@dataclass(frozen=True)
class Subject:
    """What to draw: the arguments of `draw`."""

    kind: str
    numbers: tuple[int, ...]
    residues: bool
    breaks: bool
    annotate: bool
    steps: bool
    in_order: bool
    slices: tuple[int, ...] | None
    axis: int
    z: str
    scale: int | None
    rows: int | None


@dataclass(frozen=True, repr=False)
class Picture:
    """What `draw` gives. A notebook shows it.

    Attributes:
        png: The bytes of a PNG file.
    """

    png: bytes
    _subject: Subject

    @property
    def size(self) -> tuple[int, int]:
        """The width and the height, in pixels."""
        return int.from_bytes(self.png[16:20], "big"), int.from_bytes(self.png[20:24], "big")

    def to_svg(self) -> str:
        """Return the picture as SVG.

        >>> pt.draw("S", 5).to_svg()[:4]
        '<svg'
        """
        return self._as("svg").decode()

    def save(self, path: Path) -> None:
        """Write the picture to a .png, .svg or .txt file, which appears whole or not at all.

        >>> pt.draw("S", 35).save("tiling.svg")
        """
        name = path_text(path)
        form = os.path.splitext(name)[1].lower()[1:]
        if form not in ("png", "svg", "txt"):
            raise ValueError(f"{name} does not end in .png, .svg or .txt")
        _native.save(self.png if form == "png" else self._as(form), name)

    def __repr__(self) -> str:
        numbers = ", ".join(map(str, self._subject.numbers))
        width, height = self.size
        return f"<Picture of {self._subject.kind} for N = {numbers}: {width} × {height} pixels>"

    def _repr_png_(self) -> bytes | None:
        width, height = self.size
        return self.png if width * height <= _MOST_SHOWN_PIXELS else None

    def _as(self, form: str) -> bytes:
        return _native.draw(self._subject, form, Options(1, None))


def draw(
    kind: str,
    *n: Number | Iterable[Number],
    residues: bool = False,
    breaks: bool = False,
    annotate: bool = False,
    steps: bool = False,
    slices: bool | Iterable[Number] = False,
    axis: Number = 1,
    z: str = "total",
    in_order: bool = False,
    scale: Number | None = None,
    rows: Number | None = None,
    progress: Progress = None,
) -> Picture:
    """Draw the `matrix` of this kind for each N, black where it is 0 mod N.

    Args:
        kind: As for `matrix`; or with `slices`, as for `simplex`.
        *n: One N, or several to set side by side with the primes on the left.
        residues: Colour each cell by its residue.
        breaks: Mark the cells that differ from the pattern of a prime.
        annotate: Make a figure that stands alone, as on a slide: add a title, numbered axes, a
            mark on the witness of each composite, a legend and a caption.
        steps: Show how S is built from Pascal's triangle, for one N.
        slices: Show the slices of one N's simplex in three dimensions: all, or these values of k3.
        axis: With `slices`, as for `simplex`.
        z: Likewise.
        in_order: Keep several N in the order given.
        scale: The pixels to the side of a cell. By default a panel is a few hundred pixels wide.
        rows: Set the panels in this many rows.
        progress: As for `sweep`.

    >>> pt.draw("S", 35, scale=10)
    <Picture of S for N = 35: 350 × 350 pixels>
    """
    levels = None if slices is False else () if slices is True else _flat([slices], "slices")
    if levels == () and slices is not True:
        raise ValueError("slices is empty: give True for all of them")
    if residues and breaks:
        raise ValueError("residues and breaks are two colourings: choose one")
    if steps and levels is not None:
        raise ValueError("steps and slices are two pictures: choose one")
    if levels is None and (axis, z) != (1, "total"):
        raise ValueError("axis and z are for slices")
    subject = Subject(
        kind=word(kind, "kind"),
        numbers=_flat(n, "n"),
        residues=bool(residues),
        breaks=bool(breaks),
        annotate=bool(annotate),
        steps=bool(steps),
        in_order=bool(in_order),
        slices=levels,
        axis=natural(axis, "axis"),
        z=word(z, "z"),
        scale=None if scale is None else natural(scale, "scale"),
        rows=None if rows is None else natural(rows, "rows", 32, least=1),
    )
    with Options(1, progress) as options:
        return Picture(_native.draw(subject, "png", options), subject)


def _flat(groups: Iterable[Any], name: str) -> tuple[int, ...]:
    lists = (naturals(it, name) if is_many(it) else [natural(it, name)] for it in groups)
    return tuple(number for numbers in lists for number in numbers)
