"""Every quantity in the proof of Theorem 1, computed exactly."""

import math
from typing import NamedTuple

from stocan_nb.model.instance import Instance
from stocan_nb.planning.continuous_greedy import continuous_greedy
from stocan_nb.planning.multilinear import multilinear, one_state_value
from stocan_nb.policies.adaptive_optimum import optimal_value
from stocan_nb.policies.evaluation import expected_value
from stocan_nb.policies.stocan import GUARANTEE, LargePolicy, SmallPolicy


class Link(NamedTuple):
    """A step of the proof: `value` is at least `factor` times the step before."""

    name: str
    value: float
    factor: float


class Proof(NamedTuple):
    """Each claim as (left side, right side), and the chain from the optimum down to StoCan."""

    claims: dict[str, tuple[float, float]]
    chain: list[Link]


def execute(instance: Instance, steps: int | None = None) -> Proof:
    """Run the proof on a problem small enough for the exact optimum."""
    optimum = optimal_value(instance)
    y = continuous_greedy(instance, steps).y
    parts = y * instance.small, y * instance.large
    whole = multilinear(instance, y)
    h_small, h_large = (multilinear(instance, p) for p in parts)
    small, large = (expected_value(policy(instance, y)) for policy in (SmallPolicy, LargePolicy))
    claims = {
        "Lemma 1": (whole, (1 - 1 / math.e) * optimum),
        "Lemma 2": (h_small + h_large, whole),
        "Lemma 3": (small, h_small / 8),
        "Lemma 4": (large, h_large / 8),
        "Theorem 1": ((small + large) / 2, GUARANTEE * optimum),
    }
    chain = [
        Link("OPT", optimum, 1),
        Link("continuous\ngreedy", whole, 1 - 1 / math.e),
        Link("split\nby size", h_small + h_large, 1),
        Link("scale y\nby 1/4", sum(multilinear(instance, p / 4) for p in parts), 1 / 4),
        Link("one state\nper item", sum(one_state_value(instance, p / 4) for p in parts), 1),
        Link("respect\nthe budget", small + large, 1 / 2),
        Link("toss the coin:\nStoCan", (small + large) / 2, 1 / 2),
    ]
    return Proof(claims, chain)
