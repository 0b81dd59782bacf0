"""The exercises of notebook 9."""

from collections.abc import Callable, Iterable
from itertools import permutations
from typing import Any

import numpy as np

from stocan_nb.checking.checker import described
from stocan_nb.checking.judges import Function, Judge, Number, problem, valley_with
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear
from stocan_nb.policies.adaptive_optimum import optimal_value
from stocan_nb.policies.prophet import prophet_value


def _foresight_pays(instance: Instance) -> str | None:
    optimum, prophet = optimal_value(instance), prophet_value(instance)
    if optimum < 0.85 * prophet:
        return None
    return (
        f"OPT is {optimum:.3g} and the prophet {prophet:.3g}. Make each order force a close call."
    )


def _in_order(costs: list[int], values: list[int], budget: int, order: Iterable[int]) -> int:
    earned = 0
    for k in order:
        if costs[k] <= budget:
            earned += values[k]
            budget -= costs[k]
    return earned


def _cruellest(costs: list[int], values: list[int], budget: int) -> int:
    return min(_in_order(costs, values, budget, o) for o in permutations(range(len(costs))))


def _safe_pairs(costs: list[int], budget: int) -> set[int]:
    return {k for k, cost in enumerate(costs) if sum(costs) - cost <= budget / 2}


def _must_take(problem: Instance, u: tuple[int, ...], cost_of: Callable[..., Any] = max) -> float:
    """`cost_of` picks, from an item's costs, the one that must fit before it is probed."""
    spent = sum(problem.costs[i, s - 1] for i, s in enumerate(u) if s)
    if not problem.fits(spent):
        return 0.0
    options = [problem.utility(u)]
    for i, probs in enumerate(problem.probs):
        if not u[i] and problem.fits(spent + cost_of(problem.costs[i])):
            outcomes = ((*u[:i], s, *u[i + 1 :]) for s in range(1, problem.states + 1))
            options.append(probs @ [_must_take(problem, v, cost_of) for v in outcomes])
    return float(max(options))


UNEVEN = Instance(
    [[0.5, 0.25, 0.25], [0.125, 0.125, 0.75]],
    [[1, 2, 3], [1, 1, 4]],
    6,
    Linear([[1, 3, 9], [0, 2, 5]]),
)
described(
    UNEVEN,
    "probs [[1/2, 1/4, 1/4], [1/8, 1/8, 3/4]], costs [[1, 2, 3], [1, 1, 4]], values "
    "[[1, 3, 9], [0, 2, 5]] that add up, and the budget 6",
)
ONE_ITEM = described(
    Instance([[0.5, 0.5]], [[1, 3]], 3, Linear([[2, 6]])),
    "one item, which costs 1 and is worth 2 or, as likely, costs 3 and is worth 6; the budget is 3",
)
SITUATIONS = [
    (ONE_ITEM, (0,)),
    *((valley_with(budget), (0, 0, 0)) for budget in (4, 5, 10, 12, 20)),
    *((valley_with(12), u) for u in [(1, 0, 0), (2, 0, 0), (0, 1, 0), (0, 0, 2)]),
    *((UNEVEN, u) for u in [(0, 0), (2, 0), (3, 0), (0, 1)]),
]


EXERCISES: dict[str, Judge] = {
    "foresight": problem(_foresight_pays),
    "ex ante": Number(
        5.5,
        "The budget buys one die in expectation. Buy the best faces first, each up to its cap.",
        {
            6: "A six turns up with probability only 1/6 on each die, and that is its cap.",
            3: "That buys the sixes, and leaves half of the budget unspent.",
            119 / 24: "That is the prophet's value. The relaxation may keep two dice, or none.",
        },
    ),
    "selectable": Number(
        5 / 8,
        "List the sets of other pairs that fit together, and yet leave less than 4.",
        {
            1 / 2: "That is when the others cost at most B/2. But 3 + 3 still leaves 4.",
            3 / 8: "That is the probability that some order shuts the pair out.",
            7 / 8: "One 3 is enough, beside the 4, to shut the pair out.",
        },
    ),
    "cruellest order": Function(
        _cruellest,
        [
            ([4, 5], [1, 9], 10),
            ([5, 5, 5], [9, 2, 3], 10),
            ([5, 4, 3, 3], [12, 7, 4, 3], 10),
            ([5, 5, 3, 3, 3], [4, 4, 3, 3, 3], 10),
        ],
        "Try every order. In each, take whatever fits, and go on past what does not.",
        [
            (
                lambda c, v, b: _in_order(c, v, b, np.argsort(v)),
                "Poorest first is not always the worst: an expensive pair can block more. Try "
                "every order.",
            ),
        ],
    ),
    "safe pairs": Function(
        _safe_pairs,
        [([5], 10), ([5, 5], 10), ([5, 2, 3], 10), ([4, 4, 4], 10)],
        "A pair is safe when all the others together cost at most half of the budget.",
        [
            (
                lambda c, b: set(range(len(c))) if sum(c) <= b / 2 else set(),
                "Leave the pair's own cost out of the sum.",
            ),
            (
                lambda c, b: {k for k in range(len(c)) if sum(c[:k]) <= b / 2},
                "You count only the pairs listed earlier. The opponent may put any of the others "
                "first.",
            ),
        ],
    ),
    "must take": Function(
        lambda problem, u: _must_take(problem, u),
        SITUATIONS,
        "Take the best of stopping, and of probing each new item whose costliest state fits.",
        [
            (
                lambda problem, u: _must_take(problem, u, min),
                "The budget must hold on every realisation, so the costliest state must fit.",
            ),
        ],
    ),
}
