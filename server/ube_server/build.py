"""Which build of the engine is installed, found without loading it."""

from importlib.machinery import PathFinder
from importlib.util import find_spec


def kernels() -> str:
    """The word "compiled" or "uncompiled". Compiled kernels share one module, which is the sign."""
    engine = find_spec("ube")
    folders = list(engine.submodule_search_locations or ()) if engine else []
    return "compiled" if PathFinder.find_spec("_runtime", folders) else "uncompiled"
