"""When nothing is random, a policy is just a set: greedy, restarted and repaired."""

import math
from itertools import chain, combinations, islice

import numpy as np

from stocan_nb.common.checks import Bools
from stocan_nb.common.progress import progress
from stocan_nb.model.instance import Instance
from stocan_nb.model.names import Order
from stocan_nb.planning.linear_program import lp_value

from .batch import Offer
from .core import Core
from .greedy_runs import GreedyRuns, per_cost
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
        self._runs = GreedyRuns(instance)
        useful = instance.fits(self._runs.costs) & (self._runs.alone > 0)
        self._useful = useful & sure_items(instance)
        self._rank = np.argsort(-self._runs.alone, kind="stable")
        width = FUNCTION_WIDTH if instance.utility.costly else instance.summary_width
        runs = min(most_runs, 1 + WORK // (instance.items * (width + 20)))
        self.value, self._chosen = 0.0, np.zeros(instance.items, bool)
        self._restart(runs)
        self._repair(runs)
        self.selection = self._runs.state * self._chosen

    def rule(self, offer: Offer) -> Bools:
        return offer.state == self.selection[offer.item]

    def certificate(self) -> float:
        """When all items are sure, a bound on the prophet: its value plus the LP of the gains."""
        instance = self.instance
        summary = self._runs.summaries(self._chosen[None])
        gains = np.zeros(instance.probs.shape)
        for item in np.flatnonzero(self._useful & ~self._chosen).tolist():
            gains[item] = instance.utility.gains(summary, item, instance.states)[:, 0]
        return self.value + lp_value(instance, gains)

    def widened(self, core: Core) -> Policy:
        other = self._moved_to(core)
        other.selection = core.widened_selections(self.selection[None])[0]
        return other

    def _restart(self, runs: int) -> None:
        """Run greedy from nothing, and again from the best single items, and then from pairs."""
        best = self._rank[self._useful[self._rank]].tolist()
        starts = [(), *islice(chain(combinations(best, 1), combinations(best, 2)), runs)]
        sets = np.zeros((len(starts), self.instance.items), bool)
        for row, start in zip(sets, starts):
            row[list(start)] = True
        self._keep_best(sets[self.instance.fits(sets @ self._runs.costs)], self._useful)

    def _repair(self, runs: int) -> None:
        """Change one item at a time, for as long as that helps and the `runs` last."""
        rounds = runs // max(1, self._chosen.sum())
        for _ in progress(range(rounds), rounds, "greedy"):
            if not (self._drop_one() or self._force_one(runs)):
                break

    def _drop_one(self) -> bool:
        """Drop each item in turn, and fill up without it."""
        dropped = self._one_each(self._chosen)
        return self._keep_best(self._chosen & ~dropped, self._useful & ~dropped)

    def _force_one(self, runs: int) -> bool:
        """Put in each other item in turn. Those that add least for their cost make room for it."""
        costs = self._runs.costs
        dropped = self._one_each(self._chosen)
        without = self._runs.summaries(self._chosen & ~dropped)
        added = self.value - self.instance.utility.summary_values(without)
        held = dropped.argmax(axis=1)
        held = held[np.argsort(-per_cost(added, costs[held]), kind="stable")]
        sets = self._one_each(self._useful & ~self._chosen, runs)
        sets[:, held] = self.instance.fits((sets @ costs)[:, None] + costs[held].cumsum())
        return self._keep_best(sets, self._useful)

    def _one_each(self, items: Bools, most: int | None = None) -> Bools:
        """A set for each of these items, that holds it alone. The most valuable come first."""
        return self._rank[items[self._rank]][:most, None] == np.arange(len(items))

    def _keep_best(self, sets: Bools, allowed: Bools) -> bool:
        """Fill up the `sets`, and keep the best. Say whether it beats the one so far."""
        before = self.value
        for chosen, value in zip(sets, self._runs.fill(sets, allowed).tolist()):
            if value > self.value * (1 + 1e-12):
                self.value, self._chosen = value, chosen
        return self.value > before
