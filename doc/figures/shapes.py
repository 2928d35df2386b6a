"""The built-in shapes, with their default meshes and the keys of their dimensions."""
from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import cswp
from drawing import BLUE, RED, arrow, draw_regions, label

WIDTH, HEIGHT, WEB, FLANGE, FILLET = 8.0, 10.0, 1.0, 1.3, 1.2
SIZE = {"Width": WIDTH, "Height": HEIGHT}


def draw(panel: Axes, shape: str, keys: dict[str, Any]) -> cswp.Section:
    """Draws the shape with its Width and Height, if it has them, and marks the origin."""
    section = cswp.Section({"Shape": shape, **keys}, {"Model": "neo-hooke", "Young's modulus": 1, "Poisson's ratio": 0.3})
    draw_regions(panel, section)
    panel.plot(0, 0, "+", color=RED, markersize=8)
    if "Width" in keys:
        x, y = keys["Width"] / 2, keys["Height"] / 2
        dimension(panel, (-x, -y - 1.2), (x, -y - 1.2), "Width", (0, -y - 1.8))
        dimension(panel, (-x - 1.2, -y), (-x - 1.2, y), "Height", (-x - 1.8, 0), rotation=90)
    panel.set_aspect("equal", adjustable="box")
    panel.set(xlim=(-7, 9), ylim=(-7.4, 6.8))
    panel.set_title(shape, weight="bold", x=7 / 16, pad=0)
    return section


def dimension(panel: Axes, start: Any, end: Any, key: str, place: Any, **style: Any) -> None:
    arrow(panel, start, end, BLUE, "<|-|>", 0.7)
    label(panel, place, key, BLUE, **style)


def thickness(panel: Axes, start: Any, end: Any, key: str, place: Any, **style: Any) -> None:
    """Two arrows that point at a wall from both sides."""
    across = np.subtract(end, start) / np.linalg.norm(np.subtract(end, start))
    arrow(panel, start - across, start, BLUE, width=0.7)
    arrow(panel, end + across, end, BLUE, width=0.7)
    label(panel, place, key, BLUE, **style)


def pointer(panel: Axes, target: Any, key: str, place: Any) -> None:
    panel.annotate(key, target, place, color=BLUE, ha="center", va="center", arrowprops=dict(arrowstyle="-|>", color=BLUE, linewidth=0.7, shrinkB=0))


def number_regions(panel: Axes, section: cswp.Section, *points: tuple[float, float]) -> None:
    for point in points:
        region = section.region_at(point)
        assert region is not None
        label(panel, point, str(region.number), size=9)


