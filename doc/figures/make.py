"""Makes all figures of the manual. Usage: make.py [OUTPUT_FOLDER]

The program cswp must be on PATH, and its Python module on PYTHONPATH. The default folder is that of this script.
"""
from __future__ import annotations

import io
import sys
import tempfile
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure
from PIL import Image


def save(figure: Figure, path: Path) -> None:
    """Writes a PNG with a palette, which has a third of the size of one in full color."""
    buffer = io.BytesIO()
    figure.savefig(buffer, format="png", dpi=100, facecolor="white")
    Image.open(buffer).convert("RGB").quantize(255, method=Image.MAXCOVERAGE, dither=Image.NONE).save(path, optimize=True)


def main(folder: Path) -> None:
    sys.dont_write_bytecode = True  # Keeps __pycache__ out of the manual, so it must precede these imports.
    import plies
    import shapes
    import signs
    import tutorial
    from runs import run_tutorial

    matplotlib.rcParams.update({"font.size": 10, "axes.titlesize": 10, "axes.spines.top": False, "axes.spines.right": False, "legend.frameon": False})
    folder.mkdir(parents=True, exist_ok=True)
    for drawing in (signs.axes, signs.strains, plies.plies, shapes.shapes, shapes.profiles):
        save(drawing(), folder / f"{drawing.__name__}.png")
    with tempfile.TemporaryDirectory() as scratch:
        output = run_tutorial(Path(scratch))
        for result in tutorial.FIGURES:
            save(result(output), folder / f"{result.__name__}.png")


if __name__ == "__main__":
    if len(sys.argv) > 2 or sys.argv[-1].startswith("-"):
        sys.exit(__doc__)
    main(Path(sys.argv[1]) if len(sys.argv) == 2 else Path(__file__).parent)
