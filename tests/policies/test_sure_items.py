"""Lazy greedy on sure items, against the plain one."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import stocan_nb as sn
from stocan_nb.policies.sure_items import GreedySet

from .. import brute
from ..hostile import hostile


def plain_greedy(problem):
    u = [0] * problem.shape[0]

    def with_item(i):
        return [*u[:i], 1, *u[i + 1 :]]

    def gain_per_cost(i):
        return (problem.f(with_item(i)) - problem.f(u)) / problem.costs[i][0]

    alone = max(problem.f(with_item(i)) for i in range(len(u)) if problem.fits(with_item(i)))
    while room := [i for i in range(len(u)) if not u[i] and problem.fits(with_item(i))]:
        u = with_item(max(room, key=gain_per_cost))
    return max(problem.f(u), alone)


@pytest.mark.parametrize("kind", ["linear", "coverage", "facility", "concave", "function"])
@settings(max_examples=10)
@given(st.integers(0, 10**6), st.sampled_from([0.1, 0.35]))
def test_lazy_greedy_is_plain_greedy_or_the_best_single_item(kind, seed, share):
    family = kind.replace("function", "concave")
    base = instance = sn.random_instance(12, 1, utility=family, budget_share=share, seed=seed)
    if kind == "function":
        instance = sn.Instance(base.probs, base.costs, base.budget, sn.FromFunction(base.utility))
    assert GreedySet(instance).value == approx(plain_greedy(brute.describe(base)))


@settings(max_examples=40)
@given(st.integers(0, 10**6))
def test_on_hostile_problems_the_set_fits_and_its_certificate_bounds_the_best(seed):
    base = hostile(seed).instance()
    rng = np.random.default_rng(seed)
    probs = np.eye(base.states)[rng.integers(base.states, size=base.items)]
    costs = base.costs * (rng.random((base.items, 1)) < 0.8)  # some are free
    instance = sn.Instance(probs, costs, base.budget, base.utility)
    problem, greedy = brute.describe(instance), GreedySet(instance)
    best = brute.optimum(problem)
    assert problem.fits(greedy.selection) and greedy.value == approx(problem.f(greedy.selection))
    assert 0.316 * best <= greedy.value <= best * (1 + 1e-9) <= greedy.certificate() * (1 + 1e-8)


@pytest.mark.parametrize("kind", [sn.FacilityLocation, sn.Coverage])
def test_nothing_is_spent_on_a_copy_that_adds_nothing(kind):
    rng = np.random.default_rng(0)
    data = (rng.random((5, 1, 301)) < 0.3).repeat(9, axis=0)
    instance = sn.Instance(np.ones((45, 1)), np.ones((45, 1)), 20, kind(data, rng.random(301)))
    assert GreedySet(instance).selection.sum() == 5


@pytest.mark.parametrize("function", [False, True])
def test_with_nothing_affordable_the_set_is_empty(function):
    base = sn.random_instance(4, 1)
    f = sn.FromFunction(base.utility) if function else base.utility
    greedy = GreedySet(sn.Instance(base.probs, base.costs, 0, f))
    assert (greedy.value, greedy.selection.any()) == (0, False)
