"""The questions about a range, each of which is answered by a report."""

from __future__ import annotations

from . import _native
from ._arguments import Number, Path, ends, natural, word
from ._reports import Census, Sweep
from ._running import Options, Parts, Progress, size_of


def sweep(
    start: Number,
    end: Number,
    *,
    method: str = "sieve",
    check: str = "all",
    oracle: str = "primal",
    seed: Number = 0,
    exact_rows: Number = 256,
    shard: tuple[Number, Number] | None = None,
    checkpoint: Path | None = None,
    checkpoint_every: float | None = None,
    threads: Number | None = None,
    progress: Progress = None,
) -> Sweep:
    """Decide every number from `start` to `end`, and count the witnesses by row.

    A disagreement with the oracle raises nothing: see the report's `passed` and `check`.

    Args:
        start: The first number.
        end: The last, below 2^64.
        method: "sieve"; "factor" for a narrow, high window; "power" or "triangle", which never
            divide N.
        check: Which verdicts are compared with the oracle's: "all", "sample" or "none".
        oracle: "primal", the Rust crate; or "resieve", a second sieve that is fast anywhere.
        seed: Chooses the sample.
        exact_rows: The rows below this are counted one by one. "all" adds their mean and quantiles.
        shard: (index, count): do only that part of the range, from 0. `merge` joins the parts.
        checkpoint: A file to save progress in, also on Ctrl-C or SIGTERM. If it exists, the work
            resumes.
        checkpoint_every: The seconds between two saves. The default is 5.
        threads: How many to use. The default is one for each core.
        progress: A function of (done, total), a tqdm bar, or tqdm itself.

    >>> pt.sweep(2, 10**6, oracle="resieve")
    <Sweep of 2 to 1000000 by sieve: 78498 primes; 999999 verdicts confirmed by resieve>
    """
    first, last = ends(start, end)
    is_all = isinstance(exact_rows, str) and exact_rows == "all"
    how: dict[str, str | int] = {
        "method": word(method, "method"),
        "check": word(check, "check"),
        "oracle": word(oracle, "oracle"),
        "seed": natural(seed, "seed"),
        "exact_rows": _native.ALL_ROWS if is_all else natural(exact_rows, "exact_rows"),
    }
    parts = Parts(shard, checkpoint, checkpoint_every)
    with parts, Options(threads, progress, 1 if shard else size_of(first, last)) as options:
        return Sweep(_native.sweep(first, last, how, parts, options))


def census(
    start: Number,
    end: Number | None = None,
    *,
    grid: Number = 32,
    lines: bool = False,
    shard: tuple[Number, Number] | None = None,
    checkpoint: Path | None = None,
    checkpoint_every: float | None = None,
    threads: Number | None = None,
    progress: Progress = None,
) -> Census:
    """Count every cell of X that is not 0 mod N: for one N, or for each from `start` to `end`.

    They are also counted by position, in a square `grid`. For one N, `lines` counts them in each
    row, column and diagonal. A range takes a shard and a checkpoint, as `sweep` does.

    >>> pt.census(9)
    <Census of 9: 12 of 45 cells are not 0>
    >>> pt.census(2, 6).table()["nonzero"]
    [0, 0, 3, 0, 10]
    """
    first, last = (natural(start, "n"), None) if end is None else ends(start, end)
    side, parts = natural(grid, "grid", 32), Parts(shard, checkpoint, checkpoint_every)
    size = 1 if last is None or shard else size_of(first, last)
    with parts, Options(threads, progress, size) as options:
        return Census(_native.census(first, last, side, bool(lines), parts, options))
