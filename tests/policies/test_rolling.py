"""Look-ahead for an unknown order."""

import copy
import pickle

import numpy as np
import pytest
from pytest import approx

import stocan_nb as sn
from stocan_nb.policies import rolling
from stocan_nb.policies.policy import play

from .. import brute
from ..hostile import hostile

FAMILIES = {
    "ordinary": lambda seed: sn.random_instance(
        5, utility=["linear", "facility", "coverage", "concave"][seed % 4], seed=seed
    ),
    "hostile": lambda seed: hostile(seed, items=2 + seed % 4).instance(),
}


@pytest.mark.parametrize("family", FAMILIES)
def test_it_is_close_to_the_best_policy_that_knows_the_order(family):
    shares = []
    for seed in range(40):
        instance = FAMILIES[family](seed)
        order = np.random.default_rng(seed).permutation(instance.items).tolist()
        best = brute.optimum(brute.describe(instance), order)
        shares.append(sn.expected_value(sn.RollingLookAhead(instance), order) / best if best else 1)
    assert np.mean(shares) >= 0.98 and max(shares) <= 1 + 1e-9


def test_a_decision_depends_on_the_set_to_come_and_not_on_its_order():
    instance = sn.random_instance(12, seed=2)
    policy, world = sn.RollingLookAhead(instance), instance.draw()
    one, other = (
        [3, 7, 1, 0, 9, 4, *rest] for rest in ([2, 5, 6, 8, 10, 11], [11, 10, 8, 6, 5, 2])
    )
    assert play(policy, world, 0, one).log[:6] == play(policy, world, 0, other).log[:6]


@pytest.mark.parametrize("as_function", [False, True])
def test_a_live_run_in_an_unannounced_order_is_the_simulated_one(as_function):
    base = sn.random_instance(24, 1, utility="concave")
    f = sn.FromFunction(base.utility) if as_function else base.utility
    instance = sn.Instance(base.probs, base.costs, base.budget, f)
    order = np.random.default_rng(0).permutation(24).tolist()
    policy = sn.RollingLookAhead(instance, seed=3)
    run = pickle.loads(pickle.dumps(policy)).start()
    for item in order:
        copy.copy(run).offer(order[-1], 1)  # which must not disturb the original
        run.offer(item, 1)
    compared = sn.compare(instance, "rolling look-ahead", order=order, seed=3)
    values = sn.simulate(policy, 2, order=order).mean, sn.expected_value(policy, order)
    assert (*values, compared.scores[policy.name].value) == approx((run.value,) * 3)
    assert policy.proved() == "nothing" and not policy.needs_order


@pytest.mark.parametrize("gone", ["skip", "offer"])
def test_it_stops_saving_for_a_prize_that_has_gone_by(gone):
    values = np.c_[[[0, 1e4], *[[1, 1]] * 99]]
    costs = np.c_[[[10, 10], *[[1, 1]] * 99]]
    policy = sn.RollingLookAhead(sn.Instance([[0.5, 0.5]] * 100, costs, 10, sn.Linear(values)))
    run = policy.start()
    assert not run.offer(1, cost=1, value=2)
    run.skip(0) if gone == "skip" else run.offer(0, 1)
    assert run.offer(2, cost=1, value=2)


@pytest.mark.parametrize("items", [8, 10, 40])
def test_it_takes_everything_if_the_budget_covers_everything(items):
    base = sn.random_instance(items, 1, utility="linear")
    run = play(sn.RollingLookAhead(base.with_budget(base.costs.sum())), [1] * items)
    assert all(run.selection)


@pytest.mark.parametrize("skips", [0, 2])
def test_between_plans_it_keeps_no_budget_for_what_has_gone(skips):
    """Half of the offers are worth 100, and the budget covers a half of them."""
    f = sn.Linear([[10, 100]] * 80)
    instance = sn.Instance([[0.5, 0.5]] * 80, np.ones((80, 2)), 40, f)
    run = sn.RollingLookAhead(instance).start()
    run.offer(0, 1)
    for item in range(1, 1 + skips):
        run.skip(item)
    for item in range(1 + skips, 8):
        run.offer(item, 1)
    later = sn.Instance([[0.5, 0.5]] * 71, np.ones((71, 2)), 40, sn.Linear([[10, 100]] * 71))
    future = sn.LookAhead(later).future[0]
    drop = future[-1] - future[-2]
    assert copy.copy(run).offer(8, cost=1, value=1.3 * drop)
    assert not run.offer(8, cost=1, value=0.5 * drop)


def test_its_work_is_in_proportion_to_the_items(monkeypatch):
    steps, real = [], rolling.tables

    def counted(prospects, order, *_):
        steps[-1] += len(order)
        return real(prospects, [], 1, False) * (len(order) + 1)

    monkeypatch.setattr(rolling, "tables", counted)
    for items in 60, 600:
        steps.append(0)
        instance = sn.random_instance(items, utility="linear")
        play(sn.RollingLookAhead(instance), instance.draw())
    assert steps[1] < 15 * steps[0]


def test_the_terrain():
    terrain, order = sn.terrain.instance(), np.random.default_rng(5).permutation(64)
    told, unaware = sn.best_policy(terrain, order), sn.RollingLookAhead(terrain)
    assert sn.simulate(unaware, 250, order=order).mean >= 0.94 * sn.simulate(told, 250).mean
