"""Many states at once."""
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import cswp
from support import CRUSHING, FILES, RUBBER, STRAINS, TUBE, bar, refusal, run_program, write_script

BAR = bar()
LONG = np.tile(STRAINS, (200_000, 1))


def test_the_numbers_are_the_programs_on_any_threads(tmp_path):
    rows = run_program(FILES / "training_data.prm", tmp_path, "Loading/Samples=40")
    section = cswp.Section.from_file(FILES / "training_data.prm")
    strains = {name: rows[name] for name in ("eps1", "eps2", "eps3", "kappa1", "kappa2", "kappa3")}
    for threads in (1, 3, None):
        many = section.solve_many(**strains, threads=threads)
        for name in ("status", "stable", "energy", "iterations", "min_J", "max_von_mises", "reached", "overlaps"):
            assert_array_equal(getattr(many, name), rows[name])
        assert_array_equal(many.resultants.T, [rows[f"{kind}{k}"] for kind in "nm" for k in "123"])
        assert_array_equal(many.multipliers.T, [rows[f"{kind}{k}"] for kind in ("lambda", "mu") for k in "123"])
        for i, j in zip(*np.triu_indices(6)):
            assert_array_equal(many.stiffness[:, i, j], rows[f"C{i + 1}{j + 1}"])


def test_a_failed_state_is_nan_and_costs_no_other():
    with pytest.warns(cswp.ResultWarning, match="1 of 3 states failed.*state 1: .*eps3"):
        many = BAR.solve_many([STRAINS, CRUSHING, -STRAINS], threads=2)
    assert many.converged.tolist() == many.stable.tolist() == [True, False, True] and "2 converged, 1 failed" in repr(many)
    assert np.isnan(many.energy[1]) and np.isnan(many.resultants[1]).all() and np.isnan(many.stiffness[1]).all()
    assert many.message[1] == BAR.solve(CRUSHING).message and many.status[1] == many.solution(1).status
    assert_array_equal(many.stiffness[2], BAR.solve(-STRAINS).stiffness)
    assert many.solution(-1).energy == many.energy[2]


def test_each_load_has_a_leading_axis_or_serves_all():
    hose = cswp.Section(TUBE, {**RUBBER, "Expansion": 1e-3})
    many = hose.solve_many([[0, 0, None, k, 0, 0] for k in (0.01, 0.02, 0.03)], n3=0.1, pressures=[0, 0.1, 0.2], temperature=[5, 6, 7])
    one = hose.solve(kappa1=0.03, n3=0.1, pressure1=0.2, temperature=7)
    names = [name for name, member in vars(cswp.Solutions.__base__).items() if isinstance(member, property) and not name.startswith("by_")]
    assert len(names) > 20
    for name in names:
        assert_array_equal(getattr(many, name)[2], getattr(one, name))
    assert_array_equal(many.by_pressures.resultants[2], one.by_pressures.resultants)
    assert BAR.solve_many([]).stiffness.shape == (0, 6, 6) and len(BAR.solve_many(STRAINS)) == 1
    assert_array_equal(BAR.solve_many(np.outer(STRAINS, [1, 2]).T[::-1]).strains[1], STRAINS)


def test_bad_loads_are_refused_before_any_is_solved():
    calls = []
    hose = cswp.Section(TUBE, RUBBER)
    refusal(lambda: hose.solve_many(volume_ratio1=[1.1] * 5000 + [-1], progress=lambda *done: calls.append(done)), "State 5000", "volume_ratio1")
    assert all(n_done == 0 for n_done, _ in calls)
    refusal(lambda: BAR.solve_many([STRAINS, STRAINS * np.nan]), "strains[1, 0]")
    refusal(lambda: BAR.solve_many(np.zeros((6, 4))), "(6, 4)")
    refusal(lambda: BAR.solve_many([[0, 0, None, 0, 0, 0], [0] * 6]), "eps3")
    refusal(lambda: BAR.solve_many(eps3=[0, 0], kappa1=[0, 0, 0]), "eps3 has 2", "kappa1 has 3")
    refusal(lambda: BAR.solve_many(STRAINS, threads=-1), "threads", "-1")


def test_progress_is_shown_only_on_request(capsys):
    BAR.solve_many([STRAINS] * 3)
    assert capsys.readouterr() == ("", "")
    BAR.solve_many([STRAINS] * 3, progress=True)
    assert "3 of 3 states" in capsys.readouterr().err


@pytest.mark.parametrize("threads", [1, 2])
def test_other_threads_run_meanwhile_and_what_progress_raises_passes_on(threads):
    # With so long an interval, the counter runs only while the lock is given up.
    ticks, seen, is_over = [], [], threading.Event()

    def count():
        while not is_over.wait(0.001):
            ticks.append(0)

    def progress(n_done, n_states):
        seen.append((n_done, len(ticks)))
        if n_done > seen[0][0] + 20 and len(ticks) > seen[0][1] or n_done == n_states:
            raise LookupError

    before, interval = BAR.solve(STRAINS).energy, sys.getswitchinterval()
    sys.setswitchinterval(1000)
    threading.Thread(target=count).start()
    try:
        with pytest.raises(LookupError):
            BAR.solve_many(LONG[:20_000], threads=threads, progress=progress)
    finally:
        is_over.set()
        sys.setswitchinterval(interval)
    assert seen[-1][0] < 20_000 and sorted(seen) == seen
    assert BAR.solve(STRAINS).energy == before


@pytest.mark.parametrize("call", ["section.solve_many(np.tile(STRAINS, (10**6, 1)), progress=lambda n, _: n and print(flush=True))",
                                  "print(flush=True); section.signature_curve(eps3=-0.3, half_wavelengths=np.geomspace(1, 99, 10**4))"])
def test_ctrl_c_stops_it(tmp_path, call):
    script = write_script(tmp_path, f"""
        from support import *
        import signal
        signal.signal(signal.SIGINT, signal.default_int_handler)
        section = bar(discretization={{"Cells": 8}})
        before = section.solve(STRAINS).energy
        try:
            {call}
        except KeyboardInterrupt:
            print("stopped", section.solve(STRAINS).energy == before)
        """)
    with subprocess.Popen([sys.executable, "-B", script], stdout=subprocess.PIPE, text=True) as process:
        try:
            process.stdout.readline()
            threading.Event().wait(0.3)
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=120)[0].strip() == "stopped True"
        finally:
            process.kill()