def shapes() -> Figure:
    figure = Figure(figsize=(9, 5.5), layout="constrained")
    rectangle, circle, ellipse, tube, box, polygon = figure.subplots(2, 3).flat
    number_regions(rectangle, draw(rectangle, "rectangle", {**SIZE, "Layers": [1, 2, 1]}), (2, -3.9), (2, -1), (2, 3.9))
    arrow(rectangle, (5.5, -5), (7.5, -5))
    arrow(rectangle, (5.5, -5), (5.5, -3))
    label(rectangle, (8.2, -5), "$X_1$")
    label(rectangle, (5.5, -2.3), "$X_2$")
    pointer(rectangle, (4, 3.7), "Layers", (7, 3.7))

    number_regions(circle, draw(circle, "circle", {"Radius": 5, "Layers": [2, 1]}), (-0.7, -2.4), (-1.2, -4))
    arrow(circle, (0, 0), (4, 3), BLUE, width=0.7)
    label(circle, (6, 3.6), "Radius", BLUE)
    number_regions(ellipse, draw(ellipse, "ellipse", {"Width": 7, "Height": HEIGHT, "Layers": [2, 1]}), (-0.6, -2.4), (-0.8, -4))

    number_regions(tube, draw(tube, "tube", {"Radius": 5, "Thickness": 2, "Layers": [1, 1]}), (-3.4, -0.9), (-4.3, -1.2))
    arrow(tube, (0, 0), (4, 3), BLUE, width=0.7)
    label(tube, (6, 3.6), "Radius", BLUE)
    thickness(tube, (0, -3), (0, -5), "Thickness", (2.6, -5.9))

    number_regions(box, draw(box, "box", {**SIZE, "Thickness": 1.8, "Corner radius": 1, "Layers": [1, 1]}), (-2.65, -0.6), (-3.55, -0.6))
    thickness(box, (2.2, -1), (4, -1), "Thickness", (6.6, -1.8))
    arrow(box, (1, 2), (1.2 + 0.5**0.5, 2.2 + 0.5**0.5), BLUE, width=0.7)
    label(box, (-0.6, 1.4), "Corner\nradius", BLUE)

    section = draw(polygon, "polygon", {"Vertices": [(-6, -5), (6, -5), (6, 1), (1, 5), (-6, 5)], "Holes": [[(-4.5, 0), (-1, 0), (-1, 3.5), (-4.5, 3.5)]],
                                        "Corner radius": 0.7, "Round holes": [(3, 0, 1.2)], "Round inclusions": [(-2, -2.7, 1.3)]})
    number_regions(polygon, section, (-2, -2.7), (1, -3))
    polygon.plot([-6, 6, 6, 1, -6], [-5, -5, 1, 5, 5], ".", color=BLUE)
    label(polygon, (-2.75, 1.75), "Holes", BLUE)
    pointer(polygon, (1.2, 5.05), "Vertices", (5, 5.7))
    pointer(polygon, (3.3, 0.4), "Round\nholes", (7, 3.3))
    pointer(polygon, (-2.5, -3.6), "Round inclusions", (-3.5, -6.4))
    pointer(polygon, (5.6, -4.95), "Corner radius", (4, -6.4))
    return figure


def profiles() -> Figure:
    figure = Figure(figsize=(9, 5.5), layout="constrained")
    *rolled, line, unused = figure.subplots(2, 3).flat
    unused.set_axis_off()
    for panel, shape in zip(rolled, ("i", "channel", "tee", "angle")):
        draw(panel, shape, {**SIZE, "Web thickness": WEB, "Flange thickness": FLANGE, "Fillet radius": FILLET})
        web = WEB / 2 if shape in ("i", "tee") else WEB - WIDTH / 2  # The right face of the web.
        up = -1 if shape == "angle" else 1  # The side of the flange that is labeled.
        inner = HEIGHT / 2 - FLANGE
        thickness(panel, (web - WEB, -1.6 * up), (web, -1.6 * up), "Web thickness", (web + 1.2, -1.6 * up), ha="left")
        thickness(panel, (3.4, up * inner), (3.4, up * HEIGHT / 2), "Flange\nthickness", (4.4, up * (inner + FLANGE / 2)), ha="left")
        inset = FILLET * (1 - 0.5**0.5)
        pointer(panel, (web + inset, up * (inner - inset)), "Fillet radius", (web + 3.8, up * 1.4))

    points = np.array([(4, -2), (4, -4.8), (-4, -4.8), (-4, 4.8), (4, 4.8)])
    number_regions(line, draw(line, "thin-walled", {"Centerline": points, "Thickness": 1.8, "Corner radius": 0.7, "Layers": [1, 1]}), (-4.45, -1), (-3.55, -1))
    line.plot(*points.T, ".--", color=BLUE, linewidth=0.9)
    arrow(line, (-4, 0.5), (-4, 2), BLUE)
    pointer(line, (4, -1.9), "Centerline,\nfirst point", (5.8, 0.3))
    thickness(line, (2.5, 3.9), (2.5, 5.7), "Thickness", (5, 2.9))
    pointer(line, (-2.9, 3.7), "Corner\nradius", (-0.6, 1.7))
    return figure
