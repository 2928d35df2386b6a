"""Plain results. The names are those of the C++ library."""
from __future__ import annotations

from dataclasses import dataclass
from typing import Optional, Tuple

import numpy as np

from ._arrays import Array


class _Record:
    """Shows a line for each field, and of a large array only its shape."""

    def __repr__(self) -> str:
        lines = (f"{name}={_shown(value)}".replace("\n", "\n  ") for name, value in vars(self).items())
        return f"{type(self).__name__}(\n  " + ",\n  ".join(lines) + ")"


def _shown(value: object) -> str:
    if not isinstance(value, np.ndarray):
        return f"{value:.6g}" if isinstance(value, float) else repr(value)
    return f"[{', '.join(map(_shown, value))}]" if value.ndim == 1 and value.size <= 6 else f"<array {value.shape}>"


@dataclass(frozen=True, eq=False, repr=False)
class Handbook(_Record):
    """The section constants that a table of steel profiles lists, about the centroid. In a pair, the first value is for X1 and the second for X2.

    Attributes:
        I11, I22, I12: The second moments of area: the integrals of X2 squared, of X1 squared, and of X1 X2.
        principal: The principal second moments, the larger first.
        J, Cw: Saint-Venant's torsion constant, and the warping constant about the shear center.
        shear_areas: The shear areas, from the energy of a shear force through the shear center.
        elastic_moduli: The elastic section moduli: I11 and I22 divided by the distance of the farthest fiber.
        plastic_moduli: The plastic section moduli, about the lines that halve the area.
    """

    I11: float
    I22: float
    I12: float
    principal: Array
    J: float
    Cw: float
    shear_areas: Array
    elastic_moduli: Array
    plastic_moduli: Array


@dataclass(frozen=True, eq=False, repr=False)
class Properties(_Record):
    """The linear properties of a section. Matrices refer to the reference point, and angles are in degrees from X1 toward X2.

    Attributes:
        tangent: (6, 6), the slope of the nonlinear law at zero strain.
        timoshenko: (6, 6), the Timoshenko stiffness for linear beam models, as VABS and BECAS give it.
        classical: (4, 4), the classical stiffness, for (eps3, kappa1, kappa2, kappa3) at zero shear force.
        mass: (6, 6), the mass matrix per unit length. `mass`, `mass_center` and `inertia_axes_angle` are None unless every material has a density.
        axial_stiffness, bending_stiffnesses, torsional_stiffness: EA, the principal EI about the tension center, and GJ.
        warping_stiffness: Vlasov's warping stiffness.
        handbook: The handbook values. None except for a straight beam of one isotropic material.
    """

    area: float
    reference_point: Array
    centroid: Array
    tension_center: Array
    shear_center: Array
    mass_center: Array | None
    tangent: Array
    timoshenko: Array
    classical: Array
    mass: Array | None
    bending_axes_angle: float
    shear_axes_angle: float
    inertia_axes_angle: float | None
    axial_stiffness: float
    bending_stiffnesses: Array
    torsional_stiffness: float
    warping_stiffness: float
    handbook: Handbook | None


@dataclass(frozen=True)
class Region:
    """A part of a section that is made of one material."""

    number: int
    name: str
    description: str


@dataclass(frozen=True, eq=False, repr=False)
class Chamber(_Record):
    """One or more holes, or the surroundings, with their own pressure. `volume` is per unit length, and `outlines` are closed polygons."""

    volume: float
    is_surroundings: bool
    outlines: list[Array]


@dataclass(frozen=True, eq=False, repr=False)
class LoadDerivatives(_Record):
    """The derivatives with respect to one pressure or to the temperature. The strains and the other loads are held fixed."""

    energy: Array
    resultants: Array
    volume_ratios: Array


@dataclass(frozen=True, eq=False, repr=False)
class CriticalPoint(_Record):
    """The loads at a special point of a path, such as a loss of stability."""

    strains: Array
    resultants: Array
    pressures: Array
    volume_ratios: Array
    temperature: float


@dataclass(frozen=True, eq=False, repr=False)
class Peak(_Record):
    """A point where `quantity`, such as "m1" or "pressure1", stops growing while its own strain or volume keeps growing."""

    quantity: str
    place: CriticalPoint


