"""The page as a workbench: its history, what it keeps, and changing the graph."""

import json
import re
from itertools import pairwise
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

import ube as engine
from tests import samples
from tests.browsing import (
    FORCED,
    PRESS_MILLISECONDS,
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
    press,
    saved,
    says,
    shown,
    solved,
    stored,
    vertex_at,
)
from tests.processes import eventually, running_server, viewing

pytestmark = pytest.mark.parametrize("browser", ["chromium", "firefox"], indirect=True)

PIPELINE = samples.EXAMPLES / "gallery" / "pipeline.dot"


def in_sight(page, name):
    (x, y), box = vertex_at(page, name), page.locator("#stage").bounding_box()
    return 0 < x - box["x"] < box["width"] and 0 < y - box["y"] < box["height"]


def all_of(page):
    at_rest(page)
    texts = (page.inner_text(part) for part in ("#answer", "#reason", "#constraints", "#graph"))
    return shown(page), *texts, page.input_value("#kind"), page.input_value("#text")


def test_undo_brings_back_the_graph_the_question_the_pins_and_the_verdict(page):
    solved(page, FORCED)
    steps, past = [all_of(page)], "import('/store.js').then(({ history }) => history.past.length)"
    click(page, edge_at(page, "a", "c"))
    for act in (
        lambda: press(page, "#pin"),
        lambda: add(page, "a", "d"),
        lambda: page.select_option("#directions", "undirected"),
        lambda: page.select_option("#example", "1"),
    ):
        page.evaluate("document.getElementById('options').open = true")
        act()
        eventually(lambda: page.evaluate(past) == len(steps) + 2)
        steps.append(all_of(page))
    assert len(set(map(str, steps))) == len(steps)
    for earlier in steps[-2::-1]:
        press(page, "#undo")
        assert all_of(page) == earlier
    for later in steps[1:]:
        press(page, "#redo")
        assert all_of(page) == later


def test_a_slip_costs_nothing(page):
    solved(page, FORCED)
    press(page, "#pin-all")
    before = all_of(page)
    give(page, b"\x89PNG\r\n\x1a\n" + bytes(50), "photo.png")
    says(page, "#messages", "photo.png was not opened")
    page.evaluate("""() => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "word");
      document.onpaste({ target: document.body, clipboardData });
    }""")
    says(page, "#messages", "it has no edge")
    assert all_of(page) == before
    page.fill("#text", "my own")
    page.select_option("#example", "0")
    says(page, "#graph", "10 vertices")
    assert page.input_value("#text") == "my own"
    press(page, "#discard")
    assert "kettle" in page.input_value("#text")


def test_the_work_and_its_history_survive_a_reload_and_a_closed_tab(page, url):
    solved(page, FORCED)
    first = all_of(page)
    add(page, "d", "e")
    press(page, "#pin")
    page.fill("#text", "half typed")
    before = all_of(page)
    page.wait_for_selector("#kept[aria-busy=false]")
    page.reload()
    assert all_of(page) == before
    other = page.context.new_page()
    page.close()
    other.goto(url)
    assert all_of(other) == before
    press(other, "#discard")
    for _ in range(2):
        press(other, "#undo")
    assert all_of(other) == first
    other.once("dialog", lambda question: question.accept())
    press(other, "#clear")
    says(other, "#answer", "Open a graph")
    other.reload()
    other.wait_for_selector("#stage[aria-busy=false]")
    assert inside(other, "state.source") is None


def test_without_a_server_the_work_goes_on_and_is_saved_and_the_tab_reconnects(page, tmp_path):
    with viewing(PIPELINE) as viewer:
        page.goto(viewer.url)
        at_rest(page)
    add(page, "new", "newer")
    says(page, "#messages", "out of reach")
    layout = engine.read_layout(saved(page, "json", tmp_path))
    assert shown(page) == (list(layout.order), {edge[:2]: edge.page for edge in layout.edges})
    graph = engine.read_graph(saved(page, "graph-json", tmp_path))
    assert set(graph.edges) == set(shown(page)[1]) and graph.labels == layout.labels != {}
    for kept in layout, graph:
        assert {own.get("cluster") for own in kept.attributes.vertices.values()} >= {"Collect"}
    with viewing("--port", urlsplit(viewer.url).port):
        at_rest(page)
        expect(page.locator("#messages")).not_to_contain_text("out of reach")
        page.reload()
        says(page, "#graph", "pipeline.dot, changed: 16 vertices")


