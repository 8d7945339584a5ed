"""Needs pdflatex with TikZ, which `.ci/run` installs."""

import shutil
import subprocess

import pytest

import ube
from tests import samples


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize("count", [0, 10, 900])
@pytest.mark.parametrize("look", ["book", "rows"])
def test_the_tikz_compiles(tmp_path, count, look):
    names = [*samples.AWKWARD_NAMES, *map(str, range(count))] if count else []
    edges = [(u, v) for step in (1, 3) for u, v in zip(names, names[step:], strict=False)]
    values = {"label": "$\\x{", "cluster": "a_b", "color": "red", "style": "dashed"}
    attributes = ube.Attributes(dict.fromkeys(names[-2:], values), dict.fromkeys(edges[:3], values))
    layout = ube.page_number(ube.Graph(edges, attributes=attributes), time_limit=1).layout
    (tmp_path / "book.tex").write_text(ube.draw(layout, "latex", look=look, horizontal=count == 10))
    command = ["pdflatex", "-halt-on-error", "-no-shell-escape", "book.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL)
    assert b"(1 page" in run.stdout, run.stdout.decode(errors="replace")[-1000:]
