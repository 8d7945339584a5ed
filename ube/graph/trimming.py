"""Less of a graph, for a picture: only around some vertices, with groups shrunk, or reduced."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ube.graph.digraph import Digraph, ints
from ube.graph.named import NamedDigraph, simple_digraph
from ube.graph.nesting import Path, distinct_groups, groups_of
from ube.graph.strong_components import strong_components
from ube.graph.undirected import underlying
from ube.kernel import Flags, Ints, filled
from ube_types.attributes import CLUSTER, LEFT_OUT, Values, each_edge, gathered, known_key
from ube_types.errors import InputError
from ube_types.notes import Option
from ube_types.wording import counted, quote

_TARGETS_AT_ONCE = 8_192  # Each vertex has a bit for each, so this bounds the memory.
_SHORTEST_PREFIX = 7  # In letters, as of a short hash.


class Trimming(NamedTuple):
    focus: Sequence[str] = ()
    ancestors: int | None = None
    descendants: int | None = None
    transitive_reduction: bool = False
    collapse: Sequence[str] = ()


def trimmed(whole: NamedDigraph, asked: Trimming, group_by: str) -> NamedDigraph:
    """An attribute of the result says how much it leaves out."""
    for name, steps in ("ancestors", asked.ancestors), ("descendants", asked.descendants):
        if steps is not None and not asked.focus:
            raise InputError(f"{Option(name)} goes with {Option('focus')}", field=name)
        if steps is not None and steps < 0:
            raise InputError(f"{Option(name)} cannot be negative", field=name)
    if group_by:  # The part that is shown need not have it.
        known_key(whole.attributes, group_by, "group_by")
    graph = whole
    if asked.focus:
        graph = _in_focus(graph, asked)
    if asked.collapse:
        graph = _collapsed(graph, asked.collapse, group_by, whole)
    if asked.transitive_reduction:
        if graph.undirected:
            message = "a transitive reduction needs a directed graph"
            raise InputError(message, field="transitive_reduction")
        graph = _image(graph, np.arange(len(graph.names)), ~implied_edges(graph.digraph))
    if graph is whole:
        return whole
    old, new, own = whole.digraph, graph.digraph, graph.attributes
    vertices = counted(old.vertex_count, "vertex", "vertices")
    edges = counted(old.edge_count, "edge")
    text = f"{new.vertex_count:,} of {vertices}, {new.edge_count:,} of {edges}"
    of_graph = {**own.graph, LEFT_OUT: f"Shown: {text}"}
    return graph.described(gathered(own.vertices, each_edge(own), of_graph, own.groups))


def vertices_named(graph: NamedDigraph, names: Iterable[str], field: str) -> list[int]:
    """A label or the start of a long name will do too, if only one vertex has it."""
    number, found = {name: vertex for vertex, name in enumerate(graph.names)}, []
    for asked in names:
        fitting = (
            [asked] if asked in number else [n for n in number if graph.labels.get(n) == asked]
        )
        if not fitting and len(asked) >= _SHORTEST_PREFIX and set(asked) <= set("0123456789abcdef"):
            fitting = [name for name in number if name.startswith(asked)]
        if len(fitting) > 1:
            message = f"{quote(asked)} could be {quote(fitting[0])} or {quote(fitting[1])}"
            raise InputError(message, field=field, vertex=asked)
        if not fitting:
            message = f"the graph that is drawn has no vertex {quote(asked)}"
            raise InputError(message, field=field, vertex=asked)
        found.append(number[fitting[0]])
    return found


def _in_focus(graph: NamedDigraph, asked: Trimming) -> NamedDigraph:
    digraph, centres = graph.digraph, vertices_named(graph, asked.focus, "focus")
    if graph.undirected:
        digraph = digraph.with_edges(digraph.heads, digraph.tails)
    image = filled(digraph.vertex_count, -1)
    for onward, most in (
        (digraph.predecessors, asked.ancestors),
        (digraph.successors, asked.descendants),
    ):
        seen, frontier, steps = set(centres), set(centres), 0
        while frontier and steps != most:
            frontier = {far for vertex in frontier for far in onward[vertex]} - seen
            seen |= frontier
            steps += 1
        image[list(seen)] = list(seen)
    return _image(graph, image, np.ones(graph.digraph.edge_count, np.bool_))


def _collapsed(
    graph: NamedDigraph, names: Sequence[str], group_by: str, whole: NamedDigraph
) -> NamedDigraph:
    """The first member of each group stands for it, with the group's title and colours."""
    paths = groups_of(whole.attributes, graph.names, group_by)
    groups = distinct_groups(groups_of(whole.attributes, whole.names, group_by))
    chosen = {group for name in names for group in _groups_named(groups, name)}
    image, first_of = np.arange(len(paths)), dict[Path, int]()
    for vertex, path in enumerate(paths):
        around = [path[:n] for n in range(1, len(path) + 1) if path[:n] in chosen]
        if around:
            image[vertex] = first_of.setdefault(around[0], vertex)
    sizes, digraph = np.bincount(image, minlength=len(paths)), graph.digraph
    is_member = np.isin(image, list(first_of.values()))
    is_inner = is_member[digraph.tails] & (image[digraph.tails] == image[digraph.heads])
    new_names, taken, labels = list(graph.names), set(graph.names), dict(graph.labels)
    vertices: dict[str, Values] = dict(graph.attributes.vertices)
    for group, vertex in first_of.items():
        name, own = " / ".join(group), graph.attributes.groups.get("\n".join(group), {})
        while name in taken:
            name += "'"
        taken.add(name)
        new_names[vertex], labels[name] = name, f"{own.get('label') or group[-1]} ({sizes[vertex]})"
        looks = {"color": own.get("color"), "fillcolor": own.get("fillcolor") or own.get("bgcolor")}
        looks |= {"shape": "folder", CLUSTER: "\n".join(group[:-1])}
        vertices[name] = {key: value for key, value in looks.items() if value}
    old = graph.attributes
    described = replace(graph, labels=labels).described(
        gathered(vertices, each_edge(old), old.graph, old.groups)
    )
    return _image(described, image, ~is_inner, new_names)


