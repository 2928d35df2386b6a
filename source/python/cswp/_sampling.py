"""Where fields are evaluated."""
from __future__ import annotations

from typing import Any, Callable, Union

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Array, Integers, as_count, as_numbers
from ._errors import InputError
from ._labels import in_order
from ._source import Source


class CellPoints:
    """The same sample points in every cell, from `Section.sample`. Pass this object wherever a function needs points.

    Attributes:
        points: (n, 2), the coordinates in the undeformed section, cell by cell.
        weights: (n,), the quadrature weights. The sum of a field times the weights is the field's integral over the section.
        regions: (n,), the number of each point's region.
        triangles: (m, 3), indices of points, as for Matplotlib's `tripcolor`. No triangle joins two cells.
    """

    def __init__(self, source: Source, n: int, gauss: bool) -> None:
        self._arguments = source, n, gauss
        n = as_count(n, "n", 100)
        if gauss:
            line, weights = np.polynomial.legendre.leggauss(n)  # type: ignore[no-untyped-call]
            line, weights = (line + 1) / 2, weights / 2
        else:
            line, weights = np.linspace(0, 1, n + 1), np.r_[0.5, np.ones(n - 1), 0.5] / n
        x, y = (grid.ravel() for grid in np.meshgrid(line, line))
        # A triangle is the square with one side collapsed.
        self._sampler = _core.Sampler(source.core, np.column_stack([x, y]), np.column_stack([x * (1 - y), y]))
        cells = _core.describe_cells(source.core, self._sampler)
        is_triangle = cells["n_corners"][:, None] == 3

        self.points: Array = cells["points"].reshape(-1, 2)
        self.weights: Array = (cells["jacobians"] * np.outer(weights, weights).ravel() * np.where(is_triangle, 1 - y, 1)).ravel()
        self.regions: Integers = np.repeat(cells["region"].astype(np.int64), len(x))
        side = len(line)
        first = np.arange(len(x)).reshape(side, side)[:-1, :-1].reshape(-1, 1)
        in_cell = np.concatenate([first + [0, 1, side + 1], first + [0, side + 1, side]])
        is_flat = is_triangle & (y[in_cell[:, 1]] == 1)
        self.triangles: Integers = (in_cell + len(x) * np.arange(len(is_triangle))[:, None, None])[~is_flat]

    def __reduce__(self) -> tuple[Any, ...]:
        return CellPoints, self._arguments

    def __repr__(self) -> str:
        return f"<cswp.CellPoints: {len(self.points)} {'Gauss' if self._arguments[2] else 'lattice'} points>"


Points = Union[ArrayLike, CellPoints]


def gather(source: Source, at: Points, evaluate: Callable[[Array | _core.Sampler], dict[str, Array]]) -> dict[str, Array]:
    """The arrays that `evaluate` gives, with the leading axes of the points."""
    if isinstance(at, CellPoints):
        if at._arguments[0] is not source:
            raise InputError("These are the points of another section's cells. Pass their attribute .points, or call sample() on this section.")
        return evaluate(at._sampler)
    points = as_numbers(in_order(at, "at", ["x", "y"]), "at")
    if points.shape[-1:] != (2,):
        raise InputError(f"at has the shape {points.shape}. Give a point (x, y), an array of them, or section.sample().")
    return {name: array.reshape(points.shape[:-1] + array.shape[1:])[()] for name, array in evaluate(points).items()}
