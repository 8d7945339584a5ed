"""Strong components."""

import numpy as np

from ube.graph.digraph import Digraph, Ints, view


def strong_components(graph: Digraph) -> Ints:
    """Each vertex's component, numbered in a topological order. Gabow's search, in linear time."""
    count = graph.vertex_count
    start, heads = view(graph.out_edges.start), view(graph.heads[graph.out_edges.items])
    # 0 for a new vertex, then its height on `undecided`, and last `count` + its component's number.
    marks = np.zeros(count, dtype=np.int64)
    mark = view(marks)
    undecided: list[int] = []
    roots: list[int] = []  # The heights at which a component may yet start.
    last = count
    for origin in range(count):
        if mark[origin]:
            continue
        path = [(origin, iter((origin,)))]
        while path:
            for head in path[-1][1]:
                if not mark[head]:
                    undecided.append(head)
                    mark[head] = len(undecided)
                    roots.append(len(undecided))
                    path.append((head, iter(heads[start[head] : start[head + 1]].tolist())))
                    break
                while mark[head] < roots[-1]:
                    roots.pop()
            else:
                vertex, _ = path.pop()
                if path and mark[vertex] == roots[-1]:
                    last += 1
                    height = roots.pop()
                    while len(undecided) >= height:
                        mark[undecided.pop()] = last
    return last - marks
