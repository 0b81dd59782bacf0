"""The theorems of notebooks 8 to 11, on the notebooks' own code, against enumeration."""

from dataclasses import replace
from functools import cache
from itertools import permutations, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import stocan_nb as sn

from .. import brute
from ..hostile import hostile
from ..strategies import problems
from .oracles_second_half import six_items
from .reader import BY_NUMBER, definitions, side_road

PRICES, AHEAD = (definitions(BY_NUMBER[number]) for number in (10, 11))
REJECTING, PROVED = (definitions(side_road(words)) for words in ("to_reject", "with_a_proof"))
GHOST, ONLINE = (definitions(side_road(words)) for words in ("ghost", "order_is_worth"))
AHEAD.update(right_side=AHEAD["bellman"], rounded=AHEAD["round_down"])
SEEDS = st.integers(0, 10**6)
quickly = settings(max_examples=40)


def without_rounding(problem):
    """The notebooks compare costs exactly, so these are made to add up exactly."""
    costs = np.ceil(np.array(problem.costs) / (problem.budget or 1) * 2**16) / 2**16
    return replace(problem, costs=costs.tolist(), budget=1)


def small(kind=None):
    made = SEEDS.map(lambda seed: hostile(seed, kind, items=2 + seed % 3))
    plain = problems(3, rising=False).map(lambda p: replace(p, kind=kind or p.kind))
    return (plain | made).map(without_rounding)


def at_least(value, bound):
    return value >= bound * (1 - 1e-9) - 1e-15


def gain(problem, u, i, s):
    return problem.f((*u[:i], max(u[i], s), *u[i + 1 :])) - problem.f(u)


@quickly
@given(small())
def test_rejecting_is_worth_at_most_the_number_of_items(problem):
    items, best = problem.shape[0], brute.optimum(problem)
    committed = REJECTING["must_take"](problem.instance(), (0,) * items)
    assert at_least(best, committed)
    assert at_least(items * committed, best) or np.max(problem.costs) > 1


@quickly
@given(small())
def test_without_assumption_1_the_small_policy_keeps_a_tenth_and_the_large_an_eighth(problem):
    instance = problem.instance()
    y = sn.continuous_greedy(instance, 8).y
    for policy, size, kept in (
        (sn.SmallPolicy, instance.small, 10),
        (sn.LargePolicy, instance.large, 8),
    ):
        assert at_least(sn.expected_value(policy(instance, y)), brute.H(problem, y * size) / kept)


@quickly
@given(st.lists(st.integers(1, 5), min_size=1, max_size=5) | st.just([6]) | st.just([6, 7]))
def test_a_safe_pair_is_accepted_in_every_order(costs):
    for order in permutations(range(len(costs))):
        taken = set()
        for j in order:
            taken |= {j} if costs[j] + sum(costs[k] for k in taken) <= 10 else set()
        assert ONLINE["safe_pairs"](costs, 10) <= taken


@settings(max_examples=25)
@given(problems(3, rising=False).map(without_rounding))
def test_stocan_keeps_a_twentieth_against_the_almighty_adversary(problem):
    instance, items = problem.instance(), range(problem.shape[0])
    y, earned = sn.continuous_greedy(instance, 8).y, 0

    def in_order(active, order):
        u = (0,) * len(items)
        for i in order:
            raised = (*u[:i], active[i], *u[i + 1 :])
            u = raised if problem.fits(raised) else u
        return problem.f(u)

    for size in instance.small, instance.large:
        law = np.c_[1 - (y * size).sum(axis=1) / 4, y * size / 4]
        for active in product(range(problem.shape[1] + 1), repeat=len(items)):
            worst = min(in_order(active, order) for order in permutations(items))
            earned += law[items, active].prod() * worst / 2
    assert at_least(earned, brute.H(problem, y) / (16 if instance.costs_rise else 20))


def against_the_online_adversary(problem, accepts):
    """What a rule of (gain, cost, left) earns, when each next item is the worst for it."""

    @cache
    def value(u, unseen):
        def after(i, s):
            cost, left = problem.costs[i][s - 1], problem.budget - problem.cost(u)
            buys = cost <= left and accepts(gain(problem, u, i, s), cost, left)
            return value((*u[:i], s * buys, *u[i + 1 :]), unseen - {i})

        options = [sum(p * after(i, s) for s, p in enumerate(problem.probs[i], 1)) for i in unseen]
        return min(options, default=problem.f(u))

    return value((0,) * problem.shape[0], frozenset(range(problem.shape[0])))


