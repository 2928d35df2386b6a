"""Building a section, and what it tells without a load."""
import ast
import dataclasses
import json
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

import cswp
from support import CRUSHING, FILES, RECTANGLE, RUBBER, STRAINS, TUBE, bar, refusal, run_program

NODES = np.array([[-0.5, -1], [0.5, -1], [0.5, 0], [-0.5, 0], [0.5, 1], [-0.5, 1]])
CELLS = np.array([[0, 1, 2, 3], [3, 2, 4, 5]])


def test_a_rectangle_has_its_closed_forms():
    p = bar().properties
    assert_allclose([p.area, p.axial_stiffness, *p.bending_stiffnesses, p.handbook.I11, *p.handbook.plastic_moduli], [2, 6, 2, 0.5, 2 / 3, 1, 0.5])
    assert_allclose(p.handbook.J, 0.22868 * 2, rtol=1e-3)
    assert p.mass is None and p.timoshenko.shape == (6, 6) and p.classical.shape == (4, 4)


def test_properties_are_those_of_section_json(tmp_path):
    run_program(FILES / "i_beam.prm", tmp_path, "Geometry/Width=0.2", "Geometry/Reference point=0.01, 0.02")
    stored = json.loads((tmp_path / "section.json").read_text())
    ours = dataclasses.asdict(cswp.Section.from_file(FILES / "i_beam.prm", set={"Geometry/Width": 0.2, "Geometry/Reference point": (0.01, 0.02)}).properties)
    for name, value in ours.pop("handbook").items():
        assert np.array_equal(value, stored["handbook"][name]), name
    assert len(ours.keys() & stored.keys()) >= 14
    for name in ours.keys() & stored.keys():
        assert np.array_equal(ours[name], stored[name]), name


def test_values_may_be_any_of_pythons():
    square = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
    section = cswp.Section(geometry=dict(shape="polygon", vertices=square * [5, 3], holes=[square + 1, (square + [3, 1]).tolist()]),
                           material=dict(model="neo-hooke", youngs_modulus=np.float32(2), poissons_ratio=np.array(0), density=1 / 3),
                           solver=dict(warping=np.True_), discretization=dict(degree=np.int8(2), refinements=None))
    assert_allclose([section.properties.axial_stiffness, section.properties.mass[0, 0]], [26, 13 / 3], rtol=1e-12)
    assert section.degree == 2


def test_regions_get_their_materials_by_number_or_by_name():
    stiff = {**RUBBER, "Young's modulus": 9}
    for materials in ({2: stiff}, {"top/skin": {**stiff, "Regions": [2]}}):
        section = cswp.Section({**RECTANGLE, "Layers": [1, 1]}, RUBBER, materials=materials)
        assert_allclose(section.properties.tension_center, [0, 0.25], atol=1e-9)
        assert [region.number for region in section.regions] == [1, 2]
        assert section.region_at([0, 0.5]) == section.regions[1] and section.region_at([9, 9]) is None


def test_arrays_give_the_shape_with_those_cells():
    materials = {1: RUBBER, 2: {**RUBBER, "Young's modulus": 9}}
    expected = cswp.Section({**RECTANGLE, "Layers": [1, 1]}, materials=materials, discretization={"Cells": [1, 1]}).solve(STRAINS)
    for nodes, cells in ((NODES, CELLS), (np.asfortranarray(np.c_[NODES, np.full(6, 7)], dtype=np.float32), CELLS[:, ::-1].astype(float)),
                         (NODES.tolist(), [[0, 1, 2, 3, -1], np.uint8([3, 2, 4, 5])])):
        state = cswp.Section.from_mesh(nodes, cells, np.array([1, 2]), materials=materials).solve(STRAINS)
        assert_allclose(state.stiffness, expected.stiffness, atol=1e-8)


def test_triangles_may_be_curved_and_mixed_with_quadrilaterals():
    mixed = cswp.Section.from_mesh(NODES, [[0, 1, 2, 3], [3, 2, 4], [3, 4, 5]], material=RUBBER, geometry={"Scale": 2})
    assert_allclose([mixed.properties.area, mixed.properties.handbook.I11], [8, 32 / 3])
    # A parabola adds two thirds of its chord times its height.
    curved = cswp.Section.from_mesh([[0, 0], [2, 0], [0, 2], [1, -0.3], [1, 1], [0, 1]], [range(6)], material=RUBBER)
    assert_allclose(curved.properties.area, 2.4)
    for section in (mixed, curved):
        assert_allclose(section.sample(3, gauss=True).weights.sum(), section.properties.area)
    lattice = mixed.sample(3)
    a, b, c = lattice.points[lattice.triangles.T]
    areas = ((b - a)[:, 0] * (c - a)[:, 1] - (b - a)[:, 1] * (c - a)[:, 0]) / 2
    assert areas.min() > 0.01 and np.isclose(areas.sum(), 8)


