"""The exercises of notebook 0."""

import math
from collections.abc import Sequence

import numpy as np

from stocan_nb.checking.judges import Function, Judge, Number, numbers
from stocan_nb.model.examples import valley
from stocan_nb.policies.prophet import prophet_selection


def _prophets_choice(answer: Sequence[int]) -> str | None:
    instance = valley()
    draw = np.array([1, 2, 1])
    states = numbers(answer)
    if states is None or states.shape != (3,) or not {*states} <= {0, 1, 2}:
        return (
            "Give a selection such as (2, 0, 1), with a number for each of the three sites: 0 for "
            "no mast, 1 for a short one and 2 for a tall one."
        )
    value = instance.utility(answer)
    for name, state, real in zip(instance.names, answer, draw):
        if state not in (0, real):
            return f"{name} is in state {real} this time. Even the prophet cannot change that."
    cost = instance.costs[range(3), draw - 1] @ (np.array(answer) > 0)
    if not instance.fits(cost):
        return f"That costs {cost:g}, and the budget is {instance.budget:g}."
    best = instance.utility(prophet_selection(instance, draw))
    return None if value == best else f"That serves {value:g}, but {best:g} is affordable."


def _rolled(rolls: int, faces: range, divisor: int) -> float:
    worth = 0.0
    for _ in range(rolls):
        worth = sum(max(face, worth) for face in faces) / divisor
    return worth


def _die_game(rolls: int) -> float:
    return _rolled(rolls, range(1, 7), 6)


def _probe_value(probs: list[float], if_accepted: list[float], if_rejected: float) -> float:
    return sum(p * max(value, if_rejected) for p, value in zip(probs, if_accepted))


EXERCISES: dict[str, Judge] = {
    "prophet's choice": _prophets_choice,
    "last decision": Number(
        6 + 2 / 2,
        "You hold Birch and have 6 left. Average over Quarry's two states.",
        {
            9.5: "A tall mast at Quarry costs 7, and after Mill you have only 6 left.",
            8: "That is the lucky case. Half the time Quarry needs a mast that you cannot afford.",
            6: "That is Mill alone. Quarry is still to be probed, and may fit.",
        },
    ),
    "die game": Function(
        _die_game,
        [(1,), (2,), (3,), (6,), (0,)],
        "For each of the six faces take the better of stopping and rolling on, and then average.",
        [
            (
                lambda n: _rolled(n, range(6), 6),
                "The faces run from 1 to 6, which is `range(1, 7)`.",
            ),
            (
                lambda n: _rolled(n, range(1, 6), 6),
                "`range(1, 6)` stops at 5, and leaves out the 6.",
            ),
            (
                lambda n: _rolled(n, range(1, 7), 1),
                "That is the sum over the faces. Divide it by 6.",
            ),
            (
                lambda n: sum(1 - (k / 6) ** n for k in range(6)),
                "That is the prophet, who keeps the best roll. You cannot go back to a roll that "
                "you gave up.",
            ),
            (
                lambda n: 3.5 if n else 0,
                "That keeps the first roll whatever it shows. A poor roll is worth giving up.",
            ),
            (
                lambda n: 5 - 1.5 / 2 ** (n - 1) if n else 0,
                "You keep any face above 3.5. With more rolls to come, you can afford to be "
                "choosier.",
            ),
        ],
    ),
    "probe value": Function(
        _probe_value,
        [([0.5, 0.5], [8, 10], 6), ([0.5, 0.5], [4, 10], 6), ([0.25, 0.75], [9, -math.inf], 5)],
        "In each state take the better future, and then weigh the states by their probabilities.",
        [
            (
                lambda p, a, r: max(np.dot(p, a), r),
                "You decide before you see the state. Take the maximum inside the sum, state by "
                "state.",
            ),
            (
                lambda p, a, r: np.dot(p, a),
                "You always accept. In a poor state it is better to reject.",
            ),
            (
                lambda p, a, r: np.maximum(a, r).mean(),
                "You treat the states as equally likely. Weigh them by `probs`.",
            ),
        ],
    ),
    "acceptance chance": Number(
        1 / 4,
        "Count the endings, of eight, whose path accepts a tall mast at Ridge.",
        {
            1 / 2: "Ridge is tall half the time, but after a tall mast at Mill it does not fit.",
            2: "That is the number of endings. Each has probability 1/8.",
        },
    ),
}
