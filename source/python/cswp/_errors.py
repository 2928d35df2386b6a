"""Exceptions and warnings."""
from __future__ import annotations

import inspect
import warnings
from typing import Iterable


class InputError(ValueError):
    """The input is wrong. The message names the place, the value and the remedy."""


class NotConverged(RuntimeError):
    """A result of a failed solve was requested. The message says why the solve failed."""


class ResultWarning(UserWarning):
    """A reason to doubt a result, such as elements that lock or walls that pass through each other."""


def warn(texts: Iterable[str]) -> None:
    """Issues each warning at the line that called into this package."""
    for text in texts:
        frame, level = inspect.currentframe(), 1
        while frame is not None and frame.f_globals.get("__package__") == __package__:
            frame, level = frame.f_back, level + 1
        warnings.warn(text, ResultWarning, stacklevel=level)