def test_solving_again_never_ends_with_more_pages_and_selecting_does_not_stop_it(page):
    enter(page.locator("#seconds"), "1.5")
    solved(page, samples.as_text(samples.hard_dag()))
    best = max(shown(page)[1].values())
    enter(page.locator("#seconds"), "3000")
    page.fill("#find", name := shown(page)[0][20])
    page.press("#find", "Enter")
    with page.expect_request("**/WatchPageNumber"):
        keys(page, "Control+Enter")
    says(page, "#reason", "Searching for better")
    click(page, vertex_at(page, name))
    says(page, "#selected", f"{name}:")
    press(page, "#stop")
    at_rest(page)
    assert max(shown(page)[1].values()) <= best
    assert in_sight(page, name)
    enter(page.locator("#seconds"), "0.1")
    press(page, "#solve")
    at_rest(page)
    assert max(shown(page)[1].values()) <= best


def test_a_wrong_token_is_named_and_can_be_given_up(page):
    with running_server("--http", "127.0.0.1:0", env={"UBE_TOKEN": "secret"}) as server:
        page.goto(f"http://{server.ports['http']}/")
        give(page, FORCED)
        page.fill("#token", "wrong")
        keys(page, "Enter")
        expect(page.locator("#refused")).to_be_visible()
        assert page.input_value("#token") == ""
        press(page, "#no-token")
        says(page, "#messages", "was not opened")
        give(page, FORCED)
        page.fill("#token", "secret")
        keys(page, "Enter")
        says(page, "#answer", "A readable drawing")


def test_a_token_is_given_behind_tls_and_is_never_kept(browser, pem):
    flags = "--tls-cert", pem / "server", "--tls-key", pem / "server", "--http", "127.0.0.1:0"
    with (
        running_server(*flags, env={"UBE_TOKEN": "open-sesame"}) as server,
        browser.new_context(ignore_https_errors=True) as context,
    ):
        (page := context.new_page()).goto(f"https://{server.ports['http']}/")
        give(page, FORCED)
        page.fill("#token", "open-sesame")
        keys(page, "Enter")
        at_rest(page)
        assert sorted(geometry(page)[0]) == list("abcd")
        kept = page.evaluate("JSON.stringify([localStorage, sessionStorage, document.cookie])")
        assert "sesame" not in kept + str(stored(page))
        page.reload()
        page.fill("#token", "open-sesame")
        keys(page, "Enter")
        assert sorted(geometry(page)[0]) == list("abcd")


def test_a_huge_number_of_pages_is_no_raw_error(page):
    solved(page, FORCED)
    ask(page, "embed", 999_999_999)
    says(page, "#messages", "999,999,999 pages are past the limit of 1,000")
    ask(page, "embed", 10**12)
    assert page.evaluate("document.getElementById('k').validity.rangeOverflow")
    says(page, "#check", "is valid")


def test_a_second_enter_after_removing_an_edge_removes_nothing(page):
    solved(page, FORCED)
    click(page, vertex_at(page, "a"))
    keys(page, "ArrowUp")
    page.focus("#remove")
    keys(page, "Enter", "Enter")
    says(page, "#graph", "4 vertices, 4 edges")


