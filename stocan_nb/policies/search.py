"""How `best_policy` finds its policy: a method for each kind of problem, and what each proves."""

from __future__ import annotations

import copy
import math
from typing import NamedTuple

import numpy as np

from stocan_nb.common.progress import progress
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear
from stocan_nb.planning.continuous_greedy import quick_plan
from stocan_nb.planning.linear_program import lp_value
from stocan_nb.planning.multilinear import has_closed_form
from stocan_nb.planning.plan import Plan

from .budget_worth import FEW_OUTCOMES, prospects, tables
from .confidence import value_at_least
from .contest import Contest
from .look_ahead import FORECAST, STEPS, BareLookAhead, LookAhead
from .ordering import Permutation, best_order, sorted_orders
from .policy import Policy, share_of
from .posted_price import PriceOrPair
from .prophet import prophet_value
from .selections import BestForOrder, BestFromHere, Selections
from .spare_budget import worth_checking
from .sure_items import GUARANTEE_WHEN_SURE, GreedySet

EXACT_POINTS = 2**12  # up to so many selections, the best policy for an order is found
HEAVY = 0.5  # the share of all that is offered, from which a few items get an exact policy
PROVED_ITEMS = 250  # up to here a linear problem's tables have I/EPSILON steps, some 100 MB at most
EPSILON = 0.01
FIXED_ORDER = 1 / (3 + math.exp(-2))  # of the prophet: Jiang, Ma and Zhang, for a linear utility
FRESH_RUNS, FRESH_FUNCTION_RUNS = 1000, 300  # for the guarantee; a user's function may be slow
ENOUGH = 0.95  # of a bound on the best set of sure items: below it, a second greedy is tried
FINEST = 2048  # steps in a table


class Found(NamedTuple):
    """A policy, and its share of the prophet, which is `proved` or else has 95% confidence.

    `judge` decides on offers that are not in the model. It is None if a look-ahead has still to be
    made for that.
    """

    winner: Policy
    judge: Policy | None
    guarantee: float
    proved: bool = True


def search(
    instance: Instance, given: Permutation | None, rng: np.random.Generator, worlds: int | None
) -> Found:
    """The policy for a problem, in the `given` order or in one of its own."""
    useful = instance.useful
    offered = (instance.probs * useful * instance.singles).sum(axis=1)
    heaviest = Selections(instance, np.argsort(-offered, kind="stable").tolist(), EXACT_POINTS)
    heavy = heaviest if offered[heaviest.items].sum() >= HEAVY * offered.sum() else None
    if instance.sure[useful.any(axis=1)].all():
        return _for_sure_items(instance, heavy, given, rng)
    if _has_proved_tables(instance):
        return _for_linear_values(instance, given, rng)[0]
    if heaviest.complete:
        return _exactly(heaviest, given, rng)
    return _by_contest(Contest(instance, rng, worlds), heavy, given, rng)


def _has_proved_tables(instance: Instance) -> bool:
    items = instance.useful.any(axis=1).sum()
    return isinstance(instance.utility, Linear) and bool(items <= PROVED_ITEMS)


def _for_linear_values(
    instance: Instance, given: Permutation | None, rng: np.random.Generator
) -> tuple[Found, float]:
    """Look-ahead on tables that only round down, and their value: within EPSILON of the best."""
    items = set(np.flatnonzero(instance.useful.any(axis=1)).tolist())
    rough = prospects(instance, instance.singles, most=FEW_OUTCOMES)
    order = given or best_order(
        instance, items, lambda order: tables(rough, order, STEPS, False)[0].values[-1], rng
    )
    policy = BareLookAhead(instance, np.zeros(instance.probs.shape), order)
    policy.plan(math.ceil(len(items) / EPSILON), down=True)
    value, loss = float(policy.tables[0].values[-1]), policy.tables[0].loss
    of_the_best = value / (value + loss) if loss else 1.0
    share = share_of(value, lp_value(instance, instance.singles))
    return Found(policy, policy, max(FIXED_ORDER * of_the_best, share)), value


def _best_for(
    selections: Selections, given: Permutation | None, rng: np.random.Generator
) -> BestForOrder:
    order = given or best_order(selections.instance, selections.items, selections.value, rng)
    return BestForOrder(selections, order)


