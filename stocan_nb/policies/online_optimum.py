"""The best policy for a given order.

It starts from f's table with −∞ on the selections over budget, and removes one item's axis at a
time. It takes exponential time and refuses problems past a stated size.
"""

from __future__ import annotations

import copy
import operator
from functools import reduce

import numpy as np

from stocan_nb.common.checks import Bools, Floats
from stocan_nb.model.instance import Instance
from stocan_nb.model.names import Order

from .batch import Offer
from .policy import Policy
from .prophet import feasible_table


def decide(table: Floats, axis: int, probs: Floats) -> Floats:
    """See the state on `axis`, then take the better of rejecting and accepting.

    `table` is flat, and so is the result, which lacks that axis.
    """
    size = len(probs) + 1
    view = table.reshape(size**axis, size, -1)
    # States of probability 0 are left out, because 0·∞ is NaN.
    terms = (p * np.maximum(view[:, 0], view[:, s]) for s, p in enumerate(probs, 1) if p > 0)
    return reduce(operator.iadd, terms).ravel()


class OnlineOptimalPolicy(Policy):
    """The best policy for items that arrive in a given order.

    Parameters
    ----------
    instance : Instance
        The problem.
    order : list of int or str, optional
        The order in which items arrive, by number or by name. By default, as listed.

    Attributes
    ----------
    value : float
        Its mean utility, which is `online_optimal_value`.
    instance, name, order, needs_order
        As for every policy. Run it with `start`, `simulate` or `expected_value`.

    Raises
    ------
    TooLargeError
        Past 2²² selections, which is 11 items of 3 states. Use `upper_bound` there.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> policy = sn.OnlineOptimalPolicy(sn.valley())
    >>> policy.value
    9.75
    >>> policy.start().offer("Ridge", "tall")
    True
    """

    name = "best for the order"
    needs_order = True
    order: tuple[int, ...]

    def __init__(self, instance: Instance, order: Order = None) -> None:
        super().__init__(instance, order)
        self.plan(feasible_table(instance))

    def plan(self, table: Floats) -> None:
        """Work backwards from f's `table`."""
        # _tables[k] is the value of playing on, given the first k decisions.
        self._tables = [table.transpose(self.order).ravel()]
        for k, item in reversed(list(enumerate(self.order))):
            self._tables.insert(0, decide(self._tables[0], k, self.instance.probs[item]))
        self.value = float(self._tables[0][0])

    def adapted(self, withdrawn: frozenset[int]) -> Policy:
        if not withdrawn:
            return self
        allowed = np.ones(self.instance.probs.shape, bool)
        allowed[list(withdrawn)] = False
        other = copy.copy(self)
        other.plan(feasible_table(self.instance, allowed))
        return other

    def proved(self) -> str:
        return f"its mean utility, {self.value:.4g}, is the best for this order"

    def rule(self, offer: Offer) -> Bools:
        k = self.order.index(offer.item)
        strides = (self.instance.states + 1) ** np.arange(k, 0, -1)
        rejected = strides @ offer.batch.history[list(self.order[:k])]
        return self._tables[k + 1][rejected + offer.state] > self._tables[k + 1][rejected]


def online_optimal_value(instance: Instance, order: Order = None) -> float:
    """The mean utility of the best policy for items that arrive in a given order.

    Parameters
    ----------
    instance : Instance
        The problem.
    order : list of int or str, optional
        The order in which items arrive, by number or by name. By default, as listed.

    Returns
    -------
    float
        The exact value, by working backwards from the last item. It is at most `optimal_value`.

    Raises
    ------
    TooLargeError
        Past 2²² selections, which is 11 items of 3 states. Use `upper_bound` there.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> sn.online_optimal_value(sn.valley(), ["Ridge", "Mill", "Quarry"])
    9.75
    """
    return OnlineOptimalPolicy(instance, order).value
