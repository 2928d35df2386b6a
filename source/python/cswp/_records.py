"""Plain results. The names are those of the C++ library."""
from __future__ import annotations

from dataclasses import dataclass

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
    """What a steel table lists, about the centroid. A pair is for X1 and X2.

    Attributes:
        I11, I22, I12: The integrals of X2 squared, of X1 squared, and of X1 X2.
        principal: The principal second moments, the larger first.
        J, Cw: Saint-Venant's torsion constant, and the warping constant about the shear center.
        shear_areas: From the energy of a force through the shear center.
        elastic_moduli: I11 and I22 over the farthest fiber's distance.
        plastic_moduli: About the lines that halve the area.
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
    """What linear section tools give. Matrices refer to the reference point, and angles are in degrees from X1 toward X2.

    Attributes:
        tangent: (6, 6), the slope of the nonlinear law at zero strain.
        timoshenko: (6, 6), for linear beam models, as VABS and BECAS give it.
        classical: (4, 4), for (eps3, kappa1, kappa2, kappa3) at zero shear force.
        mass: (6, 6), per unit length. None, as are its center and angle, unless every material has a density.
        axial_stiffness, bending_stiffnesses, torsional_stiffness: EA, the principal EI about the tension center, and GJ.
        warping_stiffness: Vlasov's.
        handbook: Only for a straight beam of one isotropic material.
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
    """One or more holes, or the surroundings, with a pressure of their own. `volume` is per unit length, and `outlines` are closed polygons."""

    volume: float
    is_surroundings: bool
    outlines: list[Array]


@dataclass(frozen=True, eq=False, repr=False)
class LoadDerivatives(_Record):
    """Derivatives in a pressure or in the temperature, with the strains and the other loads held."""

    energy: Array
    resultants: Array
    volume_ratios: Array


@dataclass(frozen=True, eq=False, repr=False)
class CriticalPoint(_Record):
    """The loads at a notable place of a path."""

    strains: Array
    resultants: Array
    pressures: Array
    volume_ratios: Array
    temperature: float


@dataclass(frozen=True, eq=False, repr=False)
class Peak(_Record):
    """Where `quantity`, such as "m1" or "pressure1", stops growing though its own strain or volume goes on."""

    quantity: str
    place: CriticalPoint


@dataclass(frozen=True, eq=False, repr=False)
class FirstYield(_Record):
    """The loads at which a section first yields, and the `point` that does."""

    place: CriticalPoint
    point: Array


@dataclass(frozen=True, eq=False, repr=False)
class Stresses(_Record):
    """At some points; NaN at those outside the section. Tensors are in the order 11, 22, 33, 12, 23, 13.

    Attributes:
        stress, material_stress: Cauchy's, in the section's axes and in the material's.
        strain, material_strain: With engineering shears. Small where recovered; else Green-Lagrange's, net of any expansion.
    """

    stress: Array
    material_stress: Array
    von_mises: Array
    strain: Array
    material_strain: Array


@dataclass(frozen=True, eq=False, repr=False)
class Fields(Stresses):
    """The `Stresses` of a solution at some points, and more.

    Attributes:
        warping: (..., 3); the point X lies at X + warping.
        sensitivities: (..., 6, 3), its derivatives in the six strains.
        J: The volume ratio, against the stress-free state.
        energy_density: Per unit volume of the unloaded beam.
        plastic_strain: The accumulated one.
    """

    warping: Array
    sensitivities: Array
    J: Array
    energy_density: Array
    plastic_strain: Array


@dataclass(frozen=True, eq=False, repr=False)
class WaveFields(_Record):
    """A buckling mode, each (..., 3): `cosine` cos(k s) + `sine` sin(k s) at the length s, on top of the state's `warping`."""

    cosine: Array
    sine: Array
    warping: Array


@dataclass(frozen=True)
class StabilityAlong:
    """Whether a state withstands waves along the beam, which is also its truth value; if not, the first half-wavelength that has `buckled`."""

    stable: bool
    buckled: float | None

    def __bool__(self) -> bool:
        return self.stable


@dataclass(frozen=True, eq=False, repr=False)
class PlacedValue(_Record):
    """An extreme and its place. At a sharp inner corner stresses are unbounded, so the value depends on the mesh."""

    value: float
    place: Array
    is_at_inner_corner: bool
    fiber_angle: float | None


@dataclass(frozen=True, eq=False, repr=False)
class FailureFactors(_Record):
    """The factors on a load at which a region first fails, or infinity. By `max_stress`, it is the stress with the index `component` that does."""

    max_stress: PlacedValue
    component: int
    is_compressive: bool
    tsai_wu: PlacedValue


@dataclass(frozen=True, eq=False, repr=False)
class RegionExtremes(_Record):
    """The `lowest` and `highest` of the six recovered stresses in the material's axes. `failure` is None unless the material has strengths."""

    region: Region
    lowest: list[PlacedValue]
    highest: list[PlacedValue]
    von_mises: PlacedValue
    failure: FailureFactors | None


# These two are private.

@dataclass(frozen=True, eq=False, repr=False)
class Results(_Record):
    arrays: dict[str, Array]  # With a leading axis of states.
    messages: dict[int, str]  # Of those that failed.
    warned_states: dict[str, list[int]]


@dataclass(frozen=True, eq=False, repr=False)
class Events(_Record):
    critical_point: CriticalPoint | None
    sharp_turn: CriticalPoint | None
    peaks: list[Peak]
    first_yield: FirstYield | None
    mechanism: CriticalPoint | None
    residuals: Array
