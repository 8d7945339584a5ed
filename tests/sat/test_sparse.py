import random
from itertools import accumulate, chain, product

import pytest
from pysat.solvers import Minisat22

from ube.budget import Budget
from ube.graph.digraph import ints
from ube.sat import sparse


def formula_of(clauses, count):
    start, literals = [0, *accumulate(map(len, clauses))], list(chain(*clauses))
    return sparse.SparseFormula(ints(start), ints(literals), count, Budget(), 0)


def random_clauses(rng, count, per_variable, sizes):
    return [
        [rng.randrange(2 * count) for _ in range(rng.choice(sizes))]
        for _ in range(int(per_variable * count))
    ]


def has_model(clauses, count):
    return any(
        all(any(values[literal >> 1] != literal & 1 for literal in clause) for clause in clauses)
        for values in product((0, 1), repeat=count)
    )


def check(model, clauses, expected):
    assert (model is not None) == expected
    if expected:
        assert (model[0::2] != model[1::2]).all()
        assert all(model[clause].any() for clause in clauses)
    return expected


@pytest.mark.parametrize("passes", [0, 30], ids=["cadical", "kernel"])
def test_it_agrees_with_the_truth_table(monkeypatch, passes):
    monkeypatch.setattr(sparse, "MOST_PASSES", passes)
    verdicts = []
    for seed in range(300):
        rng = random.Random(seed)
        count = rng.randint(1, 7)
        clauses = random_clauses(rng, count, 3, [1, 2, 2, 3, 3, 3, 3, 4])
        formula = formula_of(clauses, count)
        if blamed := formula.clash():
            assert not has_model([clauses[clause] for clause in blamed], count)
        for _ in range(4):
            units = [[rng.randrange(2 * count)] for _ in range(rng.randint(0, 2))]
            model = formula.solve(list(chain(*units)))
            verdicts.append(check(model, clauses + units, has_model(clauses + units, count)))
    assert 300 < sum(verdicts) < 900


def test_it_agrees_with_minisat_where_it_must_learn_and_where_it_runs_out_of_room():
    verdicts, handed_over = [], 0
    for seed in range(120):
        rng = random.Random(seed)
        count = rng.randint(15, 70)
        clauses = random_clauses(rng, count, 4.1, [3])
        formula = formula_of(clauses, count)
        for assumed in [rng.randrange(2 * count)], []:
            whole = clauses + [assumed] * bool(assumed)
            signed = [[(1 + v // 2) * (-1) ** v for v in clause] for clause in whole]
            with Minisat22(bootstrap_with=signed) as peer:
                verdicts.append(check(formula.solve(assumed), whole, peer.solve()))
        handed_over += formula._cadical is not None
    assert 50 < sum(verdicts) < 190 and 3 < handed_over < 90
