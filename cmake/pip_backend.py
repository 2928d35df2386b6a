"""Lets pip and uv build the Python package (PEP 517 and 660): CMake builds it, and this packs the wheel.

It needs nothing from a package index where the system has CMake and pybind11, so it works on clusters without one.
The setting build-dir names a finished build to use. The variable CMAKE_ARGS gives CMake further options.
"""
from __future__ import annotations

import base64
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path
from typing import Any, Mapping, Optional

Settings = Optional[Mapping[str, str]]

ROOT = Path(__file__).resolve().parent.parent
OLDEST_CMAKE, VERSION = re.findall(r"required\(VERSION ([\d.]+).*?project\(cswp VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text("utf-8"), re.S)[0]
INFO = f"cswp-{VERSION}.dist-info"
PYTHON = f"cp{sys.version_info.major}{sys.version_info.minor}"
TAG = f"{PYTHON}-{PYTHON}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
MODULE = f"cswp/_core{sysconfig.get_config_var('EXT_SUFFIX')}"


def _project(key: str) -> Any:
    """Python has no reader of TOML before 3.11, and these few values are JSON too."""
    return json.loads(re.findall(f"^{key} = (.*)", (ROOT / "pyproject.toml").read_text("utf-8"), re.M)[0])


METADATA = (f"Metadata-Version: 2.2\nName: cswp\nVersion: {VERSION}\nSummary: {_project('description')}\nRequires-Python: {_project('requires-python')}\n"
            + "".join(f"Requires-Dist: {requirement}\n" for requirement in _project("dependencies")))
INFO_FILES = {f"{INFO}/METADATA": METADATA.encode(),
              f"{INFO}/WHEEL": f"Wheel-Version: 1.0\nGenerator: cswp\nRoot-Is-Purelib: false\nTag: {TAG}\n".encode()}


def _find_cmake() -> Path | None:
    """A CMake from pip is a script that fails while pip hides the environment's packages. Its real program is taken then."""
    for folder in [*map(Path, os.get_exec_path()), Path(sys.executable).parent]:
        for program in [folder / "cmake", *sorted(folder.parent.glob("lib*/python*/*-packages/cmake/data/bin/cmake"))]:
            if program.is_file() and os.access(program, os.X_OK):
                said = re.match(r"cmake version (\d+)\.(\d+)", subprocess.run([program, "--version"], capture_output=True, text=True).stdout)
                if said and [*map(int, said.groups())] >= [*map(int, OLDEST_CMAKE.split("."))]:
                    return program
    return None


def _cmake(*arguments: str | Path) -> None:
    program = _find_cmake()
    if program is None:
        sys.exit(f"CMake {OLDEST_CMAKE} or later was not found. Install it, with your system's packages or with pip.")
    subprocess.run([program, *arguments], check=True)


def _build(settings: Settings) -> Path:
    if finished := (settings or {}).get("build-dir"):
        build = Path(finished).resolve()
        if not (build / "python" / MODULE).exists():
            sys.exit(f"{build} has no module for Python {sysconfig.get_python_version()}. Leave out build-dir, and pip builds one.")
        return build
    build = ROOT / "build-wheel"
    _cmake("-S", ROOT, "-B", build, "-U", "*Python_*", "-U", "pybind11_DIR", f"-DPython_EXECUTABLE={sys.executable}", "-DCSWP_BUILD_TESTS=OFF",
           *shlex.split(os.environ.get("CMAKE_ARGS", "")))
    if not (build / "CMakeFiles" / "cswp_python.dir").exists():
        sys.exit(f"CMake did not find pybind11, or the headers of {sys.executable}. Install them (pybind11-dev and python3-dev).")
    _cmake("--build", build, "--target", "cswp_python", "--parallel", subprocess.check_output(["bash", ROOT / "cmake/build_jobs"], text=True).strip())
    return build


def _install(build: Path) -> dict[str, bytes]:
    """The package's files. A wheel holds no links, so the library goes under the name that the loader asks for."""
    with tempfile.TemporaryDirectory() as folder:
        _cmake("--install", build, "--component", "wheel", "--prefix", folder, "--strip")
        paths = sorted(Path(folder).glob("cswp/*"))
        linked = {path.resolve() for path in paths if path.is_symlink()}
        files = {f"cswp/{path.name}": path.read_bytes() for path in paths if path.is_symlink() or path.resolve() not in linked}
    if MODULE not in files:
        sys.exit(f"{build} was last built for another Python than {sysconfig.get_python_version()}. Leave out build-dir, and pip builds it.")
    return files


def _pack(wheel_directory: str, package: Mapping[str, bytes]) -> str:
    files = {**package, **INFO_FILES}
    files[f"{INFO}/RECORD"] = "".join([f"{name},sha256={base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip('=')},{len(data)}\n"
                                       for name, data in files.items()] + [f"{INFO}/RECORD,,\n"]).encode()
    wheel = Path(wheel_directory, f"cswp-{VERSION}-{TAG}.whl")
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return wheel.name


def get_requires_for_build_wheel(config_settings: Settings = None) -> list[str]:
    # Debian 12's pybind11 is too old for later Pythons.
    has_pybind11 = Path("/usr/include/pybind11").is_dir() and (sys.version_info < (3, 12) or sys.base_prefix == "/usr")
    return ([] if has_pybind11 else ["pybind11"]) + ([] if _find_cmake() else [f"cmake>={OLDEST_CMAKE}"])


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: Settings = None) -> str:
    """With this hook, a dry run or a lock file needs no compiling."""
    Path(metadata_directory, INFO).mkdir(exist_ok=True)
    for name, data in INFO_FILES.items():
        Path(metadata_directory, name).write_bytes(data)
    return INFO


def build_wheel(wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None) -> str:
    return _pack(wheel_directory, _install(_build(config_settings)))


def build_editable(wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None) -> str:
    """It puts the build's package on the path, whose Python files are links to the sources."""
    return _pack(wheel_directory, {"cswp.pth": bytes(_build(config_settings) / "python") + b"\n"})


get_requires_for_build_editable = get_requires_for_build_wheel
prepare_metadata_for_build_editable = prepare_metadata_for_build_wheel


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    path = Path(sdist_directory, f"cswp-{VERSION}.tar.gz")
    with tarfile.open(path, "w:gz") as archive, tempfile.NamedTemporaryFile("w") as info:
        for name in "CITATION.cff CMakeLists.txt README.md cmake doc include parameter_files pyproject.toml run source tests".split():
            archive.add(ROOT / name, f"cswp-{VERSION}/{name}", filter=lambda entry: None if "__pycache__" in entry.name else entry)
        print(METADATA, end="", file=info, flush=True)
        archive.add(info.name, f"cswp-{VERSION}/PKG-INFO")
    return path.name