def _groups_named(groups: Sequence[Path], name: str) -> list[Path]:
    found = [group for group in groups if name in (group[-1], " / ".join(group))]
    if not found and name == "all":
        found = [group for group in groups if len(group) == 1]
    if not found:
        known = ", ".join(quote(group[-1]) for group in groups[:20])
        others = f"there are {known}" if groups else "the graph has none"
        raise InputError(f"there is no group {quote(name)}; {others}", field="collapse")
    return found


def _image(
    graph: NamedDigraph, image: Ints, may_stay: Flags, names: Sequence[str] | None = None
) -> NamedDigraph:
    """Each vertex becomes another, or is left out if that is -1. Edges keep their attributes."""
    old, given, names = graph.digraph, graph.attributes, names or graph.names
    stays = may_stay & (image[old.tails] >= 0) & (image[old.heads] >= 0)
    kept = np.unique(image[image >= 0])
    tails, heads = (np.searchsorted(kept, image[ends[stays]]) for ends in (old.tails, old.heads))
    digraph, shown = simple_digraph(len(kept), tails, heads), [names[v] for v in kept.tolist()]
    new_ends = ((shown[tail], shown[head]) for tail, head in zip(tails, heads, strict=True))
    becomes = dict(zip(graph.edges(np.flatnonzero(stays)), new_ends, strict=True))
    if graph.undirected:
        digraph = underlying(digraph)
        becomes |= {edge[::-1]: new[::-1] for edge, new in becomes.items()}
    attributes = gathered(
        {name: given.vertices[name] for name in shown if name in given.vertices},
        ((becomes[edge], own) for edge, own in each_edge(given) if edge in becomes),
        given.graph,
        given.groups,
    )
    labels = {name: graph.labels[name] for name in shown if name in graph.labels}
    return replace(graph, names=tuple(shown), digraph=digraph, labels=labels, attributes=attributes)


def implied_edges(graph: Digraph) -> Flags:
    """Those whose ends a path joins by way of a third strong component. Cycles keep their edges."""
    component = np.unique(strong_components(graph), return_inverse=True)[1]
    count, tails, heads = graph.vertex_count, component[graph.tails], component[graph.heads]
    dag = simple_digraph(count, tails[tails != heads], heads[tails != heads])
    backwards, successors = dag.topological_order[::-1], dag.successors
    targets, implied = backwards[dag.in_degrees[backwards] > 1].tolist(), []
    for first in range(0, len(targets), _TARGETS_AT_ONCE):
        bit_of = {v: 1 << n for n, v in enumerate(targets[first : first + _TARGETS_AT_ONCE])}
        reached = [0] * count
        for tail in backwards.tolist():
            further = direct = 0
            for head in successors[tail]:
                further, direct = further | reached[head], direct | bit_of.get(head, 0)
            if further & direct:
                implied += [
                    tail * count + h for h in successors[tail] if further & bit_of.get(h, 0)
                ]
            reached[tail] = further | direct
    return np.isin(tails * count + heads, ints(implied))
