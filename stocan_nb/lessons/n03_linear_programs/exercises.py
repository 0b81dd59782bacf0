"""The exercises of notebook 3."""

from typing import Any

import numpy as np

from stocan_nb.checking.judges import Function, Judge, Number, as_arrays
from stocan_nb.common.checks import Floats
from stocan_nb.planning.linear_program import sort_solver


def fill(ranks: Floats, costs: Floats, caps: Floats, budget: float) -> Floats:
    """Buy in falling order of `ranks` until the budget runs out."""
    return sort_solver(costs / budget, caps)(ranks * costs)


def _by_sorting(weights: Floats, costs: Floats, caps: Floats, budget: float) -> Floats:
    return fill(weights / costs, costs, caps, budget)


def _caps(probs: Floats, costs: Floats, budget: float) -> Floats:
    return np.where(costs <= budget, probs, 0)


def _is_feasible(x: Floats, probs: Floats, costs: Floats, budget: float) -> bool:
    within = (x >= -1e-9) & (x <= _caps(probs, costs, budget) + 1e-9)
    return bool(within.all() and (x * costs).sum() <= budget + 1e-9)


def _maximise(
    weights: Floats, caps: Floats, *limits: tuple[Floats, float], least: float | None = 0
) -> Floats:
    """The LP in which each of `limits` is a table of uses, and the most that may be used."""
    from scipy.optimize import linprog  # slow to load, and most notebooks never need it

    uses, most = [use.ravel() for use, _ in limits], [most for _, most in limits]
    bounds: Any = [(least, cap) for cap in caps.flat]
    return linprog(-weights.ravel(), uses, most, bounds=bounds).x.reshape(caps.shape) + 0.0


def solve_lp(weights: Floats, probs: Floats, costs: Floats, budget: float) -> Floats:
    """The feasible table of largest total weight."""
    return _by_sorting(weights, costs, _caps(probs, costs, budget), budget)


def _with_crane(
    weights: Floats, probs: Floats, costs: Floats, budget: float, days: Floats, most_days: float
) -> Floats:
    return _maximise(weights, _caps(probs, costs, budget), (costs, budget), (days, most_days))


# Weights, costs, caps and the budget. No two densities tie, so each LP has one solution.
LPS = [
    ([4, 3], [2, 1], [1, 1], 1),
    ([4, 3], [2, 1], [1, 1], 2),
    ([4, 3, 1], [2, 1, 1], [0.5, 0.5, 1], 2),
    ([1, 5], [1, 2], [0.5, 0.25], 9),
    ([2, 3], [4, 4], [1, 1], 4),
    ([5, 2], [4, 2], [0.75, 1], 4),
    ([5, 2], [4, 2], [1, 0.75], 4),
    ([9, 4, 2], [3, 2, 4], [0.5, 0.75, 1], 2),
]
# Weights, probabilities, costs and the budget.
TABLES = [
    ([[4], [3]], [[1], [1]], [[2], [1]], 2),
    ([[1, 90]], [[0.5, 0.5]], [[2, 5]], 4),
    ([[90], [1]], [[0.5], [1]], [[5], [2]], 4),
    ([[5], [2]], [[0.75], [1]], [[4], [2]], 4),
    ([[5], [2]], [[1], [0.75]], [[4], [2]], 4),
    ([[2], [3]], [[1], [1]], [[4], [4]], 4),
    ([[1, 6], [3, 5]], [[0.5, 0.5], [0.75, 0.25]], [[2, 3], [2, 4]], 4),
    ([[9], [8], [1]], [[1], [1], [1]], [[3], [3], [2]], 4),
]
# The same, with each pair's days and the most days.
CRANES = [
    ([[4]], [[1]], [[2]], 2, [[4]], 1),
    ([[4], [3]], [[1], [1]], [[2], [1]], 2, [[1], [1]], 9),
    ([[4], [3]], [[1], [1]], [[3], [1]], 3, [[1], [2]], 2),
    ([[1], [5]], [[1], [1]], [[2], [1]], 9, [[1], [2]], 2),
    ([[1], [5]], [[1], [1]], [[2], [2]], 2, [[3], [1]], 9),
    ([[5], [2]], [[0.75], [1]], [[4], [2]], 4, [[1], [1]], 9),
    ([[5], [2]], [[0.75], [1]], [[1], [1]], 9, [[4], [2]], 4),
    ([[1, 90]], [[0.5, 0.5]], [[2, 5]], 4, [[1, 1]], 2),
    ([[1, 9]], [[0.5, 0.5]], [[2, 4]], 4, [[2, 4]], 1),
]
# x, the probabilities, the costs and the budget.
PLANS = [
    ([[0.5, 0.25]], [[0.5, 0.5]], [[2, 4]], 4),
    ([[0.6, 0]], [[0.5, 0.5]], [[2, 4]], 4),
    ([[1], [0.5]], [[1], [1]], [[3], [4]], 4),
    ([[1], [0.25]], [[1], [1]], [[3], [4]], 4),
    ([[0.5, 0.1]], [[0.5, 0.5]], [[2, 5]], 4),
    ([[-0.1, 0.5]], [[0.5, 0.5]], [[2, 4]], 4),
    ([[0.5, 0]], [[0.5, 0.5]], [[2, 5]], 4),
    ([[0.5, 0.5], [0.5, 0]], [[0.5, 0.5], [0.5, 0.5]], [[2, 4], [4, 4]], 4),
]
OVER_BUDGET = "A pair that costs more than the whole budget has a cap of 0."
TWICE = (
    "x is an unconditional probability, so it allows for the state's probability p already. "
    "Do not multiply by p again."
)
WHOLE_BUDGET = "A pair that costs exactly the whole budget is affordable, and keeps its cap."
NEGATIVE = "Nothing stops x from being negative. Add that constraint."

