from collections.abc import Callable, Mapping, Sequence
from datetime import timedelta
from typing import TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._audit import _Alarm
from ._pictures import Subject
from ._running import Options, Parts

__all__ = [
    "ALL_ROWS",
    "COMPARED_TESTS",
    "DEFAULT_BOUND",
    "DEFAULT_DEPTH",
    "DEFAULT_RESTARTS",
    "DEFAULT_TIMEOUT",
    "MAX_BITS",
    "PSEUDOPRIME_TESTS",
    "VERSION",
    "ample_len",
    "audit_cases",
    "audit_function",
    "audit_program",
    "binomial",
    "census",
    "certificate",
    "check_room",
    "claims",
    "command",
    "compare",
    "draw",
    "entry",
    "exact_matrix",
    "exact_simplex",
    "factors",
    "factors_large",
    "fill_primes",
    "fill_rows",
    "list_records",
    "list_wide",
    "listing",
    "load",
    "lucas",
    "matrix",
    "merge",
    "page",
    "parse",
    "prediction",
    "pseudoprimes",
    "read_numbers",
    "save",
    "schema",
    "simplex",
    "sweep",
    "test_array",
    "test_large",
    "test_one",
    "verify",
]

_C = TypeVar("_C")
_Columns: TypeAlias = tuple[list[_C], NDArray[np.uint8], list[tuple[str, str, int | None]]]
_Saved: TypeAlias = tuple[str, bytes] | str
_Named: TypeAlias = Mapping[str, str | int]

_Parameters: TypeAlias = tuple[Sequence[int], tuple[int, int] | None]

VERSION: str
DEFAULT_DEPTH: int
DEFAULT_BOUND: int
DEFAULT_RESTARTS: int
DEFAULT_TIMEOUT: float
ALL_ROWS: int
MAX_BITS: int
PSEUDOPRIME_TESTS: list[str]
COMPARED_TESTS: list[str]

def command(program: Sequence[str], words: Sequence[str]) -> int: ...
def parse(text: str) -> int: ...
def check_room(bytes: int) -> None: ...
def test_one(n: int) -> tuple[str, tuple[int, int, int] | None, str]: ...
def test_array(
    numbers: NDArray[np.uint64], method: str, depth: int, options: Options
) -> _Columns[NDArray[np.uint64]]: ...
def test_large(
    numbers: Sequence[int], method: str, depth: int, options: Options
) -> _Columns[list[int]]: ...
def factors(n: int) -> list[int]: ...
def factors_large(
    n: int, depth: int, options: Options
) -> tuple[list[int], tuple[int, tuple[str, str, int | None]] | None]: ...
def certificate(n: int) -> str | None: ...
def list_records(
    start: int, end: int, only: str | None, options: Options
) -> _Columns[NDArray[np.uint64]]: ...
def list_wide(start: int, end: int, only: str | None, options: Options) -> _Columns[list[int]]: ...
def ample_len(start: int, end: int) -> int: ...
def fill_primes(start: int, end: int, out: NDArray[np.uint64], options: Options) -> int: ...
def fill_rows(start: int, end: int, out: NDArray[np.int64], options: Options) -> None: ...
def sweep(start: int, end: int, how: _Named, parts: Parts, options: Options) -> bytes: ...
def census(
    start: int, end: int | None, grid: int, lines: bool, parts: Parts, options: Options
) -> bytes: ...
def pseudoprimes(
    test: str,
    ends: tuple[int, int],
    parameters: _Parameters,
    factors: bool,
    parts: Parts,
    options: Options,
) -> bytes: ...
def listing(numbers: Sequence[int], format: str, factors: bool) -> str: ...
def compare(
    ends: tuple[int, int] | None,
    tests: Sequence[tuple[str, Callable[[int], object] | None]],
    parameters: _Parameters,
    options: Options,
) -> bytes: ...
def audit_function(
    test: Callable[[int], object],
    numbers: Mapping[str, object],
    alarm: _Alarm | None,
    restarts: int,
    options: Options,
) -> bytes: ...
def audit_program(
    words: Sequence[str],
    numbers: Mapping[str, object],
    timeout: timedelta,
    restarts: int,
    jobs: int,
    options: Options,
) -> bytes: ...
def audit_cases(numbers: Mapping[str, object], options: Options) -> list[tuple[int, str, str]]: ...
def claims(to: int, options: Options) -> bytes: ...
def lucas(n: int, terms: str, exact: bool, options: Options) -> bytes: ...
def binomial(n: int, k: int, modulus: int, options: Options) -> int: ...
def entry(kind: str, n: int, i: int, j: int, options: Options) -> int: ...
def matrix(kind: str, n: int, options: Options) -> NDArray[np.int64]: ...
def exact_matrix(kind: str, n: int, options: Options) -> list[int]: ...
def simplex(shape: _Named, options: Options) -> tuple[NDArray[np.int64], NDArray[np.int64]]: ...
def exact_simplex(shape: _Named, options: Options) -> tuple[NDArray[np.int64], list[int]]: ...
def draw(subject: Subject, form: str, options: Options) -> bytes: ...
def load(saved: _Saved) -> bytes: ...
def merge(parts: Sequence[_Saved]) -> bytes: ...
def verify(
    reports: Sequence[_Saved], seed: int, effort: int, whole: bool, options: Options
) -> bytes: ...
def page(reports: Sequence[_Saved]) -> str: ...
def prediction(sweep: _Saved) -> bytes: ...
def schema(command: str) -> bytes: ...
def save(content: bytes, path: str) -> None: ...
def read_numbers(
    path: str, column: str | int | None, all_columns: bool, thousands: str | None
) -> tuple[list[int], list[str]]: ...
