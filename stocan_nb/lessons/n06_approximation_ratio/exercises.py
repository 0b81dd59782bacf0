"""The exercises of notebook 6."""

import math

import numpy as np

from stocan_nb.checking.checker import described
from stocan_nb.checking.judges import Function, Judge, Number, problem, valley_with
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear
from stocan_nb.studies.comparison import compare


def _naive_loses(instance: Instance) -> str | None:
    scores = compare(instance, ["StoCan", "take whatever fits"]).scores
    stocan = scores["StoCan"].value
    naive = scores["take whatever fits"].value
    if stocan > naive:
        return None
    return f"StoCan earns {stocan:.3g} and the naive rule {naive:.3g}. Set it a trap."


def _runs_needed(mean: float, deviation: float, bound: float, target: float) -> float:
    spare = mean - target * bound
    return math.ceil((1.96 * deviation / spare) ** 2) if spare > 0 else math.inf


def _ratio(problem: Instance) -> float:
    return compare(problem, ["StoCan"]).ratio("StoCan")


SURE_ITEM = described(
    Instance([[1]], [[1]], 1, Linear([[0.5]])), "one sure item, worth 0.5, that costs the budget"
)
EXERCISES: dict[str, Judge] = {
    "three classes": Number(
        1 / 3 * 1 / 5 * 3 / 5,
        "Multiply the opening coin's probability, the scaling, and the probability of room.",
        {
            1 / 30: "With d = 5 the probability of room is 1 − 2/5, which is better than 1/2.",
            1 / 15: "You have left out the probability that the pair finds room.",
            25: "That is the divisor. Give the fraction itself.",
            3 / 50: "The coin now has three sides.",
        },
    ),
    "narrow margin": Number(
        20_000,
        "The margin is proportional to 1/√N.",
        {
            2000: "The margin falls with the square root of N, so that gives only 0.16.",
            200 * 10**0.5: "Square the factor of 10, and do not take its root.",
        },
    ),
    "naive loses": problem(_naive_loses),
    "ratio": Function(
        _ratio,
        [(SURE_ITEM,), (valley_with(10),), (valley_with(7),), (valley_with(1),)],
        "Divide StoCan's exact value by the adaptive optimum, unless that is 0.",
        [
            (
                lambda problem: np.nan_to_num(_ratio(problem)),
                "When OPT is 0 the ratio is undefined, not 0. Return float('nan').",
            ),
            (
                lambda problem: np.nan_to_num(_ratio(problem), nan=1),
                "When OPT is 0 the ratio is undefined, not 1. Return float('nan').",
            ),
        ],
        tolerance=0.002,
    ),
    "ratio of means": Number(
        0.1,
        "Find each policy's expected utility over the two realisations, and then divide.",
        {0.5: "That is the mean of the two ratios. Divide the two expected values."},
    ),
    "safe ratio": Number(
        (37 - 2) / 140,
        "Take the low end of the value's interval, and divide it by the upper bound on OPT.",
        {
            37 / 140: "That is the estimate. Allow for the simulation's margin too.",
            39 / 140: "For a lower bound, take the low end of the interval.",
            35 / 100: "H(y) is no upper bound on OPT. It may be as little as 0.63 of it.",
        },
    ),
    "runs needed": Function(
        _runs_needed,
        [(2, 1, 10, 0.1), (2, 3, 10, 0.15), (3, 4, 8, 0.25), (2, 1, 10, 0.3), (2, 1, 8, 0.25)],
        "The margin, 1.96·deviation/√runs, must be at most mean − target·bound.",
        [
            (
                lambda mean, deviation, *rest: _runs_needed(mean, deviation / 1.96, *rest),
                "That allows one standard error. A 95% interval reaches 1.96 of them.",
            ),
            (
                lambda mean, deviation, *rest: _runs_needed(mean, deviation, *rest) - 1,
                "Round up, since one run fewer is not enough.",
            ),
        ],
    ),
}
