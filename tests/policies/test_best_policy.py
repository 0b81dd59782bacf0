from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import stocan_nb as sn
from stocan_nb.policies import search
from stocan_nb.policies.budget_worth import prospects, tables

from .. import brute
from ..hostile import hostile

SEEDS = st.integers(0, 10**6)


def linear(probs, costs, budget, values):
    return sn.Instance(probs, costs, budget, sn.Linear(values))


@pytest.mark.parametrize("unit", [1e-9, 1, 1e9])
@pytest.mark.parametrize(
    "form",
    [sn.Linear, lambda v: sn.FacilityLocation(np.eye(len(v))[:, None] * np.array(v)[:, :, None])],
)
def test_a_tiny_cost_is_not_free_and_an_exact_fit_fits(unit, form):
    costs = unit * np.array([[1, 5000], [1e4, 1e4]])
    first = sn.Instance([[0.9, 0.1], [1, 0]], costs, 1e4 * unit, form([[1, 1000], [100, 100]]))
    second = sn.Instance(
        [[1]] * 3, unit * np.c_[[1, 6000, 4000]], 1e4 * unit, form([[1], [100], [100]])
    )
    for instance, right in (first, 190), (second, 200):
        for policy in sn.best_policy(instance), sn.best_policy(instance, range(instance.items)):
            assert sn.expected_value(policy) == approx(right)
    assert sn.expected_value(sn.LookAhead(second, np.zeros((3, 1)))) == approx(200)


@given(SEEDS)
def test_hostile_problems(seed):
    problem = hostile(seed, items=2 + seed % 4)
    instance, order = problem.instance(), np.random.default_rng(seed).permutation(2 + seed % 4)
    for policy, best in (
        (sn.best_policy(instance), brute.optimum(problem)),
        (sn.best_policy(instance, order), brute.optimum(problem, order.tolist())),
    ):
        value = sn.expected_value(policy)
        assert value >= 0.9 * best and value >= policy.guarantee * brute.prophet(problem) * (
            1 - 1e-9
        )


@given(SEEDS, st.sampled_from([2, 5, 30]))
def test_tables_that_round_down_bracket_the_optimum_and_are_earned(seed, steps):
    problem = hostile(seed, "Linear", 6)
    policy = sn.LookAhead(problem.instance())
    policy.plan(steps, down=True)
    promise, loss = policy.tables[0].values[-1], policy.tables[0].loss
    value, best = sn.expected_value(policy), brute.optimum(problem, range(6))
    assert promise * (1 - 1e-9) <= value <= best * (1 + 1e-9) <= (promise + loss) * (1 + 2e-9)
    assert loss <= 6 / steps * best * (1 + 1e-9)
    assert all(len(table.values) <= steps + 1 for table in policy.tables)


@pytest.mark.parametrize("steps", [3, 40])
def test_tables_of_many_states_keep_that_promise(steps):
    instance = sn.random_instance(3, 150, utility="linear", budget_share=0.6)
    policy = sn.LookAhead(instance, np.zeros((3, 150)))
    policy.plan(steps, down=True)
    promise, loss = policy.tables[0].values[-1], policy.tables[0].loss
    best = sn.online_optimal_value(instance)
    assert promise <= sn.expected_value(policy) <= best * (1 + 1e-9) <= promise + loss
    assert loss <= 3 / steps * best


def test_the_proof_at_two_hundred_items():
    rng = np.random.default_rng(0)
    probs, costs = rng.dirichlet([1, 1], 200), rng.integers(1, 30_000, (200, 2))
    values, budget = np.sort(rng.random((200, 2))), 100_000
    best = np.zeros(budget + 1)  # the optimum for the order, on the whole grid of costs
    for row in reversed(list(zip(probs, costs, values))):
        best = sum(
            p * np.maximum(best, np.append(np.zeros(c), v + best[:-c])) for p, c, v in zip(*row)
        )
    instance = linear(probs, costs, budget, values)
    policy = sn.best_policy(instance, range(200))
    assert 0.99 * best[-1] <= policy._winner.tables[0].values[-1] < best[-1]
    assert policy.guarantee == approx(best[-1] / sn.upper_bound(instance), rel=0.01)
    assert policy.guarantee_kind == "proved"
    assert sn.simulate(policy, 4000).mean == approx(best[-1], rel=0.01)
    rough = tables(prospects(instance, instance.singles), range(200), 512, down=False)[0]
    assert rough.values[-1] == approx(best[-1], rel=0.01)  # mean heights do not pile up


