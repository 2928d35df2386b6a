"""Fields, recovery and buckling."""
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import cswp
from support import FILES, RECTANGLE, RUBBER, STRAINS, bar, refusal

BAR = bar()


def test_error_estimates_come_close_to_the_error_of_a_coarse_mesh():
    square = cswp.Section(geometry={"Shape": "rectangle", "Width": 1, "Height": 1}, discretization={"Cells": 2},
                          material={"Model": "neo-hooke", "Young's modulus": 3, "Poisson's ratio": 0.3})
    twisted = square.solve([0, 0, 0, 0, 0, 1e-4])
    error = twisted.resultants[5] / (1e-4 * 3 / 2.6 * 0.140577) - 1
    assert 0.5 < twisted.estimate_error().resultants / error < 2
    estimate = square.estimate_recovery_error([0, 0, 0, 0, 0, 1])
    assert 0.005 < estimate.peak_stress < 0.1 and estimate.sharp_corner is None


def test_fields_integrate_to_the_states_numbers():
    state, gauss = BAR.solve(STRAINS), BAR.sample(6, gauss=True)
    assert_allclose(gauss.weights @ state.fields(gauss).energy_density, state.energy, rtol=1e-7)
    assert_allclose(BAR.sample(2).weights.sum(), 2)
    assert set(gauss.regions) == {1}


def test_points_keep_their_shape_and_are_nan_outside():
    state, gauss = BAR.solve(STRAINS), BAR.sample(2, gauss=True)
    in_cells, at_points = state.fields(gauss), state.fields(gauss.points.reshape(-1, 4, 2))
    for name, values in vars(in_cells).items():
        assert_allclose(getattr(at_points, name), values.reshape(-1, 4, *values.shape[1:]), atol=1e-9)
    assert np.isnan(state.fields([[0, 0], [0, 1.1]]).von_mises).tolist() == [False, True]
    one = state.fields((0.3, 0.4))
    assert isinstance(one.J, float)
    assert_allclose((BAR.solve(STRAINS + [0, 0, 0, 0, 1e-6, 0]).fields((0.3, 0.4)).warping - one.warping) / 1e-6, one.sensitivities[4], atol=1e-5)
    refusal(lambda: state.fields([0, 0, 0]), "(3,)")
    refusal(lambda: state.fields(bar().sample()), "another section")


def test_recovery_gives_naviers_stress_and_the_factor_to_failure():
    section = cswp.Section(RECTANGLE, {**RUBBER, "Tensile strengths": 30, "Compressive strengths": 5, "Shear strengths": 9})
    loads, lattice = [0, 0, 1, 2, 0, 0], section.sample(2)
    stresses = section.recover(loads, lattice)
    assert_allclose(stresses.stress[:, 2], 0.5 + 3 * lattice.points[:, 1], atol=1e-8)
    assert_allclose(section.recover(loads, [0, 1]).strain[:3], [-0.35, -0.35, 3.5 / 3], rtol=1e-8)
    (extremes,) = section.recover_extremes(loads)
    assert_allclose([extremes.lowest[2].value, extremes.highest[2].value, extremes.von_mises.place[1], extremes.failure.max_stress.value,
                     extremes.failure.tsai_wu.value], [-2.5, 3.5, 1, 2, 2], rtol=1e-7)
    assert (extremes.failure.component, extremes.failure.is_compressive, extremes.region.number) == (2, True, 1)
    refusal(lambda: section.recover([1, 2, 3], [0, 0]), "resultants", "6")


def test_a_column_buckles_at_eulers_load():
    euler = np.pi**2 * 0.5 / 100**2
    curve = BAR.signature_curve(n3=-2 * euler, half_wavelengths=[10, 100])
    assert_allclose(curve.load_factors, [np.nan, 0.5], rtol=2e-3)
    assert_array_equal(curve.half_wavelengths, [10, 100])
    assert curve.minima == [] and curve.waves[0].place is None and "at 100" in repr(curve)
    assert_allclose(curve.lowest.place.resultants[2], -euler, rtol=2e-3)
    assert_allclose(abs(curve.lowest.mode([0, 0]).cosine), [1, 0, 0], atol=1e-3)
    refusal(lambda: curve.waves[0].mode([0, 0]), "load factor")

    assert BAR.solve(n3=-0.9 * euler).stability_along([10, 100])
    verdict = BAR.solve(n3=-1.1 * euler).stability_along([10, 100])
    assert not verdict and verdict.buckled == 100
    refusal(lambda: BAR.solve().stability_along([]), "half_wavelengths")
    with pytest.warns(cswp.ResultWarning, match="too coarse"):
        BAR.solve().stability_along(1e-3)


def test_a_strip_has_a_critical_point_and_its_mode():
    strip = cswp.Section.from_file(FILES / "strip_buckling.prm")
    beyond = strip.solve(kappa1=0.09)
    critical = beyond.critical_point.strains
    assert not beyond.stable and strip.solve(0.99 * critical).stable and not strip.solve(1.01 * critical).stable
    assert_allclose(abs(beyond.critical_mode(strip.sample(3))).max(), 1, rtol=0.05)
    refusal(lambda: strip.solve().critical_mode([0, 0]), "no critical point")
