"""Checking the numbers that users pass."""
from __future__ import annotations

import numbers
import reprlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError

Array = NDArray[np.float64]
Integers = NDArray[np.int64]


def as_array(value: object, name: str) -> NDArray[Any]:
    try:
        # A masked entry has no value, though NumPy would hand out what lies under the mask.
        return np.ma.filled(value.astype(float), np.nan) if np.ma.is_masked(value) else np.asarray(value)  # type: ignore
    except (TypeError, ValueError, RuntimeError) as error:
        raise InputError(f"{name} is not an array: {reprlib.repr(value)}. Give numbers, in rows of equal length. ({error})") from None


def as_numbers(value: object, name: str, kind: str = "real") -> Array:
    """Converts `value` to an array, and checks that all entries are real and finite."""
    array = as_array(value, name)
    if array.dtype.kind not in "fiu" and array.size > 0 and not (
            array.dtype.kind == "O" and all(isinstance(entry, numbers.Real) and abs(entry) < 1e308 for entry in array.flat)):
        raise InputError(f"{name} is {reprlib.repr(value)}. Give {kind} numbers.")
    result = array.astype(float, order="C")
    if not np.isfinite(result).all():
        index = np.argwhere(~np.isfinite(result))[0].tolist()
        raise InputError(f"{name}{index or ''} is {result[tuple(index)]}. Give a finite number.")
    return result


def as_vector(value: object, name: str, size: int | None = None) -> list[float]:
    array = np.atleast_1d(as_numbers(value, name))
    if array.ndim > 1 or (array.size != size if size else array.size == 0):
        raise InputError(f"{name} has the shape {array.shape}. Give a list of {size or 'one or more'} numbers.")
    return [*array.tolist()]


def as_integers(value: object, name: str) -> Integers:
    """Converts `value` to integers. Whole numbers in floating point, as `numpy.loadtxt` gives them, are accepted too."""
    array = as_numbers(value, name, "whole")
    wrong = (array != np.round(array)) | (abs(array) >= 2**31)
    if wrong.any():
        raise InputError(f"{name} contains {array[wrong][0]}. Give whole numbers below 2**31.")
    return array.astype(np.int64)


def as_count(value: object, name: str, highest: int) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or not 1 <= int(value) <= highest:
        raise InputError(f"{name} is {reprlib.repr(value)}. Give a whole number from 1 to {highest}.")
    return int(value)


def as_threads(threads: object) -> int:
    """The thread count for the library, in which 0 means all cores."""
    return 0 if threads is None else as_count(threads, "threads", 1024)
