"""One state under each kind of load."""
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import cswp
from support import CRUSHING, FILES, RECTANGLE, RUBBER, STEEL, STRAINS, TUBE, bar, refusal

BAR = bar()
HOSE = cswp.Section(TUBE, {**RUBBER, "Expansion": 1e-3})


def test_resultants_and_stiffness_are_derivatives():
    state, h = BAR.solve(STRAINS), 1e-5
    up, down = BAR.solve_many(STRAINS + h * np.eye(6)), BAR.solve_many(STRAINS - h * np.eye(6))
    assert_allclose((up.energy - down.energy) / (2 * h), state.resultants, atol=1e-8)
    assert_allclose((up.resultants - down.resultants) / (2 * h), state.stiffness, atol=1e-5)
    assert (state.converged, state.stable, state.overlaps, state.status, state.message) == (True, True, False, "converged", "")
    assert (type(state.converged), type(state.energy), type(state.iterations)) == (bool, float, int)


def test_all_spellings_of_a_load_are_one():
    expected = BAR.solve(kappa1=0.1, n3=0.2)
    assert_allclose([expected.strains[3], expected.resultants[2]], [0.1, 0.2])
    for strains, keywords in (([0, 0, 0, 0.1, 0, 0], dict(n3=0.2)), ([0, 0, None, 0.1, 0, 0], dict(resultants=[0, 0, 0.2, 0, 0, 0])),
                              ((0, 0, "free", 0.1, 0, 0), dict(n3=np.float64(0.2))), (np.zeros(6), dict(kappa1=0.1, eps3="free", n3=0.2, m2=None)),
                              (None, dict(kappa1=0.1, resultants=[None, None, 0.2, None, None, None])),
                              ([0, 0, 0, 0.1, 0, 0], dict(resultants=[None, None, 0.2, None, None, None]))):
        assert_array_equal(BAR.solve(strains, **keywords).stiffness, expected.stiffness)
    for state in (BAR.solve([0, 0, None, 0.1, 0, 0]), BAR.solve([0, 0, 0, 0.1, 0, 0], n3=0), BAR.solve(kappa1=0.1, eps3=None),
                  BAR.solve([0, 0, 0, 0.1, 0, 0], resultants=[None, None, 0, None, None, None]), BAR.solve(kappa1=0.1, resultants=np.zeros(6))):
        assert abs(state.resultants[2]) < 1e-9 and state.strains[2] > 1e-3
    assert_allclose(BAR.solve(resultants=BAR.solve(STRAINS).resultants).strains, STRAINS, atol=1e-8)


def test_pressure_and_temperature_have_their_closed_forms():
    # Lame's cylinder with closed ends, and free expansion.
    assert_allclose(HOSE.solve("free", pressure1=1e-6).strains[2], 1e-6 / 3 * (1 - 2 * 0.3) / 3, rtol=1e-3)
    warm = HOSE.solve("free", temperature=100)
    assert_allclose([warm.strains[2], warm.volume_ratios[0], warm.temperature], [0.1, 1.1**3, 100], rtol=1e-8)
    assert_allclose(HOSE.chambers[0].volume, np.pi, rtol=1e-4)
    assert_allclose(np.hypot(*HOSE.chambers[0].outlines[0].T), 1, rtol=1e-3)


def test_a_volume_gives_back_its_pressure():
    inflated = HOSE.solve(pressures=[0.2])
    for keywords in (dict(volume_ratios=inflated.volume_ratios), dict(pressures="free", volume_ratio1=inflated.volume_ratios[0])):
        assert_allclose(HOSE.solve(**keywords).pressures, [0.2], rtol=1e-7)
    assert_allclose(HOSE.solve(eps3=0.1, pressure1=None).volume_ratios, [1])
    refusal(lambda: HOSE.solve(pressures=[0.2], volume_ratios=[1]), "All pressures")


def test_derivatives_in_pressure_and_temperature():
    load, h = dict(pressure1=0.1, temperature=20.0), 1e-4
    state = HOSE.solve(STRAINS / 3, **load)
    for key, derivatives, shape in (("pressure1", state.by_pressures, (1, 6)), ("temperature", state.by_temperature, (6,))):
        both = HOSE.solve_many(STRAINS / 3, **{**load, key: load[key] + np.array([-h, h])})
        assert derivatives.resultants.shape == shape
        for name in ("energy", "resultants", "volume_ratios"):
            assert_allclose(np.ravel(getattr(derivatives, name)), np.diff(getattr(both, name), axis=0).ravel() / (2 * h), rtol=1e-4, atol=1e-5)


