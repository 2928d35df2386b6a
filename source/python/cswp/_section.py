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
from ._records import Chamber, Properties, Region, RegionExtremes, Stresses
from ._sampling import CellPoints, Points, gather
from ._solution import Solution, Solutions
from ._source import Recipe, Source


class Section:
    """A cross-section with its materials: build it once, then solve for any number of loads.

    It never changes. Threads may share it, and it can be sent to other processes.

    Each argument is a subsection of a parameter file, as a dict of its keys. Case, blanks, underscores and
    apostrophes in those do not count. A value is a number, a text, a path, or a list of numbers, of points or of polygons.

    Args:
        material: That of every region which no other claims.
        materials: One for each region's name or number; or under any name, with the key Regions.
        set: Further keys, each as "Subsection/Key".

    Raises:
        InputError: With the key, its value and the remedy.
    """

    def __init__(self, geometry: Keys | None = None, material: Keys | None = None, *, materials: Mapping[Any, Keys] | None = None,
                 discretization: Keys | None = None, constraints: Keys | None = None, solver: Keys | None = None, set: Keys | None = None) -> None:
        if isinstance(geometry, (str, os.PathLike)):
            raise InputError(f"geometry is {geometry!r}, not a dict of keys. For a parameter file, call Section.from_file.")
        self._build(Recipe(subsection_settings(
            dict(geometry=geometry, material=material, discretization=discretization, constraints=constraints, solver=solver), materials, set)))

    @classmethod
    def from_file(cls, path: str | os.PathLike[str], set: Keys | None = None) -> Section:
        """The section of a parameter file, whose Loading, Buckling, Recovery and Output are passed over.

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
        """The section of your own mesh. The keywords are those of `Section`, with no Shape in the geometry.

        Args:
            nodes: (n, 2), or (n, 3) with the same third coordinate throughout.
            cells: The indices of each one's nodes, from 0: 3, 6 or 7 for a triangle, and 4, 8 or 9 for a quadrilateral.
                First the corners, either way round, then the mid-sides, then the center, as in Gmsh, VTK and Abaqus.
                Rows may differ in length, or be filled up with -1.
            regions: A number for each cell. Without them, all are region 1.
        """
        settings = subsection_settings(
            dict(geometry=geometry, material=material, discretization=discretization, constraints=constraints, solver=solver), materials, set)
        return cls.__new__(cls)._build(Recipe(settings, mesh=read_mesh(nodes, cells, regions)))

    @property
    def properties(self) -> Properties:
        """The linear ones: centers, matrices and handbook values."""
        return self._source.core.properties()

    @property
    def regions(self) -> list[Region]:
        """By rising number."""
        return self._source.core.regions()

    @property
    def chambers(self) -> list[Chamber]:
        """In the order of the pressures."""
        return self._source.core.chambers()

    @property
    def n_dofs(self) -> int:
        """The unknowns: three displacements a node, and six multipliers."""
        return self._source.core.n_dofs()

    @property
    def n_cells(self) -> int:
        """The number of cells."""
        return self._source.core.n_cells()

    @property
    def degree(self) -> int:
        """Of the cells' functions."""
        return self._source.core.degree()

    @property
    def has_history(self) -> bool:
        """Whether a material is plastic or viscous, so that the way to a load matters."""
        return self._source.core.has_history()

    @property
    def notes(self) -> list[str]:
        """What was assumed or passed over in the input, and gives no reason to doubt the results."""
        return self._source.core.notes()

    @property
    def warnings(self) -> list[str]:
        """Reasons to doubt the results. Each came as a `ResultWarning` too."""
        return self._source.core.warnings()

    def solve(self, strains: LoadLike = None, *, start: Solution | None = None, **loads: LoadLike) -> Solution:
        """The state that is reached along the straight line to a load. There is no step size to choose.

        Give the load in vectors, by the names of the columns of results.csv, or both. What you leave out is zero::

            section.solve([0, 0, 0.1, 0.02, 0, 0])
            section.solve(kappa1=0.02, n3=0)            # bent, and free to change its length
            section.solve("free", pressure1=0.05)       # an actuator that nothing holds

        A vector with labels, such as a pandas series, counts by its labels, and each may be the name of any load.

        Args:
            strains: eps1, eps2, eps3, kappa1, kappa2, kappa3. None or "free" in place of one prescribes its resultant.
            start: A converged solution of this section, in place of the unloaded state. The load is the whole one, not the change,
                so what you leave out returns to zero.
            resultants: n1, n2, n3, m1, m2, m3. Each prescribes a force or a moment, unless it is None. In a vector with no None, a 0 gives way to a strain.
            pressures, volume_ratios: Likewise, one for each chamber; by name, pressure1, volume_ratio1 and so on.
            temperature: The change from the stress-free state.
            time: When the load is reached, for viscous laws.

        Returns:
            A solution, also if the load was not reached: ask `converged`.
        """
        return Solution(self._source, self._loads(strains, loads), start)

    def step(self, strains: LoadLike = None, *, start: Solution | None = None, **loads: LoadLike) -> Solution:
        """As `solve`, for your own Newton loop over a section with history.

        It takes one implicit step, whose error is yours to control, and `stiffness` is the derivative of its own resultants.
        """
        return Solution(self._source, self._loads(strains, loads), start, is_step=True)

    def solve_many(self, strains: LoadLike = None, *, threads: int | None = None, progress: bool | Callable[[int, int], object] = False,
                   **loads: LoadLike) -> Solutions:
        """Solves many loads, each from the unloaded state. The numbers are those of `solve` and of the program, to the last bit.

        Python's other threads go on meanwhile, and Ctrl-C stops it.

        Args:
            strains: (n, 6). It and the further loads are those of `solve`, each with a leading axis of states or the same for all.
                The columns of a pandas table count by their labels, and its rows by their place.
            threads: By default, one for each core.
            progress: True shows it on the standard error. A function gets the states done and their number, ten times a second.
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
        """Where waves along the beam first become unstable, on the straight line from zero to a load as for `solve`.

        The search ends at that load, so set it well above what you expect. For a default mesh that follows
        waves across thin walls, build the section with set={"Buckling/Longest": length}.
        """
        plain = self._loads(strains, loads)
        lengths = as_vector(half_wavelengths, "half_wavelengths")
        return SignatureCurve(self._source, plain, _core.signature_curve(self._source.core, plain, lengths, as_threads(threads)))

    def recover(self, resultants: ArrayLike, at: Points) -> Stresses:
        """The small-strain stresses under six forces and moments, as VABS recovers them, at points as for `Solution.fields`."""
        loads = as_vector(in_order(resultants, "resultants", RESULTANTS), "resultants", 6)
        return Stresses(**gather(self._source, at, lambda points: _core.recover(self._source.core, loads, points)))

    def recover_extremes(self, resultants: ArrayLike) -> list[RegionExtremes]:
        """The extremes of those stresses, and the factors to failure, for each of `regions`."""
        return _core.recover_extremes(self._source.core, as_vector(in_order(resultants, "resultants", RESULTANTS), "resultants", 6))

    def sample(self, n: int = 4, *, gauss: bool = False) -> CellPoints:
        """Points in every cell: for pictures, a lattice of n by n parts; for integrals, n by n Gauss points."""
        return CellPoints(self._source, n, gauss)

    def region_at(self, point: ArrayLike) -> Region | None:
        """The one that holds (x, y), or None outside."""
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
