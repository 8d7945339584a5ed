"""The page, in a real browser."""

import gzip
import json
import re
from contextlib import ExitStack
from itertools import combinations, pairwise

import pytest
from playwright.sync_api import expect

import ube as engine
from tests import samples
from tests.browsing import (
    FORCED,
    ask,
    edge_at,
    finished,
    geometry,
    give,
    inside,
    marked,
    on_screen,
    picture,
    saved,
    says,
    shown,
    solved,
    vertex_at,
)
from tests.oracles import books
from tests.processes import running_server, ube, viewing
from ube_client.cli.view import redirect_to

BREAKFAST = samples.EXAMPLES / "breakfast.txt"
MARKUP = ["<img src=x onerror=alert(1)>", "</p><script>alert(1)</script>", "&amp;", "__proto__"]


def test_each_example_gets_its_answer(page):
    for index, answer in enumerate(
        ["number is 2", "No:", "number is 2", "number is 3", "readable"]
    ):
        page.select_option("#example", str(index))
        says(page, "#answer", answer)
        says(page, "#check", "is valid")


def test_a_file_is_dropped_pasted_or_typed(page):
    transfer = """([type, text, name]) => {
      const data = new DataTransfer();
      if (name) data.items.add(new File([text], name)); else data.setData("text/plain", text);
      document.body.dispatchEvent(type === "drop"
        ? new DragEvent(type, { dataTransfer: data, bubbles: true })
        : new ClipboardEvent(type, { clipboardData: data, bubbles: true }));
    }"""
    page.evaluate(transfer, ["drop", "digraph { a -> b -> c }", "small.dot"])
    says(page, "#graph", "small.dot: 3 vertices, 2 edges")
    page.evaluate(transfer, ["paste", "flowchart TD\n  a --> b", ""])
    says(page, "#graph", "2 vertices, 1 edge")
    page.fill("#text", FORCED)
    page.click("#read")
    says(page, "#graph", "4 vertices, 5 edges")


def test_a_binary_file_arrives_whole(page):
    solved(page, gzip.compress("é 阿\n".encode()), "graph.txt.gz")
    assert shown(page)[0] == ["é", "阿"]


@pytest.mark.parametrize(
    ("text", "name", "option", "size"),
    [
        ("a b\nb a\nb c\n", "cycle.txt", "--condense", "2 vertices, 1 edge"),
        ("graph { a -- b }", "plain.dot", "--undirected", "1 undirected edge"),
        ("foo,bar\n1,2\n2,3\n", "table.csv", "--no-header", "5 vertices"),
    ],
)
def test_the_readers_messages_offer_the_option_that_settles_them(page, text, name, option, size):
    page.select_option("#kind", "pages")
    give(page, text, name)
    page.click(f"#messages button:text-is('Use {option}')")
    says(page, "#graph", size)
    says(page, "#check", "is valid")


def test_view_opens_a_graph_with_its_options_and_a_layout_as_saved(page, write, tmp_path):
    with viewing(write("a,b,c\nx,y,z\n", "t.csv"), "--columns", "c,a") as viewer:
        with ExitStack() as stack:
            page.goto(redirect_to(viewer.url, stack))
            says(page, "#check", "is valid")
        assert shown(page)[0] == ["z", "x"]
    ube("embed", BREAKFAST, "-k", 3, "--method", "sat", "-o", path := tmp_path / "saved.graphml")
    layout = engine.read_layout(path)
    with viewing(path) as viewer:
        page.goto(viewer.url)
        says(page, "#answer", "The page number is 2")
        says(page, "#check", "is valid")
        assert shown(page) == (list(layout.order), {edge[:2]: edge.page for edge in layout.edges})


def test_a_constraint_on_all_pages_is_listed_and_raises_the_page_number(page):
    solved(page, "a b\na c\na d\n")
    give(page, '[{"kind": "matching", "pages": "all"}]', "matchings.json")
    says(page, "#constraints", "matching: all pages")
    says(page, "#answer", "The page number is 3")


