"""Beside threads, other processes, MPI and HDF5; and under any input."""
import functools
import gc
import pickle
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from numpy.testing import assert_array_equal

import cswp
from support import FILES, RECTANGLE, STEEL, STRAINS, bar, refusal, run_script


@functools.cache
def needs_mumps():
    if subprocess.run([sys.executable, "-B", "-c", "import support; support.bar(solver={'Linear solver': 'mumps'})"], cwd=Path(__file__).parent,
                      capture_output=True).stderr.count(b"InputError"):
        pytest.skip("This build has no MUMPS.")


def through_a_pickle(make):
    """As in another process: nothing of the original is left."""
    data = pickle.dumps(make())
    gc.collect()
    return pickle.loads(data)


def test_threads_build_and_share_sections():
    section = bar()
    with ThreadPoolExecutor(4) as threads:
        energies = list(threads.map(lambda k: (section if k % 2 else bar()).solve(STRAINS).energy, range(16)))
    assert set(energies) == {section.solve(STRAINS).energy}


def test_a_pickled_solution_keeps_its_history_and_its_section():
    def make():
        section = cswp.Section(RECTANGLE, STEEL, discretization={"Cells": [1, 2]})
        return section, section.step(kappa1=3e-3, kappa3=1e-3, start=section.solve(kappa1=3e-3)), section.sample(2)

    results = [(section.solve(start=state).stiffness, state.fields(points).stress) for section, state, points in (make(), through_a_pickle(make))]
    for ours, theirs in zip(*results):
        assert_array_equal(ours, theirs)


def test_curves_and_many_solutions_are_pickled_too():
    def make():
        return bar().signature_curve(eps3=-0.1, half_wavelengths=[10]), bar().solve_many([STRAINS])

    (curve, many), (other_curve, other_many) = make(), through_a_pickle(make)
    assert_array_equal(curve.lowest.mode([0.1, 0.2]).cosine, other_curve.lowest.mode([0.1, 0.2]).cosine)
    assert other_many.solution(0).energy == other_many.energy[0] == many.energy[0]


def test_the_end_of_a_long_path_is_pickled_as_numbers():
    def make():
        section, state = bar(discretization={"Cells": 1, "Degree": 2}), None
        for k in range(1001):
            state = section.solve(eps3=1e-4 * k, start=state)
        return state

    state = through_a_pickle(make)
    assert state.strains[2] == pytest.approx(0.1)
    refusal(lambda: state.fields([0, 0]), "1000 solves")


def test_a_pickle_finds_its_files_from_any_folder_and_notices_a_change(tmp_path, monkeypatch):
    mesh = "4 1 0 0 0\n1 0 0 0\n2 {0} 0 0\n3 {0} 1 0\n4 0 1 0\n1 1 quad 1 2 3 4\n"
    monkeypatch.chdir(tmp_path)
    shutil.copy(FILES / "training_data.prm", "a.prm")
    (tmp_path / "a.ucd").write_text(mesh.format(2))
    pickles = [pickle.dumps(cswp.Section.from_file("a.prm")), pickle.dumps(cswp.Section({"Shape": "mesh", "File": "a.ucd"}, STEEL))]
    monkeypatch.chdir("/")
    assert [pickle.loads(data).properties.area for data in pickles] == pytest.approx([1, 2])
    cswp._source._latest.clear()
    (tmp_path / "a.ucd").write_text(mesh.format(3))
    (tmp_path / "a.prm").write_text((tmp_path / "a.prm").read_text().replace("neo-hooke", "saint venant-kirchhoff"))
    for data in pickles:
        refusal(lambda: pickle.loads(data).properties, "has changed")


