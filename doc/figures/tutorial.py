"""The result of each step of the tutorial. Each function takes the output folder of the tutorial's commands."""
from __future__ import annotations

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from drawing import (BLUE, GRAY, PARTS, RED, bare, colors, displaced, draw_beam, draw_cells, draw_field, draw_outline, draw_regions, label, panels, sweep,
                     view)
from runs import Run

CURVATURE = r"Curvature $\kappa_1$"


def draw_last_state(beam: Axes, section: Axes, run: Run, length: float, unit: str, turn: float = 60) -> None:
    """Draws a piece of the deformed beam and its section, both colored by the von Mises stress."""
    state, lattice = run.solve(-1), run.section.sample(PARTS if run.section.n_cells < 200 else 2)
    fields = state.fields(lattice)
    points = displaced(lattice, fields.warping)
    draw_beam(beam, lattice, sweep(points, state.strains, length, 60), fields.von_mises, colors(fields.von_mises), view(turn))
    beam.set_title(f"{length:g} mm of the beam")
    draw_field(section, lattice, points, fields.von_mises, f"von Mises stress, {unit}")
    draw_outline(section, lattice, lattice.points, GRAY, 0.6)
    section.set_title("Deformed section")


def first_state(output: Path) -> Figure:
    figure, (beam, section, plot) = panels([2.7, 2.8, 3.5])
    run = Run(output / "bar")
    draw_last_state(beam, section, run, 50, "MPa")
    for column, name, color in (("m1", "Bending moment $m_1$", BLUE), ("m3", "Torque $m_3$", RED)):
        plot.plot(run.results["state"], run.results[column], "o-", color=color, label=name)
    plot.set(xlabel="State", ylabel="Moment, N mm")
    plot.legend()
    return figure


def prescribed_force(output: Path) -> Figure:
    figure, (force, strain) = panels([3.8, 3.8], 2.4)
    for folder, name, color in (("bar", "Fixed length", BLUE), ("free_bar", "Free length", RED)):
        results = Run(output / folder).results
        force.plot(results["state"], results["n3"], "o-", color=color, label=name)
        strain.plot(results["state"], results["eps3"], "o-", color=color)
    force.set(xlabel="State", ylabel="Axial force $n_3$, N")
    strain.set(xlabel="State", ylabel=r"Axial strain $\varepsilon_3$")
    force.legend()
    return figure


def mesh_check(output: Path) -> Figure:
    figure, (mesh, plot) = panels([2.4, 4.6], 2.6)
    run = Run(output / "bar")
    draw_regions(mesh, run.section)
    mesh.set_title("Default mesh")
    check = run.table("mesh_check.csv")
    for name, color in (("stiffness", BLUE), ("resultants", RED), ("energy", GRAY)):
        plot.plot(check["state"], 100 * check[f"{name}_change"], "o-", color=color, label=name.capitalize())
    plot.set(xlabel="State", xticks=check["state"], ylabel="Change on finer mesh, %")
    plot.legend()
    return figure


def steel_profile(output: Path) -> Figure:
    figure, (axial, shear, extrusion) = panels([2.5, 2.5, 4])
    for panel, folder, component, name, title in ((axial, "ipe", 2, r"Axial stress $\sigma_{33}$", "IPE 300"),
                                                  (shear, "ipe", 4, r"Shear stress $\sigma_{23}$", "IPE 300"),
                                                  (extrusion, "extrusion", 2, r"Axial stress $\sigma_{33}$", "Extrusion")):
        run = Run(output / folder)
        lattice = run.section.sample(PARTS)
        stress = run.section.recover(run.values("Recovery", "Force", "Moment"), lattice).stress
        draw_field(panel, lattice, lattice.points, stress[:, component], f"{name}, MPa", signed=True)
        panel.set_title(title)
    return figure


