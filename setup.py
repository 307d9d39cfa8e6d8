"""Builds the Python package's compiled module and the lexcore command with CMake.

CMAKE_ARGS holds further arguments for CMake, and CMAKE_BUILD_PARALLEL_LEVEL the number of jobs.
"""

from __future__ import annotations

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from setuptools import Command, Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
# Not build/, which is the program's own.
BUILD = "build-python"


def version() -> str:
    found = re.search(r"project\(lexcore VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())
    assert found is not None
    return found[1]


def is_installed(package: str) -> bool:
    if shutil.which("dpkg-query") is None:
        return False
    query = ["dpkg-query", "-W", "-f", "${db:Status-Status}", package]
    return subprocess.run(query, capture_output=True, text=True).stdout.startswith("installed")


def library_of(word: str) -> str:
    """Brings a package's name and CMake's for it together: libexpat1-dev and expat, say."""
    stem = re.sub(r"^(lib|node-)|(1g?)?-.*", "", word)
    return {"utf8cpp": "utfcpp", "bzip2": "bz2"}.get(stem, stem)


def advice(complaint: str) -> str:
    """Names the packages that CMake's complaint is about, or else all that may be missing."""
    listing = ["bash", str(ROOT / "tools/install-packages"), "--list", "build"]
    needed = subprocess.check_output(listing, text=True).split() + ["pybind11-dev", "python3-dev"]
    words = set(map(library_of, re.findall(r"[a-z0-9]+", complaint.lower())))
    libraries = [package for package in needed if package.endswith("-dev") or "node-" in package]
    named = [package for package in libraries if library_of(package) in words]
    absent = [package for package in needed if not is_installed(package)]
    packages = " ".join(dict.fromkeys(named + absent or needed))
    return f"lexcore needs system packages to build. On Debian or Ubuntu: apt install {packages}"


def configure() -> None:
    if shutil.which("cmake") is None:
        sys.exit(f"CMake is missing. {advice('')}")
    # The last build may have been for another interpreter, or in an environment that is gone.
    (ROOT / BUILD / "CMakeCache.txt").unlink(missing_ok=True)
    words = ["cmake", "-S", str(ROOT), "-B", str(ROOT / BUILD), "-DLEXCORE_PYTHON_PACKAGE=ON"]
    words.append(f"-DPython_EXECUTABLE={sys.executable}")
    try:
        import pybind11

        words.append(f"-Dpybind11_DIR={pybind11.get_cmake_dir()}")
    except ImportError:
        pass  # CMake looks for the system's.
    words += shlex.split(os.environ.get("CMAKE_ARGS", ""))
    done = subprocess.run(words, stderr=subprocess.PIPE, text=True)
    sys.stderr.write(done.stderr)
    if done.returncode != 0:
        sys.exit(advice(done.stderr))


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Any) -> None:
        configure()
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(len(os.sched_getaffinity(0)))
        targets = ["--target", "lexcore_python", "lexcore_program"]
        subprocess.run(["cmake", "--build", ROOT / BUILD, "--parallel", jobs, *targets], check=True)
        module = Path(self.get_ext_fullpath(extension.name))
        module.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / BUILD / "python/lexcore" / module.name, module)


class CopyProgram(Command):  # type: ignore[misc]
    """Installs the program itself as the command. A wrapper would start Python first."""

    user_options: list[Any] = []

    def initialize_options(self) -> None:
        self.build_dir = ""

    def finalize_options(self) -> None:
        self.build_dir = self.get_finalized_command("build").build_scripts

    def get_source_files(self) -> list[str]:
        return []

    def run(self) -> None:
        self.run_command("build_ext")
        Path(self.build_dir).mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / BUILD / "lexcore", self.build_dir)


setup(
    version=version(),
    scripts=["lexcore"],
    ext_modules=[Extension("lexcore._core", sources=[])],
    cmdclass={"build_ext": BuildWithCMake, "build_scripts": CopyProgram},
    options={"build": {"build_base": BUILD}},
)
