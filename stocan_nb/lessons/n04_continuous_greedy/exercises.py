"""The exercises of notebook 4."""

import numpy as np

from stocan_nb.checking.checker import shown
from stocan_nb.checking.judges import Function, Judge, number, numbers
from stocan_nb.common.checks import Floats
from stocan_nb.model.examples import valley
from stocan_nb.planning.multilinear import marginal_weights, multilinear


def _weight(y: Floats, i: int, s: int) -> float:
    return marginal_weights(valley(), y)[i, s - 1]


def _third_step(answer: object) -> str | None:
    known = {
        (0.45, 0.3): None,
        (0.6, 0.15): "That moves along (0.8, 0.2) again. Which weight is the larger now?",
        (0.35, 0.275): "That moves towards the corner. Move parallel to it: add x/4 to y.",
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


EXERCISES: dict[str, Judge] = {
    "weight": Function(
        _weight,
        [
            (np.zeros((3, 2)), 0, 1),
            (np.array([[0, 0.5], [0, 0], [0, 0]]), 0, 2),
            (np.full((3, 2), 0.25), 1, 2),
            (np.full((3, 2), 0.25), 0, 1),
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
    "third step": _third_step,
    "certificate": number(
        4.66 + 0.2 * 5.64 + 0.8 * 5.94,
        "Add H(0.4, 0.1) and the total weight of the best corner.",
        {
            9.8: "That is the bound at y = 0, which happens to be lower. Work it out at this y.",
            5.88: "That is the LP value. Add H(y) to it.",
            4.66 + 0.8 * 5.64 + 0.2 * 5.94: "At this y the best corner is (0.2, 0.8).",
        },
        tolerance=0.005,
    ),
    "slope": number(
        1.5 / 0.25,
        "The weight is the rise over the last quarter of the way. The slope is the whole rise.",
        {
            2: "That divides by the part that the plan has, not by the part that it lacks.",
            0.375: "The slope is the larger of the two: it is the rise over the whole way.",
        },
    ),
    "half way": number(
        np.log(2),
        "Solve 1 − e^(−t) = 1/2 for t.",
        {
            0.5: "At t = 1/2 only 0.39 is promised: each step closes a share of what is left.",
            0.5 / (1 - 1 / np.e): "The promise is not a straight line. It is 1 − e^(−t).",
        },
    ),
}
