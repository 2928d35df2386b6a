"""Keyword arguments to loads."""
from __future__ import annotations

import difflib
from dataclasses import dataclass
from typing import Dict, Mapping, Optional, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, as_array, as_numbers
from ._errors import InputError
from ._labels import by_label

# None or "free" leaves a load unknown.
LoadLike = Union[ArrayLike, Sequence[object], None]
Columns = Dict[str, Optional[Array]]

STRAINS = ("eps1", "eps2", "eps3", "kappa1", "kappa2", "kappa3")
RESULTANTS = ("n1", "n2", "n3", "m1", "m2", "m3")


@dataclass(frozen=True)
class Loads:
    values: Array  # A row a state: six for the beam, one for each chamber, the temperature, and the time or NaN.
    is_free: tuple[bool, ...]  # Whether the value is that of the conjugate.

    def row(self, k: int) -> Loads:
        return Loads(self.values[[k]], self.is_free)


def _is_free(value: object) -> bool:
    return value is None or (isinstance(value, str) and value.strip().lower() == "free")


def _is_series(value: object) -> bool:
    return len(getattr(value, "axes", ())) == 1


def _split(value: object, name: str, parts: Sequence[str], many: bool) -> Columns:
    """The columns of a vector, or of a stack of them."""
    if isinstance(value, Mapping):
        raise InputError(f"{name} is a dict. Put ** before the dict to give its loads by name.")
    array = as_array(value, name)
    if array.dtype.kind in "OU":
        array = np.array(value, dtype=object)
    if array.ndim == 0 and (len(parts) == 1 or _is_free(value)):
        array = np.broadcast_to(array, len(parts))
    elif many and array.ndim == 1 and (len(parts) == 1 or array.size == 0):
        array = array.reshape(-1, len(parts))
    if array.shape[-1:] != (len(parts),) or array.ndim > 1 + many:
        raise InputError(f"{name} has the shape {array.shape}. Give {'a row of ' if many else ''}{len(parts)} ({', '.join(parts)})"
                         + (" for each state." if many else "; for several states, use solve_many."))
    if array.dtype != object:
        return dict(zip(parts, as_numbers(array, name).T))
    return {part: None if all(map(_is_free, array[..., k].flat)) else as_numbers(array[..., k], f"{part} in {name}")
            for k, part in enumerate(parts)}


def _read_named(value: object, name: str, many: bool) -> Array | None:
    """One load, or None if it is left open."""
    entries = as_array(value, name)
    if value is None or (name not in ("temperature", "time") and entries.size > 0 and all(map(_is_free, entries.flat))):
        return None
    column = as_numbers(value, name)
    if column.ndim > many:
        raise InputError(f"{name} has the shape {column.shape}. Give one number" + (", or one per state." if many else "; for several states, use solve_many."))
    return column


def _choose(load: str, conjugate: str, at_rest: float, named: Columns, grouped: Columns, is_meant: bool) -> tuple[Array | float, bool]:
    """The prescribed value of one pair, and whether it is the conjugate's. With `is_meant`, the conjugate's in a vector counts as if named."""
    given: list[tuple[str, Array | float, bool]] = [
        (name, column, source is named or (name == conjugate and is_meant))
        for source in (named, grouped) for name in (load, conjugate) if (column := source.get(name)) is not None]
    given.sort(key=lambda entry: not entry[2])
    if named.get(load, grouped.get(load, 0)) is None:
        given.sort(key=lambda entry: entry[0] == load)
        if not given or given[0][0] == load:
            given.insert(0, (conjugate, at_rest, True))
    if not given:
        return 0, False
    # A vector needs a value in each place, so an unloaded value in a vector is overridden.
    for name, value, is_named in given[1:]:
        if is_named or np.any(value != (0 if name == load else at_rest)):
            raise InputError(f"{name} is given twice, by its name and in a vector. Give it once." if name == given[0][0] else
                             f"Both {load} and {conjugate} are prescribed, but each determines the other. Set one of them to None.")
    return given[0][1], given[0][0] == conjugate


def read_loads(n_chambers: int, keywords: Mapping[str, object], many: bool = False) -> Loads:
    """Reads the loads from the keyword arguments that `Section.solve` describes."""
    pressures = [f"pressure{k + 1}" for k in range(n_chambers)]
    ratios = [f"volume_ratio{k + 1}" for k in range(n_chambers)]
    groups: dict[str, Sequence[str]] = {"strains": STRAINS, "resultants": RESULTANTS, "pressures": pressures, "volume_ratios": ratios}
    names = [*STRAINS, *RESULTANTS, *pressures, *ratios, "temperature", "time"]
    named: Columns = {}
    grouped: Columns = {}

    def add_named(name: str, value: object) -> None:
        if name in named:
            raise InputError(f"{name} is given twice, by its name and by a label. Give it once.")
        named[name] = _read_named(value, name, many)

    for key, value in keywords.items():
        if key in groups and value is None:
            continue
        if parts := groups.get(key):
            # With one chamber, a series has an entry for each state, and its labels are the states' names.
            labeled = None if many and len(parts) == 1 and _is_series(value) else by_label(value, key, parts, names)
            if labeled is None:
                grouped.update(_split(value, key, parts, many))
            for name, entry in (labeled or {}).items():
                if name in parts:
                    grouped[name] = _read_named(entry, name, many)
                else:
                    add_named(name, entry)
        elif key in names:
            add_named(key, value)
        elif key == "start":
            raise InputError("Only solve and step accept a start. Here each state is reached from the unloaded state.")
        elif key.startswith(("pressure", "volume")) and n_chambers == 0:
            raise InputError(f"{key} is given, but the section has no chamber. Add the key Chambers to its geometry.")
        else:
            near = difflib.get_close_matches(key, [*groups, *names], 1)
            raise InputError(f"{key} is not a load of this section. " + (f"Did you mean {near[0]}? " if near else "")
                             + f"The loads are {', '.join([name for name in groups if groups[name]] + names)}.")

    sizes = {name: len(column) for name, column in [*grouped.items(), *named.items()] if column is not None and column.ndim == 1}
    if len(set(sizes.values())) > 1:
        least, most = min(sizes, key=sizes.__getitem__), max(sizes, key=sizes.__getitem__)
        raise InputError(f"{least} has {sizes[least]} states, but {most} has {sizes[most]}. Give the same number of states, or one value for all states.")

    pairs = []
    for loads, conjugates, at_rest in (("strains", "resultants", 0), ("pressures", "volume_ratios", 1)):
        is_meant = any(grouped.get(name, 0) is None for name in groups[conjugates])
        chosen = [_choose(*pair, at_rest, named, grouped, is_meant) for pair in zip(groups[loads], groups[conjugates])]
        if any(grouped.get(name) is not None for name in groups[conjugates]) and not any(is_free for _, is_free in chosen):
            raise InputError(f"All {loads} are prescribed, and the {conjugates} too, but each determines the other. Set one of each pair to None.")
        pairs += chosen
    values = np.empty((max(sizes.values(), default=1), len(pairs) + 2))
    for k, (prescribed, _) in enumerate(pairs):
        values[:, k] = prescribed
    for k, name, default in ((-2, "temperature", 0), (-1, "time", np.nan)):
        values[:, k] = default if named.get(name) is None else named[name]
    return Loads(values, tuple(is_free for _, is_free in pairs))
