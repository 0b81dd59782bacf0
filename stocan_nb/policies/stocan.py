"""Policies that round a fractional solution: π_small, π_large, StoCan and its tuned form."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from stocan_nb.common.checks import Bools, Floats, GuaranteeWarning, Seed
from stocan_nb.common.labels import warn
from stocan_nb.model.instance import Instance, check_instance
from stocan_nb.planning.continuous_greedy import continuous_greedy
from stocan_nb.planning.linear_program import checked_plan
from stocan_nb.planning.plan import Plan

from .batch import Offer
from .policy import Policy

GUARANTEE = (1 - 1 / math.e) / 16
TUNED_STOP = 0.278  # maximises (1 − e^−b)(1 − 2b)/(2 − 2b)
TUNED_GUARANTEE = (1 - math.exp(-TUNED_STOP)) * (1 - 2 * TUNED_STOP) / (2 - 2 * TUNED_STOP)


class Rounding(Policy):
    """Choose a size class, then accept its states with chance `scale`·y/p."""

    reads_gain = False
    _floor = ""  # what the mean utility is proved to reach, under Assumption 1

    def __init__(
        self, instance: Instance, y: ArrayLike | Plan, scale: float, *classes: Bools
    ) -> None:
        super().__init__(instance)
        self.y = checked_plan(instance, y)
        rate = np.divide(self.y, instance.probs, out=np.zeros(self.y.shape), where=self.y > 0)
        self._rates = np.hstack([scale * rate * size_class for size_class in classes])

    def rule(self, offer: Offer) -> Floats:
        return self._rates[offer.item].take(offer.column + offer.batch.branch * self.y.shape[1])

    def proved(self) -> str:
        if not self._floor:
            return "nothing"
        if not self.instance.costs_rise:
            return "nothing, as a cost falls when its state rises, against Assumption 1"
        claim = f"a mean utility of at least {self._floor}"
        if self.y[~self.instance.fits(self.instance.costs)].any():
            claim += ", with y set to 0 where a cost is over the budget"
        return self._if_submodular(claim)


class SmallPolicy(Rounding):
    """Algorithm 2: accept a state that costs at most B/2 with chance y/(4p), if it fits."""

    name = "π_small"
    _floor = "H(y on the small states)/8"

    def __init__(self, instance: Instance, y: ArrayLike | Plan) -> None:
        check_instance(instance)
        super().__init__(instance, y, 1 / 4, instance.small)


class LargePolicy(Rounding):
    """Algorithm 3: accept a state that costs more than B/2 with chance y/(4p), if it fits."""

    name = "π_large"
    _floor = "H(y on the large states)/8"

    def __init__(self, instance: Instance, y: ArrayLike | Plan) -> None:
        check_instance(instance)
        super().__init__(instance, y, 1 / 4, instance.large)


class StoCan(Rounding):
    """Toss a fair coin, then run π_small or π_large."""

    name = "StoCan"
    _floor = "H(y)/16"
    opening_coin = (0.5, 0.5)

    def __init__(self, instance: Instance, y: ArrayLike | Plan) -> None:
        check_instance(instance)
        super().__init__(instance, y, 1 / 4, instance.small, instance.large)
        _warn_if_costs_fall(instance)


class TunedStoCan(Rounding):
    """StoCan with better constants: stop greedy at 0.278, accept with y/p, and bias the coin.

    `steps`, `samples` and `seed` go to `continuous_greedy`.
    """

    name = "tuned StoCan"
    _floor = "0.307·H(y)"

    def __init__(
        self,
        instance: Instance,
        steps: int | str | None = None,
        samples: int | None = None,
        seed: Seed = 0,
    ) -> None:
        y = continuous_greedy(instance, steps, samples=samples, seed=seed, stop=TUNED_STOP).y
        super().__init__(instance, y, 1.0, instance.small, instance.large)
        spend = y * instance.shares
        small, large = (1 - 2 * spend[size].sum() for size in (instance.small, instance.large))
        self.opening_coin = (large / (small + large), small / (small + large))
        _warn_if_costs_fall(instance)


def _warn_if_costs_fall(instance: Instance) -> None:
    if not instance.costs_rise:
        item = instance.labels.describe(instance.falling_costs[0])
        message = f"the cost of {item} falls as its state rises, against Assumption 1, "
        message += "so StoCan's guarantee is off"
        warn(message, GuaranteeWarning)
