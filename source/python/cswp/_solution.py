"""One solution, and many."""
from __future__ import annotations

import copy
import html
import operator
from typing import Any, Optional, Tuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arrays import Array, Integers, as_threads, as_vector
from ._errors import InputError, NotConverged, warn
from ._loads import RESULTANTS, STRAINS, Loads
from ._numbers import Numbers
from ._records import CriticalPoint, ErrorEstimate, Fields, FirstYield, Peak, Results, StabilityAlong
from ._sampling import Points, gather
from ._source import Source

# The loads that led to a state, and whether each was a single step. A solve gives the same bits every time, so a pickle needs no more.
_Route = Optional[Tuple[Tuple[Loads, bool], ...]]
_LONGEST_ROUTE = 1000  # A longer route is not kept, or a simulation's memory would grow without limit.


class Solution(Numbers[float, int, bool, str]):
    """The result of `Section.solve`. A solution never changes, so it can be the start of any number of solves.

    The object is true if the solve converged. Otherwise everything that needs a converged state raises `NotConverged`.
    """

    def __init__(self, source: Source, loads: Loads, start: Solution | None = None, is_step: bool = False) -> None:
        if start is not None and not isinstance(start, Solution):
            raise InputError(f"start is a {type(start).__name__}. Give a Solution of this section.")
        self._source = source
        core = _core.solve(source.core, loads, None if start is None else start._state, is_step)
        self._solved = [core]
        before: _Route = () if start is None else start._route
        self._route: _Route = None if before is None or len(before) >= _LONGEST_ROUTE else (*before, (loads, is_step))
        self._events = core.events()
        results = _core.results(source.core, core)
        super().__init__(results)
        self._warnings = list(results.warned_states)
        warn(self._warnings)

    @property
    def warnings(self) -> list[str]:
        """Reasons to doubt this state. Each was also issued as a `ResultWarning`."""
        return list(self._warnings)

    @property
    def critical_point(self) -> CriticalPoint | None:
        """The first loss of stability along the path from the start, whether or not the solve converged."""
        return copy.deepcopy(self._events.critical_point)

    @property
    def sharp_turn(self) -> CriticalPoint | None:
        """The first point along the path where the path turns sharply but stays stable, as near a bifurcation."""
        return copy.deepcopy(self._events.sharp_turn)

    @property
    def peaks(self) -> list[Peak]:
        """The peaks of forces, moments and pressures along the path from the start."""
        return copy.deepcopy(self._events.peaks)

    @property
    def first_yield(self) -> FirstYield | None:
        """The state at which the section first yields, if that occurs along the path from the start."""
        return copy.deepcopy(self._events.first_yield)

    @property
    def mechanism(self) -> CriticalPoint | None:
        """The state at which prescribed forces or pressures reduce a yielding section to 1 % of its stiffness, if that occurs along the path."""
        return copy.deepcopy(self._events.mechanism)

    @property
    def residuals(self) -> Array:
        """The norm of the residual at each of its evaluations."""
        return self._events.residuals.copy()

    def fields(self, at: Points) -> Fields:
        """The warping and the stress at a point (x, y) of the undeformed section, at an array of points, or at the points of `Section.sample`."""
        return Fields(**gather(self._source, at, lambda points: _core.fields(self._source.core, self._state, points)))

    def critical_mode(self, at: Points) -> Array:
        """(..., 3), the mode in which stability was lost at `critical_point`. Its largest value at a node is 1."""
        return gather(self._source, at, lambda points: _core.critical_mode(self._source.core, self._state, points))["mode"]

    def stability_along(self, half_wavelengths: ArrayLike, *, threads: int | None = None) -> StabilityAlong:
        """Whether the state is stable against waves of these half-wavelengths along the beam. `stable` does not check such waves."""
        buckled, warnings = _core.stability_along(self._source.core, self._state, as_vector(half_wavelengths, "half_wavelengths"), as_threads(threads))
        warn(warnings)
        return StabilityAlong(buckled is None, buckled)

    def estimate_error(self) -> ErrorEstimate | None:
        """The estimated discretization error of this state. None if elements of another degree do not reach the state."""
        values = _core.estimate_error(self._source.core, self._state)
        return ErrorEstimate(*values) if values else None

    def __bool__(self) -> bool:
        return self.converged

    def __repr__(self) -> str:
        if not self.converged:
            return f"<cswp.Solution: {self.status}. {self.message}>"
        rows = [zip(STRAINS, self.strains), zip(RESULTANTS, self.resultants),
                [(f"{name}{k + 1}", value) for name, values in (("pressure", self.pressures), ("volume_ratio", self.volume_ratios))
                 for k, value in enumerate(values)] + [("temperature", self.temperature)] * (self.temperature != 0)]
        lines = [", ".join(f"{name}={value:.6g}" for name, value in row) for row in rows]
        return "\n  ".join([f"<cswp.Solution: {'stable' if self.stable else 'unstable'}{', overlapping' * self.overlaps}, energy={self.energy:.6g}",
                            *filter(None, lines)]) + ">"

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>" + (_core.to_html(self._source.core, self._state) if self.converged else "")

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_solved": []}

    def _get(self, name: str, includes_failures: bool = False) -> object:
        if not (includes_failures or self._arrays["converged"][0]):
            raise NotConverged(self.message)
        array = self._arrays[name]
        return array.item() if array.ndim == 1 else array[0].copy()

    @property
    def _state(self) -> _core.Solution:
        if not self._solved:
            if self._route is None:
                raise InputError(f"This solution lies more than {_LONGEST_ROUTE} solves from the unloaded state, so its pickle contains only its numbers. "
                                 "Evaluate its fields, or continue from it, in the process that created it.")
            core = None
            for loads, is_step in self._route:
                core = _core.solve(self._source.core, loads, core, is_step)
            assert core is not None
            self._solved.append(core)
        return self._solved[0]


class Solutions(Numbers[Array, Integers, NDArray[np.bool_], NDArray[Any]]):
    """The result of `Section.solve_many`: the numbers of a `Solution`, each with a leading axis of states.

    For a failed state the numbers are NaN, and `stable` is False. The arrays are read-only, because they are not copies.
    """

    def __init__(self, source: Source, loads: Loads, results: Results) -> None:
        super().__init__(results)
        self._source = source
        self._loads = loads
        if results.messages:
            first = min(results.messages)
            warn([f"{len(results.messages)} of {len(self)} states failed, and their results are NaN; see converged. "
                  f"The first is state {first}: {results.messages[first]}"])
        warn(f"In {len(states)} of {len(self)} states, first in state {states[0]}: {text}" for text, states in results.warned_states.items())

    def solution(self, k: int) -> Solution:
        """Solves state `k` again, to get its fields and the other results that were not kept."""
        return Solution(self._source, self._loads.row(operator.index(k)))

    def __len__(self) -> int:
        return len(self._loads.values)

    def __repr__(self) -> str:
        counts = {"converged": self.converged, "of them unstable": self.converged & ~self.stable, "overlapping": self.overlaps, "failed": ~self.converged}
        return f"<cswp.Solutions: {len(self)} states" + "".join(f", {flags.sum()} {name}" for name, flags in counts.items() if flags.any()) + ">"
