"""The exercises of notebook 12."""

from collections.abc import Callable

import numpy as np

from stocan_nb.checking.judges import Function, Judge, Number
from stocan_nb.common.checks import Bools, Floats

SEEN = np.array([[[1, 0, 0], [1, 1, 0]], [[0, 1, 0], [0, 1, 1]]], bool)


def _in_sight(ground: Floats, mast: float) -> bool:
    return bool((ground <= np.linspace(ground[0] + mast, ground[-1] + 2, len(ground))).all())


def _bound_from(
    mix: Floats, seen: Bools, most: Floats, lp_value: Callable[[Floats], float]
) -> float:
    return float((1 - mix) @ most + lp_value(seen @ mix))


def _best_pair(weights: Floats) -> float:
    """the largest weight"""
    return float(np.max(weights))


def _fortune(values: Floats, mu: float, bet: float) -> float:
    return float(np.prod(1 + bet * (values / mu - 1)))


EXERCISES: dict[str, Judge] = {
    "ratio ceiling": Number(
        600 / 800,
        "The optimum is at least as good as any policy that you have.",
        {
            0.6: "That is the lower bound, from the upper bound on OPT.",
            1: "True, but you know more: the second policy shows that OPT is at least 800.",
        },
    ),
    "in sight": Function(
        _in_sight,
        [
            (np.array(g, float), m)
            for g, m in [
                ([0, 0, 20, 0, 0], 30),
                ([0, 0, 20, 0, 0], 39),
                ([0, 20, 0, 0, 0], 30),
                ([90, 95, 90], 30),
                ([0, 16, 0], 30),
                ([0, 16.25, 0], 30),
                ([40, 30, 0], 30),
                ([40, 40, 0], 30),
                ([0, 30, 40], 30),
            ]
        ],
        "Compare the ground with a straight line from the top of the mast to the receiver.",
        [
            (
                lambda g, mast: (g <= np.linspace(g[0] + mast, g[-1], len(g))).all(),
                "That aims at the ground. The receiver is held 2 m above it.",
            ),
            (
                lambda g, mast: (g <= np.linspace(mast, 2, len(g))).all(),
                "Both ends stand on the ground, so add its height to each.",
            ),
        ],
    ),
    "tighter bound": Number(
        8.5,
        "Buy the better target until its bound stops rising, and spend the rest on the other.",
        {
            10: "Even both sites together see the town only 3/4 of the time.",
            7.5: "That leaves a quarter of the budget unspent.",
            9.5: "That is everything at its cap, which costs more than the budget.",
        },
    ),
    "mixed bound": Function(
        _bound_from,
        [
            (np.array([0.25]), SEEN[:1, :1, :1], np.array([0.5]), _best_pair),
            *(
                (np.array(mix, float), SEEN, np.array([0.5, 0.75, 0.25]), _best_pair)
                for mix in ([0, 0, 0], [1, 1, 1], [0.5, 1, 0])
            ),
        ],
        "Add the constant, Σ(1 − mix)·most, to the LP value for the weights `seen @ mix`.",
        [
            (
                lambda mix, seen, most, lp: lp(seen @ mix),
                "That is the part that depends on x. Add the constant.",
            ),
        ],
    ),
    "fortune": Function(
        _fortune,
        [
            (np.array(v, float), m, bet)
            for v, m, bet in [([4], 2, 0.5), ([4, 0], 2, 0.5), ([4, 3, 1], 2, 0.25)]
        ],
        "Each value multiplies the fortune by 1 + bet·(value/mu − 1).",
        [
            (
                lambda v, m, bet: 1 + np.sum(bet * (v / m - 1)),
                "Each stake is a fraction of the fortune at that moment, so the rounds multiply.",
            ),
        ],
    ),
}
