"""Nodes whose children come in a fixed order: S-nodes, and P-nodes of a given embedding."""

from collections.abc import Sequence
from functools import cache

from ube.decomposition.spqr import P_NODE, Q_NODE, Node
from ube.embedding_types.types import Type, TypeSet, in_parallel, in_series, listed

_Step = tuple[TypeSet, dict[Type, tuple[Type, Type]]]


def folded_types(node: Node, sets: Sequence[TypeSet]) -> TypeSet:
    """The node's types, given its children's. Linear time."""
    return _steps(node, sets)[-1][0]


def unfold(node: Node, sets: Sequence[TypeSet], type: Type) -> list[Type]:
    """A type for each child that gives the node this one."""
    chosen = []
    for _, made_of in reversed(_steps(node, sets)):
        type, last = made_of[type]
        chosen.append(last)
    return [type, *reversed(chosen)]


def _steps(node: Node, sets: Sequence[TypeSet]) -> list[_Step]:
    steps = []
    so_far, children = sets[0], node.children
    for index in range(1, len(sets)):
        has_inner = None
        if node.kind is P_NODE:
            first_is_edge = index == 1 and children[0].kind is Q_NODE
            has_inner = not first_is_edge, children[index].kind is not Q_NODE
        steps.append(step := _step(so_far, sets[index], has_inner))
        so_far = step[0]
    return steps


@cache
def _step(earlier: TypeSet, later: TypeSet, has_inner: tuple[bool, bool] | None) -> _Step:
    """What two sets compose to: in parallel with `has_inner`, and in series without."""
    made_of = {}
    for one in listed(earlier):
        for other in listed(later):
            both = in_parallel(one, other, has_inner) if has_inner else in_series(one, other)
            if both is not None:
                made_of[both] = one, other
    return sum(1 << type for type in made_of), made_of
