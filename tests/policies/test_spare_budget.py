"""No budget is kept for a backup of something that the run has bought."""

import numpy as np
import pytest
from pytest import approx

import stocan_nb as sn
from stocan_nb.policies.spare_budget import worth_checking

from .. import brute
from ..large import backups


def free_prizes(n, copies=1):
    """Each prize is worth 10, and is free half of the time. Fillers worth 3, then backups, cost 1.

    The best is every prize, and a filler for each that was free: 11.5 a prize, on average.
    """
    probs, costs = np.repeat([[0.5, 1], [0, 1]], [n, n + copies * n], axis=1)
    targets = np.r_[: 2 * n, np.tile(range(n), copies)]
    f = sn.Coverage(np.eye(2 * n)[targets, None] * [[0], [1]], [10] * n + [3] * n)
    return sn.Instance(np.c_[1 - probs, probs], np.c_[costs, costs], n, f)


@pytest.fixture(scope="module", params=["best_policy", "rolling", "look-ahead"])
def policy(request):
    instance = free_prizes(15)
    if request.param == "rolling":
        return sn.RollingLookAhead(instance)
    if request.param == "look-ahead":
        return sn.LookAhead(instance)
    return sn.best_policy(instance, range(45))


def test_it_earns_the_optimum_of_the_free_prizes(policy):
    runs = sn.simulate(policy, 2000)
    assert runs.mean == approx(172.5, abs=0.4) and (runs.costs == 15).all()


def test_two_sure_backups_of_a_prize_need_the_budget_for_one():
    instance = free_prizes(8, copies=2)
    for policy in sn.best_policy(instance, range(32)), sn.RollingLookAhead(instance):
        assert sn.expected_value(policy) == approx(11.5 * 8)


@pytest.mark.parametrize("free", [0, 4, 15])
def test_after_real_offers_and_a_skip_it_keeps_just_enough_for_the_backups(policy, free):
    run = policy.start()
    run.skip(29)
    for item in range(15):
        run.offer(item, 2 if item < free else 1)
    assert sum(run.offer(item, 2, cost=0.999) for item in range(15, 29)) == min(free, 14)


@pytest.mark.parametrize("seed", range(3))
def test_backups_at_other_prices(seed):
    instance, best = backups(seed, 10)
    for policy in sn.best_policy(instance, range(30)), sn.RollingLookAhead(instance):
        assert sn.simulate(policy, 2000).mean >= 0.98 * best


@pytest.mark.parametrize("seed", range(6))
def test_the_optimum_of_the_backups_is_the_one_by_brute_force(seed):
    instance, best = backups(seed, 2)
    assert brute.optimum(brute.describe(instance), range(6)) == approx(best)


def test_a_cheap_offer_does_not_shut_out_a_larger_one_at_a_worse_rate():
    instance = sn.Instance([[1], [1]], [[1], [10]], 10, sn.Coverage(np.eye(2)[:, None], [2, 10]))
    assert sn.expected_value(sn.RollingLookAhead(instance)) == 10


def test_it_is_not_tried_where_it_would_be_slow_or_idle():
    assert not worth_checking(sn.terrain.instance())
    assert not worth_checking(sn.random_instance(5, utility="linear"))


def test_no_money_is_kept_for_the_backup_of_a_prize_that_was_free():
    instance = free_prizes(1)
    policies = sn.LookAhead(instance), sn.RollingLookAhead(instance), sn.best_policy(instance)
    assert [sn.expected_value(policy) for policy in policies] == [11.5] * 3