def test_a_no_shows_its_obstruction(page):
    solved(page, samples.as_text([*samples.THREE_PAGES, (4, 5)]))
    whole = picture(page)
    ask(page, "embed", 2)
    says(page, "#answer", "No: it does not fit on 2 pages")
    says(page, "#reason", "obstruction")
    expect(page.locator("#unmark")).to_be_visible()
    blamed = [
        (edge["source"], edge["target"]) for edge in inside(page, "state.answer.obstruction.edges")
    ]
    assert not books.fits(blamed, 2) and ("4", "5") not in blamed
    assert picture(page) != whole
    ask(page, "embed", 3)
    says(page, "#answer", "Yes: it fits on 3 pages")
    expect(page.locator("#unmark")).to_be_hidden()


def test_few_crossings_are_found_and_marked(page):
    solved(page, FORCED)
    ask(page, "crossings", 1)
    says(page, "#answer", "1 crossing on 1 page, proved least")
    assert marked(page) == ["a → c", "b → d"]


def test_a_search_is_watched_and_stopped_and_its_best_is_kept(page):
    edges = [(str(u), str(v)) for u, v in samples.hard_dag()]
    page.fill("#seconds", "3000")
    page.select_option("#kind", "pages")
    page.evaluate("""() => {
      const answer = document.getElementById("answer");
      window.answers = new Set();
      const observer = new MutationObserver(() => answers.add(answer.textContent));
      observer.observe(answer, { childList: true });
    }""")
    give(page, samples.as_text(edges))
    while page.evaluate("[...answers].filter((text) => text.includes('is from')).length") < 2:
        expect(page.locator("#stop")).to_be_enabled()
    page.click("#stop")
    says(page, "#reason", "before the search was stopped")
    says(page, "#check", "is valid")
    order, pages = shown(page)
    most = int(re.search(r"to (\d+)", page.inner_text("#answer"))[1])
    assert books.is_layout(edges, order, [(*edge, own) for edge, own in pages.items()], most)


def test_the_view_pans_zooms_finds_and_hides(page):
    solved(page, samples.as_text((f"v{u}", f"v{u + d}") for u in range(300) for d in (1, 2)))
    whole, step = picture(page), inside(page, "camera.scale")
    page.mouse.move(*on_screen(page, 500, 30))
    page.mouse.wheel(0, -600)
    page.click("#zoom-in")
    assert inside(page, "camera.scale") > 1.6 * step
    middle = inside(page, "camera.middle[0]")
    page.mouse.move(*on_screen(page, 500, 30))
    page.mouse.down()
    page.mouse.move(*on_screen(page, 300, 30))
    page.mouse.up()
    assert inside(page, "(camera.middle[0] - argument) * camera.scale", middle) == pytest.approx(
        200
    )
    page.click("#fit")
    assert picture(page) == whole
    page.uncheck("#show-2")
    assert geometry(page)[1] == sorted(e for e, own in shown(page)[1].items() if own != 2)
    page.check("#show-2")
    finished(page)
    page.click("#fit")
    assert picture(page) == whole
    page.fill("#find", "V29")
    page.press("#find", "Enter")
    says(page, "#selected", "v29: place 30, 4 edges")
    says(page, "#found", "1 of 11 matches")
    assert (
        page.evaluate("([x, y]) => document.elementFromPoint(x, y).id", vertex_at(page, "v29"))
        == "stage"
    )


def test_pointing_at_a_vertex_shows_its_edges(page):
    solved(page, FORCED)
    plain = picture(page)
    page.mouse.move(*vertex_at(page, "b"))
    assert picture(page) != plain
    page.mouse.click(*vertex_at(page, "b"))
    expect(page.locator("#in button:visible")).to_have_text(["a"])
    expect(page.locator("#out button:visible")).to_have_text(["c", "d"])