def composite_box(output: Path) -> Figure:
    figure, (whole, corner, plot) = panels([2.6, 3.4, 3])
    run = Run(output / "composite_box")
    strength = run.table("strength.csv")
    first = strength[np.argmin(strength["tsai_wu"])]
    place = np.array([first["tsai_wu_x1"], first["tsai_wu_x2"]])
    lattice = run.section.sample(PARTS)
    draw_outline(whole, lattice, lattice.points)
    bare(whole, f"Ply {first['region']:.0f} fails first, at the circle")
    stress = run.section.recover(run.values("Recovery", "Force", "Moment"), lattice).material_stress
    draw_field(corner, lattice, lattice.points, stress[:, 0], "Stress along the fibers, MPa", signed=True)
    draw_cells(corner, lattice.points)
    corner.set_aspect("equal", adjustable="box")
    corner.set(xlim=place[0] + [-4.5, 6.5], ylim=place[1] + [-7.5, 3.5], title="The plies in that corner")
    for panel in (whole, corner):
        panel.plot(*place, "o", color="black", fillstyle="none", markersize=9)
    plot.bar(strength["region"], strength["tsai_wu"], color=[RED if region == first["region"] else BLUE for region in strength["region"]])
    plot.set(xlabel="Ply, from the inside", xticks=strength["region"], ylabel="Load factor at failure (Tsai-Wu)")
    return figure


def soft_actuator(output: Path) -> Figure:
    figure, (beam, section, bend, block) = panels([2.1, 2.7, 2.2, 2.2], 2.6)
    free, blocked = Run(output / "finger"), Run(output / "blocked").results
    draw_last_state(beam, section, free, 80, "MPa")
    bend.plot(free.results["pressure1"], 1e3 * free.results["kappa1"], "o-", color=BLUE)
    bend.set(xlabel="Pressure, MPa", ylabel=f"{CURVATURE}, 1/m", title="Free")
    block.plot(blocked["pressure1"], blocked["m1"], "o-", color=RED)
    block.set(xlabel="Pressure, MPa", ylabel="Moment $m_1$, N mm", title="Blocked")
    return figure


def soft_robot(output: Path) -> Figure:
    figure, (beam, section) = panels([4.6, 3.6], 3.4)
    run = Run(output / "soft_robot")
    draw_last_state(beam, section, run, 150, "MPa", turn=115)
    section.set_title(f"Deformed section, with {run.results['pressure1'][-1]:g} MPa\nin the upper chamber")
    return figure


def swelling(output: Path) -> Figure:
    figure, (beam, section, plot) = panels([2.8, 3, 3.2])
    run = Run(output / "gel_bilayer")
    draw_last_state(beam, section, run, 1, "kPa", turn=140)
    plot.plot(run.results["temperature"], run.results["kappa1"], "o-", color=BLUE)
    plot.set(xlabel="Temperature (swelling)", ylabel=f"{CURVATURE}, 1/mm")
    return figure


def spring(output: Path) -> Figure:
    figure, (beam, section) = panels([3.4, 3.8], 2.7)
    run = Run(output / "helical_spring")
    lattice = run.section.sample(PARTS)
    stress = run.section.recover(run.values("Recovery", "Force", "Moment"), lattice).stress
    shear = np.hypot(stress[:, 4], stress[:, 5])
    coil = np.r_[0, 0, 0, run.values("Geometry", "Initial curvature")]
    draw_beam(beam, lattice, sweep(displaced(lattice, np.zeros(3)), coil, 230, 150), shear, colors(shear), view(25, 15))
    draw_field(section, lattice, lattice.points, shear, "Shear stress, MPa")
    label(section, (0, -2.3), f"Inside of the coil: {shear.max():.1f} MPa")
    section.update_datalim([(0, -2.5)])
    section.autoscale_view()
    return figure


def plasticity(output: Path) -> Figure:
    figure, (plot, strain, stress) = panels([3.8, 2.6, 2.6])
    run = Run(output / "plastic_ipe")
    plot.plot(1e3 * run.results["kappa1"], 1e-6 * run.results["m1"], ".-", color=BLUE)
    plot.set(xlabel=f"{CURVATURE}, 1/m", ylabel="Bending moment $m_1$, kN m")
    lattice = run.section.sample(PARTS)
    fields = run.solve(*range(1, len(run.results))).fields(lattice)
    draw_field(strain, lattice, lattice.points, 100 * fields.plastic_strain, "Plastic strain, %")
    draw_field(stress, lattice, lattice.points, fields.stress[:, 2], r"Residual stress $\sigma_{33}$, MPa", signed=True)
    return figure


