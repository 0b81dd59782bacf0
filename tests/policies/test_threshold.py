"""The tuned threshold, against every threshold that could matter."""

import numpy as np
import pytest
from pytest import approx

import stocan_nb as sn

from .. import brute
from ..hostile import KINDS, hostile


def at_price(problem, price, order):
    def accepts(u, i, s):
        gain = problem.f((*u[:i], s, *u[i + 1 :])) - problem.f(u)
        return gain > 0 and gain >= price * problem.costs[i][s - 1] * (1 - 1e-12)

    return brute.policy_value(problem, accepts, order)


def every_rate(problem):
    rates = {0}
    for u in np.ndindex((problem.shape[1] + 1,) * problem.shape[0]):
        for i in np.flatnonzero(u) if problem.fits(u) else ():
            gain = problem.f(u) - problem.f((*u[:i], 0, *u[i + 1 :]))
            rates.add(gain / problem.costs[i][u[i] - 1])
    return rates


@pytest.mark.parametrize("seed", range(24))
def test_no_other_threshold_earns_much_more(seed):
    problem = hostile(seed, KINDS[seed % 4], 3)
    if seed % 3 == 0:
        problem = brute.describe(sn.random_instance(4, 2, budget_share=0.5, seed=seed))
    order = np.random.default_rng(seed).permutation(problem.shape[0]).tolist()
    policy = sn.TunedThreshold(problem.instance(), order)
    value = sn.expected_value(policy)
    assert value == approx(at_price(problem, policy.price, order))
    assert value >= 0.99 * max(at_price(problem, rate, order) for rate in every_rate(problem))


def test_compare_tunes_it_for_the_order_in_which_items_come():
    ones = np.ones((3, 1))
    problem = sn.Instance(ones, [[1], [2], [1]], 2, sn.Linear([[1], [3], [4]]))
    for order, value in (None, 5), ([1, 0, 2], 4):
        assert sn.compare(problem, order=order).scores["tuned threshold"].value == value


def test_without_an_order_it_is_tuned_for_random_ones():
    """Listed from the best to the worst, any threshold under the best would do."""
    ones = np.ones((20, 1))
    problem = sn.Instance(ones, ones, 4, sn.Linear(np.c_[20:0:-1]))
    assert sn.TunedThreshold(problem, range(20)).price == 0
    assert 16 < sn.TunedThreshold(problem).price <= 17


def test_on_the_terrain_it_finds_the_peak():
    assert sn.TunedThreshold(sn.terrain.instance(), range(64)).price == approx(21, abs=1)
