"""What the budget left is worth to the items still to come: a rising step function.

The steps stand at their exact costs, so no cost is too small to count or just too large to fit.
When there are too many, they are thinned in value. Budgets and costs are shares of B.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from stocan_nb.common.checks import Floats, Ints
from stocan_nb.common.progress import progress
from stocan_nb.model.instance import TOLERANCE, Instance
from stocan_nb.model.merging import Outcomes, merged

from .batch import Offer

WHOLE = 1 + TOLERANCE  # the budget, as `Instance.fits` sees it
MANY_BUDGETS, CELLS = 1000, 4096  # so many budgets are looked up by way of a grid this fine
FEW_OUTCOMES = 12  # of an item, in tables that are built many times and prove nothing
MANY_OUTCOMES = 64


class Steps(NamedTuple):
    """The worth is `values[j]` from the budget `budgets[j]` up to the next. `budgets[0]` is 0.

    `loss` is the most by which rounding down has lowered it, here and in all the later tables.
    """

    budgets: Floats
    values: Floats
    loss: float = 0.0

    def at(self, left: Floats) -> Floats:
        """The worth of each budget; that of 0 for a negative one."""
        steps = self.budgets[1:]
        if left.size < MANY_BUDGETS:
            return self.values.take(steps.searchsorted(left, "right"))
        # Most cells of a fine grid hold no step, and a budget in one of those needs no search.
        inside = np.bincount(_cell(steps), minlength=CELLS + 1)
        cell = _cell(left)
        place = inside.cumsum().take(cell)
        unsure = np.nonzero(inside.take(cell) > 0)
        place[unsure] = steps.searchsorted(left[unsure], "right")
        return self.values.take(place)

    def before(self, probs: Floats, costs: Floats, worths: Floats) -> "Steps":
        """With one more item in front: Σ p·max(V(left), worth + V(left − cost)) over its states."""
        places, rises = [self.budgets[:1]], [np.zeros(1)]
        for p, cost, worth in zip(probs.tolist(), costs.tolist(), worths.tolist()):
            if p > 0:
                fit = self.budgets.searchsorted(WHOLE - cost, "right") if worth > 0 else 0
                budgets = np.concatenate([self.budgets, self.budgets[:fit] + cost])
                values = np.concatenate([self.values, self.values[:fit] + worth])
                rank = budgets.argsort(kind="stable")
                rise = _rises(np.maximum.accumulate(values[rank]))
                places.append(budgets[rank[rise > 0]])
                rises.append(p * rise[rise > 0])
        return _sum(places, rises, self.loss)

    def thinned(self, most: int, down: bool) -> "Steps":
        """With about `most` steps: those within one `most`-th of the top value are merged.

        Rounding `down` gives a proof. With few steps its errors would pile up, so otherwise a
        merged step takes its mean height.
        """
        if len(self.values) <= most + 1:
            return self
        # A value on the edge of a band, as the top one is, goes up whichever way rounding falls.
        band = np.trunc(self.values * (most / self.values[-1]) * (1 + 1e-12))
        first = np.flatnonzero(_rises(band + 1))
        values = self.values[first]
        if down:
            lowered = np.maximum.reduceat(self.values, first) - values
            return Steps(self.budgets[first], values, self.loss + float(lowered.max()))
        widths = np.append(np.diff(self.budgets), max(WHOLE - self.budgets[-1], 1e-30))
        means = np.add.reduceat(widths * self.values, first) / np.add.reduceat(widths, first)
        return Steps(self.budgets[first], means, np.inf)


def _sum(places: Sequence[Floats], rises: Sequence[Floats], loss: float) -> Steps:
    """The step function that has all these `rises`, each at its place."""
    budgets = np.concatenate(places)
    rank = budgets.argsort(kind="stable")
    budgets, values = budgets[rank], np.concatenate(rises)[rank].cumsum()
    last = np.append(budgets[1:] > budgets[:-1], True)
    return Steps(budgets[last], values[last], loss)


def _cell(budgets: Floats) -> Ints:
    return (budgets.clip(0, 1) * CELLS).astype(np.intp)


def _rises(values: Floats) -> Floats:
    rises = values.copy()
    rises[1:] -= values[:-1]
    return rises


def prospects(
    instance: Instance, worth: Floats, chances: Floats | None = None, most: int | None = None
) -> list[Outcomes]:
    """What each item may offer, with costs as shares of B, merged to `most` outcomes if need be.

    A pair turns up with its probability, or with the given `chances`.
    """
    probs = instance.probs
    if chances is not None:  # and with the remaining chance, nothing does
        probs = np.column_stack([chances, np.maximum(1 - chances.sum(axis=1), 0)])
    costs, worths = np.zeros((2, *probs.shape))
    costs[:, : instance.states], worths[:, : instance.states] = instance.shares, worth
    result = []
    for p, cost, value in zip(probs, costs, worths):
        outcomes = Outcomes(p[p > 0], cost[p > 0], value[p > 0])
        result.append(merged(outcomes, outcomes.costs <= WHOLE, most) if most else outcomes)
    return result


def tables(items: Sequence[Outcomes], order: Sequence[int], most: int, down: bool) -> list[Steps]:
    """V_0 to V_I: the worth of the `items` from each position of `order` on."""
    result = [Steps(np.zeros(1), np.zeros(1))]
    for item in progress(order[::-1], len(order), "looking ahead"):
        later, outcomes = result[-1], items[item]
        if down and len(outcomes.probs) > MANY_OUTCOMES:
            result.append(_in_parts(later, outcomes, most))
        else:
            result.append(later.before(*outcomes).thinned(most, down))
    return result[::-1]


def _in_parts(later: Steps, item: Outcomes, most: int) -> Steps:
    """One more item, some outcomes at a time, to save memory. Two thinnings share the loss."""
    later, loss, parts = later._replace(loss=0.0), later.loss, []
    for start in range(0, len(item.probs), MANY_OUTCOMES):
        some = (column[start : start + MANY_OUTCOMES] for column in item)
        parts.append(later.before(*some).thinned(2 * most, down=True))
    loss += sum(part.loss for part in parts)
    whole = _sum([part.budgets for part in parts], [_rises(part.values) for part in parts], loss)
    return whole.thinned(2 * most, down=True)


def drop_in_worth(later: Steps, offer: Offer) -> Floats:
    """What paying for the offer would take from the later items: V(left) − V(left − cost)."""
    left = WHOLE - offer.batch.spent / (offer.batch.instance.budget or np.inf)
    after = left - offer.share
    worth = later.at(np.concatenate([left, after.ravel()]))
    return worth[: len(left)] - worth[len(left) :].reshape(after.shape)