def instability(output: Path) -> Figure:
    figure, (strip_plot, mode, tube_plot, oval) = panels([3, 1.3, 2.9, 2], 2.7)
    strip, tube = Run(output / "strip_buckling"), Run(output / "brazier")
    for stable, name, color in ((1, "Stable", BLUE), (0, "Unstable", RED)):
        rows = strip.results[strip.results["stable"] == stable]
        strip_plot.plot(rows["kappa1"], 1e4 * rows["m1"], "o", color=color, markersize=4, label=name)
    strip_plot.legend()
    lattice = strip.section.sample(PARTS)
    draw_outline(mode, lattice, lattice.points, GRAY)
    draw_outline(mode, lattice, displaced(lattice, 0.2 * strip.solve(-1).critical_mode(lattice)), RED)
    bare(mode, "Critical mode")

    reached = np.flatnonzero(tube.results["reached"] == 1)
    tube_plot.plot(tube.results["kappa1"][reached], 1e4 * tube.results["m1"][reached], "o-", color=BLUE, markersize=4)
    limit = 1e4 * tube.results["reached"][-1] * tube.results["m1"][-1]
    tube_plot.axhline(limit, color=RED, linewidth=0.8)
    label(tube_plot, (0, limit - 0.25), "Limit load", RED, ha="left")
    lattice = tube.section.sample(PARTS)
    draw_outline(oval, lattice, lattice.points, GRAY)
    draw_outline(oval, lattice, displaced(lattice, tube.solve(reached[-1]).fields(lattice).warping), BLUE)
    bare(oval, "Last state")
    for plot, title in ((strip_plot, "Strip"), (tube_plot, "Tube")):
        plot.set(xlabel=CURVATURE, ylabel=r"Bending moment $m_1 \times 10^4$", title=title)
        plot.locator_params(axis="x", nbins=4)
    return figure


def buckling(output: Path) -> Figure:
    figure, (plot, *modes) = panels([4.5, 1.5, 1.5, 1.5])
    run = Run(output / "lipped_channel")
    curve, minima = run.table("buckling.csv"), run.table("buckling_minima.csv")
    plot.semilogx(curve["half_wavelength"], -1e-3 * curve["n3"], ".-", color=BLUE)
    plot.set(xlabel="Half-wavelength, mm", ylabel="Critical compressive force, kN", ylim=(0, None))
    free = np.isnan(run.values("Loading", "Strain", "Curvature"))
    marked = [*minima, curve[-1]]
    waves = run.section.signature_curve([None if is_free else 0 for is_free in free], n3=run.results["n3"][-1],
                                        half_wavelengths=[row["half_wavelength"] for row in marked], threads=1).waves
    lattice = run.section.sample(PARTS)
    for panel, row, wave, name in zip(modes, marked, waves, ("Local", "Distortional", "Global")):
        point = row["half_wavelength"], -1e-3 * row["n3"]
        plot.plot(*point, "o", color=RED)
        plot.annotate(name, point, (-26, -4) if name == "Global" else (8, -16), textcoords="offset points", ha="center", color=RED)
        draw_outline(panel, lattice, lattice.points, GRAY, 0.6)
        draw_outline(panel, lattice, displaced(lattice, 18 * wave.mode(lattice).cosine), RED)
        bare(panel, name)
    return figure


def many_states(output: Path) -> Figure:
    figure, plots = panels([4, 4], 2.6)
    results = Run(output / "training_data").results
    for plot, x, y, names in ((plots[0], "eps3", "n3", (r"Axial strain $\varepsilon_3$", "Axial force $n_3$")),
                              (plots[1], "kappa1", "m1", (CURVATURE, "Bending moment $m_1$"))):
        plot.plot(results[x], results[y], ".", color=BLUE, markersize=2)
        plot.set(xlabel=names[0], ylabel=names[1])
    return figure


FIGURES = (first_state, prescribed_force, mesh_check, steel_profile, composite_box, soft_actuator, soft_robot, swelling, spring, plasticity, instability,
           buckling, many_states)
