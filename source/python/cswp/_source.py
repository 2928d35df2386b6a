"""What a section is built from. A pickle holds that, and another process builds the section when it needs it."""
from __future__ import annotations

import collections
import hashlib
import multiprocessing
import os
import uuid
import weakref
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from . import _core
from ._arrays import Array
from ._errors import InputError
from ._keys import Settings
from ._loads import read_loads
from ._mesh import Mesh


@dataclass(frozen=True)
class Recipe:
    settings: Settings
    path: bytes | None = None
    mesh: Mesh | None = None

    def build(self) -> _core.Section:
        # A worker of an MPI rank inherits the launcher's marks, and starting MPI would end it. Off the main thread the library starts none.
        if multiprocessing.parent_process() is not None and any(name.startswith(("OMPI_COMM_WORLD_", "PMIX_", "PMI_")) for name in os.environ):
            with ThreadPoolExecutor(1) as thread:
                return thread.submit(self._build).result()
        return self._build()

    def _build(self) -> _core.Section:
        if self.mesh is not None:
            return _core.Section.from_mesh(self.mesh.nodes, self.mesh.cells, self.mesh.regions, self.settings)
        return _core.Section.from_settings(self.settings) if self.path is None else _core.Section.from_file(self.path, self.settings)

    def from_anywhere(self) -> Recipe:
        """This recipe with absolute paths, for a process in another folder. A parameter file's own paths are relative to that file."""
        if self.path is not None:
            return replace(self, path=os.path.abspath(self.path))
        return replace(self, settings=[(key, os.path.abspath(value) if key.lower() == b"geometry/file" and os.path.isfile(value) else value)
                                       for key, value in self.settings])


def _digest(path: bytes) -> bytes:
    digest = hashlib.sha256()
    with open(path, "rb") as file:
        while block := file.read(1 << 20):
            digest.update(block)
    return digest.digest()


@dataclass(frozen=True)
class _Fingerprint:
    """Tells whether a section that is built again is the same: by the bytes of its files, and by its stiffness at rest."""

    digest: bytes  # The digests of the input files, one after the other. A pickle of release 1.1 has only the parameter file's digest.
    n_dofs: int
    stiffness: Array

    @staticmethod
    def take(core: _core.Section) -> _Fingerprint:
        at_rest = _core.solve(core, read_loads(core.n_chambers(), {}), None, False)
        return _Fingerprint(b"".join(map(_digest, core.input_files())), core.n_dofs(), _core.results(core, at_rest).arrays["stiffness"][0])

    def find_change(self, core: _core.Section) -> str | None:
        """Names what is different in `core`, if anything is."""
        other = _Fingerprint.take(core)
        size = hashlib.sha256().digest_size
        for path, start in zip(core.input_files(), range(0, len(self.digest), size)):
            if self.digest[start:start + size] != other.digest[start:start + size]:
                return os.fsdecode(path)
        scale = np.sqrt(np.outer(self.stiffness.diagonal(), self.stiffness.diagonal()))
        is_same = self.n_dofs == other.n_dofs and np.all(abs(self.stiffness - other.stiffness) <= 1e-7 * scale)
        return None if is_same else "A file, or the installation of cswp,"


class Source:
    """All pickled copies of a Source are a single object in each process, so their solutions fit together."""

    def __init__(self, token: str, recipe: Recipe, fingerprint: _Fingerprint, core: _core.Section | None = None) -> None:
        self._token = token
        self._recipe = recipe
        self._fingerprint = fingerprint
        self._built = [] if core is None else [core]
        _alive[token] = self

    @staticmethod
    def build(recipe: Recipe) -> Source:
        core = recipe.build()
        return Source(uuid.uuid4().hex, recipe.from_anywhere(), _Fingerprint.take(core), core)

    @property
    def core(self) -> _core.Section:
        if not self._built:
            core = self._recipe.build()
            if changed := self._fingerprint.find_change(core):
                raise InputError(f"{changed} has changed since this section was built, so it cannot be built again in this process. "
                                 "Give each section its own files, or vary the section with set=.")
            self._built.append(core)  # If threads race, all take the first.
            _latest.append(self)
        return self._built[0]

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self._token, self._recipe, self._fingerprint)


_alive: weakref.WeakValueDictionary[str, Source] = weakref.WeakValueDictionary()
# A worker gets the section with each task, and drops it in between.
_latest: collections.deque[Source] = collections.deque(maxlen=2)


def _restore(token: str, recipe: Recipe, fingerprint: _Fingerprint) -> Source:
    return _alive.get(token) or Source(token, recipe, fingerprint)
