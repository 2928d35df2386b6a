"""The plies, the ply angle and the fiber angle."""
from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import cswp
from drawing import BLUE, PARTS, RED, Array, arrow, colors, displaced, draw_beam, draw_regions, label, panels, sweep, view

FIBER_ANGLE, PLY_ANGLE = 30, 35
PLY = {"Model": "orthotropic", "E1": 14, "E2": 1, "E3": 1, "G12": 0.5, "G13": 0.5, "G23": 0.35, "Nu12": 0.3, "Nu13": 0.3, "Nu23": 0.4,
       "Fiber angle": FIBER_ANGLE}
AXIS = np.array([0.0, 0.0, 1.0])


def material_axes(section: cswp.Section, point: Any, wall: Array) -> Array:
    """The axes that the manual states for this wall direction, as rows. They must turn cswp's stress into its material stress."""
    a = np.radians(FIBER_ANGLE)
    rows = np.array([np.cos(a) * AXIS + np.sin(a) * wall, np.cos(a) * wall - np.sin(a) * AXIS, np.cross(AXIS, wall)])
    found = section.recover([1, 2, 3, 4, 5, 6], at=point)
    voigt = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2]])
    assert np.abs(rows @ found.stress[voigt] @ rows.T - found.material_stress[voigt]).max() < 1e-6 * found.von_mises
    return rows


def draw_angle(panel: Axes, origin: Any, first: Any, second: Any, text: str, color: str) -> None:
    """An arc between two directions, whose ends are at `origin` + `first` and `origin` + `second`."""
    arc = np.linspace(first, second, 20)
    arc *= np.linalg.norm(first) / np.linalg.norm(arc, axis=1)[:, None]
    panel.plot(*(origin + arc).T, color=color, linewidth=1)
    label(panel, origin + 1.25 * arc[10], text, color, size=12)


def plies() -> Figure:
    figure, (around, given, fibers) = panels([3, 2.6, 3.8], 3.1)
    box = cswp.Section({"Shape": "box", "Width": 8, "Height": 6, "Thickness": 1.5, "Corner radius": 0.4, "Layers": [1, 1, 1]}, PLY)
    draw_regions(around, box)
    for k in range(3):
        region = box.region_at((-1, 1.75 + k / 2))
        assert region is not None
        label(around, (-1.2 + k * 0.6, 1.72 + k / 2), str(region.number), size=9)
    for middle, wall in (((0, 2.7), (-1, 0)), ((-3.7, 0), (0, -1)), ((0, -2.7), (1, 0)), ((3.7, 0), (0, 1))):
        material_axes(box, middle, np.array([*wall, 0.0]))
        outside = np.array(middle) + 0.7 * np.sign(middle)
        arrow(around, outside - wall, outside + wall, BLUE)
        label(around, outside + 0.5 * np.sign(middle), "$t$", BLUE, size=12)
    around.update_datalim([(-5.2, -4.2), (5.2, 4.2)])
    around.autoscale_view()
    around.set_title("Layers 1, 2, 3 and wall direction $t$\nfor Ply angle = wall")

    b = np.radians(PLY_ANGLE)
    t = np.array([np.cos(b), np.sin(b), 0])
    block = cswp.Section({"Shape": "rectangle", "Width": 5, "Height": 5}, {**PLY, "Ply angle": PLY_ANGLE}, discretization={"Cells": 1})
    normal = material_axes(block, (1, 1), t)[2]
    draw_regions(given, block)
    for end, text, color in ((np.array([3.3, 0]), "$X_1$", "black"), (np.array([0, 3.3]), "$X_2$", "black"),
                             (2.3 * t[:2], "$t$", BLUE), (2 * normal[:2], "3", RED)):
        arrow(given, (0, 0), end, color)
        label(given, end * (1 + 0.5 / np.linalg.norm(end)), text, color, size=12)
    draw_angle(given, np.zeros(2), np.array([1.3, 0]), 1.3 * t[:2], r"$\beta$", BLUE)
    given.update_datalim([(-2.7, -3.6), (4, 4)])
    given.autoscale_view()
    given.set_title("Wall direction $t$\n" + r"for Ply angle = $\beta$")

    camera, length = view(25, 52), 11
    lattice = box.sample(PARTS)
    swept = sweep(displaced(lattice, np.zeros(3)), np.zeros(6), length, 30)
    draw_beam(fibers, lattice, swept, np.zeros(len(lattice.points)), colors(np.ones(1), signed=True), camera)
    top = np.array([-1.0, 0, 0])
    rows = material_axes(box, (0, 2.7), top)
    for start in np.arange(-3.5, length, 0.8):  # Fibers on the flat part of the top wall.
        line = np.array([2.1, 3, start]) + np.linspace(0, 4.2 / np.sin(np.radians(FIBER_ANGLE)), 200)[:, None] * rows[0]
        fibers.plot(*(line[(line[:, 2] >= 0) & (line[:, 2] <= length)] @ camera[:2].T).T, color="#b0b0b0", linewidth=0.6)
    origin = camera[:2] @ [1.4, 3, 3.2]
    for direction, text, color in ((5.5 * AXIS, "$X_3$", "black"), (6 * top, "$t$", BLUE), (7 * rows[0], "1 (fiber)", RED),
                                   (3.4 * rows[1], "2", RED)):
        end = camera[:2] @ direction
        arrow(fibers, origin, origin + end, color)
        label(fibers, origin + end * (1 + 0.6 / np.linalg.norm(end)), text, color, size=12, ha="right" if len(text) > 5 else "center")
    draw_angle(fibers, origin, camera[:2] @ (3.2 * AXIS), camera[:2] @ (3.2 * rows[0]), r"$\alpha$", RED)
    fibers.set_title("Material axes 1 and 2 in the top wall\n" + r"for Fiber angle = $\alpha$")
    return figure
