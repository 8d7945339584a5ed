"""Random planar graphs without directions, with their names and edges shuffled."""

from itertools import combinations


def shuffled(edges, rng):
    vertices = sorted({vertex for edge in edges for vertex in edge})
    name = dict(zip(vertices, rng.sample(vertices, len(vertices)), strict=True))
    edges = [(name[u], name[v])[:: rng.choice((1, -1))] for u, v in sorted(edges)]
    return rng.sample(edges, len(edges))


def edges_of(faces):
    return {pair for face in faces for pair in combinations(sorted(face), 2)}


def stacked_faces(count, rng, recent=0):
    """Each new vertex goes into a random inner face, or into one of the `recent` newest."""
    faces = [(0, 1, 2)]
    for vertex in range(3, count):
        a, b, c = faces.pop(-1 - rng.randrange(min(recent or len(faces), len(faces))))
        faces += [(a, b, vertex), (b, c, vertex), (c, a, vertex)]
    return [*faces, (2, 1, 0)]


def flipped_faces(count, rng):
    """Those of a planar 3-tree, after many random flips of an edge."""
    apex = {(f[i - 2], f[i - 1]): f[i] for f in stacked_faces(count, rng) for i in range(3)}
    darts = list(apex)
    for _ in range(6 * count):
        a, b = darts[index := rng.randrange(len(darts))]
        if (a, b) in apex and (c := apex[a, b]) != (d := apex[b, a]) and (c, d) not in apex:
            del apex[a, b], apex[b, a]
            apex |= {(a, d): c, (d, c): a, (c, a): d, (d, b): c, (b, c): d, (c, d): b}
            darts[index] = c, d
    return [(a, b, c) for (a, b), c in apex.items() if a < b and a < c]


def stellated(faces):
    """With a new vertex in each face."""
    first = 1 + max(map(max, faces))
    return [(f[i - 1], f[i], first + index) for index, f in enumerate(faces) for i in range(3)]


def planar_3_tree(count, rng, recent=0):
    return shuffled(edges_of(stacked_faces(count, rng, recent)), rng)


def triangulation(count, rng):
    return shuffled(edges_of(flipped_faces(count, rng)), rng)
