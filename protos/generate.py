"""Write the Python stubs, or with --check, fail if the ones checked in are not current."""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

PROTOS = Path(__file__).parent
STUBS = PROTOS / "python" / "ube_protos" / "v1"

# The proto package is ube.v1, but in Python `ube` is the engine, so the modules move.
_MODULE = re.compile(r"ube\.v1(?= import |\.\w+_pb2)")


def generate() -> dict[str, str]:
    """The text of each stub file, by name."""
    plugins = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    sources = sorted(str(path.relative_to(PROTOS)) for path in PROTOS.glob("ube/v1/*.proto"))
    with tempfile.TemporaryDirectory() as out:
        for kinds, files in (
            (("python_out=", "mypy_out=quiet:"), sources),
            (("grpc_python_out=", "mypy_grpc_out=quiet:"), ["ube/v1/service.proto"]),
        ):
            flags = [f"--{kind}{out}" for kind in kinds]
            command = [sys.executable, "-m", "grpc_tools.protoc", "-I.", *flags, *files]
            subprocess.run(command, cwd=PROTOS, env={**os.environ, "PATH": plugins}, check=True)
        made = Path(out, "ube", "v1").iterdir()
        return {path.name: _MODULE.sub("ube_protos.v1", path.read_text()) for path in made}


def main() -> None:
    wanted = generate()
    present = {path.name: path.read_text() for path in STUBS.glob("*_pb2*.py*")}
    stale = sorted(name for name in wanted | present if wanted.get(name) != present.get(name))
    if stale and "--check" in sys.argv:
        sys.exit(f"These stubs are not current; run `make stubs`: {', '.join(stale)}")
    for name in stale:
        if name in wanted:
            (STUBS / name).write_text(wanted[name])
        else:
            (STUBS / name).unlink()


if __name__ == "__main__":
    main()
