import math
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import stocan_nb as sn
from stocan_nb.model.exact_table import ExactTable
from stocan_nb.policies import search
from stocan_nb.policies.policy import play
from stocan_nb.studies.comparison import POLICIES, Setting

from .. import brute
from ..strategies import problems


def every_policy(instance):
    setting = Setting(instance)
    rule = sn.FromRule(
        instance, lambda gain, cost, left, to_come: gain * left >= 0.2 * cost * to_come
    )
    exact = [
        sn.OptimalPolicy(instance),
        sn.OnlineOptimalPolicy(instance, range(instance.items)[::-1]),
    ]
    return [make(setting) for make in POLICIES.values()] + [rule, *exact]


@given(problems(rising=False), st.data())
def test_the_three_optima_match_brute_force(problem, data):
    instance, order = problem.instance(), data.draw(st.permutations(range(problem.shape[0])))
    online, adaptive = brute.optimum(problem, order), brute.optimum(problem)
    assert sn.online_optimal_value(instance, order) == approx(online)
    assert sn.expected_value(sn.OnlineOptimalPolicy(instance, order)) == approx(online)
    assert sn.optimal_value(instance) == approx(adaptive)
    assert sn.expected_value(sn.OptimalPolicy(instance)) == approx(adaptive)
    assert sn.prophet_value(instance) == approx(brute.prophet(problem))


@given(problems(), st.data())
def test_exact_values_match_brute_force(problem, data):
    instance, order = problem.instance(), data.draw(st.permutations(range(problem.shape[0])))
    y = sn.continuous_greedy(instance).y
    pairs = [
        (sn.SmallPolicy(instance, y), brute.rounding(problem, y, True, order)),
        (sn.LargePolicy(instance, y), brute.rounding(problem, y, False, order)),
        (sn.StoCan(instance, y), brute.stocan(problem, y, order)),
        (sn.TakeWhateverFits(instance), brute.naive(problem, order)),
    ]
    for policy, value in pairs:
        assert sn.expected_value(policy, order) == approx(value)


@given(problems())
def test_stocan_keeps_its_guarantees_in_every_order(problem):
    instance, prophet = problem.instance(), brute.prophet(problem)
    stocan = sn.StoCan(instance, sn.continuous_greedy(instance).y)
    tuned = sn.TunedStoCan(instance, steps=100)
    for order in permutations(range(instance.items)):
        assert sn.expected_value(stocan, order) >= (1 - 1 / math.e) / 16 * prophet - 1e-12
        assert sn.expected_value(tuned, order) >= 0.0746 * prophet - 1e-12


@given(problems(rising=False), st.data())
def test_best_policy_keeps_its_guarantee_in_its_order(problem, data):
    instance = problem.instance()
    order = data.draw(st.none() | st.permutations(range(instance.items)))
    policy = sn.best_policy(instance, order)
    assert order is None or policy.order == tuple(order)
    assert (
        sn.expected_value(policy) >= max(1 / 4, policy.guarantee) * brute.prophet(problem) - 1e-12
    )


@settings(max_examples=25)
@given(problems(items=3))
def test_simulation_exact_value_and_live_runs_agree_within_budget(problem):
    instance = problem.instance()
    top = problem.f([instance.states] * instance.items)
    for policy in every_policy(instance):
        exact, runs = sn.expected_value(policy), sn.simulate(policy, 4000, 1)
        assert runs.costs.max() <= problem.budget * (1 + 1e-12)
        assert runs.mean == approx(exact, abs=0.04 * top + 1e-12), policy
        live = [(play(policy, world), chance) for world, chance in problem.worlds()]
        for run, _ in live:
            assert problem.fits(run.selection) and run.value == approx(problem.f(run.selection))
            assert run.remaining == approx(problem.budget - problem.cost(run.selection), abs=1e-9)
        if not hasattr(policy, "y"):  # it tosses no coin
            assert sum(run.value * chance for run, chance in live) == approx(exact), policy


@pytest.mark.parametrize("name", ["StoCan", "tuned StoCan"])
def test_live_coins_have_the_right_law(name):
    valley, order = sn.valley(), (2, 0, 1)
    policy = POLICIES[name](Setting(valley))
    values = [play(policy, valley.draw([k, 1]), k, order).value for k in range(4000)]
    assert np.mean(values) == approx(sn.expected_value(policy, order), abs=0.2)


def test_an_empty_forecast_makes_look_ahead_optimal_for_linear_values():
    rng = np.random.default_rng(0)
    values, costs = np.sort(rng.random((6, 2))), np.sort(rng.integers(1, 9, (6, 2)))
    instance = sn.Instance(np.full((6, 2), 0.5), costs, 13, sn.Linear(values))
    policy = sn.LookAhead(instance, np.zeros((6, 2)))
    assert sn.expected_value(policy) == approx(sn.online_optimal_value(instance))


