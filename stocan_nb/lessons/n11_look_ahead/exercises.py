"""The exercises of notebook 11."""

from collections.abc import Callable
from itertools import pairwise

from stocan_nb.checking.judges import Function, Judge, Number

Worth = Callable[[float], float]
Offers = list[tuple[float, float, float]]


def _stairs(left: float) -> float:
    """0, then 3.5 from 4 on, and 10 from 8 on"""
    return 3.5 * (left >= 4) + 6.5 * (left >= 8)


def _slope(left: float) -> float:
    """1 + left²/10"""
    return 1 + left**2 / 10


def _accepts(later: Worth, gain: float, cost: float, left: float) -> bool:
    return cost <= left and gain > 0 and gain >= later(left) - later(left - cost)


def _worth(later: Worth, offers: Offers, left: float) -> float:
    return later(left) + sum(
        p * (value + later(left - cost) - later(left))
        for p, cost, value in offers
        if _accepts(later, value, cost, left)
    )


def thin(steps: list[tuple[float, float]], gap: float) -> list[tuple[float, float]]:
    """Keep the first step, and each that is at least `gap` above the last one kept."""
    kept = steps[:1]
    for step in steps[1:]:
        if step[1] >= kept[-1][1] + gap:
            kept.append(step)
    return kept


STAIRS = [(0, 0), (1, 0.4), (2, 0.8), (3, 1.2), (4, 5), (5, 5.5), (6, 6)]
STOOL = [(0.5, 1, 2), (0.5, 3, 5)]


EXERCISES: dict[str, Judge] = {
    "by hand": Number(
        7,
        "Add to the value of Stairs what each of Stool's jobs gains over its threshold.",
        {
            4.5: "With 7 hours the major job has the threshold 0, and is accepted too.",
            3.5: "That is Stairs alone, or Stool alone. The value function counts both.",
        },
    ),
    "table step": Function(
        _worth,
        [
            *((_stairs, STOOL, left) for left in (2, 3, 4, 9)),
            (_slope, [(0.25, 2, 3), (0.125, 3, 2.5)], 5),
            (_slope, [(0.25, 7, 30), (0.5, 2, 3)], 5),
        ],
        "Start from later(left), and add p × (value − threshold)⁺ for each offer that fits.",
        [
            (
                lambda later, offers, left: _worth(later, offers, left) - later(left),
                "That is what this item adds. The later items are worth later(left) besides.",
            ),
            (
                lambda later, offers, left: (
                    later(left) + sum(p * value for p, cost, value in offers if cost <= left)
                ),
                "Paying for an offer lowers what the later items earn, so take off its threshold.",
            ),
            (
                lambda later, offers, left: (
                    _worth(later, offers, left) - later(left) * (1 - sum(p for p, _, _ in offers))
                ),
                "When nothing is offered, the later items are still worth later(left).",
            ),
        ],
    ),
    "drop rule": Function(
        _accepts,
        [
            *((_stairs, 5, 3, left) for left in (2, 3, 7, 9)),
            *((_stairs, gain, 3, 9) for gain in (6.5, 7)),
            *((_stairs, gain, 1, 6) for gain in (0, 0.5)),
            (_stairs, 3, 2, 5),
            (_slope, 2, 2, 7),
        ],
        "It must fit, gain something, and gain at least later(left) − later(left − cost).",
        [
            (
                lambda later, gain, cost, left: cost <= left and 0 < gain >= later(cost),
                "The cost comes off the top of what is left, so compare two values of `later`.",
            ),
            (
                lambda later, gain, cost, left: _accepts(later, gain - 1e-9, cost, left),
                "A gain that equals the threshold is accepted.",
            ),
        ],
    ),
    "thinning": Function(
        thin,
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
    "book value": Number(
        3.8,
        "Dale is always new. How often has an earlier pair of O taken Cedar?",
        {
            5: "That is its value alone. Sometimes Mill has served Cedar already.",
            3.2: "Cedar counts when Mill is not tall, which is the other 0.6 of the time.",
        },
    ),
    "expected rise": Number(
        -0.6,
        "It is what really comes in, less what the value function had counted on.",
        {
            -1.1: "The policy rejects an offer that gains nothing, so the first term is 0.",
            -0.9: "That is y × (gain − v), the lower bound of the next step. Give the exact rise.",
            0: "Nothing comes in, but the value function had counted on something from this pair.",
        },
    ),
    "rolling drop": Number(
        3.5,
        "Find the value of the two items in each of their two orders, and average.",
        {
            3: "That is the order with the sure item first. Average it with the other order.",
            4: "That is the order with the gamble first. Average it with the other order.",
            5: "The budget buys only one of the two.",
        },
    ),
}
