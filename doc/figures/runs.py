"""Runs the commands of the tutorial, and reads their results."""
from __future__ import annotations

import re
import subprocess
import warnings
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

import cswp
from drawing import Array

DOC = Path(__file__).resolve().parents[1]
STRAINS = ("eps1", "eps2", "eps3", "kappa1", "kappa2", "kappa3")


def run_tutorial(folder: Path) -> Path:
    """Runs the tutorial's shell blocks in `folder`, on one thread and without their Python. Returns the folder of the results."""
    (folder / "parameter_files").symlink_to(DOC.parent / "parameter_files")
    blocks = re.findall(r"^```sh\n(.*?)^```", (DOC / "tutorial.md").read_text(encoding="utf-8"), re.S | re.M)
    script = 'cswp() { command cswp "$@" --threads 1 --quiet; }\npython3() { :; }\n' + "".join(blocks)
    done = subprocess.run(["bash", "-euc", script], cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if done.returncode != 0:
        raise RuntimeError(f"A command of the tutorial failed:\n{done.stdout}")
    return folder / "output"


class Run:
    """The output folder of one run. The Python module gives its fields, from the run's own parameters.prm."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.section = cswp.Section.from_file(folder / "parameters.prm")
        self.results = self.table("results.csv")

    def table(self, name: str) -> NDArray[Any]:
        """The numbers of a CSV file, by the names of its columns."""
        return np.genfromtxt(self.folder / name, delimiter=",", names=True)

    def values(self, subsection: str, *keys: str) -> Array:
        """The numbers of these keys, one after the other. An entry 'free' is NaN."""
        text = (self.folder / "parameters.prm").read_text(encoding="utf-8").split(f"subsection {subsection}\n")[1].split("\nend")[0]
        entries = ",".join(re.findall(f"set {key} = (.*)", text)[0] for key in keys)
        return np.array(entries.replace("free", "nan").split(","), dtype=float)

    def solve(self, *rows: int) -> cswp.Solution:
        """Solves again through these rows of results.csv, and returns the last of those states."""
        names = [name for name in self.results.dtype.names or () if name in STRAINS or name.startswith(("pressure", "temperature"))]
        state = self.section.solve()
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", cswp.ResultWarning)  # The run has given them already.
            for row in rows:
                state = self.section.solve(start=state, **{name: self.results[name][row] for name in names})
        return state