@pytest.mark.parametrize("nodes, cells, regions, parts", [
    (NODES, CELLS + 1, None, ["element 1", "node 6", "from 0"]), (NODES, CELLS - 2, None, ["cells[0]", "from 0"]),
    (NODES, CELLS[:, [0, 1, 3, 2]], None, ["element 0", "inverted"]), (NODES, CELLS + 0.5, None, ["0.5", "whole"]),
    (NODES, CELLS.ravel(), None, ["a row"]), (NODES, [], None, ["no cells"]), (NODES, CELLS, [1], ["2 cells", "1 region"]),
    (NODES, CELLS, ["skin", "core"], ["regions", "skin"]), (NODES.T, CELLS, None, ["(2, 6)"]), (NODES * np.nan, CELLS, None, ["nodes[0, 0]", "nan"]),
    (np.c_[NODES, NODES[:, 0]], CELLS, None, ["third"])])
def test_a_bad_mesh_is_named(nodes, cells, regions, parts):
    refusal(lambda: cswp.Section.from_mesh(nodes, cells, regions, material=RUBBER), *parts)


def test_bad_keys_and_files_get_the_programs_messages(tmp_path):
    refusal(lambda: cswp.Section({**RECTANGLE, "Width": -1}, RUBBER), "Width", "-1")
    refusal(lambda: cswp.Section({**RECTANGLE, "Widht": 1}, RUBBER), "Widht", "Width")
    refusal(lambda: cswp.Section(RECTANGLE), "no material")
    refusal(lambda: cswp.Section("bar.prm"), "from_file")
    refusal(lambda: cswp.Section.from_file(tmp_path / "absent\udce9.prm"), "absent")
    (tmp_path / "bär.prm").write_bytes(b"subsection Geometry\n set Shape = \xe9\xff\nend\n")
    refusal(lambda: cswp.Section.from_file(tmp_path / "bär.prm"), "bär.prm", "2", "Shape")
    assert issubclass(cswp.InputError, ValueError)


def test_warnings_point_at_the_callers_line():
    with pytest.warns(cswp.ResultWarning, match="lock") as caught:
        cswp.Section(RECTANGLE, {**RUBBER, "Poisson's ratio": 0.4999}, discretization={"Degree": 1, "Element": "displacement"})
    assert caught[0].filename == __file__


def test_no_caller_changes_a_result():
    section = bar()
    state = section.solve(STRAINS)
    for get in (lambda: section.properties.tangent, lambda: state.stiffness):
        get()[:] = 0
        assert get()[2, 2] > 1
    with pytest.raises(ValueError, match="read-only"):
        section.solve_many([STRAINS]).stable[0] = False


def test_texts_and_pictures_show_what_there_is_and_no_users_markup():
    section = cswp.Section(TUBE, materials={"<img src>": {**RUBBER, "Regions": 1}})
    state = section.solve(kappa1=0.05, pressure1=0.01)
    assert f"{section.n_dofs} unknowns" in repr(section) and "kappa1=0.05" in repr(state) and "pressure1=0.01" in repr(state)
    assert "timoshenko=<array (6, 6)>" in repr(section.properties) and "area=9.42" in repr(section.properties)
    for picture, caption in ((section._repr_html_(), "chambers"), (state._repr_html_(), "Von Mises stress")):
        assert "<svg" in picture and caption in picture and "<img" not in picture
    assert "<svg" in section.solve()._repr_html_()
    failed = section.solve(CRUSHING)
    assert failed.status in repr(failed) and failed.status in failed._repr_html_()


def test_all_that_is_public_has_a_docstring_and_the_stub_lists_what_is_compiled():
    for name in cswp.__all__:
        kind = getattr(cswp, name)
        assert kind.__doc__ and not kind.__doc__.startswith(name + "(")
        for member in dir(kind) if not issubclass(kind, Exception) else []:
            assert member.startswith("_") or getattr(kind, member).__doc__, f"{name}.{member}"

    def check(scope, compiled):
        declared = {getattr(node, "name", None) or node.target.id: node for node in scope.body
                    if isinstance(node, (ast.ClassDef, ast.FunctionDef, ast.AnnAssign))}
        assert declared.keys() - {"__init__"} == {name for name in vars(compiled) if not name.startswith("_")}
        for name, node in declared.items():
            if isinstance(node, ast.ClassDef):
                check(node, getattr(compiled, name))
    check(ast.parse(Path(cswp.__file__).with_name("_core.pyi").read_text()), cswp._core)
