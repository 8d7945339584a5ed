"""Small inputs that several test modules use."""

import random
from pathlib import Path

from tests.oracles import books
from ube import ConstraintKind
from ube.generators import dags, plane

EXAMPLES = Path(__file__).parent.parent / "examples"
FIXTURES = Path(__file__).parent / "fixtures"

KINDS = list(map(str, ConstraintKind))
KINDS += [f"not {k}" for k in KINDS if k not in ("matching", "forest", "tree", "local-pages")]
TWO_PAGES = [("a", "b"), ("b", "c"), ("c", "d"), ("a", "c"), ("b", "d")]
# A planar st-graph with no two-page layout in any embedding.
THREE_PAGES = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (1, 4), (2, 4), (3, 4)]
CUBE = [(u, u | bit) for u in range(8) for bit in (1, 2, 4) if not u & bit]
AWKWARD_NAMES = [
    *(
        "<script>",
        'a"b',
        "\\input{x}",
        "=1+1",
        "\x1b[31mred",
        "end\\",
        "%_x0041_",
        "'quoted'",
        "#1",
    ),
    *("two\nlines", " a,b; ", "source", "node", "-1", "$&_^~`|", "é ß α 阿 ✅"),  # noqa: RUF001
]


def small_dag(seed, most_vertices=7):
    """A random DAG, often with twins or with blocks glued at a vertex."""
    rng = random.Random(seed)
    count = rng.randint(3, most_vertices)
    if seed % 3 == 0 and count > 4:
        size = rng.randint(3, count - 2)
        one, other = _dense(size, rng), _dense(count - size + 1, rng)
        return one + [(u + size - 1, v + size - 1) for u, v in other]
    if seed % 3 == 1:
        return _dense(count, rng)
    edges = _dense(count - 2, rng) or [(0, 1)]
    model = rng.choice(rng.choice(edges))
    twins = [
        tuple(twin if end == model else end for end in edge)
        for twin in (count, count + 1)
        for edge in edges
        if model in edge
    ]
    return edges + twins


def random_planar_st(seed, most_vertices):
    rng = random.Random(seed)
    count = rng.randint(2, most_vertices)
    if seed % 4 == 0:
        return plane.two_page_drawing(count, rng.uniform(0.3, 1), rng)
    if seed % 4 == 1 and seed % 3 == 0:
        return plane.series_parallel(count, rng)
    return plane.random_plane(count, rng.choice(list(plane.FACE_SHAPES)), rng)


def random_constraint(kind, edges, pages, rng, vertices=None):
    """The arguments of a `Constraint`, for one of `KINDS`."""
    own = kind.removeprefix("not ")
    number = rng.randint(1, max(pages - 1, 1)) if own == "local-pages" else None
    return *_random_lists(own, edges, pages, rng, vertices), number, own != kind


def _random_lists(kind, edges, pages, rng, vertices):
    def some(items, least=1):
        return rng.sample(items, min(len(items), rng.randint(least, 3)))

    vertices, numbers = vertices or books.vertices_of(edges), list(range(1, pages + 1))
    if kind in ("first", "last"):
        return kind, [rng.choice(vertices)], [], []
    if kind in ("order", "forbidden-order", "consecutive"):
        return kind, some(vertices, 2), [], []
    if kind in ("local-pages", "hamiltonian-path"):
        return kind, [], [], []
    if kind == "sub-arc":
        return kind, rng.sample(vertices, 2), [], some(numbers)[: max(pages - 1, 1)]
    if kind in ("matching", "forest", "tree"):
        return kind, [], [], some(numbers)
    return kind, [], some(edges, 2), some(numbers)[:2] if kind == "allowed-pages" else []


def hard_dag():
    """No solver settles four pages for it in minutes."""
    return dags.random_dag(150, 400, random.Random(1)).edges


def as_text(edges):
    return "".join(f"{u} {v}\n" for u, v in edges)


def as_digraph6(count, edges):
    cells = ["01"[(u, v) in edges] for u in range(count) for v in range(count)]
    bits = (f"{count:06b}" if count < 63 else f"111111{count:018b}") + "".join(cells)
    return (
        "&"
        + "".join(chr(63 + int(bits[i : i + 6].ljust(6, "0"), 2)) for i in range(0, len(bits), 6))
        + "\n"
    )


def _dense(count, rng):
    pairs = count * (count - 1) // 2
    return list(dags.random_dag(count, rng.randint(min(count, pairs), pairs), rng).edges)
