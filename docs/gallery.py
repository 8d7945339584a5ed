"""Redraw the gallery's pictures: `make gallery`. With a folder, put dot's beside ours there."""

import shlex
import subprocess
import sys
from pathlib import Path

import ube

ROOT = Path(__file__).parent.parent
UBE = Path(sys.executable).with_name("ube")


def commands() -> list[list[str]]:
    """Those that the gallery's page shows, without the word "ube"."""
    lines = (ROOT / "docs" / "gallery.md").read_text().splitlines()
    return [shlex.split(line)[1:] for line in lines if line.startswith("ube draw examples/")]


def as_dot(file: Path) -> str:
    """With the same labels. Only a DOT file has looks that dot would know."""
    if file.suffix == ".dot":
        return file.read_text()
    graph = ube.read_graph(file)
    nodes = (
        f'"{name}" [shape=box, label="{graph.labels.get(name, name)}"]' for name in graph.vertices
    )
    return "digraph {\n{}\n}".replace(
        "{}", "\n".join([*nodes, *(f'"{u}" -> "{v}"' for u, v in graph.edges)])
    )


def main() -> None:
    for word, source, picture, *options in commands():
        subprocess.run(
            [UBE, word, source, picture, *options, "--threads", "1"], cwd=ROOT, check=True
        )
        for folder in map(Path, sys.argv[1:]):
            ours, theirs = (folder / f"{Path(source).stem}-{who}.png" for who in ("ube", "dot"))
            subprocess.run([UBE, word, ROOT / source, ours, *options, "--threads", "1"], check=True)
            subprocess.run(
                ["dot", "-Tpng", "-Gdpi=150", "-o", theirs],
                input=as_dot(ROOT / source).encode(),
                check=True,
            )


if __name__ == "__main__":
    main()
