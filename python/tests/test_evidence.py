"""Factors and certificates."""

import json
import math
import pickle

import pytest

import pascal_tiling as pt


def test_factors_are_ascending_primes_that_multiply_to_n():
    for n in [*range(1, 300), 2**64 - 1, 2**64 + 1, 2**128 - 1, 10**60, math.factorial(300)]:
        found = pt.factors(n)
        assert found == sorted(found)
        assert math.prod(found) == n
        assert all(pt.test(prime).is_prime for prime in set(found))
    assert pt.factors(0) == []


def test_a_list_is_never_partial():
    with pytest.raises(pt.UnfactoredError, match="no factor up to 1000") as raised:
        pt.factors(6 * 1009 * (2**521 - 1), depth=1000)
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.factors, error.cofactor.n) == ([2, 3], 1009 * (2**521 - 1))
    assert error.cofactor.verdict == "composite"


def test_a_certificate_is_the_commands(command):
    for n in [2, 97, 2**64 + 13, 2**127 - 1, 2**128 - 159]:
        line = json.loads(command(f"test {n} --certificate --json"))
        assert pt.certificate(n) == line["certificate"]
    for n, cause in [(1, "not prime"), (2**64 + 1, "not prime"), (2**521 - 1, "primecert")]:
        with pytest.raises(ValueError, match=cause):
            pt.certificate(n)