@pytest.mark.parametrize("changed", ["steel.inc", "yield.inc"])
def test_a_pickle_notices_a_change_that_does_not_show_at_rest(tmp_path, changed):
    (tmp_path / "a.prm").write_text("subsection Material\ninclude steel.inc\nend\n")
    (tmp_path / "steel.inc").write_text("set Model = von mises\nset Young's modulus = 2e5\nset Poisson's ratio = 0.3\nset Density = 300\ninclude yield.inc\n")
    (tmp_path / "yield.inc").write_text("set Yield stress = 300\n")
    data = pickle.dumps(cswp.Section.from_file(tmp_path / "a.prm", set={f"Geometry/{key}": value for key, value in RECTANGLE.items()}))
    (tmp_path / changed).write_text((tmp_path / changed).read_text().replace("300", "400"))
    refusal(lambda: pickle.loads(data).properties, f"{changed} has changed")


def test_a_child_that_is_forked_beside_a_solving_thread_solves_and_ends(tmp_path):
    done = run_script(tmp_path, """
        import threading, warnings
        from support import *
        warnings.simplefilter("ignore", DeprecationWarning)
        is_solving = threading.Event()
        has_forked = threading.Event()
        # It waits within its solve, but outside OpenBLAS, whose own lock is not safe in a fork.
        def pause(n, _):
            if n:
                is_solving.set()
                has_forked.wait()
        threading.Thread(target=lambda: bar().solve_many([STRAINS] * 10**5, threads=1, progress=pause), daemon=True).start()
        is_solving.wait()
        if os.fork() == 0:
            print(bar().solve(STRAINS).converged)
        else:
            has_forked.set()
            print(os.wait()[1])
        """)
    assert (done.stdout, done.stderr) == ("True\n0\n", "")


POOL = """
    import multiprocessing
    from support import *

    def own(solver):
        return bar(solver={"Linear solver": solver}).solve(STRAINS)

    def check_pool(method, solver):
        with multiprocessing.get_context(method).Pool(2) as early:
            section = bar(solver={"Linear solver": solver})
            expected = section.solve_many([STRAINS, -STRAINS], threads=2).energy
            with multiprocessing.get_context(method).Pool(2) as late:
                for pool in (early, late):
                    states = pool.map(section.solve, [STRAINS, -STRAINS]) + pool.map(own, [solver])
                    assert np.allclose([state.energy for state in states], [*expected, expected[0]], rtol=1e-9)
                    assert abs(section.solve(start=states[0]).energy) < 1e-12
                    refusal(lambda: pool.map(section.solve, [[1, 2]]), "(2,)")
    """


@pytest.mark.parametrize("solver", ["auto", "mumps"])
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing(tmp_path, method, solver):
    if solver == "mumps":
        needs_mumps()
    assert run_script(tmp_path, POOL + f"""
    if __name__ == "__main__":
        check_pool({method!r}, {solver!r})
    """).stderr == ""


@pytest.mark.parametrize("imports", ["from mpi4py import MPI; import cswp", "import cswp; from mpi4py import MPI"])
def test_beside_mpi4py_on_two_ranks(tmp_path, imports):
    pytest.importorskip("mpi4py")
    needs_mumps()
    assert run_script(tmp_path, POOL + f"""
    if __name__ == "__main__":
        {imports}
        world = MPI.COMM_WORLD
        # One rank alone calls MUMPS, so it would hang if it took the other for its own.
        section = bar(solver={{"Linear solver": "mumps" if world.rank == 0 else "auto"}})
        states = world.allgather(section.solve(STRAINS))
        assert len(states) == 2 and np.isclose(states[0].energy, states[1].energy, rtol=1e-9)
        if world.rank == 0:
            check_pool("spawn", "mumps")
            print("done")
    """, ranks=2).stdout == "done\n"


@pytest.mark.parametrize("imports", ["import h5py, cswp", "import cswp, h5py"])
def test_beside_h5py(tmp_path, imports):
    pytest.importorskip("h5py")
    assert run_script(tmp_path, f"""
        {imports}
        from support import *
        many = bar().solve_many([STRAINS])
        with h5py.File("a.h5", "w") as file:
            file["stiffness"] = many.stiffness
        assert np.array_equal(h5py.File("a.h5")["stiffness"], bar().solve_many([STRAINS]).stiffness)
        """).stderr == ""


