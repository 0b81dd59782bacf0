"""Items that matter little or not at all must not spoil `best_policy`."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import stocan_nb as sn
from stocan_nb.policies.evaluation import credited_runs

from .. import brute
from ..hostile import KINDS, hostile, padded
from ..large import all_but_sure, decoys, many_items, quotes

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


@settings(max_examples=25)
@given(st.integers(0, 10**6), st.booleans())
def test_worthless_items_take_nothing_from_a_small_problem(seed, given_order):
    plain = hostile(seed, items=2 + seed % 5).instance()
    places = np.random.default_rng(seed).integers(plain.items + 1, size=30)
    one, other = (
        sn.expected_value(sn.best_policy(problem, range(problem.items) if given_order else None))
        for problem in (plain, with_worthless_items(plain, places))
    )
    assert other == approx(one, rel=0.01 if plain.utility.data.shape[2] == 1 else 1e-9)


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


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("given_order", [False, True])
def test_with_a_random_trifle_it_still_earns_what_greedy_does(seed, given_order):
    instance, greedy = all_but_sure(seed)
    policy = sn.best_policy(instance, range(instance.items) if given_order else None)
    assert sn.expected_value(policy) >= greedy * (1 - 1e-12)


def test_cheap_sure_items_do_not_shut_out_the_dear_and_better_ones():
    """Each of 20 targets has two cheap sites, which are the better bargains, and a dear one."""
    data = np.kron([[5], [7], [5]], np.eye(20))[:, None]
    costs = np.repeat([[50], [85], [50]], 20, axis=0)
    instance = sn.Instance(np.ones((60, 1)), costs, 1700, sn.FacilityLocation(data))
    assert sn.expected_value(sn.best_policy(instance)) == 7 * 20
    data, costs = np.r_[data, 1e-9 * data[:1]].repeat(2, 1), np.r_[costs, [[1]]].repeat(2, 1)
    mixed = sn.Instance([*[[0, 1]] * 60, [0.5, 0.5]], costs, 1700, sn.FacilityLocation(data))
    for order in None, range(61):  # with a random trifle
        assert sn.expected_value(sn.best_policy(mixed, order)) == approx(7 * 20)


def test_the_trap_among_too_many_trifles_for_the_exact_entrant():
    problem, _ = padded(TRAP, 12, seed=0)
    policy = sn.best_policy(problem.instance(), range(16))
    assert sn.expected_value(policy) >= 21.85 * (1 - 1e-9)


@pytest.mark.parametrize("seed", range(4))
def test_hostile_problems_among_trifles(seed):
    problem = hostile(seed, KINDS[seed], 4)
    policy = sn.best_policy(padded(problem, 12, seed)[0].instance())
    assert credited_runs(policy, 4000, 0).mean() >= 0.9 * brute.optimum(problem)


def test_a_problem_with_nothing_to_gain():
    policy = sn.best_policy(sn.valley(1))
    assert (sn.expected_value(policy), policy.guarantee, len(policy.order)) == (0, 1, 3)
    assert policy.start().offer("Ridge", "tall", cost=1)


@pytest.mark.parametrize("copies, weight", [(4, 0.3), (20, 0.6)])
@pytest.mark.parametrize("budget", [1, 2, 3])
def test_decoys_get_only_what_the_copies_of_the_prizes_leave(copies, weight, budget):
    instance, bound = decoys(12, copies, weight, budget)
    policy = sn.best_policy(instance, range(instance.items))
    assert sn.simulate(policy, 500).mean >= 0.95 * bound


@pytest.mark.parametrize("seed", [*range(8), 2_000_103])  # the last needs the whole plan's forecast
def test_several_quotes_for_each_prize(seed):
    instance, best = quotes(seed)
    policy = sn.best_policy(instance, range(instance.items))
    assert sn.simulate(policy, 500).mean >= 0.9 * best


def test_the_optimum_of_the_quotes_is_the_one_by_brute_force():
    small = [pair for seed in range(20) if (pair := quotes(seed, 1))[0].items < 8]
    assert len(small) >= 6
    for instance, best in small:
        assert brute.optimum(brute.describe(instance), range(instance.items)) == approx(best)


def test_after_real_offers_and_skips_it_still_keeps_just_enough_for_the_prizes():
    instance, _ = decoys(8, 4, 0.3, 2)
    policy = sn.best_policy(instance, range(instance.items))
    for withdrawn, room in (0, 8), (3, 11):
        run = policy.start()
        for item in range(24, instance.items):
            if item % 8 < withdrawn:
                run.skip(item)
        assert sum(run.offer(item, 2, cost=0.999) for item in range(24)) == approx(room, abs=1)


@pytest.mark.slow
def test_a_thousand_items_do_not_blur_the_tables():
    instance, bound = many_items(1000)
    assert sn.simulate(sn.best_policy(instance), 1000).mean >= 0.97 * bound
