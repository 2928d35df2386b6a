"""What a call from Python costs, beside the program. Run it with ./run python; see doc/performance.md."""
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import cswp

FILE = Path(__file__).resolve().parents[2] / "parameter_files" / "training_data.prm"
PROGRAM = Path(cswp.__file__).resolve().parents[2] / "cswp"


def least(work, n=5):
    def once():
        start = time.perf_counter()
        work()
        return time.perf_counter() - start
    return min(once() for _ in range(n))


def program(folder, n_states, threads):
    return least(lambda: subprocess.run([PROGRAM, FILE, "--output", folder, "--quiet", "--threads", str(threads), "--set", f"Loading/Samples={n_states}",
                                         "--set", "Output/Report=false", "--set", "Output/HDF5=false"], check=True))


print(f"Starting Python with cswp: {least(lambda: subprocess.run([sys.executable, '-c', 'import cswp'], check=True)):.2f} s")
section = cswp.Section.from_file(FILE)
for threads in (1, 2):
    with tempfile.TemporaryDirectory() as folder:
        start = program(folder, 1, threads)
        own = (program(folder, 2001, threads) - start) / 2000
        table = np.genfromtxt(Path(folder, "results.csv"), delimiter=",", names=True)
    strains = np.column_stack([table[name] for name in ("eps1", "eps2", "eps3", "kappa1", "kappa2", "kappa3")])
    many = least(lambda: section.solve_many(strains, threads=threads)) / len(strains)
    print(f"A state on {threads} thread(s): {1e3 * many:.3f} ms by solve_many, {1e3 * own:.3f} ms by the program without its start")
print(f"A state by solve: {1e3 * least(lambda: [section.solve(row) for row in strains]) / len(strains):.3f} ms")