def test_the_verdict_follows_an_added_edge_and_the_layout_stays(page):
    *edges, last = samples.THREE_PAGES
    solved(page, samples.as_text(edges), kind="embed")
    says(page, "#answer", "Yes: it fits on 2 pages")
    add(page, *map(str, last))
    says(page, "#answer", "No: it does not fit on 2 pages")
    keys(page, "Escape")
    page.focus("#stage")
    keys(page, "Delete")
    says(page, "#answer", "Yes: it fits on 2 pages")
    before = shown(page)
    add(page, before[0][-1], "top")
    at_rest(page)
    assert shown(page) == ([*before[0], "top"], before[1] | {(before[0][-1], "top"): 1})
    add(page, "top", str(edges[0][0]))
    says(page, "#messages", "would close a cycle")


def test_a_graph_is_made_from_nothing_by_keys_and_by_the_pointer(page):
    page.select_option("#look", "rows")
    page.focus("#stage")
    keys(page, "n", *"mix", "Enter", "n", *"bake", "Enter")
    finished(page)
    keys(page, "ArrowUp", "e", "ArrowDown", "Enter")
    assert shown(page) == (["mix", "bake"], {("mix", "bake"): 1})
    x, y = on_screen(page, 600, 30)
    page.dispatch_event("#stage", "dblclick", {"clientX": x, "clientY": y})
    keys(page, *"shop", "Enter")
    click(page, vertex_at(page, "shop"))
    press(page, "#link")
    click(page, vertex_at(page, "mix"))
    at_rest(page)
    assert shown(page)[0] == ["shop", "mix", "bake"]
    page.keyboard.down("Shift")
    page.mouse.move(*vertex_at(page, "shop"))
    page.mouse.down()
    page.mouse.move(*vertex_at(page, "bake"), steps=3)
    page.mouse.up()
    page.keyboard.up("Shift")
    assert page.input_value("#text") == "source target\nmix bake\nshop mix\nshop bake\n"
    click(page, vertex_at(page, "mix"))
    press(page, "#remove")
    assert list(shown(page)[1]) == [("shop", "bake")]
    says(page, "#answer", "A readable drawing, with no crossing")


def test_the_text_is_edited_and_pins_follow_names(page, tmp_path):
    solved(page, FORCED)
    click(page, edge_at(page, "a", "c"))
    press(page, "#pin")
    pages = shown(page)[1]
    page.fill("#text", FORCED.replace("b c\n", "") + "d e\n")
    press(page, "#read")
    says(page, "#graph", "5 vertices, 5 edges")
    del pages["b", "c"]
    assert shown(page) == (list("abcde"), pages | {("d", "e"): 1})
    click(page, vertex_at(page, "a"))
    keys(page, "F2", *"first", "Enter")
    says(page, "#constraints", "first → c")
    keys(page, "Delete")
    says(page, "#messages", "1 pin went")
    expect(page.locator("#constraints li")).to_have_count(0)


def test_the_text_of_any_graph_reads_back_as_that_graph(page, tmp_path):
    names = [*samples.AWKWARD_NAMES, "a->b", "x--y", "target", "1", "{", "lone"]
    solved(page, json.dumps({"nodes": names, "edges": list(pairwise(names[:-1]))}), "odd.json")
    for kind in "graph-text", "graph-json":
        graph = engine.read_graph(saved(page, kind, tmp_path))
        assert (set(graph.vertices), set(graph.edges)) == (set(names), set(pairwise(names[:-1])))


def test_a_press_is_not_lost_to_a_typed_page_and_a_pin_moves_with_its_edge(page):
    solved(page, FORCED)
    click(page, edge_at(page, "a", "c"))
    enter(page.get_by_label("Page of a → c"), "3")
    press(page, "#pin")
    says(page, "#constraints", "a → c on page 3")
    says(page, "#answer", "The page number is 3, with these pins")
    click(page, vertex_at(page, "a"))
    enter(page.get_by_label("Page of a → b"), "2")
    keys(page, "Tab", "Tab", "4", "Enter")
    assert [shown(page)[1]["a", head] for head in "bc"] == [2, 4]
    expect(page.locator("#constraints li")).to_have_text([re.compile("on page 4")])
    enter(page.get_by_label("Page of a → b"), "0")
    keys(page, "Enter")
    says(page, "#messages", "stays on page 2")


