"""Live runs on figures that are not the model's, and offers that never come."""

import copy
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import stocan_nb as sn
from stocan_nb.policies import search
from stocan_nb.policies.policy import play

from .. import brute
from ..hostile import hostile
from .test_policies import every_policy

SEEDS = st.integers(0, 10**6)
TABLES = {"π_small", "π_large", "StoCan", "tuned StoCan", "adaptive optimum", "best for the order"}


def shop(budget=10):
    """Three items that cost 4 or 6. The last is the best buy."""
    values = [[3, 5], [4, 6], [8, 12]]
    return sn.Instance([[0.5, 0.5]] * 3, [[4, 6]] * 3, budget, sn.Linear(values), names=[*"abc"])


def facts(run):
    return run.selection, run.remaining, run.value, run.next_item, run.log


@settings(max_examples=30)
@given(SEEDS)
def test_every_policy_keeps_the_real_budget_and_counts_the_real_value(seed):
    problem = hostile(seed, items=4)
    problem.costs = np.sort(problem.costs).tolist()
    instance, rng = problem.instance(), np.random.default_rng(seed)
    targets = len(problem.data[0][0])
    for policy in every_policy(instance):
        run, paid, rows = policy.start(seed), 0.0, []
        while run.next_item is not None:
            if rng.random() < 0.15:
                decided = {d.item for d in run.log}
                run.skip(int(rng.choice([i for i in range(4) if i not in decided])))
                continue
            cost, row = problem.budget * rng.choice([0, 0.3, 0.5, 1, 1.01]), rng.random(targets)
            state = int(rng.integers(instance.states)) + 1 if policy.name in TABLES else None
            before = run.value
            if run.offer(run.next_item, state, cost=cost, value=row):
                paid, rows = paid + cost, [*rows, row]
                assert run.log[-1].gain == approx(run.value - before)
            assert run.log[-1].cost == cost
        assert paid <= problem.budget * (1 + 1e-12) and len(run.log) == 4
        assert run.remaining == approx(problem.budget - paid, abs=1e-9)
        worth = sum(brute.COMBINE[problem.kind]([row[m] for row in rows]) for m in range(targets))
        assert run.value == approx(worth) and np.count_nonzero(run.selection) == len(rows)


@settings(max_examples=15)
@given(SEEDS)
def test_a_states_own_figures_get_that_states_decision(seed):
    problem = hostile(seed, items=4)
    problem.costs = np.sort(problem.costs).tolist()
    instance = problem.instance()
    world = instance.draw(seed)
    for policy in every_policy(instance):
        run = policy.start(0)
        for d in play(policy, world).log:
            state = d.state if policy.name in TABLES else None
            row = problem.data[d.item][d.state - 1]
            assert run.offer(d.item, state, cost=d.cost, value=row) == d.accepted


def test_one_figure_replaces_only_itself():
    run = sn.TakeWhateverFits(shop()).start()
    assert run.offer("a", 2, cost=Decimal("1.5")) and run.offer("b", 1, value=0.1)
    assert not run.offer("c", cost=4.6, value=100)
    assert (run.value, run.remaining, run.selection) == (5.1, 4.5, (2, 1, 0))
    assert [line.split() for line in repr(run.table()).splitlines()[1:]] == [
        ["a", "2", "1.5", "5", "accept", "8.5"],
        ["b", "1", "4", "0.1", "accept", "4.5"],
        ["c", "4.6", "100", "reject", "4.5"],
    ]


def test_an_offer_without_a_state_is_filed_under_the_nearest():
    run = sn.TakeWhateverFits(shop(100)).start()
    run.offer("a", cost=7, value=9), run.offer("b", cost=0, value=3)
    assert run.selection == (2, 1, 0) and [d.state for d in run.log] == [0, 0]


def test_a_table_of_states_says_that_it_needs_one():
    for policy in every_policy(shop()):
        run = policy.start(0)
        assert policy.needs_state == (policy.name in TABLES)
        if policy.needs_state:
            with pytest.raises(ValueError, match=f"{policy.name} is a table of states.*item '"):
                run.offer(run.next_item, cost=4, value=3)
            assert run.log == ()


