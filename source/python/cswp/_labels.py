"""Tables and vectors whose entries have labels, as those of pandas do. No such package is imported."""
from __future__ import annotations

from typing import Any, Collection, Sequence

import numpy as np

from ._arrays import as_array
from ._errors import InputError, warn

_COORDINATES = {"x1": "x", "x2": "y", "x3": "z"}


def _labeled_entries(value: Any, is_row: bool = False) -> list[tuple[object, Any]] | None:
    """The columns of a table or the entries of a vector, each with its label; None if it has no labels."""
    if isinstance(value, (np.ndarray, np.void)):
        return [(name, value[name]) for name in value.dtype.names] if value.dtype.names else None
    if isinstance(value, tuple) and hasattr(value, "_fields"):
        return list(zip(value._fields, value))
    if isinstance(value, (list, tuple)):
        if is_row or not value or not _labeled_entries(value[0], is_row=True):
            return None
        rows = [_labeled_entries(row, is_row=True) or [] for row in value]
        if any(sorted(str(label) for label, _ in row) != sorted(str(label) for label, _ in rows[0]) for row in rows):
            raise InputError(f"The first row has the labels {[label for label, _ in rows[0]]}, but another row does not. Give all rows the same labels.")
        return [(label, [dict(row)[label] for row in rows]) for label, _ in rows[0]]
    if hasattr(value, "items") and hasattr(value, "axes"):  # pandas
        return list(value.items())
    names = getattr(value, "column_names", getattr(value, "columns", None))  # Arrow, Polars
    return None if names is None else [(name, value[name]) for name in names]


def by_label(value: object, name: str, usual: Sequence[str], known: Collection[str]) -> dict[str, Any] | None:
    """The entries of `value` under the `known` names, which their labels spell in any case. None if they count by their place, as `usual`."""
    entries = _labeled_entries(value) or []
    if not any(isinstance(label, str) for label, _ in entries):
        return None
    spellings = {key.replace("_", ""): key for key in known}
    folded = [str(label).lower().replace("_", "").replace(" ", "") for label, _ in entries]
    keys = [spellings.get(_COORDINATES.get(label, label)) for label in folded]
    found = [key for key in keys if key is not None]
    if twice := [key for key in found if found.count(key) > 1]:
        raise InputError(f"{name} has the label {twice[0]} twice. Give it once.")
    if len(found) == len(keys):
        return {key: entry for key, (_, entry) in zip(found, entries)}
    unknown = ", ".join(repr(label) for key, (label, _) in zip(keys, entries) if key is None)
    if len(keys) != len(usual) or any(key not in (None, expected) for key, expected in zip(keys, usual)):
        raise InputError(f"{name} has labels that cswp does not know: {unknown}. Rename or remove them. The known labels are {', '.join(known)}.")
    warn([f"{name} has labels that cswp does not know: {unknown}. Its entries are read in their order, as {', '.join(usual)}. Use these labels."])
    return None


def in_order(value: Any, name: str, parts: Sequence[str], optional: Sequence[str] = ()) -> Any:
    """`value`, with its last axis in the order of `parts` and then `optional` if it has labels."""
    n_entries = len(_labeled_entries(value) or [])
    entries = by_label(value, name, [*parts, *optional][:max(n_entries, len(parts))], [*parts, *optional])
    if entries is None:
        return value
    if missing := [part for part in parts if part not in entries]:
        raise InputError(f"{name} has labels, but none for {', '.join(missing)}. Give all of {', '.join(parts)}.")
    return np.stack([as_array(entries[part], name) for part in [*parts, *optional] if part in entries], axis=-1)


def in_order_of_coordinates(value: Any) -> Any:
    """Applies `in_order` to the value of a key, which is a list of points only if its labels are x and y. A plain list is returned unchanged."""
    if isinstance(value, (list, tuple)) and not hasattr(value, "_fields"):
        return value
    labels = [str(label).strip().lower() for label, _ in _labeled_entries(value) or []]
    return in_order(value, "", ["x", "y"]) if sorted(_COORDINATES.get(label, label) for label in labels) == ["x", "y"] else value
