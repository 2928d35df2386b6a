"""The cross-sectional warping problem of a hyperelastic or elasto-plastic beam.

Build a `Section` once, and solve it for any number of loads::

    section = cswp.Section(geometry={"Shape": "rectangle", "Width": 1, "Height": 2},
                           material={"Model": "neo-hooke", "Young's modulus": 3, "Poisson's ratio": 0.3})
    section.solve([0, 0, 0.1, 0, 0, 0]).resultants

The section lies in the X1-X2 plane, and the beam runs along X3. Strains are (eps1, eps2, eps3, kappa1,
kappa2, kappa3), and resultants are (n1, n2, n3, m1, m2, m3). Any consistent units can be used.
"""
# NumPy is imported first, since the whole process shares one C++ runtime, and a conda environment's packages need their own, newer runtime.
import numpy as _numpy  # noqa: F401

from . import _core
from ._buckling import CriticalWave, SignatureCurve
from ._errors import InputError, NotConverged, ResultWarning
from ._records import (Chamber, CriticalPoint, ErrorEstimate, FailureFactors, Fields, FirstYield, Handbook, LoadDerivatives, Peak, PlacedValue,
                       Properties, Region, RegionExtremes, StabilityAlong, Stresses, WaveFields)
from ._sampling import CellPoints
from ._section import Section
from ._solution import Solution, Solutions

__version__: str = _core.version

__all__ = ["CellPoints", "Chamber", "CriticalPoint", "CriticalWave", "ErrorEstimate", "FailureFactors", "Fields", "FirstYield", "Handbook", "InputError",
           "LoadDerivatives", "NotConverged", "Peak", "PlacedValue", "Properties", "Region", "RegionExtremes", "ResultWarning", "Section",
           "SignatureCurve", "Solution", "Solutions", "StabilityAlong", "Stresses", "WaveFields"]

# Tracebacks, help() and pickles then name no private module.
for _name in __all__:
    globals()[_name].__module__ = __name__
