"""Each share that `best_policy` reports, against enumeration."""

import pickle
from itertools import product
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import stocan_nb as sn
from stocan_nb.policies import contest, evaluation, search
from stocan_nb.policies.selections import BestForOrder, Selections

from .. import brute
from ..hostile import climb, hostile
from ..strategies import problems

SEEDS = st.integers(0, 10**6)
SMALL = problems(rising=False) | SEEDS.map(lambda seed: hostile(seed, items=2 + seed % 3))


def listed(instance):
    return tuple(range(instance.items))


@given(SMALL, st.data())
def test_the_list_of_selections_gives_the_best_policy_for_any_order(problem, data):
    instance = problem.instance()
    order = tuple(data.draw(st.permutations(listed(instance))))
    policy = BestForOrder(Selections(instance, listed(instance)), order)
    best = brute.optimum(problem, order)
    assert (policy.value, sn.expected_value(policy)) == approx((best, best))


@given(SMALL)
def test_the_list_counts_what_can_be_reached_and_can_matter(problem):
    (items, states), alone = problem.shape, np.eye(problem.shape[0], dtype=int)
    useful = [
        [s for s in range(1, states + 1) if problem.probs[i][s - 1] and problem.f(s * alone[i])]
        for i in range(items)
    ]
    count = sum(map(problem.fits, product(*([0, *row] for row in useful))))
    assert Selections(problem.instance(), range(items), count).complete
    assert count == 1 or not Selections(problem.instance(), range(items), count - 1).complete


def true_over_reported(problem, order=None):
    policy = sn.best_policy(problem.instance(), order)
    assert policy.guarantee_kind == "proved" and 1 / 4 <= policy.guarantee <= 1
    promised = policy.guarantee * brute.prophet(problem)
    return sn.expected_value(policy) / promised if promised > 1e-12 else 1


@pytest.mark.parametrize("points", [search.EXACT_POINTS, 4, 1])
@settings(max_examples=40)
@given(SMALL, st.booleans())
def test_the_reported_share_is_earned(points, problem, given_order):
    with patch.object(search, "EXACT_POINTS", points):
        order = range(problem.shape[0]) if given_order else None
        assert true_over_reported(problem, order) >= 1 - 1e-12


def test_a_short_hill_climb_breaks_no_proof():
    assert climb(hostile(13, "FacilityLocation", 3), true_over_reported, 60, 0)[0] >= 1 - 1e-9


@pytest.mark.parametrize("order", [None, range(64)])
def test_the_terrain(order):
    policy = sn.best_policy(sn.terrain.instance(), order)
    assert 0.75 <= policy.guarantee <= 0.85 and policy.guarantee_kind == "95% confidence"
    assert "with 95% confidence, from fresh draws" in repr(policy)
    assert order or sn.certified_ratio(policy) >= 0.9


def test_a_sampled_guarantee_covers_the_policy_that_won_on_few_draws(monkeypatch):
    """With the bound taken away, it is a floor under the winner's own value."""
    monkeypatch.setattr(search, "EXACT_POINTS", 1)
    monkeypatch.setattr(search, "share_of", lambda value, _bound: value)
    instance = sn.random_instance(7, budget_share=0.6)
    policies = [sn.best_policy(instance, range(7), seed, worlds=8) for seed in range(20)]
    assert {policy.guarantee_kind for policy in policies} == {"95% confidence"}
    shares = np.array([policy.guarantee / sn.expected_value(policy) for policy in policies])
    assert (shares > 1).sum() <= 1 and shares.min() > 0.9


def test_the_guarantee_uses_none_of_the_draws_of_the_contest(monkeypatch):
    def note(policy, states, *rest):
        seen.append(np.array(states)[:, :100])
        return real(policy, states, *rest)

    seen, real = [], evaluation.credit_probes
    for module in contest, evaluation:
        monkeypatch.setattr(module, "credit_probes", note)
    sn.best_policy(sn.random_instance(30), range(30))
    *searched, fresh = seen
    assert len(searched) > 1 and all((worlds == searched[0]).all() for worlds in searched)
    assert not set(map(tuple, fresh.T)) & set(map(tuple, searched[0].T))


def test_a_prize_too_rare_for_the_draws_is_in_the_guarantee():
    base = sn.random_instance(20, utility="facility")
    probs, data = base.probs.copy(), base.utility.data.copy()
    probs[0], data[0, -1] = [1 - 1e-7, 0, 1e-7], 1e12
    policy = sn.best_policy(sn.Instance(probs, base.costs, base.budget, sn.FacilityLocation(data)))
    assert policy.guarantee > 0.98


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("make", [sn.best_policy, sn.PostedPrice])
def test_a_share_that_rests_on_a_spot_check_says_so(make):
    last_twelve = [0] * 12 + [1] * 12
    f = sn.FromFunction(lambda u: u.sum() + 1000 * (u.tolist() == last_twelve))
    problem = sn.Instance(np.ones((24, 1)), np.ones((24, 1)), 12, f)
    policy = make(problem)
    assert "assumed submodular" in repr(problem) and "if f is submodular" in repr(policy)
    with pytest.warns(sn.GuaranteeWarning, match="spot-checked"):
        assert policy.guarantee > 0
    if make is sn.best_policy:
        with pytest.warns(sn.GuaranteeWarning, match="spot-checked"):
            assert policy.upper_bound == approx(12)
    assert pickle.loads(pickle.dumps(make(sn.valley()))).guarantee > 0
