"""What a call from Python costs, beside the program. Run it with ./run python; see doc/performance.md."""
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import cswp

FILE = Path(__file__).with_name("paper_square.prm")
PROGRAM = Path(cswp.__file__).resolve().parents[2] / "cswp"


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


with tempfile.TemporaryDirectory() as folder:
    def program(*options):
        subprocess.run([PROGRAM, FILE, "--output", folder, "--quiet", "--set", "Output/Report=false", *options], check=True)

    program()
    table = np.genfromtxt(Path(folder, "results.csv"), delimiter=",", names=True)
    strains = np.column_stack([table[name] for name in ("eps1", "eps2", "eps3", "kappa1", "kappa2", "kappa3")])
    section = cswp.Section.from_file(FILE)
    works = {"Starting the program": lambda: program("--set", "Loading/Samples=1"),
             "Starting Python with cswp": lambda: subprocess.run([sys.executable, "-c", "import cswp"], check=True),
             "The program with its start, one thread": lambda: program("--threads", "1"),
             "The program with its start, two threads": lambda: program("--threads", "2"),
             "solve_many, one thread": lambda: section.solve_many(strains, threads=1),
             "solve_many, two threads": lambda: section.solve_many(strains, threads=2),
             "A loop over solve": lambda: [section.solve(row).energy for row in strains]}
    # In turns, so that a busy spell of the machine hits all alike.
    least = np.min([[seconds(work) for work in works.values()] for _ in range(9)], axis=0)

print(f"{len(strains)} states of the paper's square")
for name, value in zip(works, least):
    print(f"| {name} | {value:.2f} s |")
