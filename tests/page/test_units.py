"""The unit tests of the page's pure functions, which Node runs."""

import shutil
import subprocess
from pathlib import Path

import pytest

FILES = sorted(Path(__file__).parent.glob("*.test.mjs"))
OLDEST_NODE = 20  # The page uses methods of arrays that came with it.


@pytest.fixture(scope="module")
def node():
    if not (path := shutil.which("node")):
        pytest.skip("needs Node")
    version = subprocess.check_output([path, "--print", "process.versions.node"], text=True)
    if int(version.split(".")[0]) < OLDEST_NODE:
        pytest.skip(f"needs Node {OLDEST_NODE}")
    return path


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.name)
def test_the_pages_pure_functions(node, file):
    result = subprocess.run([node, "--test", file], capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
