"""Buckling along the beam."""
from __future__ import annotations

from typing import Any

import numpy as np

from . import _core
from ._arrays import Array
from ._errors import warn
from ._loads import Loads
from ._records import CriticalPoint, WaveFields
from ._sampling import Points, gather
from ._source import Source


class CriticalWave:
    """The state at which one wave first becomes unstable along the path to a target load.

    Attributes:
        half_wavelength: The half-wavelength, measured along the unloaded beam.
        load_factor: The fraction of the target load at which the wave becomes unstable, to within 1e-4. None if the wave stays stable.
        place: The loads at which the wave becomes unstable.
    """

    def __init__(self, source: Source, loads: Loads, wave: _core.Wave) -> None:
        self.half_wavelength: float = wave.half_wavelength
        self.load_factor: float | None = wave.load_factor
        self.place: CriticalPoint | None = wave.place()
        self._source = source
        self._loads = loads
        self._wave: _core.Wave | None = wave

    def mode(self, at: Points) -> WaveFields:
        """The buckling mode at the points `at`, given as for `Solution.fields`. The mode's largest value at a node is 1."""
        self._wave = wave = self._wave or _core.signature_curve(self._source.core, self._loads, [self.half_wavelength], 1).waves[0]
        return WaveFields(**gather(self._source, at, lambda points: _core.buckling_mode(self._source.core, wave, points)))

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_wave": None}

    def __repr__(self) -> str:
        return f"<cswp.CriticalWave: half_wavelength={self.half_wavelength:.5g}, " + (
            "stays stable>" if self.load_factor is None else f"load_factor={self.load_factor:.5g}>")


class SignatureCurve:
    """The critical load against the half-wavelength, from `Section.signature_curve`.

    Attributes:
        half_wavelengths, load_factors: The points of the curve, in the order given. A load factor is NaN where the wave stays stable.
        waves: One `CriticalWave` for each half-wavelength, with its loads and mode.
        minima: The curve's interior minima, refined, in order of increasing half-wavelength.
        lowest: The wave with the lowest load factor among `waves` and `minima`. None if no wave buckles.
        reached: The load factor at which the path ends; 1 if it reaches the target load. No wave is known to be stable above this factor.
        is_confirmed: Whether a finer mesh agrees to 1 %. If the finer mesh contradicts the curve, a warning is issued.
    """

    def __init__(self, source: Source, loads: Loads, curve: _core.Curve) -> None:
        self.waves: list[CriticalWave] = [CriticalWave(source, loads, wave) for wave in curve.waves]
        self.minima: list[CriticalWave] = [CriticalWave(source, loads, wave) for wave in curve.minima]
        self.lowest: CriticalWave | None = None if curve.lowest is None else CriticalWave(source, loads, curve.lowest)
        self.half_wavelengths: Array = np.array([wave.half_wavelength for wave in self.waves])
        self.load_factors: Array = np.array([wave.load_factor for wave in self.waves], dtype=float)
        self.reached: float = curve.reached
        self.is_confirmed: bool = curve.is_confirmed
        warn(curve.warnings())

    def __repr__(self) -> str:
        return f"<cswp.SignatureCurve: {len(self.waves)} half-wavelengths, {len(self.minima)} inner minima, " + (
            f"none buckles up to {self.reached:.3g} of the load>" if self.lowest is None
            else f"lowest load factor {self.lowest.load_factor:.5g} at {self.lowest.half_wavelength:.5g}>")
