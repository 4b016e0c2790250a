"""The evidence for a verdict: a composite's factors, and a prime's certificate."""

from __future__ import annotations

import json
from typing import Any

from . import _native
from ._arguments import MAX_BITS, Number, natural
from ._records import Record
from ._running import Options


class UnfactoredError(ValueError):
    """A number of 2^128 or more could not be taken apart into proved primes.

    Attributes:
        factors: The primes that were found, ascending and with repeats.
        cofactor: The record of what they leave: a probable prime, or a composite.
    """

    def __init__(self, factors: list[int], cofactor: Record) -> None:
        super().__init__(factors, cofactor)
        self.factors = factors
        self.cofactor = cofactor

    def __str__(self) -> str:
        rest = self.cofactor
        kind = "a probable prime" if rest else f"a composite with no factor up to {rest.clear_to}"
        return (
            f"the factors {self.factors} leave a number of {rest.n.bit_length()} bits, which is "
            f"{kind}; this error has them as `factors` and `cofactor`"
        )


def factors(n: Number, *, depth: Number = _native.DEFAULT_DEPTH) -> list[int]:
    """Return the primes that divide `n`, ascending and with repeats. There are none for 0 and 1.

    Every number below 2^128 is factored whole, and each factor is proved prime. A greater one is
    divided by the primes up to `depth`. If that leaves 2^128 or more, `UnfactoredError` is raised,
    so a list that is returned is always complete.

    >>> pt.factors(3215031751), pt.factors(360)
    ([151, 751, 28351], [2, 2, 2, 3, 3, 5])
    >>> try:
    ...     pt.factors(12 * (2**521 - 1))
    ... except pt.UnfactoredError as error:
    ...     print(error.factors, error.cofactor.verdict)
    [2, 2, 3] probable-prime
    """
    n, depth = natural(n, "n", MAX_BITS), natural(depth, "depth")
    if not n >> 128:
        return _native.factors(n)
    with Options(1, None) as options:
        found, left = _native.factors_large(n, depth, options)
    if left is None:
        return found
    rest, (verdict, method, clear_to) = left
    raise UnfactoredError(found, Record(rest, verdict, None, method, clear_to))


def certificate(n: Number) -> int | list[Any]:
    """Return a proof that `n` is prime, in PARI/GP's N−1 form.

    Its `str` is what PARI's `primecertisvalid` takes. A prime below 2^64 is its own certificate.
    ValueError is raised if `n` is not prime, or is 2^128 or more.

    >>> pt.certificate("2^89-1")
    [618970019642690137449562111, [2, 3, 5, 17, 23, 89, 353, 397, 683]]
    """
    n = natural(n, "n", MAX_BITS)
    if n >> 128:
        raise ValueError(
            "no number from 2^128 on gets a certificate here; PARI/GP's primecert can make one"
        )
    text = _native.certificate(n)
    if text is None:
        raise ValueError(f"{n} is not prime, so it has no certificate")
    proof: int | list[Any] = json.loads(text)
    return proof