def plain_greedy(f, costs, budget):
    u = np.zeros(len(costs), int)
    while room := [i for i in np.flatnonzero(u == 0) if costs @ u + costs[i] <= budget]:
        u[max(room, key=lambda i: (f(u + np.eye(len(u), dtype=int)[i]) - f(u)) / costs[i])] = 1
    return f(u)


@pytest.mark.parametrize("kind", ["facility", "coverage", "concave", "linear", "function"])
@pytest.mark.parametrize("unit_costs", [True, False])
def test_with_sure_items_it_never_earns_less_than_greedy(kind, unit_costs):
    rng = np.random.default_rng(1)
    points = rng.random((60, 2))
    near = np.exp(-4 * np.linalg.norm(points[:, None] - points, axis=2))[:, None]
    f = {
        "coverage": sn.Coverage(near),
        "concave": sn.ConcaveOfSum(near),
        "linear": sn.Linear(near[:, :, 0]),
    }.get(kind, sn.FacilityLocation(near))
    costs = np.ones(60) if unit_costs else rng.uniform(0.5, 3, 60)
    instance = sn.Instance(
        np.ones((60, 1)), np.c_[costs], 6, sn.FromFunction(f) if kind == "function" else f
    )
    greedy = plain_greedy(f, costs, 6)
    for order in None, rng.permutation(60):
        assert sn.expected_value(sn.best_policy(instance, order)) >= greedy * (1 - 1e-12)


def test_a_small_sure_problem_is_solved_with_states_that_cannot_occur():
    base = sn.random_instance(8, utility="facility", seed=3)
    instance = sn.Instance(np.eye(3)[np.arange(8) % 3], base.costs, base.budget, base.utility)
    sets = (s for k in range(9) for s in combinations(range(8), k))
    selections = ([(i % 3 + 1) * (i in s) for i in range(8)] for s in sets)
    problem = brute.describe(instance)
    best = max(problem.f(u) for u in selections if problem.fits(u))
    assert sn.expected_value(sn.best_policy(instance)) == approx(best)


def test_a_users_function_is_called_sparingly():
    base, calls = sn.random_instance(30, utility="concave"), []
    data = np.concatenate([np.zeros((30, 1, 8)), base.utility.data], axis=1)

    def f(u):
        calls.append(None)
        return np.sqrt(data[np.arange(30), u].sum(axis=0)).sum()

    policy = sn.best_policy(sn.Instance(base.probs, base.costs, base.budget, sn.FromFunction(f)))
    assert policy.estimate.mean > 0 and len(calls) < 150_000
    assert sn.simulate(policy, 500).mean > 0.99 * sn.simulate(sn.best_policy(base), 500).mean


def test_the_number_of_worlds_is_checked():
    with pytest.raises(ValueError, match="worlds"):
        sn.best_policy(sn.valley(), worlds=0)


def test_cheap_duplicates_fool_look_ahead_and_not_the_contest(monkeypatch):
    monkeypatch.setattr(search, "EXACT_POINTS", 1)
    f = sn.Coverage([[[1, 0]] * 2, [[0, 1]] * 2, [[0, 1]] * 2], [1, 100])
    instance = sn.Instance([[0.5, 0.5]] * 3, [[1, 1], [0.01, 0.01], [0.01, 0.01]], 1, f)
    assert sn.expected_value(search.BareLookAhead(instance)) == 1
    assert sn.expected_value(sn.best_policy(instance, range(3))) == 100