@pytest.mark.parametrize("utility", ["linear", "facility", "coverage", "concave", "function"])
def test_best_policy_is_near_optimal_without_the_tables(utility, monkeypatch):
    base = sn.random_instance(utility=utility.replace("function", "concave"), seed=5)
    f = sn.FromFunction(base.utility) if utility == "function" else base.utility
    instance, optimum = sn.Instance(base.probs, base.costs, base.budget, f), sn.optimal_value(base)
    monkeypatch.setattr(ExactTable, "values", property(lambda _: pytest.fail("used the table")))
    monkeypatch.setattr(search, "EXACT_POINTS", 0)
    policy = sn.best_policy(instance)
    assert sn.expected_value(policy) >= 0.96 * optimum
    assert policy.estimate.mean == approx(sn.expected_value(policy), rel=0.05)


def test_best_policy_takes_a_large_function():
    values = np.c_[np.zeros(25), np.linspace(1, 2, 25), np.linspace(2, 9, 25)]
    f = sn.FromFunction(lambda u: math.sqrt(values[np.arange(25), u].sum()))
    instance = sn.Instance([[0.5, 0.5]] * 25, [[1, 2]] * 25, 6, f)
    policy = sn.best_policy(instance)
    assert policy.bound_kind == "estimate"
    assert policy.estimate.mean > 1.4 * sn.simulate(sn.TakeWhateverFits(instance), 500).mean


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.slow
def test_many_rare_decoys_are_charged_for(seed):
    count, rare = 1000, 0.002  # each is rarer than one world in the contest
    probs, values = [[1 - rare, rare]] * count + [[0, 1]], [[0, 1]] * count + [[0, 1000]]
    instance = sn.Instance(probs, [[0, 1]] * (count + 1), 1, sn.Linear(values))
    assert sn.best_policy(instance, range(count + 1), seed).estimate.mean == 1000


@pytest.mark.parametrize("seed", range(10))
def test_a_sampled_plan_counts_a_rare_prize(seed):
    instance = sn.Instance([[0.999, 0.001]], [[0.4, 0.4]], 1, sn.ConcaveOfSum([[[0], [1e6]]]))
    assert sn.continuous_greedy(instance, samples=10, seed=seed).value == approx(1)
    assert sn.best_policy(instance, seed=seed).guarantee == approx(1)


def test_a_bad_offer_leaves_the_run_unchanged():
    policy = sn.OnlineOptimalPolicy(sn.valley())
    run = policy.start()
    assert run.offer("Ridge", "tall") is True
    bad = [
        (("Ridge", 1), "'Ridge' was already offered"),
        (("Quarry", 1), "out of turn.*'Mill' next"),
        *(((1, state), "'Mill' has no state") for state in (0, 3, -1, 1.5, True, "huge", None)),
        *(((item, 1), "no item") for item in (3, -1, "Moor", None)),
    ]
    for offer, message in bad:
        with pytest.raises(ValueError, match=message):
            run.offer(*offer)
        assert (run.selection, run.remaining, run.next_item, len(run.log)) == ((2, 0, 0), 5, 1, 1)
    assert [run.offer(1, 1), run.offer(2, 1), run.next_item, run.value] == [False, True, None, 12]
    assert policy.start().selection == (0, 0, 0)


def test_only_order_free_policies_take_any_order():
    for policy in every_policy(sn.valley()):
        bound = policy.name in (
            "look-ahead",
            "best_policy",
            "adaptive optimum",
            "best for the order",
        )
        assert policy.needs_order == bound
        run = policy.start()
        other = [(run.next_item + k) % 3 for k in (1, 2, 0)]
        if bound:
            with pytest.raises(ValueError, match="cannot follow the order"):
                sn.simulate(policy, 1, 0, other)
            with pytest.raises(ValueError, match="out of turn"):
                run.offer(other[0], 1)
        else:
            assert [run.offer(item, 1) for item in other] == [d.accepted for d in run.log]


def test_simulation_values_large_selections_with_and_without_summaries():
    instance = sn.random_instance(40, targets=30)
    naive, eager = sn.TakeWhateverFits(instance), sn.FromRule(instance, lambda *_: True)
    assert sn.simulate(naive, 300, 1).values == approx(sn.simulate(eager, 300, 1).values)


def test_simulation_is_seeded_and_shares_its_worlds():
    valley = sn.valley(100)
    naive, eager = sn.TakeWhateverFits(valley), sn.FromRule(valley, lambda *_: True, [2, 1, 0])
    one = sn.simulate(naive, 30_000, 4)  # more than one chunk
    assert (one.values == sn.simulate(eager, 30_000, 4).values).all()
    assert (one.values != sn.simulate(naive, 30_000, 5).values).any()
    exact = sn.expected_value(naive)
    intervals = [sn.simulate(naive, 200, seed).interval for seed in range(400)]
    assert 0.91 < np.mean([low <= exact <= high for low, high in intervals]) < 0.99
