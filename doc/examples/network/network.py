"""Trains a small network as a beam law, and tests it on new states. Usage: network.py FOLDER_OF_A_CAMPAIGN"""
from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

import cswp

Array = NDArray[Any]

N_NEURONS, N_TRAINING, N_TEST, N_ITERATIONS = 32, 300, 500, 50
ROWS, COLUMNS = np.triu_indices(6)
PARTS = {"energy": slice(0, 1), "resultants": slice(1, 7), "stiffness": slice(7, 28)}
random = np.random.default_rng(0)


def neurons(weights: Array, x: Array) -> Array:
    """Each neuron's energy, gradient and Hessian, (states, 28, neurons). All three vanish at x = 0."""
    w, bias, amplitude = weights[:6], weights[6], weights[7]
    u = x @ w
    t, t0 = np.tanh(u + bias), np.tanh(bias)
    slope0, bend0 = 1 - t0**2, -2 * t0 * (1 - t0**2)
    value = t - t0 - slope0 * u - bend0 * u**2 / 2
    slope = 1 - t**2 - slope0 - bend0 * u
    bend = -2 * t * (1 - t**2) - bend0
    outputs: Array = amplitude * np.concatenate([value[:, None], slope[:, None] * w, bend[:, None] * w[ROWS] * w[COLUMNS]], axis=1)
    return outputs


def train(x: Array, wanted: Array) -> Array:
    """By Levenberg and Marquardt's method."""
    weights: Array = np.vstack([random.normal(0, 0.3, (7, N_NEURONS)), random.normal(0, 0.01, N_NEURONS)])
    damping = 1.0
    for _ in range(N_ITERATIONS):
        errors = (neurons(weights, x).sum(axis=2) - wanted).ravel()
        # No neuron depends on another's weights, so eight complex steps give all derivatives.
        jacobian = np.concatenate([neurons(weights + 1e-20j * unit[:, None], x).imag * 1e20 for unit in np.eye(8)], axis=2).reshape(len(errors), -1)
        normal, gradient = jacobian.T @ jacobian, jacobian.T @ errors
        while damping < 1e12:
            trial = weights - np.linalg.solve(normal + damping * np.eye(len(normal)), gradient).reshape(8, -1)
            if np.sum((neurons(trial, x).sum(axis=2) - wanted)**2) < errors @ errors:
                weights, damping = trial, damping / 4
                break
            damping *= 3
    return weights


folder = Path(sys.argv[1])
section = cswp.Section.from_file(folder / "parameters.prm")
with h5py.File(folder / "results.h5", "r") as data:
    good = np.flatnonzero((data["stable"][:] == 1) & (data["overlaps"][:] == 0))[:N_TRAINING]
    strains, energy, resultants, stiffness = (data[name][:][good] for name in ("strains", "energy", "resultants", "stiffness"))

# The network sees strains up to 1, and adds to the linear law in units of its largest energy.
size = abs(strains).max(axis=0)
at_rest = section.properties.tangent
unit = max(size**2 * at_rest.diagonal())


def scaled(energy: Array, resultants: Array, stiffness: Array) -> Array:
    return np.column_stack([energy, resultants * size, (stiffness * np.outer(size, size))[:, ROWS, COLUMNS]]) / np.float64(unit)


def linear(strains: Array) -> Array:
    return scaled(np.einsum("ki,ij,kj->k", strains, at_rest, strains) / 2, strains @ at_rest, np.broadcast_to(at_rest, (len(strains), 6, 6)))


weights = train(strains / size, scaled(energy, resultants, stiffness) - linear(strains))

new = section.solve_many(random.uniform(strains.min(axis=0), strains.max(axis=0), (N_TEST, 6)))
kept = new.stable & ~new.overlaps
exact = scaled(new.energy, new.resultants, new.stiffness)[kept]
hooke = linear(new.strains[kept])
network = hooke + neurons(weights, new.strains[kept] / size).sum(axis=2)
print(f"Trained on {len(strains)} states. The root mean square error on {kept.sum()} others:")
for name, part in PARTS.items():
    own, plain = (100 * np.linalg.norm((law - exact)[:, part]) / np.linalg.norm(exact[:, part]) for law in (network, hooke))
    print(f"  {name:<10} {own:5.2f} %, where the linear law has {plain:5.2f} %")
