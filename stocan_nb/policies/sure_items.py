"""When nothing is random, a policy is just a set: greedy, restarted and repaired."""

import heapq
import math
from collections.abc import Sequence
from itertools import chain, combinations, islice

import numpy as np

from stocan_nb.common.checks import Bools
from stocan_nb.common.progress import progress, tick
from stocan_nb.model.instance import Instance
from stocan_nb.model.names import Order
from stocan_nb.planning.linear_program import lp_value

from .batch import Offer
from .core import Core
from .policy import Policy

GUARANTEE_WHEN_SURE = (1 - 1 / math.e) / 2  # of the better of greedy and the best single item
WORK = 10**6  # over the number of items and their targets, this many further runs of greedy
MOST_RUNS = 150
FUNCTION_WIDTH = 500  # a call of a user's function counts as so many targets


def sure_items(instance: Instance) -> Bools:
    """The items that can be in one state only."""
    return np.count_nonzero(instance.probs, axis=1) == 1


def is_sure(instance: Instance) -> bool:
    """Whether nothing is random."""
    return bool(sure_items(instance).all())


class GreedySet(Policy):
    """Accept a fixed set of sure items, which is worth at least greedy's by gain per cost."""

    name = "greedy"
    reads_gain = False

    def __init__(self, instance: Instance, order: Order = None, most_runs: int = MOST_RUNS) -> None:
        super().__init__(instance, order)
        self._state = instance.probs.argmax(axis=1) + 1
        pairs = range(instance.items), self._state - 1
        self._costs = instance.costs[pairs].tolist()
        self._alone = instance.singles[pairs].tolist()
        sure = np.flatnonzero(sure_items(instance)).tolist()
        useful = [i for i in sure if instance.fits(self._costs[i]) and self._alone[i]]
        self._useful = sorted(useful, key=lambda i: -self._alone[i])
        width = FUNCTION_WIDTH if instance.utility.costly else instance.summary_width
        runs = min(most_runs, 1 + WORK // (instance.items * (width + 20)))
        self.value, self.chosen = self._complete(())
        self._restart(runs)
        self._swap(rounds=runs // max(1, len(self.chosen)))
        self.selection = np.zeros(instance.items, int)
        self.selection[self.chosen] = self._state[self.chosen]

    def rule(self, offer: Offer) -> Bools:
        return offer.state == self.selection[offer.item]

    def certificate(self) -> float:
        """When all items are sure, a bound on the prophet: its value plus the LP of the gains."""
        instance, utility = self.instance, self.instance.utility
        summary = utility.empty_summaries(1, instance.items)
        for item in self.chosen:
            utility.add_item(summary, item, self._state[item : item + 1])
        gains = np.zeros(instance.probs.shape)
        for item in set(self._useful) - set(self.chosen):
            gains[item] = utility.gains(summary, item, instance.states)[:, 0]
        return self.value + lp_value(instance, gains)

    def widened(self, core: Core) -> Policy:
        other = core.moved(self)
        other.selection = core.widened_selections(self.selection[None])[0]
        return other

    def _restart(self, runs: int) -> None:
        """Run greedy again from single items, and then from pairs."""
        starts = chain(combinations(self._useful, 1), combinations(self._useful, 2))
        for start in progress(islice(starts, runs), runs, "greedy"):
            self._keep_better(start)

    def _swap(self, rounds: int) -> None:
        """Drop one item and fill up without it, for as long as that helps."""
        for _ in range(rounds):
            chosen = self.chosen
            for item in chosen:
                self._keep_better([i for i in chosen if i != item], banned=item)
            if chosen == self.chosen:
                break

    def _keep_better(self, start: Sequence[int], banned: int = -1) -> None:
        if self.instance.fits(sum(self._costs[i] for i in start)):
            value, chosen = self._complete(start, banned)
            if value > self.value * (1 + 1e-12):
                self.value, self.chosen = value, chosen

    def _complete(self, start: Sequence[int], banned: int = -1) -> tuple[float, list[int]]:
        """Greedy from `start`. An old gain bounds the new one, so only the leader's is renewed."""
        instance = self.instance
        utility = instance.utility
        costs = self._costs
        summary = utility.empty_summaries(1, instance.items)
        chosen = list(start)
        spent = 0.0

        def entry(item: int, gain: float, age: int) -> tuple[float, int, int, float]:
            return -gain / costs[item] if costs[item] else -math.inf, item, age, gain

        def renewed(item: int) -> tuple[float, int, int, float]:
            gain = utility.gains(summary, item, instance.states)[self._state[item] - 1, 0]
            return entry(item, float(gain), len(chosen))

        for item in start:
            utility.add_item(summary, item, self._state[item : item + 1])
            spent += costs[item]
        queue = sorted(entry(i, self._alone[i], 0) for i in set(self._useful) - {banned, *start})
        while queue:
            _, item, age, gain = heapq.heappop(queue)
            if gain <= 0 or not instance.fits(spent + costs[item]):
                continue
            if age < len(chosen):
                heapq.heappush(queue, renewed(item))
                continue
            utility.add_item(summary, item, self._state[item : item + 1])
            chosen.append(item)
            tick()
            spent += costs[item]
        return float(utility.summary_values(summary)[0]), chosen
