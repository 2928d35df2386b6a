"""Checking a mesh that comes as arrays."""
from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ._arrays import Array, as_integers, as_numbers
from ._errors import InputError
from ._labels import in_order


@dataclass(frozen=True)
class Mesh:
    nodes: Array
    cells: list[list[int]]
    regions: list[int]


def _read_nodes(nodes: object) -> Array:
    array = as_numbers(in_order(nodes, "nodes", ["x", "y"], ["z"]), "nodes")
    if array.ndim != 2 or array.shape[1] not in (2, 3) or len(array) == 0:
        raise InputError(f"nodes has the shape {array.shape}. Give a row (x, y) for each node.")
    if array.shape[1] == 3 and np.ptp(array[:, 2]) > 1e-9 * np.ptp(array, axis=0).max():
        raise InputError(f"The nodes' third coordinates range from {array[:, 2].min()} to {array[:, 2].max()}. "
                         "Give the two coordinates in the section's plane.")
    return array[:, :2].copy()


def _read_cells(cells: Any) -> list[list[int]]:
    if hasattr(cells, "columns"):  # A table goes through its labels, not its rows.
        cells = as_integers(cells, "cells")
    try:
        sizes = [len(cell) for cell in cells]
        indices = as_integers([node for cell in cells for node in cell], "cells").tolist()
    except TypeError:
        raise InputError("cells is not a list of lists. Give a row of node indices for each cell.") from None
    rows = [indices[end - size:end] for size, end in zip(sizes, np.cumsum(sizes, dtype=int))]
    for k, row in enumerate(rows):
        while row and row[-1] == -1:
            row.pop()
        if not all(isinstance(node, int) and node >= 0 for node in row):
            raise InputError(f"cells[{k}] is {row}. Give indices from 0; only the end of a row may be filled with -1.")
    return rows


def read_mesh(nodes: object, cells: object, regions: object) -> Mesh:
    numbers = as_integers([] if regions is None else regions, "regions")
    if numbers.ndim != 1:
        raise InputError(f"regions has the shape {numbers.shape}. Give one number for each cell.")
    return Mesh(_read_nodes(nodes), _read_cells(cells), numbers.tolist())
