"""How a task is run: its threads, its progress, its shard and its checkpoint."""

from __future__ import annotations

import signal
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from numbers import Real
from typing import Any, Protocol, TypeAlias

from ._arguments import Number, Path, natural, path_text


class Bar(Protocol):
    """What is used of a progress bar, such as tqdm's."""

    n: Any
    total: Any

    def update(self, n: Any, /) -> object:
        """Add `n` to the count."""


Progress: TypeAlias = Callable[[int, int], object] | Bar | type[Any] | None


def _is_bar(value: object) -> bool:
    return all(hasattr(value, name) for name in ("n", "total", "update"))


class Options:
    """The options of every task. A `with` around the task brings its progress to the end.

    `size` stands for the total of a task that ends before it tells of any progress.
    """

    def __init__(self, threads: Number | None, progress: Progress, size: int = 1) -> None:
        self.threads = None if threads is None else natural(threads, "threads", 32)
        self.show = None if progress is None else self._show
        self._total = size
        self._unit = ""
        self._is_own_bar = isinstance(progress, type)
        self._progress: Any = progress
        # `bar.update` looks like a callback, but takes steps.
        if getattr(progress, "__name__", "") == "update" and _is_bar(
            bar := getattr(progress, "__self__", None)
        ):
            self._progress = bar
        elif progress is not None and not callable(progress) and not _is_bar(progress):
            raise TypeError("progress must be a function of (done, total), or a tqdm bar")

    def __enter__(self) -> Options:  # noqa: PYI034
        return self

    def __exit__(self, raised: object, *_: object) -> None:
        if self.show and raised is None:
            self.show(self._total, self._total, self._unit)
        # A notebook keeps the last exception, and with it these options.
        self.show = None
        if self._is_own_bar and not isinstance(self._progress, type):
            self._progress.close()

    def _show(self, done: int, total: int, unit: str) -> None:
        self._total, self._unit = total, unit
        if isinstance(self._progress, type):
            self._progress = self._progress(
                total=total, initial=done, unit=f" {unit}", unit_scale=True
            )
        if _is_bar(self._progress):
            # A notebook's widget learns of a new total only in this way.
            if self._progress.total != total and hasattr(self._progress, "reset"):
                self._progress.reset(total)
            self._progress.total = total
            self._progress.update(done - self._progress.n)
        else:
            self._progress(done, total)


class Parts:
    """Which part of its range a task does, and where it saves what it has done.

    A `with` around the task lets it save its checkpoint before SIGTERM ends the process.
    """

    def __init__(
        self,
        shard: tuple[Number, Number] | None,
        checkpoint: Path | None,
        checkpoint_every: float | None,
    ) -> None:
        self.shard = None
        if shard is not None:
            if not isinstance(shard, tuple | list) or len(shard) != 2:
                raise TypeError("shard must be a pair (index, count), such as (0, 8)")
            self.shard = natural(shard[0], "the shard's index"), natural(shard[1], "shard count")
        self.checkpoint = None if checkpoint is None else path_text(checkpoint)
        self.checkpoint_every = None
        if checkpoint_every is not None:
            if checkpoint is None:
                raise ValueError("checkpoint_every needs a checkpoint")
            if not isinstance(checkpoint_every, Real):
                raise TypeError("checkpoint_every must be a number of seconds")
            if not 1e-6 <= checkpoint_every <= 1e9:
                raise ValueError("checkpoint_every must be from 1e-6 to 1e9 seconds")
            self.checkpoint_every = timedelta(seconds=float(checkpoint_every))
        self._is_listening = self._is_terminated = False

    def __enter__(self) -> None:
        # A program's own handler must stay.
        if self.checkpoint is not None and signal.getsignal(signal.SIGTERM) == signal.SIG_DFL:
            # Python refuses, unless this is the main thread.
            with suppress(ValueError):
                signal.signal(signal.SIGTERM, self._on_sigterm)
                self._is_listening = True

    def __exit__(self, kind: object, raised: object, traceback: object) -> None:
        if self._is_listening:
            signal.signal(signal.SIGTERM, signal.SIG_DFL)
        if self._is_terminated:
            if isinstance(raised, Exception):
                import logging

                logging.getLogger("pascal_tiling").error("%s", raised)
            # The process now ends as it would have done without the wait.
            signal.raise_signal(signal.SIGTERM)

    def _on_sigterm(self, number: int, _frame: object) -> None:
        # A second signal must not interrupt what the first has begun.
        if not self._is_terminated:
            self._is_terminated = True
            raise SystemExit(128 + number)


def size_of(first: int, last: int) -> int:
    """Return how many numbers of a range get a verdict."""
    return max(last - max(first, 2) + 1, 0)