@dataclass(frozen=True, eq=False, repr=False)
class FirstYield(_Record):
    """The loads at which a section first yields, and the `point` that yields first."""

    place: CriticalPoint
    point: Array


@dataclass(frozen=True, eq=False, repr=False)
class Stresses(_Record):
    """The stresses and strains at given points; NaN at points outside the section. Tensors are in the order 11, 22, 33, 12, 23, 13.

    Attributes:
        stress, material_stress: The Cauchy stress, in the section's axes and in the material's axes.
        strain, material_strain: The strain in the same two sets of axes, with engineering shears. For recovered stresses this is the small strain.
            Otherwise it is the Green-Lagrange strain, excluding any expansion.
    """

    stress: Array
    material_stress: Array
    von_mises: Array
    strain: Array
    material_strain: Array


@dataclass(frozen=True, eq=False, repr=False)
class Fields(Stresses):
    """The fields of a solution at given points: the attributes of `Stresses`, and the following.

    Attributes:
        warping: (..., 3), the warping displacement. The point X moves to X + warping.
        sensitivities: (..., 6, 3), the derivatives of the warping with respect to the six strains.
        J: The volume ratio, relative to the stress-free state.
        energy_density: The strain energy per unit volume of the unloaded beam.
        plastic_strain: The accumulated plastic strain.
    """

    warping: Array
    sensitivities: Array
    J: Array
    energy_density: Array
    plastic_strain: Array


@dataclass(frozen=True, eq=False, repr=False)
class WaveFields(_Record):
    """A buckling mode: `cosine` cos(k s) + `sine` sin(k s) at the length s along the beam, added to the state's `warping`. Each array is (..., 3)."""

    cosine: Array
    sine: Array
    warping: Array


EstimateValues = Tuple[float, float, float, Optional[float], Optional[Tuple[float, float]]]


@dataclass(frozen=True)
class ErrorEstimate:
    """The estimated discretization error of a result. All errors are relative: 0.01 means 1 %.

    Attributes:
        resultants: The error of the forces, moments and pressures.
        strains: The error of the beam strains.
        volumes: The error of the chambers' changes of volume.
        peak_stress: The error of the largest von Mises stress. None if that stress is at a sharp corner.
        sharp_corner: The sharp inner corner at which the stress peaks and has no bound, or None.
    """

    resultants: float
    strains: float
    volumes: float
    peak_stress: float | None
    sharp_corner: tuple[float, float] | None


@dataclass(frozen=True)
class StabilityAlong:
    """Whether a state is stable against waves along the beam. The object is true if `stable` is. `buckled` is the first unstable half-wavelength."""

    stable: bool
    buckled: float | None

    def __bool__(self) -> bool:
        return self.stable


@dataclass(frozen=True, eq=False, repr=False)
class PlacedValue(_Record):
    """An extreme value and its location. At a sharp inner corner stresses are unbounded, so the value depends on the mesh."""

    value: float
    place: Array
    is_at_inner_corner: bool
    fiber_angle: float | None


@dataclass(frozen=True, eq=False, repr=False)
class FailureFactors(_Record):
    """The load factors at which a region first fails; infinite if it never fails. `component` is the index of the stress that fails at `max_stress`."""

    max_stress: PlacedValue
    component: int
    is_compressive: bool
    tsai_wu: PlacedValue


@dataclass(frozen=True, eq=False, repr=False)
class RegionExtremes(_Record):
    """The `lowest` and `highest` values of the six recovered stresses in the material's axes. `failure` is None unless the material has strengths."""

    region: Region
    lowest: list[PlacedValue]
    highest: list[PlacedValue]
    von_mises: PlacedValue
    failure: FailureFactors | None


# These two are private.

@dataclass(frozen=True, eq=False, repr=False)
class Results(_Record):
    arrays: dict[str, Array]  # With a leading axis of states.
    messages: dict[int, str]  # The messages of the states that failed.
    warned_states: dict[str, list[int]]


@dataclass(frozen=True, eq=False, repr=False)
class Events(_Record):
    critical_point: CriticalPoint | None
    sharp_turn: CriticalPoint | None
    peaks: list[Peak]
    first_yield: FirstYield | None
    mechanism: CriticalPoint | None
    residuals: Array
