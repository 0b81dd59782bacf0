"""The exercises of notebook 4."""

import numpy as np

from stocan_nb.common.checks import Floats
from stocan_nb.display.checker import shown
from stocan_nb.display.judges import Function, Judge, as_arrays, number, numbers
from stocan_nb.model.examples import valley
from stocan_nb.planning.linear_program import sort_solver
from stocan_nb.planning.multilinear import marginal_weights, multilinear


def fill(ranks: Floats, costs: Floats, caps: Floats, budget: float) -> Floats:
    """Buy in falling order of `ranks` until the budget runs out."""
    return sort_solver(costs / budget, caps)(ranks * costs)


def _by_sorting(weights: Floats, costs: Floats, caps: Floats, budget: float) -> Floats:
    return fill(weights / costs, costs, caps, budget)


def _weight(y: Floats, i: int, s: int) -> float:
    return marginal_weights(valley(), y)[i, s - 1]


def _is_feasible(x: Floats, probs: Floats, costs: Floats, budget: float) -> bool:
    caps = np.where(costs <= budget, probs, 0)
    within = (x >= -1e-9) & (x <= caps + 1e-9)
    return bool(within.all() and (x * costs).sum() <= budget + 1e-9)


def _third_step(answer: object) -> str | None:
    known = {
        (0.45, 0.3): None,
        (0.6, 0.15): "That heads for (0.8, 0.2) again. Work out both weights: which is larger now?",
        (0.2, 0.8): "That is the right corner. Now add a quarter of it to y.",
        (0.6, 0.9): "That adds the whole corner. A step adds only a quarter of it.",
    }
    y = numbers(answer)
    if y is None or y.shape != (2,):
        return f"Give two numbers, such as (0.4, 0.1), not {shown(answer)}."
    for point, objection in known.items():
        if np.allclose(y, point, atol=0.002):
            return objection
    return "Find the two weights, pick the corner that they favour, and add a quarter of it."


# Weights, costs, caps and the budget. No two rates tie, so each LP has one solution.
LPS = [
    ([4, 3], [2, 1], [1, 1], 1),
    ([4, 3], [2, 1], [1, 1], 2),
    ([4, 3, 1], [2, 1, 1], [0.5, 0.5, 1], 2),
    ([1, 5], [1, 2], [0.5, 0.25], 9),
]
# x, the probabilities, the costs and the budget.
PLANS = [
    ([[0.5, 0.25]], [[0.5, 0.5]], [[2, 4]], 4),
    ([[0.6, 0]], [[0.5, 0.5]], [[2, 4]], 4),
    ([[1], [0.5]], [[1], [1]], [[3], [4]], 4),
    ([[1], [0.25]], [[1], [1]], [[3], [4]], 4),
    ([[0.5, 0.1]], [[0.5, 0.5]], [[2, 5]], 4),
    ([[-0.1, 0.5]], [[0.5, 0.5]], [[2, 4]], 4),
    ([[0.5, 0.5], [0.5, 0]], [[0.5, 0.5], [0.5, 0.5]], [[2, 4], [4, 4]], 4),
]


EXERCISES: dict[str, Judge] = {
    "LP by hand": number(
        5 + 3 + 1.5,
        "Buy in falling order of ω/c. Each pair takes p·c of the budget and gives p·ω.",
        {9.6875: "Mill tall costs 8, more than this budget, so its cap is 0."},
        tolerance=0.002,
    ),
    "weight": Function(
        _weight,
        [
            (np.zeros((3, 2)), 0, 1),
            (np.array([[0, 0.5], [0, 0], [0, 0]]), 0, 2),
            (np.full((3, 2), 0.25), 1, 2),
        ],
        "It is H with that one chance set to 1, minus H(y). State s is column s − 1.",
        [
            (
                lambda y, i, s: _weight(y, i, s) / (1 - y[i, s - 1]),
                "That is the slope. Some of the time the pair is there already, and then it adds "
                "nothing.",
            ),
            (
                lambda y, i, s: _weight(y, i, s) + multilinear(valley(), y),
                "That is H with the pair added. Subtract H(y) to get the gain.",
            ),
        ],
    ),
    "sorting": Function(
        _by_sorting,
        as_arrays(LPS),
        "Go down the pairs by weight per cost. Each gets its cap, or what the money left will buy.",
        [
            (fill, "Rank by weight per cost, not by weight."),
            (
                lambda w, c, caps, b: fill(c / w, c, caps, b),
                "You start from the worst rate. `np.argsort` sorts upwards, so negate the rates.",
            ),
            (
                lambda w, c, caps, b: _by_sorting(w, c, caps, b)[np.argsort(-w / c)],
                "The amounts are right, but in sorted order. Put each at its own pair's position.",
            ),
            (
                lambda w, c, caps, b: np.where(
                    np.isclose(_by_sorting(w, c, caps, b), caps), caps, 0
                ),
                "The pair at which the budget runs out gets a fraction of its cap.",
            ),
            (lambda w, c, caps, b: caps, "That buys everything, and breaks a cap or the budget."),
        ],
    ),
    "third step": _third_step,
    "feasible": Function(
        _is_feasible,
        as_arrays(PLANS),
        "Check that every x lies from 0 to its cap, and that the mean cost is at most the budget.",
        [
            (
                lambda x, p, c, b: (x >= 0).all() and (x <= p).all() and ((x * c).sum() <= b),
                "A pair that costs more than the whole budget has a cap of 0.",
            ),
            (
                lambda x, p, c, b: (x <= np.where(c <= b, p, 0)).all() and (x * c).sum() <= b,
                "A chance cannot be negative.",
            ),
            (
                lambda x, p, c, b: _is_feasible(x, np.where(c <= b, p, 0), c * p, b),
                "x is a share of all draws, so it includes the chance p that the state turns up. "
                "Do not multiply by p again.",
            ),
        ],
    ),
    "certificate": number(
        4.66 + 0.2 * 5.64 + 0.8 * 5.94,
        "Add H(0.4, 0.1) and the total weight of the best corner.",
        {
            5.88: "That is the LP value. Add H(y) to it.",
            4.66 + 0.8 * 5.64 + 0.2 * 5.94: "At this y the best corner is (0.2, 0.8).",
        },
        tolerance=0.002,
    ),
}
