"""Pictures in a real browser, and the corpus's files whose pictures are easily got wrong."""

import json
import runpy

import pytest

import ube
from benchmarks.browser import BROWSERS, launched
from tests import samples
from tests.pictures.test_pictures import texts

ROOT = samples.EXAMPLES.parent


@pytest.mark.skipif(not BROWSERS["chromium"], reason="needs Chromium")
@pytest.mark.parametrize("look", ["rows", "book"])
def test_pointing_at_a_vertex_marks_its_edges_without_a_script(write, look):
    picture = write(ube.draw(ube.embed(samples.TWO_PAGES).layout, look=look), "picture.svg")
    opacities = "edges => edges.map(edge => getComputedStyle(edge).opacity)"
    with launched("chromium") as browser, browser.new_page() as page:
        page.goto(picture.as_uri())
        assert set(page.locator(".edge").evaluate_all(opacities)) == {"1"}
        page.locator("#vertex-0").hover()
        marked = [opacity == "1" for opacity in page.locator(".edge").evaluate_all(opacities)]
    assert (
        marked == ["a" in edge for edge in samples.TWO_PAGES]
        and "script" not in picture.read_text()
    )


def test_the_gallery_shows_its_graphs():
    commands = runpy.run_path(ROOT / "docs/gallery.py")["commands"]()
    assert len(commands) == 4
    for _, source, picture, *_ in commands:
        graph = ube.read_graph(ROOT / source)
        assert {graph.labels.get(v, v) for v in graph.vertices} <= set(
            texts((ROOT / picture).read_text())
        )


@pytest.mark.parametrize("look", ["rows", "book"])
def test_the_corpus_s_hard_pictures(corpus, look):
    for file in sorted((corpus / "pictures").glob("*-*")):
        graph, notes = ube.read_graph(file), []
        labels = [
            vertex["label"] for vertex in json.loads(ube.draw(graph, "json", look=look))["vertices"]
        ]
        assert len(set(labels)) == graph.vertex_count and not set("{|}<") & set("".join(labels))
        assert ube.draw(graph, "pdf", look=look, on_note=notes.append).startswith(b"%PDF")
        assert not notes or file.name.startswith(("nofont", "emoji"))
