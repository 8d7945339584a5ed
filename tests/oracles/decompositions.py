"""Embedding types, branchwidth and the paper's case lists, from their definitions."""

import re
from functools import cache
from itertools import permutations

from tests.oracles import books, plane


def type_of(order, placed):
    """From which sides each gap of the spine can be seen, summed up as in the paper."""
    position = {vertex: index for index, vertex in enumerate(order)}

    def seen_from(gaps):
        sides = [
            any(
                not any(position[u] <= gap < position[v] and own == page for u, v, own in placed)
                for gap in gaps
            )
            for page in (1, 2)
        ]
        return "NLRB"[sides[0] + 2 * sides[1]]

    gaps = range(len(order) - 1)
    return seen_from(gaps[:1]) + seen_from(gaps) + seen_from(gaps[-1:])


def types_as_listed(edges):
    return {type_of(order, placed) for order, placed in plane.kept_layouts(edges)}


def types_in_any_embedding(edges):
    return {
        type_of(order, [(*edge, page) for edge, page in zip(edges, pages, strict=True)])
        for order in books.topological_orders(edges)
        for pages in books.colourings(edges, order, 2)
    }


def branchwidth(edges):
    """The least width over all ways of halving the set of edges again and again."""
    everything = (1 << len(edges)) - 1
    at = [sum(1 << i for i, e in enumerate(edges) if v in e) for v in books.vertices_of(edges)]

    @cache
    def width(part):
        own = sum(bool(mine & part and mine & ~part) for mine in at)
        best, half = (0 if part & (part - 1) == 0 else len(at)), part
        while half := (half - 1) & part:
            if half < part ^ half:
                best = min(best, max(width(half), width(part ^ half)))
        return max(own, best)

    return width(everything)


# The paper's lemmas on P-nodes, each case as the children from left to right. Q is the lone edge.
_START = "(Q |RRR |Q RRR )"
P_NODE_CASES = {
    "LBR": ["(LBR )+"],
    "RBR": ["(RBR )+"],
    "RRR": [f"{_START}(RBR )*"],
    "NBR": ["(RBR )+(LBR )+", "(RBR )*NBR (LBR )*"],
    "NRR": ["Q (LBR )+", "(Q )?NRR (LBR )*", f"{_START}(RBR )*(NBR |LBR )(LBR )*"],
    "NBN": [
        "(RBR )*NBN (LBL )*",
        "(RBR )*(RBR |NBR )(LBR )*(LBN |LBL )(LBL )*",
        "(RBR )*(RBR |RBN )(RBL )*(NBL |LBL )(LBL )*",
    ],
    "NRN": [
        "(Q )?NRN (LBL )*",
        f"{_START}(RBR )*(NBN |LBL )(LBL )*",
        "(Q |RRN |Q RRN )(RBL )*(NBL |LBL )(LBL )*",
        "(Q |NRR |Q NRR )(LBR )*(LBN |LBL )(LBL )*",
        f"{_START}(RBR )*(RBN )?(RBL )*(NBL |LBL )(LBL )*",
        f"{_START}(RBR )*(NBR )?(LBR )*(LBN |LBL )(LBL )*",
    ],
}
_END, _LATE_END = "(Q |LLL |LLL Q )", "(Q |NLL |NLL Q )"
_NNN_CASES = [
    "Q NNN ",
    f"NRN (LBL )*{_END}",  # The lemma says RRR for LLL here; its proof does not.
    f"{_START}(RBR )*NBN (LBL )*{_END}",
    f"RRN (RBL )*(NBL )?(LBL )*{_END}",
    f"RRN (RBL )*{_LATE_END}",
    f"{_START}(RBR )*RBN (RBL )*(NBL )?(LBL )*{_END}",
    f"{_START}(RBR )*RBN (RBL )*{_LATE_END}",
    f"RRR (RBR )*(LBR )*{_END}",
]


def _upside_down(cases):
    return [re.sub("[LRBN]{3}", lambda type: type[0][::-1], case) for case in cases]


def _with_flips(cases):
    both = cases + _upside_down(cases)
    return both + [case.translate(str.maketrans("LR", "RL")) for case in both]


P_NODE_CASES["RBN"] = _upside_down(P_NODE_CASES["NBR"])
P_NODE_CASES["RRN"] = _upside_down(P_NODE_CASES["NRR"])
P_NODE_CASES["NNN"] = _with_flips(_NNN_CASES)


def paper_admits(type, children):
    """Whether a case of the paper's lemma for `type` fits children of these types."""
    cases = "|".join(P_NODE_CASES[type])
    return any(re.fullmatch(cases, " ".join(order) + " ") for order in set(permutations(children)))
