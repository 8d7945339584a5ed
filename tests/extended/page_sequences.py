"""Random sequences of steps. After each, the headline, the picture and the stored work agree."""

import random
import re
from itertools import combinations

import networkx as nx
import pytest
from playwright.sync_api import expect

from tests import samples
from tests.browsing import (
    add,
    enter,
    finished,
    geometry,
    give,
    inside,
    keys,
    saved,
    says,
    shown,
    stored,
)
from tests.oracles import books

NAMES = "abcdefg"
STEPS = 30
DEPTH = "import('/store.js').then(({ history }) => history.past.length)"


class Player:
    """It keeps its own record of the graph, for each length that the history has had."""

    def __init__(self, page, rng, folder):
        self.page, self.rng, self.folder = page, rng, folder
        self.graph = nx.DiGraph(rng.sample(list(combinations(NAMES[:6], 2)), 10))
        self.graphs, self.log = {}, []
        give(page, samples.as_text(self.graph.edges))
        says(page, "#graph", "graph.txt: ")
        self.first = page.evaluate(DEPTH)

    @property
    def is_level(self):
        return self.page.input_value("#look") == "book"

    def play(self):
        acts = [self.add_edge] * 3 + [self.ask] * 2 + [self.undo] * 2 + [self.look] * 2
        acts += self.remove_edge, self.remove_vertex, self.rename, self.move, self.show_less
        acts += self.redo, self.reload, self.reopen, self.solve
        act = self.rng.choice(acts)
        self.log.append(act.__name__)
        act()

    def settle(self):
        page = self.page
        expect(page.locator("#stop")).to_be_disabled()
        finished(page)
        expect(page.locator("#check")).to_have_text(re.compile("valid"))
        self.graphs[page.evaluate(DEPTH)] = self.graph.copy()

    def select(self, name):
        self.page.fill("#find", name)
        self.page.press("#find", "Enter")
        finished(self.page)
        self.page.focus("#stage")

    def add_edge(self):
        tail, head = self.rng.sample(NAMES, 2)
        add(self.page, tail, head)
        grown = nx.DiGraph(self.graph)
        grown.add_edge(tail, head)
        if nx.is_directed_acyclic_graph(grown):
            self.graph = grown
        elif self.page.input_value("#kind") == "readable":  # It takes cycles, and the oracle none.
            self.page.click("#undo")

    def remove_edge(self):
        if self.graph.number_of_edges() > 2:
            edge = self.rng.choice(sorted(self.graph.edges))
            self.select(edge[0])
            while inside(self.page, "sheet.ends(state.selected.edge)") != list(edge):
                keys(self.page, "ArrowUp" if self.is_level else "ArrowRight")
            keys(self.page, "Delete")
            self.graph.remove_edge(*edge)

    def remove_vertex(self):
        name = self.rng.choice(sorted(self.graph))
        if self.graph.number_of_edges() - self.graph.degree(name) > 2:
            self.select(name)
            keys(self.page, "Delete")
            self.graph.remove_node(name)

    def rename(self):
        if free := sorted(set(NAMES) - set(self.graph)):
            self.select(old := self.rng.choice(sorted(self.graph)))
            keys(self.page, "F2", free[0], "Enter")
            self.graph = nx.relabel_nodes(self.graph, {old: free[0]})

    def move(self):
        self.select(self.rng.choice(sorted(self.graph)))
        keys(self.page, "Shift+ArrowRight" if self.is_level else "Shift+ArrowDown")

    def ask(self):
        self.page.select_option(
            "#kind", self.rng.choice(["readable", "pages", "embed", "crossings"])
        )
        if self.page.is_visible("#k"):
            enter(self.page.locator("#k"), self.rng.choice("123"))
            keys(self.page, "Tab")
        if self.rng.random() < 0.7:
            self.solve()

    def solve(self):
        self.page.click("#solve")

    def look(self):
        self.page.select_option("#look", self.rng.choice(["layers", "lanes", "rows", "book"]))

    def show_less(self):
        if self.rng.random() < 0.5:
            self.page.click("#reduce")
        else:
            self.select(self.rng.choice(sorted(self.graph)))
            keys(self.page, "h")

    def undo(self):
        if self.page.evaluate(DEPTH) > self.first:
            self.travel("#undo")

    def redo(self):
        if self.page.is_enabled("#redo"):
            self.travel("#redo")

    def travel(self, button):
        """A question may be several steps, all of which have the graph of the step before."""
        self.page.click(button)
        depth = self.page.evaluate(DEPTH)
        self.graph = self.graphs[max(own for own in self.graphs if own <= depth)].copy()

    def reload(self):
        before = self.view()
        self.page.reload()
        says(self.page, "#graph", "vertices")
        self.settle()
        assert self.view() == before

    def reopen(self):
        page, (_, picture, look) = self.page, self.view()
        kind = page.input_value("#kind")
        file = saved(page, self.rng.choice(["json", "graphml", "dot", "csv"]), self.folder)
        give(page, file.read_bytes(), name := f"{len(self.log)}{file.suffix}")
        says(page, "#graph", f"{name}: ")
        self.settle()
        assert (page.input_value("#kind"), page.input_value("#look")) == (kind, look)
        assert geometry(page)[0] == picture[0]

    def view(self):
        return self.page.inner_text("#answer"), geometry(self.page), self.page.input_value("#look")


