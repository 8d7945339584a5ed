"""The page neither loses nor changes work unasked: between files, between tabs, and by slips."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browsing import (
    DATABASE,
    FORCED,
    add,
    at_rest,
    click,
    edge_at,
    enter,
    geometry,
    give,
    inside,
    keys,
    press,
    saved,
    says,
    shown,
    solved,
    stored,
    vertex_at,
)
from tests.processes import eventually

pytestmark = pytest.mark.parametrize("browser", ["chromium", "firefox"], indirect=True)

FIXTURES = Path(__file__).parent.parent / "fixtures"


def stored_names(page):
    return sorted(work["name"] for work in stored(page) if work["name"])


def test_a_saved_layout_reopens_as_it_was_whatever_options_are_set(page, tmp_path):
    give(page, "digraph { label=Title; é -> é; é -> b; b -> c }", "loop.dot")
    says(page, "#graph", "loop.dot: ")
    says(page, "#answer", "A readable drawing, with no")
    expect(page.locator("#stop")).to_be_disabled()
    page.select_option("#look", "book")
    before, file = shown(page), saved(page, "json", tmp_path)
    assert json.loads(file.read_text())["attributes"]["graph"]["label"] == "Title"
    page.select_option("#kind", "pages")
    press(page, "#new")
    press(page, "#options summary")
    page.check("#reverse")
    page.select_option("#format", "csv")
    give(page, file.read_bytes(), "layout.json")
    says(page, "#graph", "layout.json: ")
    assert shown(page) == before and page.inner_text("#read-as") == ""
    assert (page.input_value("#kind"), page.input_value("#look")) == ("readable", "book")
    page.set_input_files("#file", saved(page, "constraints", tmp_path))
    eventually(lambda: page.is_enabled("#undo"))
    add(page, "c", "d")
    says(page, "#graph", "layout.json, changed: 4 vertices")


def test_text_that_replaces_an_undirected_graph_is_read_as_it_is(page):
    page.select_option("#example", "3")
    says(page, "#graph", "undirected")
    at_rest(page)
    page.fill("#text", "one two\ntwo three\n")
    press(page, "#read")
    says(page, "#graph", "3 vertices, 2 edges")


def test_typed_text_asks_before_it_drops_edits_in_the_picture(page):
    solved(page, FORCED)
    page.fill("#text", FORCED + "d e\n")
    add(page, "d", "f")
    says(page, "#graph", "5 vertices")
    with page.expect_event("dialog", lambda question: question.dismiss() or True):
        page.evaluate("setTimeout(() => document.getElementById('read').click())")
    assert "f" in shown(page)[0] and page.is_visible("#unread")


def test_a_duplicated_tab_has_its_own_work_and_clear_spares_open_tabs(page, url):
    solved(page, FORCED, "first.txt")
    page.wait_for_selector("#kept[aria-busy=false]")
    with page.expect_popup() as opened:  # It gets a copy of the session, as a duplicate does.
        page.evaluate("(url) => void open(url)", url)
    says(other := opened.value, "#graph", "first.txt")
    solved(other, "x y\n", "second.txt")
    eventually(lambda: stored_names(page) == ["first.txt", "second.txt"])
    press(other, "#earlier summary")
    press(other, "#others button")
    says(other, "#graph", "first.txt")
    other.once("dialog", lambda question: question.accept())
    press(other, "#clear")
    says(other, "#answer", "Open a graph")
    other.close()
    eventually(lambda: stored_names(page) == ["first.txt"])
    page.fill("#seconds", "7")
    page.wait_for_selector("#kept[aria-busy=false]")
    page.reload()
    says(page, "#graph", "first.txt")
    assert page.input_value("#seconds").endswith("7")


def restore(page, fixture):
    page.wait_for_selector("#stage[aria-busy=false]")
    page.evaluate(
        f"""async (text) => {{
          // The database keeps which parts are the same object, and here those are the equal ones.
          const known = new Map();
          const revive = (_, value) => {{
            if (value?.ints) return new Int32Array(value.ints);
            if (value?.pairs) return new Map(value.pairs);
            const key = JSON.stringify(value);
            return known.get(key) ?? known.set(key, value).get(key);
          }};
          const store = ({DATABASE}).transaction("work", "readwrite").objectStore("work");
          store.put(JSON.parse(text, revive));
          await new Promise((resolve) => (store.transaction.oncomplete = resolve));
        }}""",
        (FIXTURES / fixture).read_text(),
    )
    page.reload()


def test_stored_layers_open_with_their_look(page):
    restore(page, "browser-work-v2.json")
    says(page, "#graph", "graph.txt, changed: 5 vertices, 6 edges")
    says(page, "#answer", "A readable drawing of a part")
    assert geometry(page)[1] == [("a", "b"), ("b", "c"), ("c", "d"), ("d", "e")]
    press(page, "#undo")
    says(page, "#graph", "graph.txt: 4 vertices")


def test_the_work_that_a_release_stored_opens_with_its_history(page):
    restore(page, "browser-work-v1.json")
    says(page, "#graph", "graph.txt, changed: 5 vertices, 6 edges")
    says(page, "#answer", "The page number is 2, with these pins")
    assert page.input_value("#text") == "half typed"
    press(page, "#undo")
    press(page, "#undo")
    says(page, "#graph", "graph.txt: 4 vertices")
    at_rest(page)


@pytest.mark.parametrize("broken", ["IDBFactory.prototype.open", "IDBObjectStore.prototype.put"])
def test_storage_that_is_off_or_full_is_told_and_the_work_goes_on(page, broken):
    page.add_init_script(f"{broken} = () => {{ throw new DOMException('no room') }}")
    page.reload()
    solved(page, FORCED)
    says(page, "#kept", "cannot keep your work")


def test_what_is_said_is_about_what_is_shown(page):
    solved(page, FORCED)
    page.uncheck("#show-2")
    press(page, "#new")
    assert inside(page, "state.hidden.size") == 0
    press(page, "#undo")
    reason = page.inner_text("#reason")
    click(page, vertex_at(page, "a"))
    enter(page.locator("#name"), "start")
    keys(page, "Enter")
    says(page, "#selected", "start")
    assert page.inner_text("#reason") == reason and inside(page, "state.search") is None
    page.select_option("#kind", "queues")
    says(page, "#check", "on 2 stacks and 0 queues, which this question does not ask for")


def test_a_pin_follows_its_vertex_and_a_page_can_be_typed(page):
    solved(page, "digraph { a [label=Start]; a -> b; a -> c; b -> d; c -> d }", "g.dot")
    order = shown(page)[0]
    click(page, vertex_at(page, order[1]))
    keys(page, "p")
    says(page, "#constraints", f"Start < {order[1]} < {order[2]}")
    keys(page, "Shift+ArrowRight")
    says(page, "#constraints", f"{order[2]} < {order[1]} < d")
    expect(page.locator("#stop")).to_be_disabled()
    keys(page, "Escape")
    click(page, edge_at(page, "a", order[1]))
    keys(page, "3", "Enter")
    assert shown(page)[1]["a", order[1]] == 3


def test_a_label_that_two_vertices_share_names_neither(page):
    solved(page, "digraph { a [label=x]; b [label=x]; a -> c; b -> c }", "g.dot")
    add(page, "x", "c")
    says(page, "#messages", "several vertices are labelled “x”")
    assert len(shown(page)[0]) == 3


def test_choosing_a_readable_drawing_opens_the_graph_that_had_a_cycle(page):
    page.select_option("#kind", "pages")
    give(page, "a b\nb a\n", "cycle.txt")
    says(page, "#messages", "has the cycle")
    page.select_option("#kind", "readable")
    says(page, "#graph", "cycle.txt: 2 vertices")
