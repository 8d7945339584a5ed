"""Strong components."""

import cython
from cython.cimports.ube.kernel import Int, Row

from ube.graph.digraph import Digraph
from ube.kernel import Ints, filled, row, view


def strong_components(graph: Digraph) -> Ints:
    """Each vertex's component, numbered in a topological order. Gabow's search, in linear time."""
    marks, out = filled(graph.vertex_count), graph.out_edges
    last: int = _search(view(out.start), view(graph.heads[out.items]), marks.data)
    return last - marks


def _search(start: Row, heads: Row, mark: Row) -> Int:
    """A mark is 0, then the vertex's height on `undecided`, and last a number beyond those."""
    count = len(mark)
    undecided: Row = row(count + 1)
    roots: Row = row(count)  # The heights at which a component may yet start.
    parent: Row = row(count)
    cursor: Row = row(count)
    with cython.nogil:
        last, height, root_count = count, 0, 0
        for origin in range(count):
            vertex, head = -1, origin
            while vertex >= 0 or not mark[origin]:
                if not mark[head]:
                    height += 1
                    undecided[height], mark[head], roots[root_count] = head, height, height
                    root_count += 1
                    parent[head], cursor[head], vertex = vertex, start[head], head
                while mark[head] < roots[root_count - 1]:
                    root_count -= 1
                while vertex >= 0 and cursor[vertex] == start[vertex + 1]:
                    if mark[vertex] == roots[root_count - 1]:
                        last, root_count = last + 1, root_count - 1
                        while height >= roots[root_count]:
                            mark[undecided[height]] = last
                            height -= 1
                    vertex = parent[vertex]
                if vertex >= 0:
                    head = heads[cursor[vertex]]
                    cursor[vertex] += 1
    return last
