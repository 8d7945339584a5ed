"""The three methods for a given embedding."""

from ube.book.decision import Decision
from ube.budget import Budget
from ube.errors import counted
from ube.graph.digraph import ints
from ube.graph.faces import forbidden_edges
from ube.graph.plane_st_graph import PlaneStGraph
from ube.kernel import Ints, filled
from ube.plane import construction, special_faces
from ube.plane.blame import unmeetable_faces
from ube.plane.clauses import FaceClauses, propagated_conflict
from ube.plane.completion import book_from_pages
from ube.plane.conditions import RIGHT


def by_construction(plane: PlaneStGraph) -> Decision:
    """For a graph with no `construction.misfit`. It is always a yes."""
    pages, theorem = construction.construct(plane)
    return Decision(book_from_pages(plane, pages), theorem)


def by_orientation(plane: PlaneStGraph, budget: Budget) -> Decision:
    """For a graph with no `special_faces.misfit`."""
    if forbidden := forbidden_configuration(plane):
        return forbidden
    if book := special_faces.book_by_orientation(plane):
        return Decision(book, "the mixed graph has a unilateral orientation")
    # Only triangles force a page, and rhombi alone can always be met, so propagation must clash.
    faces = propagated_conflict(FaceClauses.of(plane).formula(budget, 0))
    if faces is None:
        raise RuntimeError("a bug in ube: the face conditions do not confirm its no")
    return _unmeetable(faces, "the mixed graph has no unilateral orientation, and ")


def by_faces(plane: PlaneStGraph, budget: Budget, seed: int) -> Decision:
    """For any plane st-graph."""
    if forbidden := forbidden_configuration(plane):
        return forbidden
    clauses = FaceClauses.of(plane)
    formula = clauses.formula(budget, seed)
    if (faces := propagated_conflict(formula)) is not None:
        return _unmeetable(faces)
    if (model := formula.solve()) is None:
        return _unmeetable(unmeetable_faces(clauses, budget, seed))
    pages = filled(len(clauses.edges))
    pages[clauses.edges] = model[RIGHT::2]
    return Decision(book_from_pages(plane, pages), "every face meets its conditions")


def forbidden_configuration(plane: PlaneStGraph) -> Decision | None:
    """The no that two faces give when one edge is a whole side of both."""
    for edge in forbidden_edges(plane)[:1].tolist():
        reason = "it is a whole side of the faces on both sides of it"
        faces = ints([plane.left_face[edge], plane.right_face[edge]])
        return Decision(None, reason, faces=faces, forbidden_edge=edge)
    return None


def _unmeetable(faces: Ints, preface: str = "") -> Decision:
    reason = f"{preface}the conditions of {counted(len(faces), 'face')} cannot all be met"
    return Decision(None, reason, faces=faces)