def test_a_drag_shows_its_faults_at_once_and_is_undone_whole(page):
    solved(page, FORCED)
    page.mouse.move(*vertex_at(page, "a"))
    page.mouse.down()
    page.mouse.move(*vertex_at(page, "c"), steps=8)
    assert shown(page)[0] == list("bcad") and {"a → b", "a → c"} <= set(marked(page))
    page.mouse.up()
    says(page, "#check", "is not valid")
    page.click("#undo")
    assert (shown(page)[0], marked(page)) == (list("abcd"), [])
    says(page, "#check", "is valid")
    page.click("#redo")
    assert shown(page)[0] == list("bcad")


def test_an_edge_is_moved_pinned_and_solved_again(page, write, tmp_path):
    solved(page, FORCED)
    other = shown(page)[1]["b", "d"]
    page.mouse.click(*edge_at(page, "a", "c"))
    page.get_by_label("Page of a → c").fill(str(other))
    page.keyboard.press("Enter")
    says(page, "#check", "is not valid")
    assert marked(page) == ["a → c", "b → d"]
    page.click("#pin")
    ask(page, "embed", 2)
    says(page, "#check", "is valid")
    assert shown(page)[1]["a", "c"] == other != shown(page)[1]["b", "d"]
    constraints, layout = saved(page, "constraints", tmp_path), saved(page, "json", tmp_path)
    assert json.loads(constraints.read_text())[0]["pages"] == [other]
    assert ube("verify", write(FORCED), layout, "--constraints", constraints).returncode == 0
    page.click("#unpin-0")
    expect(page.locator("#constraints li")).to_have_count(0)
    give(page, constraints.read_text(), constraints.name)
    says(page, "#constraints", "a → c")


@pytest.mark.parametrize("button", ["#pin", "#pin-all"])
def test_a_pinned_order_is_kept(page, button):
    solved(page, "s a\ns b\n")
    _, first, second = shown(page)[0]
    page.mouse.click(*vertex_at(page, first))
    page.keyboard.press("Shift+ArrowRight")
    page.click(button)
    with page.expect_response("**/WatchPageNumber"):
        page.click("#solve")
    says(page, "#check", "The layout is valid")
    assert shown(page)[0] == ["s", second, first]


def test_what_is_saved_is_what_is_shown(page, tmp_path):
    solved(page, BREAKFAST.read_text())
    for kind in "json", "csv", "dot", "graphml":
        layout = engine.read_layout(saved(page, kind, tmp_path))
        assert shown(page) == (list(layout.order), {edge[:2]: edge.page for edge in layout.edges})
    for kind, mark in ("svg", b"<svg"), ("png", b"\x89PNG"), ("pdf", b"%PDF"), ("tikz", b"tikz"):
        assert mark in saved(page, kind, tmp_path).read_bytes()[:400]


def test_the_keyboard_alone_does_it(page):
    def tab_to(name):
        for _ in range(60):
            page.keyboard.press("Tab")
            if page.evaluate("document.activeElement.id") == name:
                return
        pytest.fail(f"Tab does not reach #{name}")

    def press(*keys):
        for key in keys:
            page.keyboard.press(key)

    tab_to("example")
    press("ArrowDown")
    says(page, "#check", "is valid")
    before = order, pages = shown(page)
    tab_to("stage")
    picture(page)
    press("Home", "ArrowRight", "Shift+ArrowLeft")
    assert shown(page)[0][:2] == [order[1], order[0]]
    press("ArrowDown", "Shift+ArrowUp", "p")
    assert sum(shown(page)[1].values()) == sum(pages.values()) + 1
    says(page, "#constraints", "allowed-pages")
    press(*["Control+z"] * 3)
    assert shown(page) == before
    step = inside(page, "camera.scale")
    press("+")
    assert inside(page, "camera.scale") > step
    press("/", *"toast", "Enter")
    says(page, "#selected", "toast")
    tab_to("show-1")
    press("Space")
    assert inside(page, "[...state.hidden]") == [1]