@pytest.mark.parametrize("seed", [0, 1, 7, 21])
def test_the_headline_the_picture_and_the_stored_work_agree_after_each_step(page, tmp_path, seed):
    player = Player(page, random.Random(seed), tmp_path)
    for _ in range(STEPS):
        player.settle()
        order, pages = shown(page)
        assert (set(order), set(pages)) == (set(player.graph), set(player.graph.edges)), player.log
        _check_picture(page, player.graph, order, pages)
        _check_words(page, list(player.graph.edges), order, pages)
        here = "({ layout: sheet.toLayout(), question: state.question, look: state.look })"
        (work,) = stored(page)
        assert work == {**work, **inside(page, here)}, player.log
        depth = page.evaluate(DEPTH)
        player.play()
        if player.log[-1] not in ("undo", "redo", "reload") and page.is_disabled("#redo"):
            player.graphs = {own: graph for own, graph in player.graphs.items() if own <= depth}


def _check_picture(page, graph, order, pages):
    look, (boxes, edges) = inside(page, "state.look"), geometry(page)
    if (centre := look["focus"]) in graph:
        graph = graph.subgraph(
            {centre, *nx.ancestors(graph, centre), *nx.descendants(graph, centre)}
        )
    if look["isReduced"]:
        graph = nx.transitive_reduction(graph)
    assert (set(boxes), edges) == (set(graph), sorted(graph.edges))
    assert inside(page, "picture.look.name") == look["name"] == page.input_value("#look")
    if look["name"] == "layers":
        assert all(boxes[tail]["y"] < boxes[head]["y"] for tail, head in edges)
    else:
        axis = "x" if look["name"] == "book" else "y"
        assert sorted(boxes, key=lambda name: boxes[name][axis]) == [v for v in order if v in boxes]
        drawn = inside(page, "picture.geometry.edges.map((e) => [e.source, e.target, e.page])")
        assert all(pages[tail, head] == own for tail, head, own in drawn)


def _check_words(page, edges, order, pages):
    headline, line = page.inner_text("#answer"), page.inner_text("#check")
    position = {name: place for place, name in enumerate(order)}
    pairs = combinations(edges, 2)
    crossings = sum(pages[e] == pages[f] and books.cross(position, e, f) for e, f in pairs)
    points_up = all(position[tail] < position[head] for tail, head in edges)
    kind, look = page.input_value("#kind"), page.input_value("#look")
    if found := re.match(r"The page number is (\d+)$", headline):
        assert int(found[1]) == books.page_number(edges)
    elif found := re.match(r"(Yes|No): it .* on (\d+) page", headline):
        assert int(found[2]) == int(page.input_value("#k"))
        assert (found[1] == "Yes") == books.fits(edges, int(found[2]))
    elif found := re.search(r"(\d+|[Nn]o) crossing", headline):
        if (kind, look) != ("readable", "layers"):
            assert found[1].lower() == str(crossings or "no")
    else:
        assert re.search("press Solve$|in lanes$", headline)
    if kind in ("pages", "embed"):
        assert ("not valid" in line) == (crossings > 0 or not points_up)
    if "not valid" in line:
        assert "the layout" not in page.inner_text("#reason").replace("The layout below is no", "")
