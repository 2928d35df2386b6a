"""The axes, and the signs of the strains, forces and moments."""
from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

import cswp
from drawing import BLUE, GRAY, PARTS, RED, arrow, colors, displaced, draw_beam, label, outline, panels, sweep, view

CAMERA = view()
LENGTH = 2.6


def bar() -> cswp.Section:
    return cswp.Section({"Shape": "rectangle", "Width": 1, "Height": 1.3}, {"Model": "neo-hooke", "Young's modulus": 1, "Poisson's ratio": 0.3})


def draw_axes(panel: Axes, origin: list[float], size: float, symbol: str = "X", color: str = "black") -> None:
    for k, direction in enumerate(np.eye(3)):
        arrow(panel, CAMERA[:2] @ origin, CAMERA[:2] @ (origin + size * direction), color)
        label(panel, CAMERA[:2] @ (origin + (size + (0.55 if k == 2 else 0.35)) * direction), f"${symbol}_{k + 1}$", color, size=12)


def axes() -> Figure:
    figure, (frame, forces, moments) = panels([3, 3, 3], 2.9)
    lattice = bar().sample(PARTS)
    swept = sweep(displaced(lattice, np.zeros(3)), np.zeros(6), -LENGTH, 12)
    for panel, title in ((frame, "Axes: the beam runs along $X_3$"), (forces, "Positive forces"), (moments, "Positive moments")):
        draw_beam(panel, lattice, swept, np.zeros(len(lattice.points)), colors(np.ones(1), signed=True), CAMERA)
        panel.update_datalim([(-1.7, -1.1), (2.3, 2.4)])
        panel.autoscale_view()
        panel.set_title(title)
    draw_axes(frame, [0, 0, 0], 2.1)
    draw_axes(forces, [0, 0, 0], 2.1, "n", BLUE)
    draw_axes(moments, [0, 0, 0], 2.1, "m", RED)
    angles = np.radians(np.linspace(20, 320, 40))
    for k in range(3):  # The right-hand rule: about axis k, the next axis turns toward the one after it.
        circle = np.roll(np.column_stack([np.full(40, 1.6), 0.26 * np.cos(angles), 0.26 * np.sin(angles)]), k, axis=1) @ CAMERA[:2].T
        moments.plot(*circle[:-2].T, color=RED, linewidth=1)
        arrow(moments, circle[-5], circle[-1], RED, width=0.8)
    return figure


def strains() -> Figure:
    figure = Figure(figsize=(9, 4.9), layout="constrained")
    section = bar()
    lattice = section.sample(PARTS)
    undeformed = sweep(displaced(lattice, np.zeros(3)), np.zeros(6), LENGTH, 1) @ CAMERA[:2].T
    corners = np.flatnonzero(np.isclose(np.abs(lattice.points), [0.5, 0.65]).all(axis=1))
    wires = np.concatenate([undeformed[1, outline(lattice)], undeformed[:, corners].swapaxes(0, 1)])
    cases = [(r"Shear strain $\varepsilon_1$", 0.25), (r"Shear strain $\varepsilon_2$", 0.25), (r"Axial strain $\varepsilon_3$", 0.3),
             (r"Curvature $\kappa_1$", 0.25), (r"Curvature $\kappa_2$", 0.3), (r"Twist $\kappa_3$", 0.2)]
    scale = colors(np.array([0.3]), signed=True)
    for k, (panel, (name, value)) in enumerate(zip(figure.subplots(2, 3).flat, cases)):
        state = section.solve(value * np.eye(6)[k])
        assert state.resultants[k] > 0
        fields = state.fields(lattice)
        draw_beam(panel, lattice, sweep(displaced(lattice, fields.warping), state.strains, LENGTH, 24), fields.stress[:, 2], scale, CAMERA)
        panel.add_collection(LineCollection(wires, colors="black", linewidths=0.4))
        panel.update_datalim([(-2.4, -2.3), (0.6, 0.9)])
        panel.autoscale_view()
        panel.set_title(f"{name} > 0")
        if k == 0:
            draw_axes(panel, [0.3, -2.2, 0], 0.55, color=GRAY)
    legend = figure.colorbar(scale, ax=figure.axes, shrink=0.5, ticks=[-0.3, 0, 0.3], label="Axial stress")
    legend.set_ticklabels(["compression", "0", "tension"])
    return figure
