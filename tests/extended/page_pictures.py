"""The page shows the server's picture, saves that very picture, and keeps it still."""

import json
import random
import re
from itertools import combinations

import pytest
from playwright.sync_api import expect

import ube as engine
from tests import samples
from tests.browsing import (
    FORCED,
    add,
    ask,
    at_rest,
    click,
    edge_at,
    enter,
    finished,
    geometry,
    give,
    inside,
    keys,
    on_screen,
    picture,
    press,
    saved,
    says,
    shown,
    solved,
    vertex_at,
)
from tests.pictures.test_layers import random_dag
from tests.processes import running_server, ube

pytestmark = pytest.mark.parametrize("browser", ["chromium", "firefox"], indirect=True)

PIPELINE = (samples.EXAMPLES / "gallery" / "pipeline.dot").read_text()
SHAPES = """digraph { label=Plan; a [shape=cylinder, xlabel=first]; b [shape=diamond, team=x]
  subgraph cluster_late { label=Late; c [shape=note, team=y]; d [shape=circle] }
  a -> b [label=go, style=dashed]; b -> c [arrowhead=odiamond]; a -> d; c -> d; a -> c }"""
LOOKS = "layers", "lanes", "rows", "book"
# Both pictures are shrunk, which evens out how their letters are smoothed.
UNLIKE = """async ([screen, svg, [left, top], scale]) => {
  const load = async (src) => {
    const image = Object.assign(new Image(), { src });
    await image.decode();
    return image;
  };
  const one = await load(screen);
  const other = await load(`data:image/svg+xml,${encodeURIComponent(svg)}`);
  const cells = (draw) => {
    const { width, height } = one;
    const context = new OffscreenCanvas(width, height).getContext("2d");
    context.drawImage(one, 0, 0, 1, 1, 0, 0, width, height);
    draw(context);
    const [{ data }, sums] = [context.getImageData(0, 0, width, height), []];
    for (let at = 0; at < data.length; at++) {
      const [x, y] = [(at >> 2) % width, Math.floor((at >> 2) / width)];
      const cell = 4 * (Math.floor(y / 16) * width + Math.floor(x / 16)) + (at % 4);
      sums[cell] = (sums[cell] ?? 0) + data[at] / 256;
    }
    return sums;
  };
  const ours = cells((context) => context.drawImage(one, 0, 0));
  const theirs = cells((context) =>
    context.drawImage(other, left, top, other.width * scale, other.height * scale));
  return ours.filter((sum, cell) => Math.abs(sum - theirs[cell]) > 30).length;
}"""
RED_PIXELS = """() => {
  const stage = document.getElementById("stage");
  const { data } = stage.getContext("2d").getImageData(0, 0, stage.width, stage.height);
  return data.filter((red, at) => at % 4 === 0 && red === 0xc4 && data[at + 1] === 0x12).length;
}"""


def unlike_cells(page, svg):
    """How many squares of 16 pixels differ between the canvas and an SVG in its place."""
    page.mouse.move(0, 0)
    arguments = [picture(page), svg, *inside(page, "[camera.origin, camera.scale]")]
    with page.context.new_page() as blank:
        return blank.evaluate(UNLIKE, arguments)


@pytest.mark.parametrize("look", LOOKS)
def test_the_saved_picture_is_the_one_on_the_screen(page, tmp_path, look):
    solved(page, SHAPES, "shapes.dot", kind="readable")
    page.select_option("#color-by", "team")
    page.select_option("#look", look)
    whole = saved(page, "svg", tmp_path).read_text()
    assert unlike_cells(page, whole) == 0
    page.select_option("#theme", "dark")
    press(page, "#reduce")
    assert ("a", "c") not in geometry(page)[1]
    assert unlike_cells(page, saved(page, "svg", tmp_path).read_text()) == 0
    assert unlike_cells(page, whole) > 0


