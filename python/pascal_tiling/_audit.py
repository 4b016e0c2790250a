"""Audits of your own primality test, and their cases."""

from __future__ import annotations

import os
import sys
import threading
from collections.abc import Callable, Sequence
from datetime import timedelta
from functools import partial
from numbers import Real
from typing import Any, NamedTuple

from . import _native
from ._arguments import Number, Path, ends, natural, path_text
from ._reports import Audit
from ._running import Options, Progress


class Case(NamedTuple):
    """A number that an audit asks about."""

    n: int
    #: "prime", "composite", or "neither" for 0 and 1. It is certain.
    verdict: str
    #: The name of its family, such as "carmichael".
    family: str

    @property
    def is_prime(self) -> bool:
        """Whether the number is prime."""
        return self.verdict == "prime"


class _TimeIsUp(BaseException):
    """Ends a call that takes too long. It is no Exception, so that the test does not swallow it."""


class _Alarm:
    """How another thread interrupts the calls that this thread makes."""

    def __init__(self, timeout: timedelta) -> None:
        import ctypes

        thread = ctypes.c_ulong(threading.get_ident())
        raise_in_thread = partial(ctypes.pythonapi.PyThreadState_SetAsyncExc, thread)
        self.timeout = timeout
        self.ring = partial(raise_in_thread, ctypes.py_object(_TimeIsUp))
        self.silence = partial(raise_in_thread, None)


def audit(
    test: Callable[[int], object] | Sequence[Path],
    bits: Number | None = None,
    *,
    seed: Number | None = None,
    count: Number | None = None,
    start: Number | None = None,
    end: Number | None = None,
    timeout: float | None = _native.DEFAULT_TIMEOUT,
    restarts: Number = _native.DEFAULT_RESTARTS,
    jobs: Number = 1,
    threads: Number | None = None,
    progress: Progress = None,
) -> Audit:
    """Look for faults in your own primality test, with numbers that are known to expose them.

    `test` is any callable that takes an int. Its result counts as `if` would take it, and an
    exception is reported as a crash. A list such as ["./is_prime", "-q"] names a program instead,
    which reads a number a line and prints an answer a line; `jobs` copies of it may run at once.

    Every N is below 2^`bits`, for a width from 8 to 1024 that is 64 by default. The most telling
    cases come first, so a slow test can be given a small `count`. With `end`, every N from `start`
    (or 2) to `end` is asked, and nothing else.

    A call that takes over `timeout` seconds is interrupted and reported. Compiled code cannot be
    interrupted until it returns. The audit goes on after up to `restarts` timeouts, or crashes
    of a program.

    >>> report = pt.audit(lambda n: n == 2 or n > 2 and pow(2, n - 1, n) == 1, count=1000)
    >>> first = report.results.failures[0]
    >>> report.passed, first.answered, first.verdict
    (False, 'prime', 'composite')
    """
    if start is not None and end is None:
        raise ValueError("the range has a start but no end")
    numbers = _numbers(bits, seed, count)
    if end is not None:
        numbers["range"] = ends(2 if start is None else start, end)
    limit, most = _duration(timeout), natural(restarts, "restarts")
    with Options(threads, progress) as options:
        if callable(test):
            if natural(jobs, "jobs") != 1:
                raise ValueError("jobs is only for a program: a callable is asked on one thread")
            alarm = None if timeout is None else _Alarm(limit)
            return Audit(_native.audit_function(test, numbers, alarm, most, options))
        copies = natural(jobs, "jobs", 32)
        return Audit(_native.audit_program(_words(test), numbers, limit, most, copies, options))


def audit_cases(
    bits: Number | None = None,
    count: Number | None = None,
    *,
    seed: Number | None = None,
    progress: Progress = None,
) -> list[Case]:
    """Return the numbers that `audit` asks about, in its order, for a test suite of your own.

    >>> for n, verdict, family in pt.audit_cases(bits=32, count=4):
    ...     print(n, verdict, family)
    0 neither small
    1 neither small
    2 prime small
    4294967291 prime edges
    """
    with Options(None, progress) as options:
        cases = _native.audit_cases(_numbers(bits, seed, count), options)
    return [Case(n, sys.intern(verdict), sys.intern(family)) for n, verdict, family in cases]


def _numbers(bits: Number | None, seed: Number | None, count: Number | None) -> dict[str, Any]:
    return {
        "bits": None if bits is None else natural(bits, "bits", 32),
        "seed": None if seed is None else natural(seed, "seed"),
        "count": None if count is None else natural(count, "count"),
        "range": None,
    }


def _duration(timeout: object) -> timedelta:
    if timeout is None:
        return timedelta(seconds=1e9)
    if not isinstance(timeout, Real) or isinstance(timeout, bool):
        raise TypeError("timeout must be a number of seconds, or None")
    if not 1e-6 <= float(timeout) <= 1e9:
        raise ValueError("timeout must be from 1e-6 to 1e9 seconds")
    return timedelta(seconds=float(timeout))


def _words(test: object) -> list[str]:
    if isinstance(test, list | tuple) and all(isinstance(it, str | os.PathLike) for it in test):
        return [path_text(word) for word in test]
    raise TypeError(
        "test must be a callable, or a list of a program and its arguments such as ['./is_prime'], "
        f"not {type(test).__name__}"
    )
