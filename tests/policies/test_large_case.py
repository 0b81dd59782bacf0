"""Items that matter little or not at all must not spoil `best_policy`."""

from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import stocan_nb as sn
from stocan_nb.policies import search
from stocan_nb.policies.contest import Contest
from stocan_nb.policies.core import Core

from .. import brute
from ..hostile import hostile, padded

# Look-ahead alone earns 17 of 21.85 here.
TRAP = brute.Problem(
    "FacilityLocation",
    [[[6, 5], [20, 5]], [[0, 1], [20, 3]], [[0, 6], [5, 10]], [[10, 1], [15, 6]]],
    [[0.9, 0.1], [0.75, 0.25], [0, 1], [0, 1]],
    [[2, 5], [1, 10], [5, 6], [7, 10]],
    10,
)


def with_worthless_items(instance, places, as_function=False):
    """One that offers nothing and one that never fits, in turn, and a state that only they have."""
    f = instance.utility
    probs = np.pad(instance.probs, [(0, 0), (0, 1)])
    costs = np.pad(instance.costs, [(0, 0), (0, 1)], "edge")
    data = np.pad(f.data, [(0, 0), (0, 1), (0, 0)], "edge")
    dear = np.arange(len(places)) % 2
    probs = np.insert(probs, places, 1 / probs.shape[1], axis=0)
    costs = np.insert(costs, places, instance.budget * (0.1 + dear[:, None]), axis=0)
    data = np.insert(data, places, dear[:, None, None], axis=0)
    f = type(f)(data[:, :, 0] if isinstance(f, sn.Linear) else data)
    return sn.Instance(probs, costs, instance.budget, sn.FromFunction(f) if as_function else f)


@pytest.mark.parametrize("count", [0, 4, 300])
def test_the_trap_with_worthless_items(count):
    instance = with_worthless_items(TRAP.instance(), [4] * count) if count else TRAP.instance()
    assert sn.expected_value(sn.best_policy(instance, range(4 + count))) == approx(21.85)


def test_the_trap_as_a_function():
    policy = sn.best_policy(with_worthless_items(TRAP.instance(), [0, 2], True), range(6))
    assert sn.expected_value(policy) == approx(21.85)


@pytest.mark.parametrize("points", [search.EXACT_POINTS, 0])
@settings(max_examples=25)
@given(st.integers(0, 10**6), st.booleans())
def test_worthless_items_change_nothing(points, seed, given_order):
    plain = hostile(seed).instance()
    places = np.random.default_rng(seed).integers(plain.items + 1, size=3)
    with patch.object(search, "EXACT_POINTS", points):
        one, other = (
            sn.best_policy(problem, range(problem.items) if given_order else None, worlds=30)
            for problem in (plain, with_worthless_items(plain, places))
        )
    assert sn.expected_value(other) == approx(sn.expected_value(one), rel=1e-9)
    assert (other.guarantee, other.winner) == (approx(one.guarantee), one.winner)


@pytest.mark.parametrize("kind", ["linear", "coverage"])
@pytest.mark.parametrize("items, states", [(4, 2), (30, 1), (20, 2)])
def test_a_real_offer_for_a_worthless_item_is_judged_like_any_other(kind, items, states):
    base = sn.random_instance(items, states, utility=kind, budget_share=0.6)
    policy = sn.best_policy(with_worthless_items(base, [0]), range(items + 1))
    row = np.ones(len(base.utility.weights))
    assert policy.start().offer(0, cost=1e-6, value=row)
    assert not policy.start().offer(0, cost=base.budget, value=1e-6 * row)
    assert not policy.start().offer(0, 1)


@pytest.mark.parametrize("worth", [0, 1e-9])
@pytest.mark.parametrize("seed", range(3))
def test_a_random_trifle_takes_nothing_from_sure_items(worth, seed):
    sure = sn.random_instance(24, 1, targets=30, budget_share=0.25, seed=seed)
    probs = np.r_[np.c_[sure.probs, 0 * sure.probs], [[0.5, 0.5]]]
    data = np.r_[sure.utility.data.repeat(2, axis=1), np.full((1, 2, 30), worth)]
    costs = np.r_[sure.costs.repeat(2, axis=1), [[1, 2]]]
    mixed = sn.Instance(probs, costs, sure.budget, sn.Coverage(data))
    alone, together = (sn.expected_value(sn.best_policy(p)) for p in (sure, mixed))
    assert together >= alone * (1 - 1e-12)


def test_the_trap_among_too_many_trifles_for_the_exact_entrant():
    problem, _ = padded(TRAP, 12, seed=0)
    policy = sn.best_policy(problem.instance(), range(16))
    assert policy.guarantee_error > 0 and sn.expected_value(policy) >= 21.85 * (1 - 1e-9)


@patch.object(search, "EXACT_POINTS", 0)
def test_a_decision_can_depend_on_which_heavy_item_was_taken():
    """Item 2 gains the same either way, but item 3 is worth waiting for only without item 0."""
    problem = brute.Problem(
        "Coverage",
        [[[0, 0], [1, 0]], [[0, 0], [0, 0.01]], [[0, 0.5]] * 2, [[1, 0]] * 2],
        [[0.5, 0.5]] * 4,
        [[0, 0], [0, 0], [1, 1], [1, 1]],
        1,
    )
    policy = sn.best_policy(problem.instance(), range(4))
    assert sn.expected_value(policy) == approx(brute.optimum(problem, range(4)))
    assert sn.expected_value(policy.adapted(frozenset())) < 0.9 * sn.expected_value(policy)


def test_no_entrant_spends_on_a_worthless_item(monkeypatch):
    def enter(contest, policy):
        entrants.append(policy)
        return real(contest, policy)

    entrants, real = [], Contest.enter
    monkeypatch.setattr(Contest, "enter", enter)
    monkeypatch.setattr(search, "EXACT_POINTS", 0)
    whole = with_worthless_items(TRAP.instance(), [0, 0, 2])
    sn.best_policy(whole, range(7))
    core = Core(whole, tuple(range(7)))
    assert len({policy.name for policy in entrants}) == 5
    for policy in entrants:
        assert sn.expected_value(policy.widened(core)) == approx(sn.expected_value(policy))


def test_a_problem_with_nothing_to_gain():
    policy = sn.best_policy(sn.valley(1))
    assert (sn.expected_value(policy), policy.guarantee, len(policy.order)) == (0, 1, 3)
    assert policy.start().offer("Ridge", "tall", cost=1)


@pytest.mark.parametrize("random_items, refitted", [(1, False), (12, True)])
def test_nothing_is_refitted_where_the_random_items_are_trifles(
    monkeypatch, random_items, refitted
):
    base = sn.random_instance(24, 2, targets=30, budget_share=0.25)
    probs, data = base.probs.copy(), base.utility.data.copy()
    probs[random_items:] = 1, 0
    data[0] *= 1e-9
    refits = []
    monkeypatch.setattr(search, "enter_refitted", lambda *arguments: refits.append(arguments))
    instance = sn.Instance(probs, base.costs, base.budget, sn.Coverage(data))
    sn.best_policy(instance, range(24), worlds=30)
    assert bool(refits) == refitted