EXERCISES: dict[str, Judge] = {
    "feasible": Function(
        _is_feasible,
        as_arrays(PLANS),
        "Check that every x lies from 0 to its cap, and that the expected cost is within budget.",
        [
            (
                lambda x, p, c, b: (x >= 0).all() and (x <= p).all() and ((x * c).sum() <= b),
                OVER_BUDGET,
            ),
            (
                lambda x, p, c, b: (x <= _caps(p, c, b)).all() and (x * c).sum() <= b,
                "A probability cannot be negative.",
            ),
            (lambda x, p, c, b: _is_feasible(x, _caps(p, c, b), c * p, b), TWICE),
            (lambda x, p, c, b: _is_feasible(x, p * (c < b), c, b), WHOLE_BUDGET),
        ],
    ),
    "best corner": Number(
        10 * 0.8 + 9 * 0.6,
        "Draw the new budget line, find where it meets the caps, and try each vertex.",
        {
            10 * 0.6 + 9 * 0.8: "That is a vertex, but the other end of its edge is better.",
            14: "That takes a = 1.4, which is over Ridge's cap of 0.8.",
            10.52: "That is H at the right vertex. The LP ignores overlap: it scores 10a + 9b.",
            15.2: "Both at their caps cost 8, which is over the budget.",
        },
        tolerance=0.002,
    ),
    "LP model": Function(
        solve_lp,
        as_arrays(TABLES),
        "Maximise the total weight, with x from 0 to its cap and the expected cost within budget.",
        [
            (lambda w, p, c, b: _by_sorting(w, c, p, b), OVER_BUDGET),
            (lambda w, p, c, b: _by_sorting(w, c * p, _caps(p, c, b), b), TWICE),
            (lambda w, p, c, b: _maximise(w, _caps(p, c, b), (c, b), least=None), NEGATIVE),
            (
                lambda w, p, c, b: _caps(p, c, b),
                "Nothing limits the total cost. The budget binds the `cp.sum` over all the pairs.",
            ),
            (lambda w, p, c, b: solve_lp(w * p, p, c, b), TWICE),
            (
                lambda w, p, c, b: solve_lp(w / c, p, c, b),
                "Maximise the total weight itself. The costs belong only in the constraints.",
            ),
            (lambda w, p, c, b: 0 * p, "That is the least total weight. Use `cp.Maximize`."),
        ],
        tolerance=1e-6,
    ),
    "LP by hand": Number(
        5 + 3 + 1.5,
        "Buy in falling order of density. Each pair takes p·c of the budget and gives p·ω.",
        {9.6875: "Mill tall costs 8, more than this budget, so its cap is 0."},
        tolerance=0.002,
    ),
    "sorting": Function(
        _by_sorting,
        as_arrays(LPS),
        "Go down the pairs by weight per cost. Each gets its cap, or what the money left will buy.",
        [
            (fill, "Rank by weight per cost, not by weight."),
            (
                lambda w, c, caps, b: fill(c / w, c, caps, b),
                "You start from the worst density. `np.argsort` sorts upwards, so negate them.",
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
    "crane": Function(
        _with_crane,
        as_arrays(CRANES),
        "Keep all the old constraints, and add that the expected days are at most `most_days`.",
        [
            (lambda w, p, c, b, d, most: solve_lp(w, p, c, b), "The crane's limit is missing."),
            (
                lambda w, p, c, b, d, most: _maximise(w, _caps(p, c, b), (d, most)),
                "The crane's limit comes on top of the budget, and does not replace it.",
            ),
            (lambda w, p, c, b, d, most: _maximise(w, p, (c, b), (d, most)), OVER_BUDGET),
            (
                lambda w, p, c, b, d, most: _with_crane(w, p * (d <= most), c, b, d, most),
                "The crane's limit holds only on average, so a long job keeps its cap.",
            ),
        ],
        tolerance=1e-6,
    ),
}
