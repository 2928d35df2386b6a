"""Sections and processes for the tests."""
import os
import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np
import pytest

import cswp

ROOT = Path(__file__).resolve().parents[2]
FILES = ROOT / "parameter_files"
RECTANGLE = {"Shape": "rectangle", "Width": 1, "Height": 2}
TUBE = {"Shape": "tube", "Radius": 2, "Thickness": 1, "Chambers": "all"}
RUBBER = {"Model": "neo-hooke", "Young's modulus": 3, "Poisson's ratio": 0.3}
STEEL = {"Model": "von mises", "Young's modulus": 200e3, "Poisson's ratio": 0.3, "Yield stress": 200}
STRAINS = np.array([0.03, -0.02, 0.05, 0.15, 0.1, 0.1])
CRUSHING = [0, 0, -2, 0, 0, 0]


def bar(**keywords):
    return cswp.Section(RECTANGLE, RUBBER, **keywords)


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, **options)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-4000:]
    return done


def run_program(file, folder, *settings):
    """Gives results.csv."""
    run(os.environ["CSWP_PROGRAM"], file, "--output", folder, "--quiet", *(f"--set={setting}" for setting in settings))
    return np.genfromtxt(folder / "results.csv", delimiter=",", names=True, dtype=None, encoding="utf-8")


def write_script(folder, code):
    path = folder / "script.py"
    path.write_text(f"import sys\nsys.path.insert(0, {str(Path(__file__).parent)!r})\n" + textwrap.dedent(code))
    return path


def run_script(folder, code, *arguments, ranks=0):
    launcher = [os.environ["CSWP_MPIEXEC"], "-n", str(ranks)] if ranks else []
    return run(*launcher, sys.executable, "-B", write_script(folder, code), *arguments, cwd=folder)


def refusal(work, *parts):
    with pytest.raises(cswp.InputError) as caught:
        work()
    assert all(part in str(caught.value) for part in parts), caught.value