def test_numpy_brings_its_libraries_before_ours_are_loaded(tmp_path):
    assert run_script(tmp_path, """
        import cswp
        print(*(name for name in sys.modules if name in ("numpy", "cswp._core")))
        """).stdout == "numpy cswp._core\n"


@pytest.mark.parametrize("work", ["bar().solve_many([STRAINS] * 10**5, progress=lambda n, _: n and is_solving.set())",
                                  "while True: bar().solve(STRAINS); is_solving.set()"])
def test_a_thread_that_solves_is_stopped_before_python_ends(tmp_path, work):
    done = run_script(tmp_path, f"""
        import atexit, threading
        # Registered before the module's own, so it runs after that.
        atexit.register(lambda: print(thread.join(5), thread.is_alive(), bar().solve(STRAINS).converged))
        from support import *
        def work():
            {work}
        is_solving = threading.Event()
        thread = threading.Thread(target=work, daemon=True)
        thread.start()
        is_solving.wait()
        """)
    assert (done.stdout, done.stderr) == ("None False True\n", "")


def test_no_argument_ends_the_interpreter_or_gets_a_foreign_error(tmp_path):
    done = run_script(tmp_path, """
        import warnings
        from support import *
        warnings.simplefilter("ignore")
        loop = []
        loop.append(loop)
        odd = [None, "", "free", "\\0", "\\ud800", b"\\xff", True, -1, 0, 1e-320, 1e308, 10**400, np.nan, -np.inf, 1j, object(), {}, {1: 2}, {"a": {}},
               [], [[]], [None], loop, [[1], [2, 3]], [1e300] * 6, [1e-300] * 2, [1e300] * 2,
               np.zeros((0, 6)), np.zeros((2, 2, 2, 2)), np.array("a"), range(3), Path(".")]
        coarse = {"Cells": [1, 8], "Degree": 2}
        hose = cswp.Section(TUBE, {**RUBBER, "Expansion": 1e-3}, discretization=coarse)
        state = hose.solve(STRAINS / 3)
        nodes, cells = [[0, 0], [1, 0], [0, 1]], [[0, 1, 2]]
        calls = [(cswp.Section, dict(geometry=RECTANGLE, material=RUBBER, materials=None, discretization=None, solver=None, set=None)),
                 (lambda **keys: cswp.Section(keys, RUBBER), {**RECTANGLE, "Layers": 1, "Reference point": [0, 0], "Initial curvature": None}),
                 (lambda **keys: cswp.Section(RECTANGLE, keys), RUBBER),
                 (cswp.Section.from_file, dict(path=FILES / "training_data.prm", set=None)),
                 (cswp.Section.from_mesh, dict(nodes=nodes, cells=cells, regions=None, material=RUBBER)),
                 (hose.solve, dict.fromkeys("strains start resultants pressures volume_ratios eps3 m1 volume_ratio1 temperature time".split())),
                 (hose.solve_many, dict.fromkeys("strains threads pressures kappa1 time".split())),
                 (hose.signature_curve, dict(eps3=-0.1, half_wavelengths=[30], threads=None)),
                 (hose.recover, dict(resultants=STRAINS, at=[1.5, 0])), (hose.recover_extremes, dict(resultants=STRAINS)),
                 (hose.sample, dict(n=2)), (hose.region_at, dict(point=None)), (state.fields, dict(at=None)),
                 (state.stability_along, dict(half_wavelengths=None))]
        n_refused = 0
        for call, good in calls:
            for name in good:
                for value in odd:
                    print(name, repr(value)[:50], flush=True)
                    try:
                        repr(call(**{**good, name: value}))
                    except cswp.InputError:
                        n_refused += 1
        print(n_refused)
        """)
    assert int(done.stdout.split()[-1]) > 1000 and done.stderr == ""
