"""The meanings of "the best possible", and the tightest of them that is in reach."""

import math
from contextlib import suppress
from typing import NamedTuple

from stocan_nb.common.checks import TooLargeError
from stocan_nb.model.instance import Instance
from stocan_nb.planning.upper_bound import bound_if_submodular, bound_kind
from stocan_nb.policies.adaptive_optimum import has_exact_optimum, optimal_value
from stocan_nb.policies.evaluation import expected_value
from stocan_nb.policies.online_optimum import online_optimal_value
from stocan_nb.policies.prophet import prophet_value
from stocan_nb.policies.take_whatever_fits import TakeWhateverFits

OPTIMUM, PROPHET, BOUND = "adaptive optimum", "prophet", "upper bound"
EXACT_LABEL = "share of the adaptive optimum"
BOUND_LABELS = {
    "certified": "estimated lower bound on the ratio",
    "assumed": "estimated lower bound, if f is submodular",
    "estimate": "estimated lower bound, if f is submodular",
    "invalid": "no bound: f is not submodular",
}


class Reference(NamedTuple):
    """What a policy's value is divided by, which `kind` of number it is, and what that gives."""

    value: float
    kind: str
    label: str


NO_REFERENCE = Reference(math.nan, BOUND, BOUND_LABELS["invalid"])


def reference(instance: Instance) -> Reference:
    """The adaptive optimum, or else the exact prophet, or else an upper bound on it."""
    if has_exact_optimum(instance):
        return Reference(optimal_value(instance), OPTIMUM, EXACT_LABEL)
    with suppress(TooLargeError):
        return Reference(prophet_value(instance), PROPHET, "share of the prophet")
    if instance.violation:
        return NO_REFERENCE
    return Reference(bound_if_submodular(instance), BOUND, BOUND_LABELS[bound_kind(instance)])


def three_optima(instance: Instance, adaptive: float | None = None) -> dict[str, float]:
    """Their exact values, in rising order. Pass the `adaptive` optimum if it is known."""
    return {
        "best for the order": online_optimal_value(instance),
        "adaptive optimum": optimal_value(instance) if adaptive is None else adaptive,
        "prophet": prophet_value(instance),
    }


def benchmarks(instance: Instance) -> dict[str, float]:
    """The naive rule and the three optima, in rising order."""
    naive = expected_value(TakeWhateverFits(instance))
    return {"take whatever fits": naive} | three_optima(instance)