def test_a_hidden_page_and_an_obstruction_are_saved_as_they_are_shown(page, tmp_path):
    solved(page, samples.as_text([*samples.THREE_PAGES, (4, 5)]))
    whole = saved(page, "svg", tmp_path).read_text()
    ask(page, "embed", 2)
    says(page, "#reason", "obstruction")
    page.uncheck("#show-1")
    assert unlike_cells(page, saved(page, "svg", tmp_path).read_text()) == 0
    assert unlike_cells(page, whole) > 0


def test_layers_are_the_default_and_those_of_the_command(page, write, tmp_path):
    solved(page, PIPELINE, "pipeline.dot", kind="readable")
    assert page.input_value("#look") == "layers"
    ube("draw", write(PIPELINE, "pipeline.dot"), path := tmp_path / "picture.json")
    boxes = {vertex["name"]: vertex["box"] for vertex in json.loads(path.read_text())["vertices"]}
    assert geometry(page)[0] == boxes


def test_layers_stay_put_after_edits_and_come_back_as_they_were(page, tmp_path):
    edges = random_dag(random.Random(3), 30, 8)
    solved(page, samples.as_text(edges), kind="readable")
    first = geometry(page)
    names = list(first[0])
    before = {name: vertex_at(page, name) for name in names}
    add(page, names[3], "new")
    says(page, "#graph", "31 vertices")
    after = {name: vertex_at(page, name) for name in names}
    for one, other in combinations(names, 2):
        (x, y), (other_x, other_y) = before[one], before[other]
        if abs(y - other_y) < 1:
            assert (x < other_x) == (after[one][0] < after[other][0])
        else:
            assert (y < other_y) == (after[one][1] < after[other][1])
    grown = geometry(page)
    enter(page.locator("#find"), "new")
    keys(page, "Enter")
    enter(page.locator("#name"), "nev")
    keys(page, "Enter")
    says(page, "#selected", "nev")
    renamed = geometry(page)
    assert renamed[0]["nev"]["x"] == pytest.approx(grown[0]["new"]["x"], abs=5)
    page.wait_for_selector("#kept[aria-busy=false]")
    page.reload()
    says(page, "#graph", "31 vertices")
    assert geometry(page) == renamed
    for kind in "json", "csv", "dot", "graphml":
        file = saved(page, kind, tmp_path)
        give(page, file.read_bytes(), file.name)
        says(page, "#graph", f"{file.name}: ")
        assert geometry(page) == renamed
        at_rest(page)
    for _ in range(6):
        press(page, "#undo")
    assert geometry(page) == first


def test_a_zoomed_picture_keeps_its_place_through_an_edit_and_another_look(page):
    solved(page, samples.as_text(random_dag(random.Random(1), 120, 10)))
    name = shown(page)[0][60]
    page.fill("#find", name)
    page.press("#find", "Enter")
    press(page, "#zoom-in")
    place, scale = vertex_at(page, name), inside(page, "camera.scale")
    add(page, "first", name)
    at_rest(page)
    assert vertex_at(page, name) == pytest.approx(place, abs=31 * scale)
    keys(page, "Escape")
    page.fill("#find", name)
    page.press("#find", "Enter")
    for look in "layers", "rows", "book":
        page.select_option("#look", look)
        finished(page)
        assert inside(page, "camera.scale") == scale
        assert (
            page.evaluate("(p) => document.elementFromPoint(...p).id", vertex_at(page, name))
            == "stage"
        )


def test_groups_are_collapsed_and_expanded_by_the_menu_and_by_a_click(page, tmp_path):
    solved(page, PIPELINE, "pipeline.dot", kind="readable")
    whole = geometry(page)
    page.select_option("#collapse", label="Collapse all")
    assert sorted(geometry(page)[0]) == ["Clean", "Collect", "Model", "Publish"]
    says(page, "#legend", "Shown: 4 of 14 vertices")

    def click_on(box):
        click(page, on_screen(page, *inside(page, f"camera.onCanvas(paths.centreOf({box}))")))

    click_on("picture.geometry.vertices.find(({ name }) => name === 'Model').box")
    part = geometry(page)
    assert len(part[0]) == 6
    file = saved(page, "json", tmp_path)
    give(page, file.read_bytes(), file.name)
    says(page, "#graph", "layout.json: 14 vertices")
    assert geometry(page) == part
    click_on("picture.geometry.groups[0].captions[0].box")
    assert len(geometry(page)[0]) == 4
    press(page, "#unhide")
    assert geometry(page) == whole


