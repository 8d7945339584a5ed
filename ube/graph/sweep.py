"""The sweep that finds the faces of an st-graph from the order of its out-edges."""

import cython
from cython.cimports.ube.kernel import Int, Row

from ube.kernel import row


def sweep(
    source: Int, start: Row, heads: Row, in_degrees: Row, slots: Row, lefts: Row, rights: Row
) -> tuple[int, int]:
    """Write the slot and the two faces of each step's edge. Faces 0 and 1 are the outer sides.

    The sweep goes depth first, leftmost edge first, and passes a vertex on its last in-edge. An
    edge that stops at a vertex waits on a stack, so the stack is a cut of the graph left of the
    sweep. The orders are planar exactly when each vertex finds its in-edges together on top.

    Returns the steps taken, and the vertex that waits in the way of the last one, or else -1.
    """
    arrived: Row = row(len(in_degrees))
    # The vertices that wait, each with the face left of its leftmost in-edge.
    cut: Row = row(len(in_degrees))
    cut_face: Row = row(len(in_degrees))
    # Out-edges still to take, each with the slot after its vertex's last and that one's right face.
    fork: Row = row(len(in_degrees))
    fork_stop: Row = row(len(in_degrees))
    fork_face: Row = row(len(in_degrees))
    with cython.nogil:
        slot, stop, left, right = start[source], start[source + 1], 0, 1
        steps, waiting, forks, last_face, blocker = 0, 0, 0, 1, -1
        while slot < stop:
            if slot + 1 < stop:
                fork[forks], fork_stop[forks], fork_face[forks] = slot + 1, stop, right
                forks += 1
                right = last_face = last_face + 1
            slots[steps], lefts[steps], rights[steps] = slot, left, right
            steps, vertex = steps + 1, heads[slot]
            if arrived[vertex]:
                waiting -= 1
                if cut[waiting] != vertex:
                    blocker = cut[waiting]
                    break
                left = cut_face[waiting]
            arrived[vertex] += 1
            if arrived[vertex] == in_degrees[vertex]:
                slot, stop = start[vertex], start[vertex + 1]
            else:
                cut[waiting], cut_face[waiting] = vertex, left
                waiting, forks, left = waiting + 1, forks - 1, right
                slot, stop, right = fork[forks], fork_stop[forks], fork_face[forks]
    return steps, blocker