def _exactly(selections: Selections, given: Permutation | None, rng: np.random.Generator) -> Found:
    """The best policy for the order. It earns at least the quarter that the posted price does."""
    instance = selections.instance
    policy = _best_for(selections, given, rng)
    if (instance.states + 1) ** instance.items <= EXACT_POINTS and instance.table.in_reach:
        bound = prophet_value(instance)
    else:
        plan = quick_plan(instance, rng)
        bound = _bound(plan, BareLookAhead(instance, plan, seed=rng))
    share = max(1 / 4, share_of(policy.value, bound))
    return Found(policy, BestFromHere(instance, policy.order), share)


def _bound(plan: Plan, look_ahead: LookAhead) -> float:
    """A bound on the prophet with no sampling error, from work that is done already."""
    if has_closed_form(look_ahead.instance):
        return min(look_ahead.bound, plan.upper_bound)
    return look_ahead.bound


def _for_sure_items(
    instance: Instance,
    heavy: Selections | None,
    given: Permutation | None,
    rng: np.random.Generator,
) -> Found:
    """The best of greedy, the best set of the heavy items, and look-ahead if values add up.

    With nothing random every order is as good, and the best policy earns what the prophet does.
    """
    order = instance.labels.order(given)
    if heavy and heavy.complete:
        return Found(BestForOrder(heavy, order), BestFromHere(instance, order), 1.0)
    greedy = GreedySet(instance, order)
    values: dict[Policy, float] = {greedy: greedy.value}
    bound = min(greedy.certificate(), greedy.value / GUARANTEE_WHEN_SURE)
    if _has_proved_tables(instance):
        found, values[found.winner] = _for_linear_values(instance, order, rng)
        bound = min(bound, values[found.winner] / (1 - EPSILON))
    if max(values.values()) < ENOUGH * bound:  # cheap items may have shut out dear and better ones
        by_gain = GreedySet(instance, order, by_cost=False)
        values[by_gain] = by_gain.value
    if heavy:
        exact = BestForOrder(heavy, order)
        values[exact] = exact.value
    winner = max(values, key=values.__getitem__)
    bound = min(bound, lp_value(instance, instance.singles))
    return Found(winner, None, share_of(values[winner], bound))


def _by_contest(
    contest: Contest, heavy: Selections | None, given: Permutation | None, rng: np.random.Generator
) -> Found:
    """A few look-aheads, against simpler policies that catch what it can misjudge."""
    instance = contest.instance
    plan = quick_plan(instance, rng)
    forecast = BareLookAhead(instance, FORECAST * plan.y, given, seed=rng)
    judge: LookAhead = forecast
    orders = [given] if given else sorted_orders(instance, forecast.worth)
    for order in progress(orders, len(orders), "look-aheads"):
        if contest.enter(variant := forecast.variant(order)):
            judge = variant
    if 3 * instance.items > STEPS:  # so many items blur coarse tables
        judge = copy.copy(judge)
        judge.plan(min(3 * instance.items, FINEST))
        contest.enter(judge)
    if not isinstance(instance.utility, Linear):  # any one forecast can misjudge duplicates
        fitted = judge.fitted_to(plan.value / 2, rng)
        for other in fitted, BareLookAhead(instance, plan, judge.order, seed=rng):
            if contest.enter(other):
                judge = other
    if worth_checking(instance):
        for other in map(copy.copy, (judge, forecast.variant(judge.order))):
            other.checks_spare = True
            if contest.enter(other):
                judge = other
    contest.enter(PriceOrPair(instance, plan.value / 4, judge.order))
    if instance.sure[instance.useful.any(axis=1)].mean() >= 1 / 2:
        contest.enter(GreedySet(instance, judge.order))
    if heavy and contest.enter(exact := _best_for(heavy, given, rng)):
        judge = forecast.variant(exact.order)
    runs = FRESH_FUNCTION_RUNS if instance.utility.costly else FRESH_RUNS
    listed = len(contest.chances)  # an exact value may be as much work as an entrant's score
    value, proved = value_at_least(contest.leader, runs, rng.spawn(1)[0], listed)
    return Found(contest.leader, judge, share_of(value, _bound(plan, forecast)), proved)