@pytest.mark.parametrize(
    ("question", "words"),
    [
        (["pages", "--kinds", "deque"], "deques?"),
        (["pages", "--kinds", "rique"], "riques?"),
        (["embed", "-k", 2, "--kinds", "stack,deque"], "1 stack and 1 deque"),
        (["tracks"], "6 tracks"),
    ],
)
def test_other_kinds_of_page_are_shown_and_saved_whole(page, write, tmp_path, question, words):
    graph = write(samples.as_text(combinations("abcdef", 2)))
    ube(question[0], graph, *question[1:], "-o", path := tmp_path / "saved.json")
    layout = engine.read_layout(path)
    give(page, path.read_text(), path.name)
    says(page, "#answer", re.compile(f"A saved layout on .*{words}"))
    says(page, "#check", "✓ The layout is valid")
    assert unlike_cells(page, engine.draw(layout, horizontal=True)) == 0
    for kind in "json", "csv", "dot", "graphml":
        again = engine.read_layout(saved(page, kind, tmp_path))
        assert (again.order, again.kinds, again.tracks) == (
            layout.order,
            layout.kinds,
            layout.tracks,
        )
        assert set(again.edges) == set(layout.edges)
    add(page, "f", "g")
    says(page, "#messages", "only stacks and queues can be changed")
    ask(page, "pages")
    says(page, "#check", "✓ The layout is valid, on 3 pages")


@pytest.mark.parametrize("kind", ["graph-json", "graph-text"])
@pytest.mark.parametrize("text", ["graph { é -- b -- c; c -- é }", "digraph { é -> é -> b -> é }"])
def test_a_saved_graph_reopens_as_it_was_whatever_options_are_set(page, tmp_path, kind, text):
    press(page, "#options summary")
    if text.startswith("graph"):
        page.select_option("#directions", "undirected")
    give(page, text, "given.dot")
    says(page, "#check", "✓")
    page.select_option("#look", "rows")
    size, file = page.inner_text("#graph").partition(": ")[2], saved(page, kind, tmp_path)
    edges = sorted(map(sorted, geometry(page)[1]))
    page.select_option("#kind", "pages")
    press(page, "#new")
    page.check("#condense")
    page.select_option("#format", "csv")
    give(page, file.read_bytes(), file.name)
    says(page, "#graph", f"{file.name}: {size}")
    expect(page.locator("#stop")).to_be_disabled()
    assert sorted(map(sorted, geometry(page)[1])) == edges
    assert (page.input_value("#kind"), page.input_value("#look")) == ("readable", "rows")


def test_a_saved_graph_keeps_its_title_and_the_names_of_its_groups(page, tmp_path):
    solved(page, SHAPES, "shapes.dot", kind="readable")
    before, file = geometry(page), saved(page, "graph-json", tmp_path)
    give(page, file.read_bytes(), file.name)
    says(page, "#graph", "graph.json: ")
    at_rest(page)
    assert geometry(page) == before


def test_a_black_edge_can_be_seen_in_the_dark(page):
    solved(page, "digraph { a -> b [color=black] }", "black.dot", kind="readable")
    page.select_option("#theme", "dark")
    (x, y), box = edge_at(page, "a", "b"), page.locator("#stage").bounding_box()
    lightest = """([x, y]) => Math.max(...document.getElementById("stage").getContext("2d")
      .getImageData(x - 3, y, 7, 1).data.filter((_, at) => at % 4 < 3))"""
    assert page.evaluate(lightest, [x - box["x"], y - box["y"]]) > 128
    assert page.evaluate(lightest, [5, 5]) < 40


