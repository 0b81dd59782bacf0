"""The exercises of notebook 6."""

import math

import numpy as np

from stocan_nb.checking.checker import described
from stocan_nb.checking.judges import Function, Judge, number, problem, valley_with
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
    "twins": number(
        (1 - (7 / 8) ** 2) / 2,
        "Only the large policy buys anything. How likely is it that both of its coins say no?",
        {
            1 / 8: "That counts both items when both coins say yes, but only one fits.",
            1 - (7 / 8) ** 2: "Half the time StoCan runs the small policy, and earns nothing.",
        },
        tolerance=0.004,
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
    "ratio of means": number(
        0.1,
        "Find each policy's expected utility over the two draws, and then divide.",
        {0.5: "That is the mean of the two draws' ratios. Divide the two expected values."},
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
