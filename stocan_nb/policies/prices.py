"""Entrants of which one earns a fifth of the prophet, for any submodular utility.

docs/guarantees.md has the proof.
"""

from __future__ import annotations

import math

import numpy as np

from stocan_nb.model.instance import Instance

from .core import useful_pairs
from .posted_price import Threshold

FIFTH = 1 / 5
LOWEST, HIGHEST = 0.3, 0.4  # the prices of the whole budget that serve, as shares of the prophet


def grid_of_prices(
    instance: Instance, order: tuple[int, ...], least: float, most: float
) -> list[Threshold]:
    """Prices of which one serves, if the prophet's value is from `least` to `most`."""
    if least <= 0:
        return []
    ratio = HIGHEST / LOWEST
    count = 1 + math.floor(math.log(max(most / least, 1), ratio))
    prices = [LOWEST * most / ratio**k for k in range(count)]
    return [Threshold(instance, instance.caps > 0, p * instance.shares, order) for p in prices]


def single_pair_rule(instance: Instance, order: tuple[int, ...]) -> tuple[Threshold, float]:
    """The best rule that stops at one pair, and its exact value.

    The policy goes on to take whatever else passes its thresholds, which can only add to that.
    """
    caps = instance.caps
    asking = np.empty(caps.shape)
    later = 0.0
    for item in reversed(order):
        asking[item] = later
        later += float(caps[item] @ np.maximum(instance.singles[item] - later, 0))
    return Threshold(instance, caps > 0, asking, order), later


def whatever_is_useful(instance: Instance, order: tuple[int, ...]) -> Threshold:
    """The naive rule, but for pairs that are worthless: a price of 0."""
    policy = Threshold(instance, useful_pairs(instance), 0.0, order)
    policy.name = "take whatever fits"
    return policy
