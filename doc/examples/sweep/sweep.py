"""The largest bending moment of a tube, against the thickness of its wall. Usage: sweep.py PLOT.png"""
from __future__ import annotations

import sys

import numpy as np
from matplotlib.figure import Figure

import cswp

E, NU, RADIUS = 2000.0, 0.3, 10.0  # MPa and mm; the radius is that of the wall's middle.


def bend(thickness: float) -> tuple[list[float], list[float], float]:
    """The curvatures and moments along the way, and the moment's peak."""
    tube = cswp.Section(geometry={"Shape": "tube", "Radius": RADIUS + thickness / 2, "Thickness": thickness},
                        material={"Model": "saint venant-kirchhoff", "Young's modulus": E, "Poisson's ratio": NU})
    states = [tube.solve()]
    for curvature in np.linspace(0, 0.65 * thickness / RADIUS**2, 21)[1:]:
        states.append(tube.solve(kappa1=curvature, n3=0, start=states[-1]))
    peaks = [peak.place.resultants[3] for state in states for peak in state.peaks if peak.quantity == "m1"]
    return [state.strains[3] for state in states], [state.resultants[3] for state in states], peaks[0]


figure = Figure(figsize=(9, 3.6), layout="constrained")
paths, limits = figure.subplots(1, 2)
thicknesses = np.linspace(0.1, 0.6, 6)
for thickness in thicknesses:
    curvatures, moments, peak = bend(thickness)
    paths.plot(curvatures, moments, label=f"{thickness:.1f} mm")
    limits.plot(thickness, peak, "o")
    print(f"thickness {thickness:.1f} mm: peak {peak:.5g} N mm")

fine = np.linspace(0, thicknesses[-1])
limits.plot(fine, 2 * np.sqrt(2) * np.pi / 9 * E * RADIUS * fine**2 / np.sqrt(1 - NU**2), "k", linewidth=0.8, label="Brazier (1927)")
paths.set(xlabel="Curvature, 1/mm", ylabel="Moment, N mm")
limits.set(xlabel="Thickness, mm", ylabel="Peak moment, N mm")
paths.legend(title="Thickness")
limits.legend()
figure.savefig(sys.argv[1])