@quickly
@given(small(), st.sampled_from([0.05, 0.25, 1 / 3, 0.6]))
def test_the_price_rule_earns_its_target_or_the_buyers_profit(problem, fraction):
    m, Q = fraction * brute.prophet(problem), 0
    for world, p in problem.worlds():
        choices = [(0, s) if problem.costs[i][s - 1] <= 0.5 else (0,) for i, s in enumerate(world)]
        Q += p * max(problem.f(u) - 2 * m * problem.cost(u) for u in product(*choices))
    earned = against_the_online_adversary(problem, lambda g, cost, _: g >= 2 * m * cost)
    assert at_least(earned, min(m, Q) - 1e-12 * m)


@settings(max_examples=15)
@given(problems(3, rising=False).map(without_rounding), st.sampled_from([0.05, 0.25, 0.6]))
def test_each_line_of_the_price_rules_induction(problem, fraction):
    (items, states), m = problem.shape, fraction * brute.prophet(problem)
    tau, slack = 2 * m, 1e-9 * m + 1e-15

    def Q(held, first, shown=None):
        """The buyer takes over before the item `first`, which may be known to show a state."""
        total = 0
        for world, p in problem.worlds():
            world = (*world[:first], shown, *world[first + 1 :]) if shown else world
            shelf = [
                (0, s) if problem.costs[i][s - 1] <= 0.5 else (0,) for i, s in enumerate(world)
            ]
            sets = product(*[(s,) for s in held[:first]], *shelf[first:])
            total += p * max(problem.f(u) - tau * problem.cost(u) for u in sets)
        return total + tau * problem.cost(held)

    def final(u, i):
        M = m + problem.f(u) - tau * problem.cost(u)
        value = problem.f(u) if i == items else 0
        for s in range(1, states + 1) if i < items else ():
            cost = problem.costs[i][s - 1]
            surplus = gain(problem, u, i, s) - tau * cost
            buys = surplus >= 0 and problem.cost(u) + cost <= 1
            after = (*u[:i], s * buys, *u[i + 1 :])
            if problem.cost(u) < 0.5:
                without, with_it = Q(u, i + 1), Q(u, i, s)
                assert without - slack <= with_it <= without + buys * surplus + slack
                assert Q(after, i + 1) >= with_it - slack
            value += problem.probs[i][s - 1] * final(after, i + 1)
        assert value >= min(M, Q(u, i)) - slack
        return value

    final((0,) * items, 0)


@pytest.mark.parametrize("branch", [False, True], ids=["one price", "one pair first"])
def test_each_branch_of_notebook_10s_rule_earns_a_quarter(branch, monkeypatch):
    monkeypatch.setattr(sn, "FromRule", lambda _, rule: rule)
    ordinary = [sn.random_instance(4, 2, budget_share=0.2 * (1 + k % 4), seed=k) for k in range(40)]
    hostiles = [hostile(seed, items=2 + seed % 3) for seed in range(120)]
    buys_several = met = 0
    for problem in map(without_rounding, [*map(brute.describe, ordinary), *hostiles]):
        rule, waits = PRICES["price_or_pair"](problem.instance())
        if waits == branch:
            earned = against_the_online_adversary(problem, lambda *offer, r=rule: r(*offer, 0))
            assert at_least(earned, brute.prophet(problem) / 4)
            met += 1
            buys_several += earned > problem.instance().singles.max()
    assert met >= 25 and (buys_several or branch)


def test_no_policy_earns_more_than_16_37_of_the_prophet():
    for eps in 0.01, 1e-6:
        problem = six_items(eps)
        assert brute.optimum(problem, range(6)) == approx(4)
        assert brute.prophet(problem) == approx(4 + (1 - eps) * 21 / 4)
        problem = six_items(eps, first=1)
        assert brute.optimum(problem, range(6)) == approx(4)
        assert brute.prophet(problem) == approx(4 + (1 - eps) * 22 / 4)


@quickly
@given(small())
def test_problem_14s_prices_or_one_pair_earn_nearly_a_quarter(problem):
    P, instance = brute.prophet(problem), problem.instance()
    one_pair = 0
    for probs, values in zip(instance.caps[::-1], instance.singles[::-1]):
        one_pair += probs @ np.maximum(values - one_pair, 0)
    for tau in 0.48 * P, 0.52 * P:
        rule = sn.FromRule(instance, lambda g, cost, *_, tau=tau: g >= tau * cost)
        assert at_least(max(one_pair, sn.expected_value(rule)), 0.24 * P)


