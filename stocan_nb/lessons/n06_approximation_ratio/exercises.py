"""The exercises of notebook 6."""

import math

import numpy as np

from stocan_nb.display.judges import Function, Judge, number, problem
from stocan_nb.model.examples import valley
from stocan_nb.model.instance import Instance
from stocan_nb.studies.comparison import compare


def _naive_loses(instance: Instance) -> str | None:
    scores = compare(instance, ["StoCan", "take whatever fits"]).scores
    stocan = scores["StoCan"].value
    naive = scores["take whatever fits"].value
    if stocan > naive:
        return None
    return f"StoCan earns {stocan:.3g} and the naive rule {naive:.3g}. Set it a trap."


def _cautious_ratio(mean: float, error: float, bound: float) -> float:
    return (mean - 1.96 * error) / bound if bound else math.nan


def _ratio(problem: Instance) -> float:
    return compare(problem, ["StoCan"]).ratio("StoCan")


EXERCISES: dict[str, Judge] = {
    "twins": number(
        (1 - (7 / 8) ** 2) / 2,
        "Only the large policy buys anything. How likely is it that both of its coins say no?",
        {
            1 / 8: "That counts both items when both coins say yes, but only one fits.",
            1 - (7 / 8) ** 2: "Half the time StoCan runs the small policy, and earns nothing.",
        },
    ),
    "cautious ratio": Function(
        _cautious_ratio,
        [(2, 0, 10), (2, 0.5, 10), (0, 0, 0)],
        "Divide mean − 1.96·error by the bound, and return NaN when the bound is 0.",
        [
            (
                lambda mean, error, bound: _cautious_ratio(mean, 0, bound),
                "Use the low end of the interval, mean − 1.96·error.",
            ),
            (
                lambda mean, error, bound: _cautious_ratio(mean, -error, bound),
                "That is the hopeful end of the interval. Subtract the margin.",
            ),
        ],
    ),
    "naive loses": problem(_naive_loses),
    "ratio": Function(
        _ratio,
        [(valley(10),), (valley(7),), (valley(1),)],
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
        "Find each policy's mean over the two draws, and then divide.",
        {0.5: "That is the mean of the two draws' ratios. Divide the two means."},
    ),
}
