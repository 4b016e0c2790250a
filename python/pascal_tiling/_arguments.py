"""What people have in hand, as exact integers, names and paths."""

from __future__ import annotations

import operator
import os
import sys
from collections.abc import Iterable, Sized
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeAlias

from . import _native

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Number: TypeAlias = SupportsIndex | str | float
Path: TypeAlias = str | os.PathLike[str]

#: The most bits in any number.
MAX_BITS = _native.MAX_BITS
#: About what a number takes while a list of them is converted and decided.
_BYTES_EACH = 128
#: The free memory is looked at after this many numbers from an iterator.
_AT_ONCE = 1 << 18


def natural(value: object, name: str, bits: int = 64, least: int = 0) -> int:
    """Return `value` as an int from `least` to 2^bits - 1. Messages call it `name`."""
    n = value if type(value) is int else _integer(value, name)
    # No message has the digits: Python refuses to print a long integer.
    if n < 0:
        raise ValueError(f"{name} is negative")
    if n < least:
        raise ValueError(f"{name} must be at least {least}")
    if n.bit_length() > bits:
        raise ValueError(f"{name} has {n.bit_length()} bits, and the limit is 2^{bits}-1")
    return n


def integer(value: object, name: str, bits: int) -> int:
    """Return `value` as an int of either sign, below 2^bits in size."""
    is_negated = isinstance(value, str) and value.startswith("-") and value[1:].isdecimal()
    n = int(str(value)) if is_negated else _integer(value, name)
    if n.bit_length() > bits:
        raise ValueError(f"{name} must be from -(2^{bits}-1) to 2^{bits}-1")
    return n


def _integer(value: Any, name: str) -> int:
    if isinstance(value, str):
        try:
            return _native.parse(value)
        except ValueError as cause:
            shown = repr(value[:40]) + ("…" if len(value) > 40 else "")
            raise ValueError(f"{name}, {shown}: {cause}") from None
    # If NumPy has not been imported, this is none of its values.
    numpy = sys.modules.get("numpy")
    if numpy and isinstance(value, numpy.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, bool) or (numpy and isinstance(value, numpy.bool_)):
        raise TypeError(f"{name} is a bool, not a number")
    if isinstance(value, float):
        return _whole(value, name, 53)
    if numpy and isinstance(value, numpy.floating):
        return _whole(value, name, _exact_bits(value.dtype))
    try:
        return int(operator.index(value))
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None


def _exact_bits(dtype: Any) -> int:
    """Return the bits below which a float of this type cannot be a rounded integer."""
    import numpy as np

    return min(53, int(np.finfo(dtype).nmant) + 1)


def _whole(value: Any, name: str, bits: int) -> int:
    if value != value or abs(value) == float("inf") or value != int(value):
        raise ValueError(f"{name} is {value}, which is not a whole number")
    if int(value) >= 2**bits:
        raise ValueError(
            f"{name} is the float {value}, and from 2^{bits} on that may have been rounded: "
            "give an int, or a string such as '1e18'"
        )
    return int(value)


def ends(start: object, end: object, bits: int = 64) -> tuple[int, int]:
    """Return the first and the last number of a range."""
    first, last = natural(start, "start", bits), natural(end, "end", bits)
    if first > last:
        raise ValueError(f"the range is reversed: its start {first} is above its end {last}")
    return first, last


def is_many(value: object) -> bool:
    """Return whether `value` is a collection of numbers. Bytes are neither that nor a number."""
    if isinstance(value, str | bytes | bytearray):
        return False
    if hasattr(value, "ndim"):
        return bool(value.ndim)
    return isinstance(value, Iterable) and not hasattr(value, "__index__")


def naturals(values: Iterable[object], name: str, bits: int = 64) -> list[int]:
    """Return each of `values` as `natural` does."""
    if isinstance(values, range):
        # The length of a range can overflow.
        length = max((values.stop - values.start) // values.step, 0)
        _native.check_room(min(length, 2**64) * _BYTES_EACH)
    elif isinstance(values, Sized):
        _native.check_room(len(values) * _BYTES_EACH)
    numbers: list[int] = []
    for index, value in enumerate(values):
        is_plain = type(value) is int and value >= 0 and not value >> bits
        numbers.append(value if is_plain else natural(value, f"{name}[{index}]", bits))  # type: ignore[arg-type]
        if index % _AT_ONCE == _AT_ONCE - 1:
            _native.check_room(index * _BYTES_EACH)
    return numbers


def many(values: Any, name: str) -> tuple[NDArray[np.uint64] | list[int], tuple[int, ...]]:
    """Return `values` as a flat array of our own, or as a list if any is large; and their shape."""
    import numpy as np

    shape = None
    # NumPy itself would turn a list that has small and large integers into floats.
    if hasattr(values, "__array__"):
        if isinstance(values, np.ma.MaskedArray) and np.ma.is_masked(values):
            raise ValueError(f"{name} has masked values")
        array = np.asarray(values)
        if array.dtype.kind == "f" and hasattr(values, "to_numpy") and hasattr(values, "astype"):
            # pandas passes integers through floats if there is a gap, or two types of them.
            array = np.asarray(values.astype(object))
        _native.check_room(array.size * 16)
        if array.dtype.kind in "iuf":
            return _unsigned(array.reshape(-1), name), array.shape
        values, shape = array.flat, array.shape
    numbers = naturals(values, name, MAX_BITS)
    is_large = max(numbers, default=0) >> 64
    return numbers if is_large else np.array(numbers, np.uint64), shape or (len(numbers),)


def _unsigned(array: NDArray[Any], name: str) -> NDArray[np.uint64]:
    import numpy as np

    is_good = array >= 0
    if array.dtype.kind == "f":
        is_good &= (array < 2.0 ** _exact_bits(array.dtype)) & (array == np.floor(array))
    if not is_good.all():
        index = int(is_good.argmin())
        natural(array[index], f"{name}[{index}]")
    # A copy, since another thread could change the caller's array while the lock is released.
    return array.astype(np.uint64, order="C")


def word(value: object, name: str) -> str:
    """Return `value`, which names a choice. The library knows which there are."""
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a str, not {type(value).__name__}")
    return value


def path_text(path: Path) -> str:
    """Return `path` as a string."""
    return os.fsdecode(path)