def test_conflicting_pins_are_marked_for_as_long_as_they_conflict(page):
    solved(page, FORCED, kind="embed")
    pins = [{"kind": "allowed-pages", "edges": [list(e)], "pages": [1]} for e in ("ab", "ac", "bd")]
    give(page, json.dumps(pins), "pins.json")
    says(page, "#answer", "No:")
    expect(page.locator("#constraints li", has_text="part of the conflict")).to_have_count(2)
    press(page, "#unpin-1")
    says(page, "#answer", "Yes:")
    expect(page.locator("#constraints")).not_to_contain_text("conflict")


def test_options_that_are_set_first_hold_for_the_next_file(page):
    press(page, "#options summary")
    page.select_option("#directions", "undirected")
    solved(page, "a b\na c\nb d\nc d\n")
    says(page, "#answer", "The page number is 1")
    solved(page, "a b\na c\nb d\nc d\n", "second.txt")
    says(page, "#answer", "The page number is 2")
    page.select_option("#kind", "mixed")
    says(page, "#answer", "A mixed layout on 1 stack and 1 queue: press Solve")
    page.select_option("#example", "3")
    says(page, "#answer", "The page number is 3")


@pytest.mark.parametrize(
    ("kind", "headline", "check"),
    [
        (
            "readable",
            "A readable drawing, with 1 crossing",
            "✓ The drawing is valid, on 2 pages, with 1",
        ),
        ("queues", "The queue number is 2", "valid, on 2 pages"),
        ("mixed", "Yes: it has a mixed layout on 1 stack and 1 queue", "valid"),
        ("crossings", "1 crossing on 2 pages, proved least", "with 1 crossing"),
        ("biarcs", "The fewest biarcs are 1", "with 1 biarc"),
    ],
)
def test_each_question_is_answered_by_its_name(page, tmp_path, kind, headline, check):
    solved(page, samples.as_text(samples.THREE_PAGES), kind=kind)
    page.select_option("#look", "rows")
    says(page, "#answer", headline)
    says(page, "#check", check)
    before, path = shown(page), saved(page, "json", tmp_path)
    give(page, path.read_text(), "saved.json")
    says(page, "#graph", "saved.json")
    says(page, "#check", check)
    assert shown(page) == before


def test_both_halves_of_a_biarc_are_drawn(page):
    solved(page, samples.as_text(samples.THREE_PAGES), kind="biarcs")
    finished(page)
    tops = inside(
        page,
        """picture.edge(sheet.biarcs[0])[0].line.path.map((step) => camera.onCanvas(step.at(-1)))
          .sort((one, other) => one[1] - other[1])""",
    )
    spine = inside(page, "camera.onCanvas(paths.centreOf(picture.vertex(0).shape.box))[1]")
    assert tops[0][1] < spine < tops[-1][1]
    has_ink = """([x, y]) => document.getElementById("stage").getContext("2d")
      .getImageData(x - 2, y - 2, 5, 5).data.some((value) => value < 200)"""
    assert page.evaluate(has_ink, tops[0]) and page.evaluate(has_ink, tops[-1])


def test_a_graph_with_cycles_is_drawn_but_has_no_page_number(page, tmp_path):
    give(page, "a b\nb c\nc a\nc c\n")
    says(page, "#check", "1 edge runs against the others")
    expect(page.locator("#stop")).to_be_disabled()
    before = shown(page)
    ask(page, "pages")
    says(page, "#answer", "The page number: no answer")
    says(page, "#reason", "cycle")
    assert shown(page) == before
    give(page, saved(page, "json", tmp_path).read_text(), "saved.json")
    says(page, "#graph", "saved.json")
    says(page, "#check", "A drawing of a graph with cycles")
    assert shown(page) == before


