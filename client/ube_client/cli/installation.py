"""What is installed: all of ube, or the client and the command alone."""

try:  # This is quicker than to load `importlib.util`.
    HAS_SERVER = bool(__import__("ube_server"))
except ModuleNotFoundError:
    HAS_SERVER = False
HOW_TO_GET_IT = "install all of ube with `pip install .` in the repository's root"


def description() -> str:
    from importlib.metadata import version

    if not HAS_SERVER:
        return f"ube, version {version('ube-client')}\nthe client alone"
    from ube_server.build import kernels

    return f"ube, version {version('ube')}\nwith {kernels()} kernels"