def test_in_a_book_an_edge_that_points_down_has_an_arrow(page):
    give(page, "a b\nb c\nc a\n")
    says(page, "#check", "1 edge runs against")
    page.select_option("#look", "book")
    finished(page)
    heads = inside(page, "picture.geometry.edges.map((own) => own.arrowheads.length)")
    assert sorted(heads) == [0, 0, 1]


def test_conflicts_are_told_by_labels_and_stay_red_beside_a_selection(page):
    names = "a [label=Ann]; c [label=Cy]; z"
    solved(page, f"digraph {{ {names}; a -> b -> c -> d; a -> c; b -> d }}", "g.dot")
    finished(page)
    assert page.evaluate(RED_PIXELS) == 0
    click(page, edge_at(page, "a", "c"))
    keys(page, str(shown(page)[1]["b", "d"]), "Enter")
    says(page, "#check", "'Ann' -> 'Cy'")
    click(page, vertex_at(page, "z"))
    says(page, "#selected", "z:")
    finished(page)
    assert page.evaluate(RED_PIXELS) > 100


def test_in_a_book_a_selection_brings_no_colour_of_its_own(page):
    solved(page, "a b\nb c\n")
    click(page, vertex_at(page, "b"))
    finished(page)
    has_orange = """() => {
      const stage = document.getElementById("stage");
      const { data } = stage.getContext("2d").getImageData(0, 0, stage.width, stage.height);
      return data.some((red, at) => at % 4 === 0 && red > 150 && red - data[at + 2] > 140);
    }"""
    assert not page.evaluate(has_orange)
    page.select_option("#look", "rows")
    finished(page)
    assert page.evaluate(has_orange)


@pytest.mark.parametrize("look", ["layers", "rows"])
def test_solving_again_never_brings_a_worse_drawing(page, look):
    solved(page, samples.as_text(random_dag(random.Random(2), 60, 50)), kind="readable")
    page.select_option("#look", look)
    counts = []
    for seconds in "0.1", "0.1", None:
        says(page, "#answer", "crossings")
        counts.append(int(re.search(r"(\d+) crossings", page.inner_text("#answer"))[1]))
        if seconds:
            enter(page.locator("#seconds"), seconds)
            with page.expect_response("**/WatchArrange"):
                press(page, "#solve")
            at_rest(page)
    assert counts == sorted(counts, reverse=True)


def test_saving_a_picture_tells_the_notes_of_the_server(page, tmp_path):
    solved(page, "a \U00013080\n")  # No common font has hieroglyphs.
    saved(page, "png", tmp_path)
    says(page, "#messages", "no font")


def test_a_server_with_one_worker_still_shows_the_search(page):
    with running_server("--http", "127.0.0.1:0", "--workers", 1) as server:
        page.goto(f"http://{server.ports['http']}/")
        enter(page.locator("#seconds"), "3000")
        page.select_option("#kind", "pages")
        give(page, samples.as_text(samples.hard_dag()))
        says(page, "#answer", "is from")
        finished(page)
        assert inside(page, "picture.sequence.length") == len(shown(page)[0])
        assert page.is_enabled("#stop")


def test_without_a_server_a_sketch_shows_each_edit_and_the_headline_catches_up(page):
    solved(page, FORCED, kind="embed")
    finished(page)
    page.route("**/ube.v1.UbeService/*", lambda route: route.abort())
    add(page, "d", "e")
    says(page, "#hint", "a sketch of the book")
    says(page, "#answer", "press Solve")
    click(page, vertex_at(page, "a"))
    says(page, "#selected", "a: place 1")
    page.unroute("**/ube.v1.UbeService/*")
    says(page, "#answer", "Yes: it fits on 2 pages")
    assert sorted(geometry(page)[0]) == list("abcde")