def test_a_vertex_shows_its_relatives_and_can_hide_the_rest(page):
    solved(page, "a b\nb c\nc d\nx c\nb y\nfar off\n", kind="readable")
    click(page, vertex_at(page, "c"))
    says(page, "#reach", "3 vertices lead to it, and it leads to 1")
    says(page, "#in-title", "In (2)")
    whole = geometry(page)
    press(page, "#only")
    assert sorted(geometry(page)[0]) == list("abcdx")
    press(page, "#out button:visible")
    says(page, "#selected", "d:")
    press(page, "#unhide")
    assert geometry(page) == whole
    press(page, "#only")
    page.fill("#find", "far")
    page.press("#find", "Enter")
    expect(page.locator("#unhide")).to_be_hidden()
    assert in_sight(page, "far")


def test_an_edge_that_leaves_the_view_is_named_and_leads_there(page):
    solved(page, samples.as_text([*pairwise(range(90)), (0, 89)]), kind="readable")
    page.select_option("#look", "rows")
    click(page, vertex_at(page, "0"))
    finished(page)
    area = page.evaluate("""async () => {
      const { signposts } = await import("/borders.js");
      return signposts.find(({ vertex }) => vertex === 89).area;
    }""")
    page.mouse.dblclick(*on_screen(page, area["left"] + 10, area["top"] + 8), delay=50)
    assert in_sight(page, "89") and len(shown(page)[0]) == 90


def test_escape_gives_up_a_drag(page):
    solved(page, FORCED)
    page.mouse.move(*vertex_at(page, "a"))
    page.mouse.down()
    page.mouse.move(*vertex_at(page, "c"), steps=4)
    keys(page, "Escape")
    page.mouse.up()
    assert shown(page)[0] == list("abcd")
    expect(page.locator("#redo")).to_be_disabled()


@pytest.mark.parametrize("look", ["book", "lanes", "rows", "layers"])
def test_names_that_start_alike_are_cut_apart(page, look):
    names = [f"org.example.project.{part}.{n}.Factory" * 2 for part in "xy" for n in range(12)]
    page.set_viewport_size({"width": 500, "height": 700})
    solved(page, samples.as_text(pairwise(names)))
    page.select_option("#look", look)
    finished(page)
    texts = inside(page, "picture.geometry.vertices.map(({ captions }) => captions[0].text)")
    assert len(set(texts)) == len(names)


def test_on_a_phone_fingers_select_scroll_move_and_zoom(browser, url):
    if browser.browser_type.name != "chromium":
        pytest.skip("only Chromium's driver can drag with a finger")
    with browser.new_context(viewport={"width": 380, "height": 740}, has_touch=True) as context:
        (page := context.new_page()).goto(url)
        solved(page, samples.as_text(("top", f"task-{n}") for n in range(60)), kind="readable")
        page.select_option("#look", "rows")
        page.evaluate("scrollTo(0, 0)")
        driver = context.new_cdp_session(page)

        def touch(*frames):
            for kind, points in zip(["touchStart", *["touchMove"] * 9], frames, strict=False):
                points = [{"x": x, "y": y, "id": id} for id, (x, y) in enumerate(points)]
                driver.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
                page.wait_for_timeout(PRESS_MILLISECONDS)
            driver.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

        order = shown(page)[0]
        (x, y), middle = vertex_at(page, order[3]), inside(page, "camera.middle[1]")
        touch([(x, y)], [(x, y - 40)], [(x, y - 72)])
        assert shown(page)[0] == order and inside(page, "camera.middle[1]") > middle + 30
        touch([point := vertex_at(page, order[5])])
        expect(page.locator("#selected")).to_be_in_viewport()
        touch([point], [(x, point[1] + 20)], [vertex_at(page, order[6])])
        assert shown(page)[0][5:7] == [order[6], order[5]]
        step = inside(page, "camera.scale")
        touch([(40, y - 30), (40, y + 30)], [(40, y - 40), (40, y + 50)])
        assert inside(page, "camera.scale") > step
        boxes = [
            part.bounding_box()
            for part in page.locator("#bar :is(button, input, select):visible").all()
        ]
        assert all(box["x"] + box["width"] <= 380 for box in boxes)
        assert page.evaluate("document.documentElement.scrollWidth") == 380