@pytest.mark.parametrize("budget, waits", [(10, True), (30, False)])
def test_the_posted_price_applies_its_rule_to_the_real_figures(budget, waits):
    policy = sn.PostedPrice(shop(budget))
    assert bool(policy.waits_for) == waits
    for cost in np.array([0.01, 0.5, 0.51, 1, 1.01]) * budget:
        asked = policy.waits_for or policy.price * cost
        assert policy.start().offer("a", cost=cost, value=1.01 * asked) == (cost <= budget)
        assert not policy.start().offer("a", 2, cost=cost, value=0.99 * asked)
    run = policy.start()
    assert run.offer("a", cost=0, value=100)  # free, and yet the wait is over
    assert not run.offer("b", cost=1, value=0.99 * policy.price)
    assert run.offer("c", cost=1, value=1.01 * policy.price)


def test_look_ahead_asks_what_the_real_cost_takes_from_later_items():
    policy = sn.LookAhead(shop())
    later = brute.describe(shop())
    later.data[0] = [[0], [0]]
    for cost in 0, 1.9, 2.1, 4.5, 6.5, 10:
        left = copy.copy(later)
        left.budget = 10 - cost
        drop = brute.optimum(later, range(3)) - brute.optimum(left, range(3))
        assert policy.start().offer("a", cost=cost, value=drop + 0.01)
        assert not policy.start().offer("a", cost=cost, value=max(drop - 0.01, 0))


def test_what_the_forecast_would_duplicate_does_not_discount_a_new_target():
    f = sn.Coverage([[[1, 0]], [[1, 0]]], [1, 100])
    policy = sn.LookAhead(sn.Instance([[1]] * 2, [[1]] * 2, 1, f), [[0], [1]])
    assert policy.start().offer(0, cost=1, value=[0, 1])


@pytest.mark.parametrize(
    "figures, message",
    [
        *(({"cost": bad, "value": 1}, "cost must be") for bad in (-1, np.nan, np.inf, "3", True)),
        *(({"cost": 1, "value": bad}, "value must be") for bad in (-1, np.nan, np.inf, "3", True)),
        ({"cost": [1], "value": 1}, "cost must be"),
        ({"cost": 1, "value": [1, 2]}, "value must be one number, and has 2"),
        ({"cost": 1}, "'b' has no state, so it needs both"),
        ({"value": 1}, "'b' has no state, so it needs both"),
        ({"state": 3, "cost": 1, "value": 1}, "'b' has no state 3"),
    ],
)
def test_bad_figures_are_refused_and_change_nothing(figures, message):
    run = sn.LookAhead(shop()).start()
    run.offer("a", cost=1, value=50)
    before = facts(run)
    with pytest.raises(ValueError, match=message):
        run.offer("b", **figures)
    assert facts(run) == before and run.offer("b", cost=1, value=50)


@pytest.mark.parametrize(
    "row, message",
    [
        (1, r"shape \(targets\)"),
        ([1, 0], "each of 4 targets, and has 2"),
        ([[1, 0, 0, 0]], "shape"),
        ([1, 0, 0, 2], "target 3 is 2, which is above 1"),
        ([1, 0, None, 0], "target 2.*missing"),
    ],
)
def test_a_bad_row_is_refused(row, message):
    run = sn.TakeWhateverFits(sn.valley()).start()
    with pytest.raises(ValueError, match=message):
        run.offer("Ridge", cost=1, value=row)
    assert run.log == () and run.value == 0


def test_a_labelled_row_is_paired_by_its_labels():
    reach = [pd.DataFrame([[1.0, 0.0]], columns=["north", "south"])]
    problem = sn.Instance([[1]], [[1]], 1, sn.Coverage(reach, [1, 10]))
    for row in {"south": 0.5, "north": 0}, pd.Series({"south": 0.5, "north": 0}), [0, 0.5]:
        run = sn.TakeWhateverFits(problem).start()
        assert run.offer(0, cost=1, value=row) and run.value == 5
    with pytest.raises(ValueError, match="lacks.*north"):
        sn.TakeWhateverFits(problem).start().offer(0, cost=1, value={"south": 1, "east": 0})
    with pytest.raises(ValueError, match="none like them"):
        sn.TakeWhateverFits(sn.valley()).start().offer(0, 1, value=dict.fromkeys("wxyz", 0))


