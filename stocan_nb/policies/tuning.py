"""Tune look-ahead in a contest: its order, its forecast, its multiplier and its tables."""

import copy

import numpy as np

from stocan_nb.common.progress import progress
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear
from stocan_nb.planning.plan import Plan

from .contest import Contest
from .look_ahead import STEPS, LookAhead
from .ordering import Permutation, moves, sorted_orders

FORECASTS = (1.0, 0.5, 0.0)  # shares of the plan: a full one can make duplicates all look useless
MULTIPLIERS = (0.7, 1.0, 1.3)
FINE_TUNING = (0.5, 0.85, 1.15, 1.6)
FINEST = 2048  # steps in a table


def steps_for(items: int) -> int:
    """The steps of a table that many items do not blur."""
    return max(STEPS, min(3 * items, FINEST))


def is_slow(instance: Instance) -> bool:
    """Whether every further entrant may bring many new calls of a user's function."""
    return instance.utility.costly and not instance.table.in_reach


def forecasts_of(
    contest: Contest, plan: Plan, given: Permutation | None, rng: np.random.Generator
) -> list[LookAhead]:
    """A look-ahead for each share of the plan."""
    instance = contest.instance
    shares = FORECASTS[:1] if isinstance(instance.utility, Linear) else FORECASTS
    return [LookAhead(instance, share * plan.y, given, seed=rng) for share in shares]


def tuned(
    contest: Contest, forecasts: list[LookAhead], reorder: bool, rng: np.random.Generator
) -> LookAhead:
    """Enter variants of the `forecasts`, changing one choice at a time. Return the best."""
    instance = contest.instance
    best = forecasts[0]

    def enter(candidate: LookAhead) -> None:
        nonlocal best
        if contest.enter(candidate):
            best = candidate

    # A first order, from the sorted ones.
    if reorder:
        orders = sorted_orders(instance, forecasts[0].worth)
        for order in progress(orders, len(orders), "orders"):
            enter(forecasts[0].variant(order, 1.0))

    # The forecast, and a rough multiplier.
    for forecast in forecasts:
        multipliers = list(MULTIPLIERS)
        if reorder and forecast is forecasts[0]:
            multipliers.remove(1.0)  # which has just been entered
        planned = best if forecast is forecasts[0] else forecast.variant(best.order, 1.0)
        for multiplier in multipliers:
            enter(planned.variant(planned.order, multiplier))

    # A better order, by moving single items.
    if reorder and not is_slow(instance):
        for move in moves(instance.items, rng):
            enter(best.variant(move(best.order), best.multiplier))

    # Finer tables, since with many items coarse ones blur.
    finer = copy.copy(best)
    if steps_for(instance.items) > STEPS:
        finer.plan(steps_for(instance.items))
        enter(finer)

    # A finer multiplier.
    for multiplier in FINE_TUNING:
        enter(finer.variant(finer.order, multiplier))
    return best
