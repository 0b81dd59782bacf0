"""The exercise in which the reader plays a whole run. It is judged over many runs."""

from collections.abc import Callable

import numpy as np

from stocan_nb.common.checks import Floats, Ints
from stocan_nb.display.checker import Objection
from stocan_nb.display.judges import RNG, Case, Function, numbers

Rng = np.random.Generator
CostTest = Callable[[float, float, float], bool]  # of the cost, what is left and the whole budget


def as_selection(result: object, y: Floats) -> Ints:
    """The reader's result as a selection for the plan `y`."""
    u = numbers(result)
    if u is None or u.shape != y.shape[:1] or not set(u) <= set(range(y.shape[1] + 1)):
        raise Objection(
            f"A selection is an array with one entry for each item (here {len(y)}): its state, "
            f"from 1 to {y.shape[1]}, or 0."
        )
    return u.astype(int)


def _player(
    small: CostTest = lambda cost, left, budget: cost <= budget / 2,
    fits: CostTest = lambda cost, left, budget: cost <= left,
    chance: Callable[[float, float], float] = lambda y, p: y / (4 * p),
) -> Callable[..., Ints]:
    """StoCan's second phase, or the same with one of its three tests replaced."""

    def play(
        y: Floats, probs: Floats, costs: Floats, budget: float, states: Ints, rng: Rng
    ) -> Ints:
        serve_small = rng.random() < 0.5
        left = budget
        u = np.zeros(len(states), int)
        for i, s in enumerate(states):
            cost = costs[i, s - 1]
            if small(cost, left, budget) != serve_small or not fits(cost, left, budget):
                continue
            if rng.random() < chance(y[i, s - 1], probs[i, s - 1]):
                u[i] = s
                left -= cost
        return u

    return play


def _spending(
    result: object, y: Floats, _probs: Floats, costs: Floats, budget: float, states: Ints, _rng: Rng
) -> tuple[bool, float]:
    u = as_selection(result, y)
    paid = costs[range(len(u)), states - 1][u > 0]
    if ((u > 0) & (u != states)).any():
        raise Objection("An item can be accepted only in the state that it is in.")
    if paid.sum() > budget:
        raise Objection(f"That costs {paid.sum():g}. Keep track of the budget that is left.")
    if len(set(paid <= budget / 2)) > 1:
        raise Objection(
            "That mixes the sizes. Toss one opening coin a run, and measure size against the "
            "whole budget."
        )
    return len(paid) > 0, paid.sum() / budget


def _exactly(
    y: Floats, probs: Floats, costs: Floats, budget: int, states: Ints, _rng: Rng
) -> Floats:
    pairs = range(len(y)), states - 1
    law = np.zeros((2, budget + 1))  # of the spend, for each side of the opening coin
    law[:, 0] = 0.5
    when_small, when_large = law
    for cost, chance in zip(costs[pairs].astype(int), (y / (4 * probs))[pairs]):
        side = when_small if cost <= budget / 2 else when_large
        moved = chance * side[:-cost]
        side[:-cost] -= moved
        side[cost:] += moved
    spend = law.sum(axis=0)
    return np.array([1 - spend[0], spend @ np.arange(budget + 1) / budget])


def _lots(*prices: int) -> Case:
    """Lots that have each turned up in a rare state 2, at these prices, which the plan wants."""
    y = np.tile([0, 0.1], (len(prices), 1))
    probs = np.tile([0.9, 0.1], (len(prices), 1))
    costs = np.c_[np.ones(len(prices)), prices]
    states = np.full(len(prices), 2)
    return y, probs, costs, 10, states, RNG


ROUNDING = Function(
    _player(),
    [_lots(4), _lots(8), _lots(10, 10), _lots(*[5] * 4, *[1] * 4), _lots(*[2] * 16)],
    "Toss the opening coin once. Then accept a pair of that size, if it fits, with chance y/(4p).",
    [
        (_player(chance=lambda y, p: y / p), "That is the bold rule. Divide by 4."),
        (
            _player(chance=lambda y, p: y / 4),
            "The state has already turned up, so divide by its probability.",
        ),
        (
            _player(small=lambda cost, left, budget: cost < budget / 2),
            "A pair that costs exactly half of the budget is small.",
        ),
        (
            _player(fits=lambda cost, left, budget: cost < left),
            "A pair that costs exactly what is left still fits.",
        ),
        (
            _player(fits=lambda cost, left, budget: left >= max(cost, budget / 2)),
            "Room belongs to the proof. The policy asks only whether the cost fits what is left.",
        ),
    ],
    runs=3000,
    tolerance=0.04,
    measure=_spending,
    about="the share of runs that buy something, and the mean share of the budget spent, are",
    exact=_exactly,
)
