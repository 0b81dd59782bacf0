import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import linprog

import stocan_nb as sn
from stocan_nb.planning import linear_program, multilinear
from stocan_nb.studies import proof

from .. import brute
from ..strategies import UNIT, filled, problems


@given(problems(items=3, states=2) | problems(items=2, states=3), st.data())
def test_H_and_weights_match_the_definition(problem, data):
    x, instance = data.draw(filled(problem.shape, UNIT)), problem.instance()
    assert sn.multilinear(instance, x) == approx(brute.H(problem, x), abs=1e-12)
    assert sn.marginal_weights(instance, x) == approx(brute.weights(problem, x), abs=1e-12)


@pytest.mark.parametrize("utility", ["linear", "facility", "coverage", "concave"])
def test_sampling_agrees_with_the_exact_values(utility):
    instance = sn.random_instance(5, utility=utility)
    x = np.random.default_rng(0).random((5, 3)) / 2
    estimate = sn.multilinear(instance, x, samples=40_000, seed=1)
    assert 0 < estimate.standard_error < 0.02
    assert estimate == approx(sn.multilinear(instance, x), abs=4 * estimate.standard_error)
    sampled = sn.marginal_weights(instance, x, samples=40_000, seed=1)
    assert sampled == approx(sn.marginal_weights(instance, x), abs=0.02)


@given(problems())
def test_one_state_per_item_matches_enumeration_and_beats_H(problem):
    instance = problem.instance()
    value = multilinear.one_state_value(instance, instance.probs)
    assert value == approx(sum(chance * problem.f(world) for world, chance in problem.worlds()))
    assert value >= sn.multilinear(instance, instance.probs) - 1e-12


@given(problems(rising=False), st.data())
def test_the_sort_and_cvxpy_solve_the_same_lp(problem, data):
    instance, weights = problem.instance(), data.draw(filled(problem.shape, UNIT))
    caps = instance.probs * (instance.costs <= problem.budget)
    limits = [(0, cap) for cap in caps.ravel()]
    best = -linprog(-weights.ravel(), [instance.costs.ravel()], [problem.budget], bounds=limits).fun
    for solver in linear_program.sort_solver, linear_program.cvxpy_solver:
        x = solver(instance.shares, caps)(weights)
        assert (x >= 0).all() and (x <= caps).all()
        assert (x * instance.costs).sum() <= problem.budget * (1 + 1e-12)
        assert (x * weights).sum() == approx(best, abs=1e-9)


@given(problems(rising=False), st.sampled_from([1, 5, 60]))
def test_the_plan_is_feasible_certified_and_near_the_curve(problem, steps):
    instance, prophet = problem.instance(), brute.prophet(problem)
    plan = sn.continuous_greedy(instance, steps)
    assert (plan.y <= instance.probs).all() and (np.diff(plan.path, axis=0) >= 0).all()
    assert (plan.y * instance.costs).sum() <= problem.budget * (1 + 1e-12)
    assert plan.bound_kind == "certified" and plan.upper_bound >= prophet - 1e-9
    # A step loses at most the share δ·I of its gain to collisions among the pairs that it adds.
    rate = max(0, 1 - problem.shape[0] / steps)
    assert (plan.values >= (1 - np.exp(-rate * plan.times)) * prophet - 1e-9).all()


@settings(max_examples=150)
@given(problems())
def test_every_step_of_the_proof_holds(problem):
    result = proof.execute(problem.instance(), steps=100)
    for name, (left, right) in result.claims.items():
        assert left >= right - 1e-9, name
    for before, link in zip(result.chain, result.chain[1:]):
        assert link.value >= link.factor * before.value - 1e-9, link.name


def test_steps_and_labels():
    instance = sn.random_instance(6)
    assert len(sn.continuous_greedy(instance).times) == 201
    assert len(sn.continuous_greedy(instance, "paper").times) == 325
    one, again, other = (sn.continuous_greedy(instance, 9, samples=20, seed=s) for s in (1, 1, 2))
    assert one.bound_kind == "estimate" and one.value == again.value != other.value
    assert (
        sn.continuous_greedy(sn.random_instance(30, utility="concave"), 2).bound_kind == "estimate"
    )


@pytest.mark.parametrize("reach", [1, 0.6])
def test_facility_location_with_long_rankings_agrees_with_a_plain_walk(reach):
    rng = np.random.default_rng(0)
    data = np.sort(rng.random((35, 2, 200)), axis=1) * (rng.random((35, 1, 200)) < reach)
    instance = sn.Instance(np.full((35, 2), 0.5), np.ones((35, 2)), 9, sn.FacilityLocation(data))

    def H(x):
        rank = np.argsort(-data.reshape(70, -1), axis=0)
        sampled, offers = x.ravel()[rank], -np.sort(-data.reshape(70, -1), axis=0)
        none_above = np.vstack([np.ones(200), np.cumprod(1 - sampled, axis=0)[:-1]])
        return (none_above * sampled * offers).sum()

    x = rng.random((35, 2)) ** 8
    x[3, 0] = 1
    gains = [H(np.maximum(x, pair.reshape(35, 2))) - H(x) for pair in np.eye(70)]
    assert sn.multilinear(instance, x) == approx(H(x)) and sn.multilinear(instance, 0 * x) == 0
    assert sn.marginal_weights(instance, x).ravel() == approx(gains)
