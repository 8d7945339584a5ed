"""The build hook that compiles the kernels: all of them or, without a C compiler, none.

UBE_KERNELS picks the build: `compiled` fails if it cannot compile, `checked` adds bounds checks,
and `uncompiled` compiles nothing. `python hatch_build.py` rebuilds what changed in a checkout.
"""

import os
import shutil
import sys
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

ROOT = Path(__file__).parent
MODES = "auto", "compiled", "checked", "uncompiled"
# What every compiled module would otherwise hold a copy of. It is there exactly if they are.
RUNTIME = "ube._runtime"
# Each package with kernels, the folder that holds it, and the runtime that they may share.
_PACKAGES = {
    "ube": (Path(), RUNTIME),
    "ube_server": (Path("server"), RUNTIME),
    "ube_client": (Path("client"), None),
}


class KernelHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        built = build_kernels()
        if version == "editable":
            put_beside_sources(built)
        elif built:
            build_data["force_include"] |= {str(file): name for name, file in built.items()}
            build_data.update(pure_python=False, infer_tag=True)


def build_kernels() -> dict[str, Path]:
    """Each compiled module, under its path in the package."""
    from setuptools.errors import BaseError, CCompilerError

    if (mode := os.environ.get("UBE_KERNELS") or "auto") not in MODES:
        sys.exit(f"UBE_KERNELS must be one of {', '.join(MODES)}, not {mode!r}")
    if mode == "uncompiled":
        return {}
    try:
        return _compile(checked=mode == "checked")
    except (BaseError, CCompilerError) as error:
        if mode != "auto":
            raise
        print(f"ube's kernels stay uncompiled, and so slower: {error}", file=sys.stderr)
        return {}


def put_beside_sources(built: dict[str, Path]) -> None:
    """Python prefers a compiled module to its source, so none that is stale may stay."""
    for package, (folder, _) in _PACKAGES.items():
        for stale in (ROOT / folder / package).rglob(f"*{EXTENSION_SUFFIXES[0]}"):
            stale.unlink()
    for name, file in built.items():
        shutil.copy2(file, ROOT / _PACKAGES[Path(name).parts[0]][0] / name)


def _compile(checked: bool) -> dict[str, Path]:
    from setuptools import Distribution

    os.chdir(ROOT)
    folder = Path("build", "checked" if checked else "compiled")
    extensions = [each for package in _PACKAGES for each in _translate(package, folder, checked)]
    # The largest go first, so that no core waits for one at the end.
    extensions.sort(key=lambda extension: -Path(extension.sources[0]).stat().st_size)
    command: Any = Distribution({"ext_modules": extensions}).get_command_obj("build_ext")
    command.build_lib, command.build_temp = str(folder / "lib"), str(folder / "objects")
    command.parallel = os.cpu_count()
    command.ensure_finalized()
    command.run()
    files = map(Path, command.get_outputs())
    return {str(file.relative_to(folder / "lib")): ROOT / file for file in files}


def _translate(package: str, output: Path, checked: bool) -> Any:
    """The C of each module that imports `cython`."""
    from Cython.Build import cythonize
    from Cython.Compiler import Errors
    from setuptools import Extension

    Errors.LEVEL = 3  # No warning for each function that relies on the implicit noexcept below.
    folder, runtime = _PACKAGES[package]
    modules: dict[str, list[str]] = {RUNTIME: []} if RUNTIME.startswith(f"{package}.") else {}
    for file in sorted((folder / package).rglob("*.py")):
        if "\nimport cython\n" in file.read_text("utf-8"):
            modules[".".join(file.relative_to(folder).with_suffix("").parts)] = [str(file)]
    flags = ["-O1" if checked else "-O3", "-g0"]
    return cythonize(  # type: ignore[no-untyped-call]
        [Extension(name, sources, extra_compile_args=flags) for name, sources in modules.items()],
        build_dir=str(output),
        quiet=True,
        nthreads=(os.cpu_count() or 1) if len(modules) > 1 else 0,
        shared_utility_qualified_name=runtime,
        compiler_directives={
            "language_level": 3,
            "infer_types": True,
            "auto_pickle": False,  # No kernel is pickled, and that code is slow to compile.
            "boundscheck": checked,
            "overflowcheck": checked,
            "initializedcheck": checked,
            "wraparound": False,
            # Else each call within a kernel would take the GIL, to look for an exception.
            "legacy_implicit_noexcept": True,
            "show_performance_hints": False,
        },
    )


if __name__ == "__main__":
    put_beside_sources(build_kernels())