def test_it_follows_light_and_dark_and_the_legend_tells_the_pages_apart(page):
    solved(page, samples.as_text(combinations(range(24), 2)))
    light = picture(page)
    background = "getComputedStyle(document.body).backgroundColor"
    assert page.evaluate(background) == "rgb(255, 255, 255)"
    page.emulate_media(color_scheme="dark")
    page.screenshot()  # It waits for a frame.
    assert max(map(int, re.findall(r"\d+", page.evaluate(background)))) < 40
    assert picture(page) != light
    shapes = page.locator("#legend canvas").evaluate_all(
        """(samples) => samples.map((sample) => sample.getContext("2d")
          .getImageData(0, 0, 68, 36).data.join())"""
    )
    assert len(set(shapes)) == len(shapes) == 12


def test_names_that_look_like_markup_stay_text(page, tmp_path):
    names = [*MARKUP, *samples.AWKWARD_NAMES]
    solved(page, json.dumps({"edges": list(pairwise(names))}), f"{MARKUP[0]}.json")
    assert shown(page)[0] == names
    says(page, "#graph", MARKUP[0])
    page.mouse.click(*vertex_at(page, MARKUP[3]))
    says(page, "#selected", MARKUP[3])
    page.keyboard.press("Home")
    says(page, "#out", MARKUP[1][:20])
    page.keyboard.press("p")
    says(page, "#constraints", MARKUP[1][:10])
    page.keyboard.press("Shift+ArrowRight")
    says(page, "#check", MARKUP[0])
    assert engine.read_layout(saved(page, "json", tmp_path)).order[1] == MARKUP[0]
    assert page.locator("body img, body script").count() == 0
    give(page, json.dumps({"edges": [MARKUP[:2], MARKUP[1::-1]]}), "cycle.json")
    says(page, "#messages", MARKUP[0])
    assert page.locator("body img, body script").count() == 0


def test_a_large_layout_gets_an_overview_and_pans_without_drawing_its_edges(page):
    page.select_option("#kind", "embed")
    give(page, samples.as_text((u, u + d) for u in range(110_000) for d in (1, 2)))
    says(page, "#selected", "too large to change")
    page.click("#zoom-in")
    before = picture(page)
    page.evaluate("""() => {
      window.strokes = 0;
      CanvasRenderingContext2D.prototype.stroke = () => strokes++;
    }""")
    page.press("#stage", "PageDown")
    assert picture(page) != before
    assert page.evaluate("strokes") == 0
    page.click("#zoom-in")
    finished(page)
    assert page.evaluate("strokes") > 100


def test_another_site_cannot_call_the_server_unless_it_is_listed(browser):
    call = """(address) => fetch(`http://${address}/ube.v1.UbeService/GetLimits`, {
      method: "POST", headers: { "Content-Type": "application/json" }, body: "{}",
    }).then((response) => response.status, () => "blocked")"""
    flags = "--http", "127.0.0.1:0", "--metrics-listen", "127.0.0.1:0", "--workers", 1
    with running_server(*flags) as closed, browser.new_page() as page:
        site = f"http://{closed.ports['metrics']}"  # Any page of another origin will do.
        page.goto(site)
        assert page.evaluate(call, closed.ports["http"]) == "blocked"
        with running_server(*flags, "--http-origin", site) as friendly:
            assert page.evaluate(call, friendly.ports["http"]) == 200


def test_a_book_that_is_too_large_for_the_server_is_dragged_and_saved_as_panels(page, tmp_path):
    solved(page, samples.as_text((f"v{u}", f"v{u + 1}") for u in range(21_000)))
    page.fill("#find", "v500")
    page.press("#find", "Enter")
    start, end = vertex_at(page, "v500"), vertex_at(page, "v502")
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()
    assert shown(page)[0][500:503] == ["v501", "v502", "v500"]
    assert vertex_at(page, "v500") == pytest.approx(end)
    assert "page 1: 21,000 edges" in saved(page, "svg", tmp_path).read_text()
    says(page, "#messages", "each page has a panel")
