"""R-nodes: a type for each child, such that every face of the skeleton meets its conditions."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ube.embedding_types.types import SIDE_BITS, Type
from ube.kernel import Ints

OUTER_GOALS = 2 * SIDE_BITS
NO_GOAL = -1

Solutions = dict[Type, Ints]
"""For types of the node, a type for each of its children."""


class Rigid(NamedTuple):
    """A skeleton as goals, each of which one flag of one child is enough to reach.

    The first six goals are the flags of the node's own type. The others are conditions of faces,
    and must all be reached, if any flag has them as its goal.
    """

    options: Ints
    """The set of types that each child may take."""
    ports: NDArray[np.int32]
    """Six for each child: the goal that each of its flags reaches, or `NO_GOAL`."""