def test_a_function_of_the_states_takes_a_real_cost_and_no_real_value():
    problem = sn.Instance([[1]] * 2, [[1]] * 2, 2, sn.FromFunction(sum))
    run = sn.LookAhead(problem).start()
    with pytest.raises(ValueError, match="cannot count a real value"):
        run.offer(0, 1, value=3)
    with pytest.raises(ValueError, match=r"no state, which FromFunction\(sum\) needs"):
        run.offer(0, cost=1)
    assert run.offer(0, 1, cost=0.25) and (run.value, run.remaining) == (1, 1.75)


def test_a_skip_is_logged_and_final():
    for policy in every_policy(shop()):
        run = policy.start(0)
        first = run.next_item
        assert run.skip(first) is None and run.next_item not in (first, None)
        assert (run.value, run.remaining, run.log[0].accepted) == (0, 10, False)
        assert repr(run.table()).splitlines()[1].split() == ["abc"[first], "skip", "10"]
        for again in run.skip, lambda item, run=run: run.offer(item, 1):
            with pytest.raises(ValueError, match="already skipped"):
                again(first)
        with pytest.raises(ValueError, match="no item 'z'"):
            run.skip("z")
        assert len(run.log) == 1


@pytest.mark.parametrize("make", [sn.LookAhead, sn.OnlineOptimalPolicy, sn.best_policy])
@pytest.mark.parametrize("f", [sn.Linear([[1], [9]]), sn.Coverage(np.eye(2)[:, None], [1, 9])])
def test_no_budget_is_kept_for_an_offer_that_is_known_not_to_come(make, f):
    policy = make(sn.Instance([[1]] * 2, [[1]] * 2, 1, f), order=[0, 1])
    warned = policy.start()
    unwarned = copy.copy(warned)
    warned.skip(1)
    assert warned.offer(0, 1) and warned.next_item is None
    assert not unwarned.offer(0, 1) and not policy.start().offer(0, 1)


@pytest.mark.parametrize("points", [search.EXACT_POINTS, 0])
def test_best_policy_judges_the_real_figures_whichever_entrant_won(points, monkeypatch):
    monkeypatch.setattr(search, "EXACT_POINTS", points)
    winners = set()
    for states in 1, 2:
        for kind in "linear", "facility", "concave":
            base = sn.random_instance(5, states, utility=kind, budget_share=0.6, seed=1)
            policy = sn.best_policy(base)
            winners.add(policy.winner)
            first, targets = policy.order[0], len(base.utility.weights)
            bargain = {"cost": 1e-6, "value": np.full(targets, 1e6)}
            prize = bargain | {"cost": base.budget}
            junk = {"cost": base.budget, "value": np.full(targets, 1e-9)}
            for state in None, 1:
                answers = [policy.start().offer(first, state, **o) for o in (bargain, prize, junk)]
                assert answers == [True, True, False], policy.winner
    assert winners == {"look-ahead", "best for the order" if points else "greedy"}


@settings(max_examples=30)
@given(SEEDS, st.sampled_from(["FacilityLocation", "Coverage", "ConcaveOfSum"]))
def test_on_a_small_problem_best_policy_decides_real_offers_exactly(seed, kind):
    problem, rng = hostile(seed, kind, 4), np.random.default_rng(seed)
    run = sn.best_policy(problem.instance(), range(4)).start()
    states, targets = problem.shape[1], len(problem.data[0][0])

    def as_sure(item, cost, row):  # a free item is always worth taking, so the budget pays for it
        problem.data[item], problem.costs[item] = [list(row)] * states, [0] * states
        problem.budget -= cost

    for item in range(2):
        cost, row = problem.budget * rng.random(), rng.random(targets) ** 3
        as_sure(item, 0, np.zeros(targets))
        rejecting, rejected = brute.optimum(problem, range(4)), copy.deepcopy(problem)
        as_sure(item, cost, row)
        accepting = brute.optimum(problem, range(4))
        accepted = run.offer(item, cost=cost, value=row)
        assert accepted == (accepting > rejecting) or accepting == approx(rejecting)
        problem = problem if accepted else rejected


def test_a_live_run_never_looks_back_over_its_items():
    """Its time is then in proportion to its length."""
    problem = sn.random_instance(50, utility="linear")
    policy = sn.best_policy(problem)
    policy.turns = problem.utility.evaluate = None
    run = policy.start()
    while run.next_item is not None:
        run.offer(run.next_item, 2)
        assert run.value == approx(sum(d.gain for d in run.log if d.accepted))
