"""Greedy by gain per cost on sure items, from many starts side by side.

A set of items is a row of booleans, with one row for each run.
"""

import numpy as np

from stocan_nb.common.checks import Bools, Floats, Ints
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear

NO_GAIN = 1e-14  # a rise by less than this share of the value is rounding
NEAR = 0.8  # items whose bounds are within this factor of each other are tried together
FREE = 1e300  # the gain per cost of an item that costs nothing


class GreedyRuns:
    """Each item stands in its likeliest `state`, with its `costs` and its value `alone` there."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.state = instance.probs.argmax(axis=1) + 1
        pairs = range(instance.items), self.state - 1
        self.costs = instance.costs[pairs]
        self.alone = instance.singles[pairs]

    def summaries(self, sets: Bools) -> Floats:
        """The utility's summary of each set."""
        utility = self.instance.utility
        summary = utility.empty_summaries(*sets.shape)
        for item in np.flatnonzero(sets.any(axis=0)).tolist():
            utility.add_item(summary, item, self.state[item] * sets[:, item])
        return summary

    def fill(self, sets: Bools, allowed: Bools) -> Floats:
        """Fill up the `sets` in place, from the items `allowed`. Return their values."""
        allowed = allowed & ~sets
        if isinstance(self.instance.utility, Linear):
            return self._fill_in_order(sets, allowed)
        utility = self.instance.utility
        summary = self.summaries(sets)
        spent = sets @ self.costs
        # Gains only shrink, so the last gain per cost that was seen is a bound on the next.
        bounds = per_cost(self.alone, self.costs) * allowed
        while bounds.any():
            bounds *= self.instance.fits(spent[:, None] + self.costs)
            rows, items = self._next_items(summary, bounds)
            summary[rows] = utility.with_pairs(summary[rows], items, self.state[items])
            spent[rows] += self.costs[items]
            sets[rows, items] = True
            bounds[rows, items] = 0
        return utility.summary_values(summary)

    def _fill_in_order(self, sets: Bools, allowed: Bools) -> Floats:
        """Where gains never change, one pass from the best item to the worst is enough."""
        spent = sets @ self.costs
        for item in np.argsort(-per_cost(self.alone, self.costs), kind="stable").tolist():
            taken = allowed[:, item] & self.instance.fits(spent + self.costs[item])
            sets[:, item] |= taken
            spent += taken * self.costs[item]
        return sets @ self.alone

    def _next_items(self, summary: Floats, bounds: Floats) -> tuple[Ints, Ints]:
        """The rows that can gain, and the best item for each. It renews the `bounds` that it tries.

        An item is tried only while its bound is above the best that is found, the highest first.
        """
        utility = self.instance.utility
        values = utility.summary_values(summary)
        untried, found = bounds.copy(), np.zeros(bounds.shape)
        near = 1.0
        while True:
            highest = untried.max(axis=1, keepdims=True)
            best = found.max(axis=1, keepdims=True)
            if (highest <= best).all():
                rows = np.flatnonzero(best)
                return rows, found[rows].argmax(axis=1)
            if near == 1:  # only the first of each row, even among equals
                rows = np.flatnonzero(highest > best)
                items = untried[rows].argmax(axis=1)
            else:
                rows, items = np.nonzero(untried > np.maximum(near * highest, best))
            gains = self._gains(summary, values, rows, items)
            bounds[rows, items] = found[rows, items] = per_cost(gains, self.costs[items])
            untried[rows, items] = 0
            if not utility.costly:  # a user's function is asked for no more than is needed
                near *= NEAR

    def _gains(self, summary: Floats, values: Floats, rows: Ints, items: Ints) -> Floats:
        """What each of `items` adds to its entry of `rows`, which have these `values` now."""
        utility, chunk = self.instance.utility, self.instance.chunk
        gains = -values[rows]
        for start in range(0, len(rows), chunk):
            part = slice(start, start + chunk)
            after = utility.with_pairs(summary[rows[part]], items[part], self.state[items[part]])
            gains[part] += utility.summary_values(after)
        return np.where(gains > NO_GAIN * values[rows], gains, 0.0)


def per_cost(gains: Floats, costs: Floats) -> Floats:
    """Gain per cost, in which a gain that is free comes before every other."""
    with np.errstate(all="ignore"):
        return np.where(gains > 0, np.minimum(gains / costs, FREE), 0.0)
