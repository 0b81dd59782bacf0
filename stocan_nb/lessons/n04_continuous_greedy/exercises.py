"""The exercises of notebook 4."""

import numpy as np

from stocan_nb.checking.judges import Function, Judge, Number, Point
from stocan_nb.common.checks import Floats
from stocan_nb.model.examples import valley
from stocan_nb.planning.multilinear import marginal_weights, multilinear


def _weight(y: Floats, i: int, s: int) -> float:
    return marginal_weights(valley(), y)[i, s - 1]


ONE_STEP = "Find the weights, pick the vertex x that they favour, and add a quarter of it to y."
NOT_ADDED = "That is the right vertex x. Now add a quarter of it to y."
WHOLE_STEP = "That adds the whole of x. A step adds only a quarter of it."
TOWARDS = "That moves towards the vertex. Move parallel to it: add x/4 to y."

EXERCISES: dict[str, Judge] = {
    "weight": Function(
        _weight,
        [
            (np.zeros((3, 2)), 0, 1),
            (np.array([[0, 0.5], [0, 0], [0, 0]]), 0, 2),
            (np.full((3, 2), 0.25), 1, 2),
            (np.full((3, 2), 0.25), 0, 1),
        ],
        "It is H with that one coordinate set to 1, minus H(y). State s is column s − 1.",
        [
            (
                lambda y, i, s: _weight(y, i, s) / (1 - y[i, s - 1]),
                "That is the partial derivative. Some of the time the pair is there already, and "
                "then it adds nothing.",
            ),
            (
                lambda y, i, s: _weight(y, i, s) + multilinear(valley(), y),
                "That is H with the pair added. Subtract H(y) to get the gain.",
            ),
        ],
    ),
    "second step": Point(
        (0.25, 0.25, 0),
        {
            (0.5, 0.25, 0.25): None,
            (0.5, 0.5, 0): "That buys Ridge and Mill again. Which two weights are the largest now?",
            (0.4375, 0.1875, 0.25): TOWARDS,
            (1, 0, 1): NOT_ADDED,
            (1.25, 0.25, 1): WHOLE_STEP,
        },
        ONE_STEP,
    ),
    "free bound": Number(
        2.875 + 4.125 + 5,
        "Add H(y) and the two largest weights at that y.",
        {
            13: "That is the bound at y = 0. Work it out after the first step.",
            9.125: "That is the LP value. Add H(y) to it.",
            2.875 + 4.125 + 3.375: "The LP takes the two largest weights, and one is Quarry's.",
        },
        tolerance=0.002,
    ),
    "third step": Point(
        (0.4, 0.1),
        {
            (0.45, 0.3): None,
            (0.6, 0.15): "That moves along (0.8, 0.2) again. Which weight is the larger now?",
            (0.35, 0.275): TOWARDS,
            (0.2, 0.8): NOT_ADDED,
            (0.6, 0.9): WHOLE_STEP,
        },
        ONE_STEP,
    ),
    "certificate": Number(
        4.66 + 0.2 * 5.64 + 0.8 * 5.94,
        "Add H(0.4, 0.1) and the total weight of the best vertex.",
        {
            9.8: "That is the bound at y = 0, which happens to be lower. Work it out at this y.",
            5.88: "That is the LP value. Add H(y) to it.",
            4.66 + 0.8 * 5.64 + 0.2 * 5.94: "At this y the best vertex is (0.2, 0.8).",
        },
        tolerance=0.005,
    ),
    "slope": Number(
        1.5 / 0.25,
        "The weight is the partial derivative times the remaining distance, 1 − y.",
        {
            2: "That divides by y. The factor is 1 − y.",
            0.375: "The partial derivative is the larger of the two, so divide by 1 − y.",
        },
    ),
    "half way": Number(
        np.log(2),
        "Solve 1 − e^(−t) = 1/2 for t.",
        {
            0.5: "At t = 1/2 only 0.39 is promised: each step closes a share of what is left.",
            0.5 / (1 - 1 / np.e): "The promise is not a straight line. It is 1 − e^(−t).",
        },
    ),
}
