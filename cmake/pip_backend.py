"""Lets pip build the Python package (PEP 517): CMake builds and installs it, and this packs the wheel.

It needs nothing from a package index where the system has pybind11, so it works on clusters without one.
The setting build-dir names a finished build to pack. The variable CMAKE_ARGS gives CMake further options.
"""
from __future__ import annotations

import base64
import hashlib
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
from typing import Mapping

ROOT = Path(__file__).resolve().parent.parent
VERSION, SUMMARY = re.findall(r'project\(cswp VERSION (\S+).*?DESCRIPTION "(.*?)"', (ROOT / "CMakeLists.txt").read_text("utf-8"), re.S)[0]
METADATA = f"Metadata-Version: 2.1\nName: cswp\nVersion: {VERSION}\nSummary: {SUMMARY}\nRequires-Python: >=3.9\nRequires-Dist: numpy>=1.21\n"


def get_requires_for_build_wheel(config_settings: Mapping[str, str] | None = None) -> list[str]:
    # Debian 12's is too old for later Pythons.
    return [] if Path("/usr/include/pybind11").is_dir() and (sys.version_info < (3, 12) or sys.base_prefix == "/usr") else ["pybind11"]


def _build() -> Path:
    build = ROOT / "build-wheel"
    subprocess.run(["cmake", "-S", ROOT, "-B", build, "-U", "*Python_*", "-U", "pybind11_DIR", f"-DPython_EXECUTABLE={sys.executable}",
                    "-DCSWP_BUILD_TESTS=OFF", *shlex.split(os.environ.get("CMAKE_ARGS", ""))], check=True)
    if not (build / "CMakeFiles" / "cswp_python.dir").exists():
        sys.exit(f"CMake did not find pybind11, or the headers of {sys.executable}. Install them (pybind11-dev and python3-dev).")
    # A compiler takes up to 2 GB on deal.II's headers.
    jobs = max(1, min(len(os.sched_getaffinity(0)), os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGESIZE") // 2_000_000_000))
    subprocess.run(["cmake", "--build", build, "--target", "cswp_python", "--parallel", os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(jobs))], check=True)
    return build


def _install(build: Path) -> dict[str, bytes]:
    """The package's files. A wheel holds no links, so the library goes under the name that the loader asks for."""
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["cmake", "--install", build, "--component", "wheel", "--prefix", folder, "--strip"], check=True)
        paths = sorted(Path(folder).glob("cswp/*"))
        linked = {path.resolve() for path in paths if path.is_symlink()}
        files = {f"cswp/{path.name}": path.read_bytes() for path in paths if path.is_symlink() or path.resolve() not in linked}
    if f"cswp/_core{sysconfig.get_config_var('EXT_SUFFIX')}" not in files:
        sys.exit(f"{build} has no module for Python {sysconfig.get_python_version()}. Leave out build-dir, and pip builds one.")
    return files


def build_wheel(wheel_directory: str, config_settings: Mapping[str, str] | None = None, metadata_directory: str | None = None) -> str:
    finished = (config_settings or {}).get("build-dir")
    files = _install(Path(finished).resolve() if finished else _build())
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    info = f"cswp-{VERSION}.dist-info"
    files[f"{info}/METADATA"] = METADATA.encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: cswp\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    files[f"{info}/RECORD"] = "".join([f"{name},sha256={base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip('=')},{len(data)}\n"
                                       for name, data in files.items()] + [f"{info}/RECORD,,\n"]).encode()
    wheel = Path(wheel_directory, f"cswp-{VERSION}-{tag}.whl")
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return wheel.name


def build_sdist(sdist_directory: str, config_settings: Mapping[str, str] | None = None) -> str:
    path = Path(sdist_directory, f"cswp-{VERSION}.tar.gz")
    with tarfile.open(path, "w:gz") as archive, tempfile.NamedTemporaryFile("w") as info:
        for name in "CITATION.cff CMakeLists.txt README.md cmake doc include parameter_files pyproject.toml run source tests".split():
            archive.add(ROOT / name, f"cswp-{VERSION}/{name}", filter=lambda entry: None if "__pycache__" in entry.name else entry)
        print(METADATA, end="", file=info, flush=True)
        archive.add(info.name, f"cswp-{VERSION}/PKG-INFO")
    return path.name