@quickly
@given(small(), st.sampled_from([2, 1.5]))
def test_the_ghost_lemma_and_the_inequality_of_each_run(problem, a):
    (items, states), m = problem.shape, brute.prophet(problem) / (3 + a)
    tau, worlds, ghosts = a * m, list(problem.worlds()), []
    for world, chance in worlds:
        chosen = max(filter(problem.fits, product(*[(0, s) for s in world])), key=problem.f)
        ghosts += [(chance, i, s, problem.costs[i][s - 1]) for i, s in enumerate(chosen) if s]
    alone = [[gain(problem, (0,) * items, i, s + 1) for s in range(states)] for i in range(items)]
    Z = GHOST["excess"](*map(np.array, (problem.probs, alone, problem.costs)), 1, m)
    surplus = credits = 0
    for world, chance in worlds:
        u, left = (0,) * items, 1
        for i, s in enumerate(world):
            cost = problem.costs[i][s - 1]
            if cost <= left and gain(problem, u, i, s) >= tau * cost:
                u, left = (*u[:i], s, *u[i + 1 :]), left - cost
        credit = sum(
            p * max(gain(problem, u, i, s) - tau * cost, 0)
            for p, i, s, cost in ghosts
            if cost <= left
        )
        revenue = tau * (1 - left)
        surplus, credits = surplus + chance * (problem.f(u) - revenue), credits + chance * credit
        assert at_least(problem.f(u) + revenue + credit, 2 * m - max(Z - m, 0))
    assert surplus >= credits - 1e-9 * m


@quickly
@given(small("Linear"), st.sampled_from([1e-9, 0.1, 0.9]))
def test_rounded_value_functions_are_short_nearly_right_and_kept(problem, eps):
    instance, items = problem.instance(), problem.shape[0]
    offers = np.stack([instance.probs, instance.costs, instance.singles], axis=2).tolist()
    V, best = AHEAD["value_functions"](offers, 1, eps), brute.optimum(problem, range(items))
    earned, start = sn.expected_value(AHEAD["look_ahead"](instance, V)), V[0][-1][1]
    assert at_least(best, earned) and at_least(earned, start)
    assert at_least(start, (1 - eps) * best) and eps * (max(map(len, V)) - 1) <= items


@quickly
@given(small(), SEEDS)
def test_look_ahead_with_any_forecast_earns_half_of_its_value_function(problem, seed):
    instance = problem.instance()
    y = instance.probs * np.random.default_rng(seed).choice([0, 0.5, 1, 1], problem.shape)
    policy, start = PROVED["proved_look_ahead"](instance, y)
    assert at_least(sn.expected_value(policy), start / 2)
    values = PROVED["surrogate_values"](instance, y)
    law = np.c_[1 - y.sum(axis=1), y]
    selections = product(range(problem.shape[1] + 1), repeat=len(y))
    forecast = sum(law[range(len(y)), u].prod() * problem.f(u) for u in selections)
    assert (y * values).sum() == approx(forecast, abs=1e-9)


def test_the_notebooks_look_aheads_buy_what_fits_but_for_rounding():
    problem = sn.Instance([[1], [1]], [[0.1], [0.2]], 0.3, sn.Linear([[1], [100]]))
    V = AHEAD["value_functions"]([[(1, 0.1, 1)], [(1, 0.2, 100)]], 0.3, 0.001)
    policy, start = PROVED["proved_look_ahead"](problem, problem.probs)
    assert sn.expected_value(AHEAD["look_ahead"](problem, V)) == V[0][-1][1] == 101
    assert sn.expected_value(policy) == start == 101


@pytest.mark.parametrize("unit", [1e-14, 1, 1e6])
def test_the_notebooks_look_aheads_work_in_any_unit_of_money(unit):
    costs, values = unit * np.array([7e7, 10000000.1, 20000000.2]), [1.1, 1, 1]
    problem = sn.Instance([[1]] * 3, np.c_[costs], costs[0], sn.Linear(np.c_[values]))
    V = AHEAD["value_functions"]([[(1, *offer)] for offer in zip(costs, values)], costs[0], 0.01)
    policies = (
        AHEAD["look_ahead"](problem, V),
        PROVED["proved_look_ahead"](problem, problem.probs)[0],
    )
    assert [sn.expected_value(policy) for policy in policies] == [2, 2]


def test_a_right_answer_may_find_a_threshold_before_it_asks_whether_the_offer_fits(monkeypatch):
    def eager(later, offers, left):
        rises = [p * max(v - later(left) + later(left - c), 0) * (c <= left) for p, c, v in offers]
        return later(left) + sum(rises)

    monkeypatch.setitem(AHEAD, "right_side", eager)
    steps = AHEAD["step_back"]([(0, 0)], [(0.7, 4, 5), (0.3, 8, 22)], 12)
    assert np.array(steps) == approx(np.array([(0, 0), (4, 3.5), (8, 10.1)]))
