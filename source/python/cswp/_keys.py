"""Converts Python values to the values of a parameter file."""
from __future__ import annotations

import numbers
import os
import reprlib
from typing import Any, List, Mapping, Tuple

import numpy as np

from ._errors import InputError
from ._labels import in_order_of_coordinates

Keys = Mapping[str, Any]
Settings = List[Tuple[bytes, bytes]]


def encode(text: str, name: str) -> bytes:
    try:
        if "\0" not in text:
            return text.encode("utf-8", "surrogateescape")
    except UnicodeEncodeError:
        pass
    raise InputError(f"{name} is {reprlib.repr(text)}, which a parameter file cannot contain. Give plain text.")


def _to_text(value: object, name: str, level: int = 0) -> tuple[str, int]:
    """The text of `value`, and how deeply its lists are nested."""
    if isinstance(value, (bool, np.bool_)):
        return ("true" if value else "false"), 0
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value), 0
    if isinstance(value, numbers.Integral):
        return str(int(value)), 0
    if isinstance(value, numbers.Real):
        return repr(float(value)), 0
    value = in_order_of_coordinates(value)
    if hasattr(value, "__array__") and level < 3:
        return _to_text(np.asarray(value).tolist(), name, level + (np.ndim(value) == 0))
    if isinstance(value, (list, tuple, range)) and level < 3:
        parts = [_to_text(entry, name, level + 1) for entry in value]
        depth = max((depth for _, depth in parts), default=0)
        return (", ", "; ", " | ")[depth].join(text for text, _ in parts), depth + 1
    raise InputError(f"{name} contains {reprlib.repr(value)}. Give a number, a string, a path, or a list of numbers, of points or of polygons.")


def to_settings(keys: Keys | None, argument: str, subsection: str = "") -> Settings:
    if keys is None:
        return []
    if not isinstance(keys, Mapping) or not all(isinstance(key, str) for key in keys):
        raise InputError(f"{argument} is {reprlib.repr(keys)}. Give a dict of the keys of a parameter file, with their values."
                         + (" For one material per region, use materials=." if argument == "material" else ""))
    names = [f"{subsection}/{key}" if subsection else key for key in keys]
    return [(encode(name, "A key"), b"" if value is None else encode(_to_text(value, name)[0], name)) for name, value in zip(names, keys.values())]


def subsection_settings(subsections: Mapping[str, Keys | None], materials: Mapping[Any, Keys] | None, others: Keys | None) -> Settings:
    """`subsections` are by their arguments' names, and `others` are named in full."""
    if materials is not None and not isinstance(materials, Mapping):
        raise InputError(f"materials is {reprlib.repr(materials)}. Give a dict with the keys of a material for each region's name or number.")
    settings = [setting for name, keys in subsections.items() for setting in to_settings(keys, name, name.capitalize())]
    for name, keys in (materials or {}).items():
        settings += to_settings(keys, f"materials[{name!r}]", f"Material {name}")
    return settings + to_settings(others, "set")
