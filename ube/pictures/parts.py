"""A part of a layout, for a picture that shows less."""

from bisect import bisect
from dataclasses import replace

from ube.graph.named import Graph, unwrap
from ube.graph.trimming import Trimming, trimmed
from ube_types.errors import InputError
from ube_types.layout import Layout, PlacedEdge


def part_of(layout: Layout, less: Trimming, group_by: str) -> Layout:
    """What stays keeps its order and its pages."""
    if less == Trimming([], collapse=[]):
        return layout
    if layout.tracks:
        raise InputError("a layout with tracks is drawn only whole", field="layout")
    ends = [edge[:2] for edge in layout.edges]
    whole = Graph(ends, layout.order, labels=layout.labels, attributes=layout.attributes)
    rest = trimmed(unwrap(whole, layout.undirected), less, group_by)
    page_of = {edge[:2]: edge.page for edge in layout.edges}
    edges = [PlacedEdge(*own, page_of.get(own, 1)) for own in zip(*rest.edge_ends(), strict=True)]
    part = replace(
        layout, order=rest.names, edges=tuple(edges), labels=rest.labels, attributes=rest.attributes
    )
    return replace(part, spine_crossings=_spine_crossings_in(part, layout))


def _spine_crossings_in(part: Layout, whole: Layout) -> dict[tuple[str, str], float]:
    """Each stays above the same vertices of the part, and they keep their order."""
    position = {name: place for place, name in enumerate(part.order)}
    kept = [place for place, name in enumerate(whole.order) if name in position]
    biarcs = [edge[:2] for edge in part.edges if edge[:2] in whole.spine_crossings]
    biarcs.sort(key=whole.spine_crossings.__getitem__)
    places = {}
    for rank, edge in enumerate(biarcs, 1):
        below = whole.order[kept[bisect(kept, whole.spine_crossings[edge]) - 1]]
        places[edge] = position[below] + rank / (len(biarcs) + 1)
    return places
