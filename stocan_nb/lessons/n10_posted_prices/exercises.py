"""The exercises of notebook 10."""

import math
from collections.abc import Callable
from itertools import pairwise

import numpy as np

from stocan_nb.display.checker import call
from stocan_nb.display.judges import Function, Judge, number
from stocan_nb.model.examples import random_instance
from stocan_nb.policies.adaptive_optimum import optimal_value
from stocan_nb.policies.evaluation import expected_value
from stocan_nb.policies.from_rule import FromRule
from stocan_nb.policies.take_whatever_fits import TakeWhateverFits


def _beats_the_naive_rule(answer: Callable[[float, float, float, int], bool]) -> str | None:
    call(answer, 1.0, 1.0, 2.0, 1)
    instances = [random_instance(seed=seed) for seed in range(10)]
    best = np.array([optimal_value(instance) for instance in instances])
    mine = np.array([expected_value(FromRule(i, answer)) for i in instances]) / best
    naive = np.array([expected_value(TakeWhateverFits(i)) for i in instances]) / best
    if mine.mean() >= 0.87:
        return None
    worst = int(mine.argmin())
    return (
        f"Your mean is {mine.mean():.3f}, and the naive rule's {naive.mean():.3f}. On "
        f"sn.random_instance(seed={worst}) you get {mine[worst]:.3f}. Start choosy, then relax."
    )


def _bias(beta_small: float, beta_large: float) -> tuple[float, float]:
    small, large = 1 - 2 * beta_small, 1 - 2 * beta_large
    return large / (small + large), small * large / (small + large)


def _mean_surplus(
    probs: list[float], gains: list[float], costs: list[float], price: float, left: float
) -> float:
    return sum(p * max(g - price * c, 0) for p, g, c in zip(probs, gains, costs) if c <= left)


def _thin(steps: list[tuple[float, float]], gap: float) -> list[tuple[float, float]]:
    kept = steps[:1]
    for step in steps[1:]:
        if step[1] >= kept[-1][1] + gap:
            kept.append(step)
    return kept


STAIRS = [(0, 0), (1, 0.4), (2, 0.8), (3, 1.2), (4, 5), (5, 5.5), (6, 6)]


EXERCISES: dict[str, Judge] = {
    "price grid": number(
        1 / 8,
        "Some price has θ between 1/3 and 2/3. Then add the large pairs, as for 1/6.",
        {1 / 6: "That is the share of OPT_small. The prophet may take large pairs as well."},
    ),
    "own rule": _beats_the_naive_rule,
    "biased coin": Function(
        _bias,
        [(0, 0), (0.25, 0), (0.1, 0.2)],
        "Make the two products equal: the chance of a size, times its chance of room.",
        [
            (
                lambda s, g: (1 - _bias(s, g)[0], _bias(s, g)[1]),
                "That is the chance of the large policy. The more crowded size gets the likelier "
                "side.",
            ),
        ],
    ),
    "correlation gap": number(
        27 / 19,
        "Divide the best that correlated coins can do by what independent ones do.",
        {
            19 / 27: "That is H. The gap is the correlated value over it.",
            3: "Copies add nothing to each other, so no set is worth more than 1.",
        },
    ),
    "item surplus": Function(
        _mean_surplus,
        [
            ([0.5, 0.5], [4, 10], [2, 3], 1, 5),
            ([0.5, 0.5], [4, 10], [2, 3], 3, 5),
            ([0.25, 0.75], [4, 10], [2, 3], 1, 2),
        ],
        "In each state that fits, take the gain minus the price of its cost, or 0 if that is "
        "negative.",
        [
            (
                lambda p, g, c, price, left: sum(
                    a * (b - price * d) for a, b, d in zip(p, g, c) if d <= left
                ),
                "An offer under its price is refused, so its surplus is 0 and not negative.",
            ),
            (
                lambda p, g, c, price, left: _mean_surplus(p, g, c, price, math.inf),
                "An offer that does not fit brings nothing.",
            ),
        ],
    ),
    "thinning": Function(
        _thin,
        [(STAIRS, 0.1), (STAIRS, 1), (STAIRS, 3)],
        "Keep the first step, and then each that is at least `gap` above the last one kept.",
        [
            (
                lambda steps, gap: (
                    steps[:1] + [b for a, b in pairwise(steps) if b[1] >= a[1] + gap]
                ),
                "Compare with the last step that you kept. Otherwise many small rises are all "
                "lost.",
            ),
        ],
    ),
}
