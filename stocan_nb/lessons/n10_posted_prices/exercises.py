"""The exercises of notebook 10."""

import math

import numpy as np

from stocan_nb.checking.judges import Function, Judge, Number, as_arrays
from stocan_nb.common.checks import Floats


def _threshold_value(items: list[dict[float, float]], T: float) -> float:
    value = 0.0
    for law in reversed(items):
        value = sum(p * (v if v >= T else value) for v, p in law.items())
    return value


def _revenue_and_surplus(items: list[dict[float, float]], T: float) -> tuple[float, float]:
    nothing = math.prod(sum(p for v, p in law.items() if v < T) for law in items)
    return (1 - nothing) * T, _threshold_value(items, T) - (1 - nothing) * T


# The items, and the threshold.
PRIZES = [
    ([{3: 1.0}], 2),
    ([{2: 1.0}], 2),
    ([{1: 0.5, 3: 0.5}], 2),
    ([{1: 0.5, 3: 0.5}, {8: 1.0}], 2),
    ([{1: 0.5, 3: 0.5}, {0: 0.75, 8: 0.25}], 2),
    ([{1: 0.25, 2: 0.25, 9: 0.5}, {0: 0.25, 1: 0.5, 4: 0.25}, {8: 1.0}], 2),
]


def _bias(beta_small: float, beta_large: float) -> tuple[float, float]:
    small, large = 1 - 2 * beta_small, 1 - 2 * beta_large
    return large / (small + large), small * large / (small + large)


def _mean_surplus(
    probs: list[float], gains: list[float], costs: list[float], price: float, left: float
) -> float:
    return sum(p * max(g - price * c, 0) for p, g, c in zip(probs, gains, costs) if c <= left)


def _excess(probs: Floats, values: Floats, costs: Floats, budget: float, m: float) -> float:
    return float((probs * np.maximum(values - m, 0))[costs <= budget].sum())


def _shortfall(n: int, left: float, a: float) -> float:
    return n + a * (1 - n * left) - a * (1 - left)


EXERCISES: dict[str, Judge] = {
    "threshold value": Function(
        _threshold_value,
        PRIZES,
        "Keep the probability of being empty-handed, and add what each item earns from it.",
        [
            (
                lambda items, T: sum(_threshold_value([law], T) for law in items),
                "The second item is seen only if you have not stopped.",
            ),
            (
                lambda items, T: _threshold_value(items, T + 0.01),
                "A value equal to the threshold is accepted.",
            ),
        ],
    ),
    "revenue and surplus": Function(
        _revenue_and_surplus,
        PRIZES,
        "Revenue is T times the probability of taking something, and the surplus is the rest.",
        [
            (
                lambda items, T: (T, _threshold_value(items, T) - T),
                "You pay the price only when you take something.",
            ),
        ],
    ),
    "profit": Number(
        5.75,
        "Find the buyer's profit when Ridge is short, and when it is tall. Then average the two.",
        {
            6.75: "Beside Ridge tall, Mill short adds nothing, so the buyer does not pay for it.",
            8.5: "That is the utility of what the buyer takes. Subtract what it pays.",
        },
    ),
    "large excess": Number(
        150,
        "Only the second item is large, and it is sure to turn up. Subtract m from its value.",
        {
            50: "That is m. Z is the large pair's value above it.",
            200: "Subtract m from that value.",
        },
    ),
    "biased coin": Function(
        _bias,
        [(0, 0), (0.25, 0), (0.1, 0.2)],
        "Make the two products equal: the probability of a size, times that of room.",
        [
            (
                lambda s, g: (1 - _bias(s, g)[0], _bias(s, g)[1]),
                "That is the probability of the large policy. The more crowded size gets the "
                "likelier side.",
            ),
        ],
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
    "ghost credit": Number(
        3.5,
        "Judge each pair by itself, against the 4 that is left. Then average over the two ghosts.",
        {
            5.5: "The pair that costs 5 does not fit, so it counts for nothing.",
            2.5: "A pair under its price counts for 0, and not for less.",
            3: "Each pair need only fit by itself, since the ghost buys nothing.",
            7: "That adds the two ghosts. Each has the probability 1/2.",
        },
    ),
    "excess": Function(
        _excess,
        as_arrays(
            [
                ([[0.25, 0.75]], [[1, 7]], [[1, 2]], 5, 3),
                ([[0.25, 0.75]], [[4, 7]], [[5, 6]], 5, 3),
                ([[0.25, 0.75], [0.5, 0.5]], [[2.5, 7], [3, 9]], [[1, 8], [4, 4]], 9, 2),
            ]
        ),
        "Over the pairs that cost at most the budget, add up probability × (value − m)⁺.",
        [
            (
                lambda p, v, c, budget, m: (p * (v - m))[c <= budget].sum(),
                "A pair that is worth less than m counts for 0, and not for less.",
            ),
            (
                lambda p, v, c, budget, m: _excess(p, v, c, math.inf, m),
                "Leave out the pairs that cost more than the whole budget.",
            ),
        ],
    ),
    "shortfall": Function(
        _shortfall,
        [(0, 0.75, 2), (1, 0.75, 2), (2, 0.4, 1.5), (3, 0.3, 1.25)],
        "Add m for each blocked pair, and the price of O's other pairs, and take off our revenue.",
        [
            (
                lambda n, left, a: n + a * (1 - n * left),
                "That leaves out our own revenue, which makes up for part of the loss.",
            ),
            (
                lambda n, left, a: n + a * left,
                "The blocked pairs use at least n × left of O's budget, so its others cost less.",
            ),
        ],
    ),
    "sharper share": Number(
        2 / 9,
        "Make the worst shortfall as small as you can. Then P = (3 + that shortfall) × m.",
        {
            1 / 5: "That is a = 2, where n = 0 is the worst case. A lower price does better.",
            1 / 4: "With a low price, two blocked pairs do more harm than that.",
            3 / 2: "That is the best a. Give the competitive ratio that it proves.",
        },
    ),
}
