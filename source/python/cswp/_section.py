"""The section."""
from __future__ import annotations

import html
import os
from typing import Any, Callable, Mapping, Sequence

from numpy.typing import ArrayLike

from . import _core
from ._arrays import as_threads, as_vector
from ._buckling import SignatureCurve
from ._errors import InputError, warn
from ._keys import Keys, encode, subsection_settings, to_settings
from ._labels import in_order
from ._loads import RESULTANTS, LoadLike, Loads, read_loads
from ._mesh import read_mesh
from ._progress import ProgressLine
from ._records import Chamber, ErrorEstimate, Properties, Region, RegionExtremes, Stresses
from ._sampling import CellPoints, Points, gather
from ._solution import Solution, Solutions
from ._source import Recipe, Source


class Section:
    """A cross-section with its materials: build it once, then solve for any number of loads.

    A section never changes. Threads may share it, and it can be sent to other processes.

    Each argument is a subsection of a parameter file, as a dict of its keys. Case, spaces, underscores and
    apostrophes in the keys are ignored. A value is a number, a string, a path, or a list of numbers, of points or of polygons.

    Args:
        material: The material of every region that has no entry in `materials`.
        materials: A material for each region's name or number. A material may have any other name if it has the key Regions.
        set: Further keys, each as "Subsection/Key".

    Raises:
        InputError: If the input is wrong. The message names the key, its value and the remedy.
    """

    def __init__(self, geometry: Keys | None = None, material: Keys | None = None, *, materials: Mapping[Any, Keys] | None = None,
                 discretization: Keys | None = None, constraints: Keys | None = None, solver: Keys | None = None, set: Keys | None = None) -> None:
        if isinstance(geometry, (str, os.PathLike)):
            raise InputError(f"geometry is {geometry!r}, not a dict of keys. For a parameter file, call Section.from_file.")
        self._build(Recipe(subsection_settings(
            dict(geometry=geometry, material=material, discretization=discretization, constraints=constraints, solver=solver), materials, set)))

    @classmethod
    def from_file(cls, path: str | os.PathLike[str], set: Keys | None = None) -> Section:
        """Builds the section of a parameter file. The subsections Loading, Buckling, Recovery and Output are ignored.

        Args:
            set: Keys to override, such as {"Geometry/Width": 2}. None restores a default. Paths are relative to the file.
        """
        if not isinstance(path, (str, os.PathLike)) or not os.fspath(path):
            raise InputError(f"path is {path!r}. Give the name of a parameter file.")
        return cls.__new__(cls)._build(Recipe(to_settings(set, "set"), path=encode(os.fsdecode(path), "path")))

    @classmethod
    def from_mesh(cls, nodes: ArrayLike, cells: ArrayLike | Sequence[Sequence[int]], regions: ArrayLike | None = None, *,
                  material: Keys | None = None, materials: Mapping[Any, Keys] | None = None, geometry: Keys | None = None,
                  discretization: Keys | None = None, constraints: Keys | None = None, solver: Keys | None = None, set: Keys | None = None) -> Section:
        """Builds the section of your own mesh. The keywords are the same as for `Section`, with no Shape in the geometry.

        Args:
            nodes: The coordinates: (n, 2), or (n, 3) with the same third coordinate for all nodes.
            cells: The node indices of each cell, from 0: 3, 6 or 7 for a triangle, and 4, 8 or 9 for a quadrilateral.
                First the corners in either direction, then the mid-side nodes, then the center, as in Gmsh, VTK and Abaqus.
                Rows may differ in length, or be padded with -1.
            regions: The region number of each cell. By default, all cells are in region 1.
        """
        settings = subsection_settings(
            dict(geometry=geometry, material=material, discretization=discretization, constraints=constraints, solver=solver), materials, set)
        return cls.__new__(cls)._build(Recipe(settings, mesh=read_mesh(nodes, cells, regions)))

    @property
    def properties(self) -> Properties:
        """The linear properties: centers, matrices and handbook values."""
        return self._source.core.properties()

    @property
    def regions(self) -> list[Region]:
        """The regions, in order of increasing number."""
        return self._source.core.regions()

    @property
    def chambers(self) -> list[Chamber]:
        """The chambers, in the order of the pressures."""
        return self._source.core.chambers()

    @property
    def n_dofs(self) -> int:
        """The number of unknowns: three displacements per node, and six multipliers."""
        return self._source.core.n_dofs()

    @property
    def n_cells(self) -> int:
        """The number of cells."""
        return self._source.core.n_cells()

    @property
    def degree(self) -> int:
        """The polynomial degree of the shape functions."""
        return self._source.core.degree()

    @property
    def has_history(self) -> bool:
        """Whether a material is plastic or viscous, so that the result depends on the load path."""
        return self._source.core.has_history()

    @property
    def notes(self) -> list[str]:
        """Notes on what was assumed or ignored in the input. A note is no reason to doubt the results."""
        return self._source.core.notes()

    @property
    def warnings(self) -> list[str]:
        """Reasons to doubt the results. Each was also issued as a `ResultWarning`."""
        return self._source.core.warnings()

    def solve(self, strains: LoadLike = None, *, start: Solution | None = None, **loads: LoadLike) -> Solution:
        """The state that is reached along the straight line to a load. There is no step size to choose.

        Give the load in vectors, by the names of the columns of results.csv, or both. A load that you omit is zero::

            section.solve([0, 0, 0.1, 0.02, 0, 0])
            section.solve(kappa1=0.02, n3=0)            # bent, and free to change its length
            section.solve("free", pressure1=0.05)       # an unconstrained actuator

        A vector with labels, such as a pandas series, is read by its labels. Each label may be the name of any load.

        Args:
            strains: eps1, eps2, eps3, kappa1, kappa2, kappa3. None or "free" in place of a strain prescribes its resultant.
            start: A converged solution of this section to start from, instead of the unloaded state. The load is the total load, not the increment,
                so a load that you omit returns to zero.
            resultants: n1, n2, n3, m1, m2, m3. Each entry prescribes a force or a moment, unless it is None.
                In a vector with no None, an entry 0 is ignored where the strain is prescribed.
            pressures, volume_ratios: One entry for each chamber, with the same rules as strains and resultants.
                The single names are pressure1, volume_ratio1 and so on.
            temperature: The temperature change from the stress-free state.
            time: The time at which the load is reached, for viscous laws.

        Returns:
            A solution, even if the load was not reached: check `converged`.
        """
        return Solution(self._source, self._loads(strains, loads), start)

    def step(self, strains: LoadLike = None, *, start: Solution | None = None, **loads: LoadLike) -> Solution:
        """Solves in one implicit step, for your own Newton loop over a section with history. The arguments are the same as for `solve`.

        You control the error by the size of the step. `stiffness` is the derivative of this step's resultants.
        """
        return Solution(self._source, self._loads(strains, loads), start, is_step=True)

    def solve_many(self, strains: LoadLike = None, *, threads: int | None = None, progress: bool | Callable[[int, int], object] = False,
                   **loads: LoadLike) -> Solutions:
        """Solves many loads, each from the unloaded state. The results equal the results of `solve` and of the program, to the last bit.

        Other Python threads keep running during the call, and Ctrl-C stops it.

        Args:
            strains: (n, 6). The strains and the other loads are as for `solve`. Each has a leading axis of states, or is the same for all states.
                The columns of a pandas table are read by their labels, and its rows by their position.
            threads: The number of threads. The default is one for each core.
            progress: True shows the progress on standard error. A function is called ten times a second with the number of finished states and the total.
        """
        plain = self._loads(strains, loads, many=True)
        line = ProgressLine()
        report = progress if callable(progress) else line.show if progress else None
        try:
            results = _core.solve_many(self._source.core, plain, as_threads(threads), report)
        finally:
            line.close()
        return Solutions(self._source, plain, results)

    def signature_curve(self, strains: LoadLike = None, *, half_wavelengths: ArrayLike, threads: int | None = None, **loads: LoadLike) -> SignatureCurve:
        """Finds where waves along the beam first become unstable, on the straight line from zero to a load. Give the load as for `solve`.

        The search ends at that load, so set the load well above the critical load that you expect. For a default mesh that resolves
        waves across thin walls, build the section with set={"Buckling/Longest": length}.
        """
        plain = self._loads(strains, loads)
        lengths = as_vector(half_wavelengths, "half_wavelengths")
        return SignatureCurve(self._source, plain, _core.signature_curve(self._source.core, plain, lengths, as_threads(threads)))

    def recover(self, resultants: ArrayLike, at: Points) -> Stresses:
        """The small-strain stresses under six forces and moments, as VABS recovers them. Give the points `at` as for `Solution.fields`."""
        loads = as_vector(in_order(resultants, "resultants", RESULTANTS), "resultants", 6)
        return Stresses(**gather(self._source, at, lambda points: _core.recover(self._source.core, loads, points)))

    def recover_extremes(self, resultants: ArrayLike) -> list[RegionExtremes]:
        """The extremes of the recovered stresses, and the load factors at failure, for each region in `regions`."""
        return _core.recover_extremes(self._source.core, as_vector(in_order(resultants, "resultants", RESULTANTS), "resultants", 6))

    def estimate_recovery_error(self, resultants: ArrayLike) -> ErrorEstimate | None:
        """The estimated discretization error of the largest recovered stress. None if the section is too large for an estimate."""
        values = _core.estimate_recovery_error(self._source.core, as_vector(in_order(resultants, "resultants", RESULTANTS), "resultants", 6))
        return ErrorEstimate(*values) if values else None

    def sample(self, n: int = 4, *, gauss: bool = False) -> CellPoints:
        """Sample points in every cell: a lattice of n by n parts for pictures, or with `gauss` n by n Gauss points for integrals."""
        return CellPoints(self._source, n, gauss)

    def region_at(self, point: ArrayLike) -> Region | None:
        """The region that contains the point (x, y), or None if the point is outside the section."""
        return _core.region_at(self._source.core, *as_vector(in_order(point, "point", ["x", "y"]), "point", 2))

    def __repr__(self) -> str:
        regions = [region.description for region in self.regions]
        return (f"<cswp.Section: {self.n_cells} cell{'s' * (self.n_cells > 1)} of degree {self.degree}, {self.n_dofs} unknowns; "
                + "; ".join(regions[:4]) + (f"; and {len(regions) - 4} more regions>" if len(regions) > 4 else ">"))

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>" + self._source.core.to_html()

    def _build(self, recipe: Recipe) -> Section:
        self._source = Source.build(recipe)
        warn(self._source.core.warnings())
        return self

    def _loads(self, strains: LoadLike, others: Mapping[str, LoadLike], many: bool = False) -> Loads:
        return read_loads(self._source.core.n_chambers(), {"strains": strains, **others}, many)
