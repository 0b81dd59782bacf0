"""The quarter: against enumeration, an opponent who chooses the order, and a hill-climb."""

from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import stocan_nb as sn
from stocan_nb.policies import posted_price

from .. import brute
from ..hostile import KINDS, climb, hostile
from ..strategies import problems

SEEDS = st.integers(0, 10**6)
SMALL = problems(rising=False) | SEEDS.map(lambda seed: hostile(seed, items=2 + seed % 4))


def as_shipped(policy):
    """Its own decision, in a live run that has been given the selection u."""

    def accepts(u, item, state):
        run = policy.start()
        for i in np.flatnonzero(u).tolist():
            run._batch.record(i, np.array([u[i]]))
        return run.offer(item, state)

    return accepts


def share_against_an_opponent(problem):
    policy, prophet = sn.PostedPrice(problem.instance()), brute.prophet(problem)
    value = brute.against_an_opponent(problem, as_shipped(policy))
    return value / prophet if prophet > 1e-12 else 1


def as_if_large(instance):
    with patch.object(posted_price, "prophet_value", side_effect=sn.TooLargeError):
        return sn.PostedPrice(instance)


@given(SMALL, st.data())
def test_it_is_the_rule_of_the_theorem(problem, data):
    (items, states), B, m = problem.shape, problem.budget, brute.prophet(problem) / 4
    alone = np.eye(items, dtype=int)
    Z = sum(
        problem.probs[i][s] * max(problem.f((s + 1) * alone[i]) - m, 0)
        for i, s in np.ndindex(items, states)
        if B / 2 < problem.costs[i][s] / (1 + 1e-12) <= B
    )
    policy = sn.PostedPrice(problem.instance())
    waits = bool(policy.waits_for) if approx(m) == Z else m <= Z  # either is right in a tie

    def accepts(u, i, s):
        gain = problem.f(u + s * alone[i]) - problem.f(u)
        asked = m if waits and not any(u) else 2 * m * problem.costs[i][s - 1] / (B or 1)
        return gain > 0 and gain >= asked * (1 - 1e-12)

    order = data.draw(st.permutations(range(items)))
    assert sn.expected_value(policy, order) == approx(brute.policy_value(problem, accepts, order))
    assert (policy.guarantee, policy.guarantee_kind) == (1 / 4, "proved")


@settings(max_examples=60)
@given(SMALL)
def test_an_opponent_who_chooses_the_order_as_the_run_goes_leaves_a_quarter(problem):
    assert share_against_an_opponent(problem) >= (1 - 1e-9) / 4


@pytest.mark.parametrize("kind", KINDS[:2])
def test_a_short_hill_climb_finds_no_less(kind):
    assert 1 / 4 <= climb(hostile(13, kind, 3), share_against_an_opponent, 100, 0)[0] < 0.75


def test_the_quarter_is_tight():
    eps = 1e-4
    values = [[1 - 8 * eps] * 2] * 2 + [[1, 1], [0, (1 - 4 * eps) / eps]]
    costs = [[0.5 - eps] * 2] * 2 + [[eps] * 2, [1, 1]]
    problem = sn.Instance([[1, 0]] * 3 + [[1 - eps, eps]], costs, 1, sn.Linear(values))
    value = sn.expected_value(sn.PostedPrice(problem))
    assert 1 / 4 <= value / sn.prophet_value(problem) < 0.2502


@settings(max_examples=40)
@given(SMALL)
def test_a_plan_in_place_of_the_prophet_earns_what_it_reports(problem):
    policy = as_if_large(problem.instance())
    value = brute.against_an_opponent(problem, as_shipped(policy))
    assert policy.guarantee >= 0.15
    assert value >= policy.guarantee * brute.prophet(problem) * (1 - 1e-9)
    has_formula = problem.kind in KINDS[:3]
    assert policy.guarantee_kind == ("proved" if has_formula else "95% confidence")


def test_the_sampled_value_of_a_plan_is_unbiased_and_counts_a_rare_prize():
    f = sn.ConcaveOfSum([[[1], [4]], [[0], [1e12]], [[2], [9]]])
    instance = sn.Instance([[0.5, 0.5], [1 - 1e-6, 1e-6], [0.3, 0.7]], np.ones((3, 2)), 3, f)
    values = posted_price._credited_values(instance, instance.probs, np.random.default_rng(0))
    assert values.mean() == approx(brute.naive(brute.describe(instance)), rel=0.02)


@pytest.mark.parametrize("utility", ["linear", "facility", "coverage", "concave"])
def test_at_any_size(utility):
    policy = sn.PostedPrice(sn.random_instance(80, utility=utility, budget_share=0.1))
    assert 0.15 <= policy.guarantee <= 1 / 4


def test_it_takes_the_steps_that_it_needs():
    groups, copies = 21, 60  # each group would swallow one of the first twenty steps
    target = np.append(np.arange(2 * copies), 2 * copies + np.arange(groups * copies) // copies)
    weights, ones = np.repeat([0.1, 1, 1.01], [copies, copies, groups]), np.ones((len(target), 1))
    f = sn.Coverage(np.eye(len(weights))[target, None], weights)
    instance = sn.Instance(ones, ones, copies, f)
    with pytest.warns(sn.GuaranteeWarning, match="pass more `steps`"):
        assert sn.PostedPrice(instance, steps=20).guarantee < 0.1
    policy = sn.PostedPrice(instance)
    assert sn.simulate(policy, 1).mean / 60.21 >= policy.guarantee >= 0.15


def test_it_goes_on_buying_after_a_large_pair():
    ones = np.ones((3, 1))
    problem = sn.Instance(ones, [[6], [2], [2]], 10, sn.Linear([[10], [3], [3]]))
    policy = sn.PostedPrice(problem)
    assert (policy.waits_for, sn.expected_value(policy)) == (4, 16)
    assert "the first offer worth at least 4, and then" in policy._repr_html_()
