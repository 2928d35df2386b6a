"""Tables and vectors count by their labels."""
import numpy as np
import pytest
from numpy.testing import assert_array_equal

import cswp
from support import RUBBER, STRAINS, TUBE, bar, refusal

pd = pytest.importorskip("pandas")
NAMES = ["eps1", "eps2", "eps3", "kappa1", "kappa2", "kappa3"]
RESULTANTS = ["n1", "n2", "n3", "m1", "m2", "m3"]
STATES = np.array([STRAINS, STRAINS[::-1] / 2])


@pytest.fixture(scope="module")
def section():
    return bar(discretization={"Cells": 1})


@pytest.mark.parametrize("seed", range(4))
def test_the_order_of_columns_does_not_matter(section, seed):
    table = pd.DataFrame(STATES, columns=NAMES)[list(np.random.default_rng(seed).permutation(NAMES))]
    for loads in (table, table.rename(columns=str.upper), table.to_records(index=False), list(table.itertuples(index=False)),
                  [table.iloc[0], table.iloc[1][::-1]]):
        assert_array_equal(section.solve_many(loads).strains, STATES)
    for load in (table.iloc[0], table.to_records(index=False)[0], next(table.itertuples(index=False))):
        assert_array_equal(section.solve(load).strains, STRAINS)


def test_a_label_may_name_any_load(section):
    states = section.solve_many(pd.DataFrame({"n3": [0, 0.1], "kappa_1": [0.1, 0.2]}))
    assert_array_equal(states.strains, section.solve_many(n3=[0, 0.1], kappa1=[0.1, 0.2]).strains)
    free = pd.Series({"kappa1": 0.1, "eps3": "free"})
    assert section.solve(free).energy == section.solve(kappa1=0.1, n3=0).energy
    hose = cswp.Section(TUBE, RUBBER, discretization={"Cells": [1, 8], "Degree": 2})
    expected = hose.solve_many(pressure1=[0.01, 0.02]).energy
    assert_array_equal(hose.solve_many(pd.DataFrame({"pressure1": [0.01, 0.02]})).energy, expected)
    assert_array_equal(hose.solve_many(pressures=pd.Series({"low": 0.01, "high": 0.02})).energy, expected)


def test_columns_without_known_labels_count_by_their_place(section):
    assert_array_equal(section.solve_many(pd.DataFrame(STATES)).strains, STATES)
    for labels in (list("abcdef"), [*NAMES[:3], "k1", "k2", "k3"]):
        with pytest.warns(cswp.ResultWarning, match="read in their order"):
            assert_array_equal(section.solve_many(pd.DataFrame(STATES, columns=labels)).strains, STATES)


def test_labels_that_leave_doubt_are_refused(section):
    refusal(lambda: section.solve_many(pd.DataFrame(STATES, columns=["k1", "k2", "k3", *NAMES[:3]])), "'k1', 'k2', 'k3'", "Rename")
    refusal(lambda: section.solve_many(pd.DataFrame(STATES, columns=[*NAMES[:5], "Eps1"])), "eps1 twice")
    refusal(lambda: section.solve_many([pd.Series(STRAINS, NAMES), pd.Series(STRAINS, RESULTANTS)]), "Give all rows the same")
    refusal(lambda: section.solve(pd.Series({"n3": 1}), n3=2), "n3 is given twice")
    refusal(lambda: section.solve(pd.Series({"eps3": 0.1, "n3": 1})), "Both eps3 and n3")
    refusal(lambda: section.solve_many(pd.DataFrame({"eps3": [0.1, np.nan]})), "eps3[1] is nan")
    refusal(lambda: section.recover_extremes(pd.Series({"n3": 1})), "none for n1, n2, m1")


def test_resultants_and_points_count_by_their_labels(section):
    forces, points = pd.Series(STRAINS, RESULTANTS), pd.DataFrame({"y": [0.9, -0.2], "x": [0.1, 0.4]})
    assert_array_equal(section.recover(forces[::-1], points).stress, section.recover(STRAINS, [[0.1, 0.9], [0.4, -0.2]]).stress)
    assert section.region_at(points.iloc[0]) is not None

    corners = pd.DataFrame({"X2": [0, 0, 1], "X1": [0, 3, 0]})
    for triangle in (cswp.Section({"Shape": "polygon", "Vertices": corners}, RUBBER),
                     cswp.Section.from_mesh(corners, pd.DataFrame({"a": [0], "b": [1], "c": [2]}), material=RUBBER)):
        assert triangle.properties.centroid == pytest.approx([1, 1 / 3])


def test_each_polygon_of_a_key_has_labels_of_its_own():
    holes = [pd.DataFrame({"y": [1, 1, 2], "x": [5, 6, 5]}), pd.DataFrame({"a": [1, 2, 2, 1], "b": [1, 1, 2, 2]})]
    plate = cswp.Section({"Shape": "polygon", "Vertices": [[0, 0], [7, 0], [7, 3], [0, 3]], "Holes": holes}, RUBBER)
    assert plate.properties.area == pytest.approx(19.5)
