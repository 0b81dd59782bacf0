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
    """π_small: accept a state that costs at most B/2 with chance y/(4p), if it fits.

    Parameters
    ----------
    instance : Instance
        The problem.
    y : array_like of shape (I, S), or a plan
        The chance of accepting each pair, as from `continuous_greedy`. No entry may pass its
        probability, and the expected cost may not pass the budget.

    Attributes
    ----------
    y : ndarray of shape (I, S)
        The fractional solution that it rounds.
    instance, name, order, needs_order
        As for every policy. Run it with `start`, `simulate` or `expected_value`.

    Notes
    -----
    Algorithm 2 of Tang, "Stochastic Submodular Probing with State-Dependent Costs".
    By Lemma 3 it earns at least 1/8 of H(y on the small states), if f is submodular and costs
    rise with the state.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> valley = sn.valley()
    >>> y = [[0, 0.5], [0, 0], [0, 0]]  # a tall mast on the Ridge, which is worth 10
    >>> sn.expected_value(sn.SmallPolicy(valley, y))
    1.25
    """

    name = "π_small"
    _floor = "H(y on the small states)/8"

    def __init__(self, instance: Instance, y: ArrayLike | Plan) -> None:
        check_instance(instance)
        super().__init__(instance, y, 1 / 4, instance.small)


class LargePolicy(Rounding):
    """π_large: accept a state that costs more than B/2 with chance y/(4p), if it fits.

    Parameters
    ----------
    instance : Instance
        The problem.
    y : array_like of shape (I, S), or a plan
        The chance of accepting each pair, as from `continuous_greedy`. No entry may pass its
        probability, and the expected cost may not pass the budget.

    Attributes
    ----------
    y : ndarray of shape (I, S)
        The fractional solution that it rounds.
    instance, name, order, needs_order
        As for every policy. Run it with `start`, `simulate` or `expected_value`.

    Notes
    -----
    Algorithm 3 of Tang, "Stochastic Submodular Probing with State-Dependent Costs".
    By Lemma 4 it earns at least 1/8 of H(y on the large states), if f is submodular and costs
    rise with the state. A state dearer than B is neither small nor large.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> valley = sn.valley()
    >>> y = [[0, 0], [0, 0.5], [0, 0]]  # a tall mast at the Mill, which is worth 9
    >>> sn.expected_value(sn.LargePolicy(valley, y))
    1.125
    """

    name = "π_large"
    _floor = "H(y on the large states)/8"

    def __init__(self, instance: Instance, y: ArrayLike | Plan) -> None:
        check_instance(instance)
        super().__init__(instance, y, 1 / 4, instance.large)


class StoCan(Rounding):
    """The paper's policy: toss a fair coin, then run `SmallPolicy` or `LargePolicy`.

    Parameters
    ----------
    instance : Instance
        The problem.
    y : array_like of shape (I, S), or a plan
        The chance of accepting each pair, as from `continuous_greedy`. No entry may pass its
        probability, and the expected cost may not pass the budget.

    Attributes
    ----------
    y : ndarray of shape (I, S)
        The fractional solution that it rounds.
    instance, name, order, needs_order
        As for every policy. Run it with `start`, `simulate` or `expected_value`.

    Warns
    -----
    GuaranteeWarning
        If a cost falls as the state rises, against the paper's Assumption 1.

    Notes
    -----
    By Theorem 1 of Tang, "Stochastic Submodular Probing with State-Dependent Costs",
    it earns at least (1 − 1/e)/16 of the optimum in any order. That needs a submodular f,
    Assumption 1, and a y from continuous greedy in the limit of small steps.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> valley = sn.valley()
    >>> policy = sn.StoCan(valley, sn.continuous_greedy(valley))
    >>> round(sn.expected_value(policy), 1)
    1.6
    """

    name = "StoCan"
    _floor = "H(y)/16"
    opening_coin = (0.5, 0.5)

    def __init__(self, instance: Instance, y: ArrayLike | Plan) -> None:
        check_instance(instance)
        super().__init__(instance, y, 1 / 4, instance.small, instance.large)
        _warn_if_costs_fall(instance)


class TunedStoCan(Rounding):
    """StoCan with better constants: stop greedy at 0.278, accept with y/p, and bias the coin.

    Parameters
    ----------
    instance : Instance
        The problem.
    steps : int or "paper", optional
        The steps of `continuous_greedy`.
    samples : int, optional
        Its draws per step. By default the weights are exact, where that is in reach.
    seed : int or numpy.random.Generator, default 0
        For those draws.

    Attributes
    ----------
    y : ndarray of shape (I, S)
        The fractional solution that it rounds.
    instance, name, order, needs_order
        As for every policy. Run it with `start`, `simulate` or `expected_value`.

    Warns
    -----
    GuaranteeWarning
        If a cost falls as the state rises, against the paper's Assumption 1.

    Notes
    -----
    On StoCan's terms, stopping at time b earns (1 − exp(−b))(1 − 2b)/(2 − 2b) of the optimum.
    That is greatest at b = 0.278, where it is 0.0746.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> round(sn.expected_value(sn.TunedStoCan(sn.valley())))
    2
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
