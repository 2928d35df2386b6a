"""The manual's Python, and its examples."""
import re
import shutil
import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose

from support import FILES, ROOT, run, run_program, run_script

EXAMPLES = ROOT / "doc" / "examples"


@pytest.mark.parametrize("page", ["README.md", "doc/python.md"])
def test_the_pages_code_runs_without_a_warning(tmp_path, page):
    pytest.importorskip("matplotlib")
    shutil.copytree(FILES, tmp_path / "parameter_files")
    blocks = re.findall(r"^```python\n(.*?)^```", (ROOT / page).read_text(), re.S | re.M)
    assert blocks and "Warning" not in run_script(tmp_path, "\n".join(blocks)).stderr


def test_the_sweep_finds_the_peaks_of_thin_tubes(tmp_path):
    pytest.importorskip("matplotlib")
    printed = run(sys.executable, EXAMPLES / "sweep" / "sweep.py", tmp_path / "sweep.png").stdout
    thickness, peak = np.array(re.findall(r"thickness (\S+) mm: peak (\S+)", printed), dtype=float).T
    assert len(peak) == 6
    assert_allclose(peak, 0.96 * 2000 * 10 * thickness**2 / np.sqrt(0.91), rtol=0.01)
    assert (tmp_path / "sweep.png").stat().st_size > 20_000


def test_the_network_is_far_better_than_the_linear_law_on_new_states(tmp_path):
    pytest.importorskip("h5py")
    run_program(FILES / "training_data.prm", tmp_path, "Loading/Samples=300")
    printed = run(sys.executable, EXAMPLES / "network" / "network.py", tmp_path).stdout
    own, linear = np.array(re.findall(r"(\S+) %, where the linear law has +(\S+) %", printed), dtype=float).T
    assert len(own) == 3 and (own < [1.5, 3, 6]).all() and (own < linear / 7).all(), printed
