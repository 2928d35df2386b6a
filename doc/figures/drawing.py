"""Draws sections, deformed beams and arrows."""
from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from numpy.typing import ArrayLike, NDArray

import cswp

Array = NDArray[np.float64]
BLUE, RED, GRAY = "#1f5fa8", "#c0392b", "#888888"
PARTS = 6  # Of a cell's edge, in the lattice of points that is drawn.


def panels(widths: list[float], height: float = 2.9) -> tuple[Figure, Any]:
    """A figure with one row of panels. Sizes are in inches."""
    figure = Figure(figsize=(sum(widths), height), layout="constrained")
    return figure, figure.subplots(1, len(widths), gridspec_kw={"width_ratios": widths, "wspace": 0.08})


def bare(panel: Axes, title: str = "") -> None:
    """Makes the panel a drawing: equal scales and no frame."""
    panel.set_aspect("equal", adjustable="datalim")
    panel.autoscale_view()
    panel.set_axis_off()
    panel.set_title(title)


def arrow(panel: Axes, start: Any, end: Any, color: str = "black", style: str = "-|>", width: float = 1.2) -> None:
    panel.annotate("", end, start, arrowprops=dict(arrowstyle=style, color=color, linewidth=width, shrinkA=0, shrinkB=0), annotation_clip=False)
    panel.update_datalim([start, end])


def label(panel: Axes, point: Any, text: str, color: str = "black", **style: Any) -> None:
    panel.text(*point, text, color=color, **{"ha": "center", "va": "center", **style})


def colors(values: Array, signed: bool = False) -> ScalarMappable:
    """A color scale for the values. A signed one is red for positive values and blue for negative ones."""
    top = float(np.abs(values).max())
    return ScalarMappable(Normalize(-top if signed else 0, top), "coolwarm" if signed else "YlOrRd")


def outline(lattice: cswp.CellPoints) -> NDArray[np.intp]:
    """(n, 2): the pairs of lattice points that form the section's boundary."""
    places = np.round(lattice.points / np.ptp(lattice.points), 7) + 0.0
    merged = np.unique(places, axis=0, return_inverse=True)[1].ravel()
    edges = lattice.triangles[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2)
    _, first, count = np.unique(np.sort(merged[edges]), axis=0, return_index=True, return_counts=True)
    return np.asarray(edges[first[count == 1]], dtype=np.intp)


def draw_outline(panel: Axes, lattice: cswp.CellPoints, points: Array, color: str = "black", width: float = 0.9) -> None:
    panel.add_collection(LineCollection(points[outline(lattice), :2], colors=color, linewidths=width, capstyle="round"))


def draw_cells(panel: Axes, points: Array) -> None:
    """Draws the edges of the cells, from the points of `section.sample(PARTS)`."""
    cells = points[:, :2].reshape(-1, PARTS + 1, PARTS + 1, 2)
    panel.add_collection(LineCollection(np.concatenate([cells[:, 0], cells[:, -1], cells[:, :, 0], cells[:, :, -1]]), colors="#666666", linewidths=0.25))


def draw_regions(panel: Axes, section: cswp.Section, palette: tuple[str, ...] = ("#d5e3f3", "#f7e0b8", "#cfe8cc")) -> None:
    """Draws the section with its mesh, and a color for each region."""
    lattice = section.sample(PARTS)
    shades = [palette[(region - 1) % len(palette)] for region in lattice.regions[lattice.triangles[:, 0]]]
    panel.add_collection(PolyCollection(lattice.points[lattice.triangles], facecolors=shades, antialiased=False, linewidths=0))
    draw_cells(panel, lattice.points)
    draw_outline(panel, lattice, lattice.points)
    bare(panel)


def draw_field(panel: Axes, lattice: cswp.CellPoints, points: Array, values: Array, name: str, signed: bool = False) -> None:
    """Draws the values at the lattice's points, which lie at `points`, with a color bar."""
    scale = colors(values, signed)
    panel.tripcolor(points[:, 0], points[:, 1], lattice.triangles, values, shading="gouraud", cmap=scale.cmap, norm=scale.norm)
    draw_outline(panel, lattice, points, width=0.5)
    panel.figure.colorbar(scale, ax=panel, label=name, shrink=0.9)
    bare(panel)


def displaced(lattice: cswp.CellPoints, displacement: Array) -> Array:
    """(n, 3): the lattice's points plus a displacement."""
    return np.asarray(np.pad(lattice.points, ((0, 0), (0, 1))) + displacement)


def view(turn: float = 35, tilt: float = 22) -> Array:
    """The rotation from (X1, X2, X3) to (right, up, toward the reader). X2 points up, and X3 to the front left. Angles are in degrees."""
    a, b = np.radians([turn, tilt])
    about_up = np.array([[np.cos(a), 0, -np.sin(a)], [0, 1, 0], [np.sin(a), 0, np.cos(a)]])
    return np.asarray(np.array([[1, 0, 0], [0, np.cos(b), -np.sin(b)], [0, np.sin(b), np.cos(b)]]) @ about_up)


def sweep(points: Array, strains: ArrayLike, length: float, slices: int) -> Array:
    """(slices + 1, n, 3): the section's points along a beam with these six constant strains."""
    eps, kappa = np.split(np.asarray(strains, dtype=float), 2)
    rate = np.zeros((4, 4))
    rate[:3, :3], rate[:3, 3] = np.cross(np.eye(3), kappa), eps + [0, 0, 1]
    step = np.linalg.matrix_power(np.eye(4) + rate * length / slices / 2**20, 2**20)  # The matrix exponential.
    frames = [np.linalg.matrix_power(step, k) for k in range(slices + 1)]
    return np.array([points @ frame[:3, :3].T + frame[:3, 3] for frame in frames])


def draw_beam(panel: Axes, lattice: cswp.CellPoints, swept: Array, values: Array, scale: ScalarMappable, camera: Array) -> None:
    """Draws the surface of a beam from `sweep`, colored by the values at the lattice's points."""
    seen, edges = swept @ camera.T, outline(lattice)
    sides = np.concatenate([seen[:-1, edges], seen[1:, edges[:, ::-1]]], axis=2).reshape(-1, 4, 3)
    ends = seen[[0, -1]][:, lattice.triangles[:, [0, 1, 2, 2]]].reshape(-1, 4, 3)
    faces = np.concatenate([sides, ends])
    shades = scale.to_rgba(np.r_[np.tile(values[edges].mean(axis=1), len(seen) - 1), np.tile(values[lattice.triangles].mean(axis=1), 2)])
    normals = np.cross(faces[:, 2] - faces[:, 0], faces[:, 3] - faces[:, 1])
    shades[:, :3] *= 0.7 + 0.3 * np.abs(normals @ [-0.35, 0.7, 0.62] / np.linalg.norm(normals, axis=1))[:, None]
    far_first = np.argsort(faces[:, :, 2].mean(axis=1))
    panel.add_collection(PolyCollection(faces[far_first, :, :2], facecolors=shades[far_first], edgecolors="face", linewidths=0.4))
    bare(panel)
