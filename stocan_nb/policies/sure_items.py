"""When nothing is random, a policy is just a set, and greedy by gain per cost finds a good one."""

import heapq
import math
from collections.abc import Callable

import numpy as np

from stocan_nb.common.checks import Bools, Ints
from stocan_nb.model.instance import Instance
from stocan_nb.model.names import Order
from stocan_nb.planning.linear_program import lp_value

from .batch import Offer
from .policy import Policy

GUARANTEE_WHEN_SURE = (1 - 1 / math.e) / 2  # of the better of greedy and the best single item
NO_GAIN = 1e-14  # a rise by less than this share of the value is rounding


class GreedySet(Policy):
    """Accept the `selection` of greedy by gain per cost, or the best single pair if that is better.

    It keeps to the sure items. The selection is worth `value`. Without `by_cost`, it goes by gain.
    """

    name = "greedy"
    reads_gain = False

    def __init__(self, instance: Instance, order: Order = None, by_cost: bool = True) -> None:
        super().__init__(instance, order)
        alone = instance.singles * _sure_pairs(instance)
        self.selection = _greedy(instance, _per_cost if by_cost else lambda gain, _: gain)
        self.value = instance.utility(self.selection)
        if alone.max() > self.value:
            item, column = np.unravel_index(alone.argmax(), alone.shape)
            self.selection = (column + 1) * (np.arange(instance.items) == item)
            self.value = float(alone.max())

    def rule(self, offer: Offer) -> Bools:
        return offer.state == self.selection[offer.item]

    def certificate(self) -> float:
        """When all items are sure, a bound on the prophet: its value plus the LP of the gains."""
        instance, utility = self.instance, self.instance.utility
        summary = utility.empty_summaries(1, instance.items)
        for item in np.flatnonzero(self.selection).tolist():
            utility.add_item(summary, item, self.selection[[item]])
        gains = utility.all_gains(summary, instance.items, instance.states)
        return self.value + lp_value(instance, gains * (self.selection == 0)[:, None])


def _sure_pairs(instance: Instance) -> Bools:
    return instance.useful & instance.sure[:, None]


def _greedy(instance: Instance, merit: Callable[[float, float], float]) -> Ints:
    """Lazy greedy: gains only shrink, so an item's last `merit` is a bound on its next."""
    utility = instance.utility
    items, columns = np.nonzero(_sure_pairs(instance))
    costs, alone = (x[items, columns].tolist() for x in (instance.costs, instance.singles))
    pairs = zip(items.tolist(), columns[:, None] + 1, costs, alone)
    queue = sorted((-merit(gain, cost), item, state, cost) for item, state, cost, gain in pairs)
    selection, summary = np.zeros(instance.items, int), utility.empty_summaries(1, instance.items)
    value = spent = 0.0
    while queue:
        _, item, state, cost = heapq.heappop(queue)
        if not instance.fits(spent + cost):
            continue
        after = utility.with_pairs(summary, item, state)
        gain = float(utility.summary_values(after)[0]) - value
        if gain <= NO_GAIN * value:
            continue
        rate = merit(gain, cost)
        if queue and rate < -queue[0][0]:
            heapq.heappush(queue, (-rate, item, state, cost))
        else:
            selection[item], summary = state[0], after
            value, spent = value + gain, spent + cost
    return selection


def _per_cost(gain: float, cost: float) -> float:
    return gain / cost if cost else math.inf
