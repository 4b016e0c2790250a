"""Times one call of the Python package beside its peer, in turn and in one process.

`cargo xtask bench python` runs this. It prints the two timings as JSON, with null for a peer that
is missing.
"""

import argparse
import importlib.metadata
import importlib.util
import json
import random
import shutil
import subprocess
import sys
import time
import timeit
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

import pascal_tiling as pt

PRODUCT = "pascal-tiling"


@dataclass
class Contender:
    """A call to time, and how to tell its answer, which is not timed."""

    program: str
    command: str
    run: Callable[[], Any]
    answer: Callable[[Any], object] = str


def version(package: str) -> str | None:
    """Return the name and the version of a package, if it is installed."""
    is_there = importlib.util.find_spec(package) is not None
    return f"{package} {importlib.metadata.version(package)}" if is_there else None


def digest(primes: Any) -> str:
    """Return a short text that stands for an array of 64-bit integers."""
    return f"{len(primes)} primes, CRC {zlib.crc32(primes):08x}"


def primesieve(end: int) -> Contender | None:
    """Return the fastest of primesieve's ways to give the primes that is installed."""
    if package := version("primesieve"):
        import primesieve

        name = f"{package} for Python, on primesieve {primesieve.primesieve_version().decode()}"
        try:
            from primesieve.numpy import primes
        except ImportError:
            return Contender(
                name, f"primesieve.primes({end})", lambda: primesieve.primes(end), digest
            )
        return Contender(name, f"primesieve.numpy.primes({end})", lambda: primes(end), digest)
    if not shutil.which("primesieve"):
        return None
    words = ["primesieve", str(end), "--print"]
    return Contender(
        subprocess.check_output(["primesieve", "--version"], text=True).split(",")[0],
        " ".join(words),
        lambda: subprocess.run(words, stdout=subprocess.DEVNULL, check=True),
        lambda _: digest(np.fromstring(subprocess.check_output(words), np.uint64, sep="\n")),
    )


def primes(end: int, threads: int | None) -> tuple[Contender, Contender | None]:
    """Return the contenders for the array of the primes up to `end`."""
    command = f"pt.primes(2, {end}{'' if threads is None else f', threads={threads}'})"
    ours = Contender(PRODUCT, command, lambda: pt.primes(2, end, threads=threads), digest)
    return ours, primesieve(end)


def flint() -> tuple[str, Callable[[int], Any]] | None:
    """Return FLINT's name and version and its type of integer, if it is installed."""
    if importlib.util.find_spec("flint") is None:
        return None
    peer = importlib.import_module("flint")
    return f"FLINT {peer.__FLINT_VERSION__}, in python-flint {peer.__version__}", peer.fmpz


def single_test(calls: int, peer: str) -> tuple[Contender, Contender | None]:
    """Return the contenders for so many tests of the greatest prime below 2^64."""

    def repeated(program: str, call: str, **names: object) -> Contender:
        # No side pays for a wrapper around its call.
        timer = timeit.Timer(call, "n = 2**64 - 59", globals=names)
        verdict = bool(eval(call, {"n": 2**64 - 59, **names}))
        command = f"{call} for n = 2**64 - 59, {calls} times"
        return Contender(program, command, lambda: timer.timeit(calls), lambda _: verdict)

    ours = repeated(PRODUCT, "pt.test(n)", pt=pt)
    if peer == "flint" and (found := flint()):
        return ours, repeated(found[0], "fmpz(n).is_prime()", fmpz=found[1])
    if peer == "sympy" and (package := version("sympy")):
        import sympy

        name = f"{package}, with {version('gmpy2') or 'no gmpy2'}"
        return ours, repeated(name, "sympy.isprime(n)", sympy=sympy)
    return ours, None


def products(count: int) -> tuple[Contender, Contender | None]:
    """Return the contenders for the least factors of seeded products of two 32-bit primes."""
    seeded = random.Random(1)
    candidates = iter(lambda: seeded.randrange(2**31, 2**32), None)
    factors = filter(pt.test, candidates)
    numbers = [next(factors) * next(factors) for _ in range(count)]
    ours = Contender(
        PRODUCT,
        f"pt.test(n), for {count} products",
        lambda: [pt.test(n).witness for n in numbers],
        lambda witnesses: sum(it.i for it in witnesses),
    )
    if not (found := flint()):
        return ours, None
    name, fmpz = found
    return ours, Contender(
        name,
        f"fmpz(n).factor(), for {count} products",
        lambda: [fmpz(n).factor() for n in numbers],
        lambda lists: sum(int(min(it)[0]) for it in lists),
    )


def sweep(end: int, binary: str) -> tuple[Contender, Contender | None]:
    """Return the contenders for a sweep: the package, and the command at `binary`."""
    line = f"sweep --to {end} --check sample --json"
    return Contender(
        PRODUCT,
        f"pt.sweep(2, {end}, check='sample')",
        lambda: pt.sweep(2, end, check="sample").results.primes,
    ), Contender(
        PRODUCT,
        f"{PRODUCT} {line}",
        lambda: subprocess.check_output([binary, *line.split()]),
        lambda text: json.loads(text)["results"]["primes"],
    )


def in_turn(contenders: list[Contender], rounds: int) -> list[dict[str, Any]]:
    """Run each once for its answer, and then `rounds` times on the clock."""
    answers = [str(it.answer(it.run())) for it in contenders]
    seconds: list[list[float]] = [[] for _ in contenders]
    for _ in range(rounds):
        for contender, times in zip(contenders, seconds, strict=True):
            start = time.perf_counter()
            result = contender.run()
            times.append(time.perf_counter() - start)
            del result
    return [
        {"program": it.program, "command": it.command, "answer": answer, "seconds": times}
        for it, answer, times in zip(contenders, answers, seconds, strict=True)
    ]


def peak_bytes() -> int:
    """Return the peak memory of this process, which both contenders share, or 0 if unknown."""
    if sys.platform == "win32":
        return 0
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else peak * 1024


def main() -> None:
    """Time the case that the command line names."""
    cases: dict[str, Callable[[int], tuple[Contender, Contender | None]]] = {
        "primes": lambda size: primes(size, None),
        "primes-one-thread": lambda size: primes(size, 1),
        "test": lambda size: single_test(size, "sympy"),
        "test-flint": lambda size: single_test(size, "flint"),
        "products": products,
        "sweep": lambda size: sweep(size, arguments.binary),
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("case", choices=cases)
    parser.add_argument("size", type=int, help="the range's end, or the number of calls")
    parser.add_argument("--rounds", type=int, default=7)
    parser.add_argument(
        "--binary", default=PRODUCT, help="the command that a sweep is held against"
    )
    arguments = parser.parse_args()
    contenders = [it for it in cases[arguments.case](arguments.size) if it]
    ours, *peer = in_turn(contenders, arguments.rounds)
    print(json.dumps({"ours": ours, "peer": peer[0] if peer else None, "peak_bytes": peak_bytes()}))


if __name__ == "__main__":
    main()
