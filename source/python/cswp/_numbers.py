"""The names that one solution and many have in common."""
from __future__ import annotations

from typing import Any, Generic, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from ._arrays import Array
from ._records import LoadDerivatives, Results

Number = TypeVar("Number")
Count = TypeVar("Count")
Flag = TypeVar("Flag")
Text = TypeVar("Text")

# In the order of the library's Status.
_STATUSES = np.array(["converged", "inverted", "limit_point", "material_limit", "not_converged"])


class Numbers(Generic[Number, Count, Flag, Text]):
    def __init__(self, results: Results) -> None:
        arrays = results.arrays
        messages = np.full(len(arrays["status"]), "", dtype=object)
        for k, message in results.messages.items():
            messages[k] = message
        self._arrays: dict[str, NDArray[Any]] = {
            **arrays, "status": _STATUSES[arrays["status"].astype(int)], "converged": arrays["status"] == 0, "message": messages,
            "iterations": arrays["iterations"].astype(np.int64), "stable": arrays["stable"] == 1, "overlaps": ~np.isnan(arrays["overlap_at"][:, 0])}

    def _get(self, name: str, includes_failures: bool = False) -> object:
        view = self._arrays[name].view()
        view.flags.writeable = False
        return view

    @property
    def converged(self) -> Flag:
        """Whether the load was reached."""
        return cast(Flag, self._get("converged", True))

    @property
    def status(self) -> Text:
        """Why the solve ended: "converged", "inverted", "limit_point", "material_limit" or "not_converged"."""
        return cast(Text, self._get("status", True))

    @property
    def message(self) -> Text:
        """Why the solve failed and how far it got; empty if it converged."""
        return cast(Text, self._get("message", True))

    @property
    def reached(self) -> Number:
        """The load factor that the solve reached: the fraction of the path from the start to the prescribed load."""
        return cast(Number, self._get("reached", True))

    @property
    def failed_at(self) -> Array:
        """(2,), the point of a local failure, such as a crease; otherwise NaN."""
        return cast(Array, self._get("failed_at", True))

    @property
    def iterations(self) -> Count:
        """The number of updates that the solve took, including rejected steps."""
        return cast(Count, self._get("iterations", True))

    @property
    def strains(self) -> Array:
        """(6,), the beam strains, both prescribed and free."""
        return cast(Array, self._get("strains"))

    @property
    def energy(self) -> Number:
        """The energy per unit length: the stored energy, minus each pressure times the volume that its chamber has gained."""
        return cast(Number, self._get("energy"))

    @property
    def resultants(self) -> Array:
        """(6,), the forces and moments: the derivatives of the energy with respect to the strains."""
        return cast(Array, self._get("resultants"))

    @property
    def stiffness(self) -> Array:
        """(6, 6), the derivatives of the resultants with respect to the strains, at fixed pressures and temperature."""
        return cast(Array, self._get("stiffness"))

    @property
    def stable(self) -> Flag:
        """Whether the state is stable against all modes that do not vary along the beam."""
        return cast(Flag, self._get("stable"))

    @property
    def overlaps(self) -> Flag:
        """Whether the deformed section passes through itself. Contact is not modeled, so a real beam cannot reach such a state."""
        return cast(Flag, self._get("overlaps"))

    @property
    def overlap_at(self) -> Array:
        """(2,), a point of the undeformed boundary that passes through another part of the boundary; otherwise NaN."""
        return cast(Array, self._get("overlap_at"))

    @property
    def pressures(self) -> Array:
        """The pressure in each chamber, prescribed or computed."""
        return cast(Array, self._get("pressures"))

    @property
    def volume_ratios(self) -> Array:
        """The volume of each chamber divided by its unloaded volume."""
        return cast(Array, self._get("volume_ratios"))

    @property
    def temperature(self) -> Number:
        """The temperature change from the stress-free state."""
        return cast(Number, self._get("temperature"))

    @property
    def time(self) -> Number:
        """The time at which the load was reached."""
        return cast(Number, self._get("time"))

    @property
    def by_pressures(self) -> LoadDerivatives:
        """The derivatives with respect to each chamber's pressure. The arrays have an axis for the chambers."""
        return self._derivatives(slice(-1))

    @property
    def by_temperature(self) -> LoadDerivatives:
        """The derivatives with respect to the temperature."""
        return self._derivatives(-1)

    @property
    def min_J(self) -> Number:
        """The smallest volume ratio at a Gauss point."""
        return cast(Number, self._get("min_J"))

    @property
    def max_von_mises(self) -> Number:
        """The largest von Mises value of the Cauchy stress at a Gauss point."""
        return cast(Number, self._get("max_von_mises"))

    @property
    def max_plastic_strain(self) -> Number:
        """The largest accumulated plastic strain at a Gauss point."""
        return cast(Number, self._get("max_plastic_strain"))

    @property
    def dissipation(self) -> Number:
        """The work dissipated since the unloaded state, per unit length."""
        return cast(Number, self._get("dissipation"))

    @property
    def multipliers(self) -> Array:
        """(6,), the Lagrange multipliers of the constraints against translation and rotation."""
        return cast(Array, self._get("multipliers"))

    def _derivatives(self, loads: int | slice) -> LoadDerivatives:
        rows = cast(Array, self._get("derivatives"))[..., loads, :]
        return LoadDerivatives(rows[..., 0][()], rows[..., 1:7], rows[..., 7:])
