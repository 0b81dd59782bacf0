"""Each share that `best_policy` reports, and each entrant behind one, against enumeration."""

import pickle
from itertools import product
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import stocan_nb as sn
from stocan_nb.policies import search
from stocan_nb.policies.contest import Contest
from stocan_nb.policies.prices import grid_of_prices, single_pair_rule
from stocan_nb.policies.proved_look_ahead import ProvedLookAhead, acceptances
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


def share_of_the_prices(problem, slack=(1, 1)):
    instance, prophet = problem.instance(), brute.prophet(problem)
    single, stopping = single_pair_rule(instance, listed(instance))
    assert sn.expected_value(single) >= stopping * (1 - 1e-9)
    prices = grid_of_prices(instance, listed(instance), prophet / slack[0], prophet * slack[1])
    return max([stopping, *map(sn.expected_value, prices)]) / prophet if prophet else 1


@given(SMALL, st.tuples(st.floats(1, 5), st.floats(1, 5)))
def test_a_price_or_a_single_pair_earns_a_fifth(problem, slack):
    assert share_of_the_prices(problem, slack) >= 1 / 5


@given(st.floats(1e-9, 1e9), st.floats(1, 1000), st.floats(0, 1))
def test_the_grid_holds_a_price_that_serves_wherever_the_prophet_is(least, span, place):
    whole_budget = sn.Instance([[1]], [[1]], 1, sn.Linear([[1]]))
    prices = [p._asking[0, 0] for p in grid_of_prices(whole_budget, (0,), least, least * span)]
    prophet = least * span**place
    assert any(0.3 - 1e-9 <= price / prophet <= 0.4 + 1e-9 for price in prices)


def earned_over_floor(problem, worlds=3, steps=512):
    """O is the naive rule's selection in a few worlds, which are nothing like the true law."""
    instance = problem.instance()
    contest = Contest(instance, np.random.default_rng(0), worlds)
    y, worth = acceptances(contest, sn.TakeWhateverFits(instance))
    policy = ProvedLookAhead(instance, listed(instance), y, worth, steps)
    return sn.expected_value(policy) / policy.floor if policy.floor > 1e-12 else 2


@given(SMALL, st.sampled_from([2, 3, 20, 1000]), st.sampled_from([1, 3, 512]))
def test_the_proved_look_ahead_earns_its_floor(problem, worlds, steps):
    assert earned_over_floor(problem, worlds, steps) >= 1 - 1e-9


@settings(max_examples=20)
@given(SMALL)
def test_the_worths_add_up_to_the_value_of_the_selections(problem):
    instance = problem.instance()
    contest = Contest(instance, np.random.default_rng(0), 1000)
    y, worth = acceptances(contest, sn.TakeWhateverFits(instance))
    assert np.vdot(y, worth) == approx(brute.naive(problem)) and (y <= instance.probs + 1e-12).all()


def true_over_reported(problem, order=None, worlds=None):
    policy = sn.best_policy(problem.instance(), order, worlds=worlds)
    assert 1 / 5 <= policy.guarantee <= 1
    promised = policy.guarantee * brute.prophet(problem)
    return sn.expected_value(policy) / promised if promised > 1e-12 else 1


@pytest.mark.parametrize("points, worlds", [(search.EXACT_POINTS, None), (0, None), (0, 20)])
@settings(max_examples=40)
@given(SMALL, st.booleans())
def test_the_reported_share_is_earned(points, worlds, problem, given_order):
    with patch.object(search, "EXACT_POINTS", points):
        order = range(problem.shape[0]) if given_order else None
        assert true_over_reported(problem, order, worlds) >= 1 - 1e-12


@pytest.mark.parametrize(
    "measure, floor",
    [(share_of_the_prices, 1 / 5), (earned_over_floor, 1), (true_over_reported, 1)],
)
def test_a_short_hill_climb_breaks_no_proof(measure, floor):
    assert climb(hostile(13, "FacilityLocation", 3), measure, 60, 0)[0] >= floor * (1 - 1e-9)


@pytest.mark.parametrize("order", [None, range(64)])
def test_the_terrain(order):
    policy = sn.best_policy(sn.terrain.instance(), order)
    assert 0.35 <= policy.guarantee <= 0.5


def test_a_prize_too_rare_for_the_contest_is_in_the_guarantee():
    base = sn.random_instance(20, utility="facility")
    probs, data = base.probs.copy(), base.utility.data.copy()
    probs[0], data[0, -1] = [1 - 1e-7, 0, 1e-7], 1e12
    policy = sn.best_policy(sn.Instance(probs, base.costs, base.budget, sn.FacilityLocation(data)))
    assert policy.guarantee_error > 0 and policy.guarantee == approx(1 / 2, rel=0.01)


def test_draws_that_all_agree_do_not_pass_for_an_exact_contest():
    probs, costs = [[0.97, 0.03]] * 70 + [[0, 1]], [[2, 1]] * 71
    f = sn.FacilityLocation([[[1], [1]]] * 70 + [[[100], [100]]])
    policy = sn.best_policy(sn.Instance(probs, costs, 1, f), range(71), seed=25, worlds=2)
    assert policy.guarantee_error >= 1 / 2 and "sampled contest" in repr(policy)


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