def test_a_history_goes_on_from_a_solution():
    section = cswp.Section(RECTANGLE, STEEL, discretization={"Cells": [1, 2]})
    pulled = section.solve(eps3=0.003, time=2)
    released = section.solve(n3=0, start=pulled)
    assert section.has_history and not BAR.has_history and released.time == 2
    assert_allclose([pulled.first_yield.place.resultants[2], released.strains[2], released.max_plastic_strain, released.dissipation],
                    [400, 0.002, 0.002, 0.8], rtol=5e-3)
    refusal(lambda: section.solve(start=pulled, time=1), "time, 1")

    steps = [section.step(eps3=0.003, kappa3=5e-3 + h, start=pulled) for h in (-1e-7, 0, 1e-7)]
    assert_allclose((steps[2].resultants[5] - steps[0].resultants[5]) / 2e-7, steps[1].stiffness[5, 5], rtol=1e-4)
    with pytest.warns(cswp.ResultWarning, match="a large shear force"):
        section.solve(eps2=0.01)


def test_events_on_the_way():
    tube = cswp.Section.from_file(FILES / "brazier.prm")
    (peak,) = tube.solve(kappa1=0.012).peaks
    assert peak.quantity == "m1"
    assert_allclose(peak.place.resultants[3], 0.96 * 0.02**2 / np.sqrt(0.91), rtol=0.01)
    beyond = tube.solve(m1=5e-4)
    assert beyond.status == "limit_point"
    assert_allclose(5e-4 * beyond.reached, peak.place.resultants[3], rtol=0.01)
    with pytest.warns(cswp.ResultWarning, match="pass through each other"):
        flat = tube.solve(kappa1=0.06)
    assert "pass through" in flat.warnings[0] and beyond.warnings == tube.warnings == []
    assert flat.overlaps and 0.98 < np.hypot(*flat.overlap_at) < 1.02


def test_a_failed_state_gives_no_number():
    failed = BAR.solve(CRUSHING)
    assert BAR.solve() and not failed and not failed.converged and 0 < failed.reached < 0.5 and "eps3" in failed.message
    for ask in (lambda: failed.energy, lambda: failed.stiffness, lambda: failed.stable, lambda: failed.fields([0, 0]), lambda: BAR.solve(start=failed)):
        with pytest.raises(cswp.NotConverged, match="eps3"):
            ask()


@pytest.mark.parametrize("strains, keywords, parts", [
    ([0, 0, 0.1], {}, ["(3,)", "6"]), (np.zeros((2, 6)), {}, ["solve_many"]), ([0, 0, np.nan, 0, 0, 0], {}, ["strains[2]", "nan"]),
    ([0, None, np.inf, 0, 0, 0], {}, ["eps3", "inf"]), ([0, 0, "0.1", 0, 0, 0], {}, ["eps3", "0.1"]), (STRAINS * 1j, {}, ["real"]),
    (np.ma.masked_less(STRAINS, 0), {}, ["strains[1]"]), (STRAINS, dict(n3=0), ["eps3", "n3"]), (STRAINS, dict(eps3=0), ["eps3", "twice"]),
    (None, dict(eps3=0, n3=0), ["eps3", "n3"]), (np.zeros(6), dict(resultants=[0, 0, 1, 0, 0, 0]), ["eps3", "n3", "None"]),
    (STRAINS, dict(resultants=[None, None, 0, None, None, None]), ["eps3", "n3"]), (STRAINS, dict(resultants=np.zeros(6)), ["All strains"]),
    ({"eps3": 0.1}, {}, ["**"]),
    (None, dict(kapa1=1), ["kapa1", "kappa1"]), (None, dict(pressure1=1), ["Chambers"]), (None, dict(temperature=1), ["Expansion"]),
    (None, dict(eps3=[0.1, 0.2]), ["eps3", "solve_many"]), (None, dict(start=HOSE.solve()), ["another section"]), (None, dict(start=STRAINS), ["start"])])
def test_a_bad_load_is_named(strains, keywords, parts):
    refusal(lambda: BAR.solve(strains, **keywords), *parts)
