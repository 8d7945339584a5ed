"""R-nodes: a type for each child, such that every face of the skeleton meets its conditions."""

from collections.abc import Sequence
from typing import NamedTuple

from ube.decomposition.spqr import Q_NODE, Node
from ube.embedding_types.types import SIDE_BITS, Type, TypeSet, listed, undominated
from ube.graph.bitsets import members
from ube.plane.conditions import CONDITIONS, FIRST, LAST, LEFT, RIGHT, SOME

OUTER_GOALS = 2 * SIDE_BITS
NO_GOAL = -1

Solutions = dict[Type, Sequence[Type]]
"""For types of the node, a type for each of its children."""

# For each path and each flag in the order of their bits, the condition that the flag meets.
_MET_BY = {
    path: [
        next(n for n, rule in enumerate(CONDITIONS) if rule.flag == flag and path in rule.paths)
        for flag in (FIRST, LAST, SOME)
    ]
    for path in (LEFT, RIGHT)
}
_EXEMPT_BY = {rule.for_inner_of: number for number, rule in enumerate(CONDITIONS)}


class Rigid(NamedTuple):
    """A skeleton as goals, each of which one flag of one child is enough to reach.

    The first six goals are the flags of the node's own type. The others are conditions of faces,
    and must all be reached.
    """

    options: tuple[tuple[Type, ...], ...]
    """The types that each child may take."""
    ports: tuple[tuple[int, ...], ...]
    """For each child, the goal that each of its six flags reaches, or `NO_GOAL`."""

    @classmethod
    def of(cls, node: Node, sets: Sequence[TypeSet]) -> "Rigid":
        # The first goal, the source and the sink of each face. Each outer side counts as one.
        faces = {
            node.left: [0, node.source, node.sink],
            node.right: [SIDE_BITS, node.source, node.sink],
        }
        for child in node.children:
            if child.right != node.right:
                first_goal = OUTER_GOALS + len(CONDITIONS) * (len(faces) - 2)
                faces.setdefault(child.right, [first_goal, child.source, 0])[2] = child.sink
        exempt = set()
        for child in node.children:
            for face, path in ((child.left, RIGHT), (child.right, LEFT)):
                first_goal, source, sink = faces[face]
                if child.kind is Q_NODE and (child.source, child.sink) == (source, sink):
                    exempt.add(first_goal + _EXEMPT_BY[path])
        ports = []
        for child in node.children:
            own: list[int] = []
            for face, path in ((child.left, RIGHT), (child.right, LEFT)):
                base, source, sink = faces[face]
                first, last, some = _MET_BY[path] if base >= OUTER_GOALS else range(SIDE_BITS)
                own += (
                    base + first if child.source == source else NO_GOAL,
                    base + last if child.sink == sink else NO_GOAL,
                    NO_GOAL if base + some in exempt else base + some,
                )
            ports.append(tuple(own))
        # Away from the outer face a child's type is seen by conditions alone, where more is better.
        options = (
            listed(
                types
                if child.left == node.left or child.right == node.right
                else undominated(types)
            )
            for child, types in zip(node.children, sets, strict=True)
        )
        return cls(tuple(options), tuple(ports))

    def reached(self, child: int, type: Type) -> list[int]:
        """The goals that a child reaches with this type."""
        ports = self.ports[child]
        return [ports[bit] for bit in members(type) if ports[bit] != NO_GOAL]
