"""The best policy for an order, from a list of the selections that can be reached and can matter.

`OnlineOptimalPolicy` fills f's table on the whole lattice. This list leaves out whatever is over
budget, or holds a pair that cannot occur or is worthless, and so can be far shorter.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from stocan_nb.common.checks import Bools, Floats, Ints
from stocan_nb.model.instance import Instance

from .batch import UNSEEN, Offer
from .policy import Policy

MOST_ITEMS = 64
TRIED = 64  # for each selection allowed, so many may be tried against the budget


class Holders(NamedTuple):
    """The selections that hold one item: their rows, its state, and their rows without it."""

    rows: Ints
    states: Ints
    without: Ints


class Selections:
    """Every affordable selection of useful pairs of `items`. Row 0 is the empty one.

    They are added to a run that has `spent` so much and has this `summary`, by default a fresh one.
    The listing stops, with `complete` false, at the first item that would take it past `limit`.
    `items` are those that were listed.
    """

    def __init__(
        self,
        instance: Instance,
        items: Iterable[int],
        limit: float = np.inf,
        spent: float = 0.0,
        summary: Floats | None = None,
    ) -> None:
        self.instance, self._summary = instance, summary
        useful = instance.useful
        of_use = np.count_nonzero(useful, axis=1)
        wanted = [item for item in items if of_use[item]]
        costs = np.array([spent])
        # For each item so far, and each selection: its state, and the row without it.
        states = without = np.zeros((0, 1), np.int32)
        for item in wanted:
            columns = np.flatnonzero(useful[item])
            if len(costs) * len(columns) > TRIED * limit:
                break
            totals = costs[:, None] + instance.costs[item, columns]
            rows, picks = np.nonzero(instance.fits(totals))
            if len(costs) + len(rows) > limit or len(states) == MOST_ITEMS:
                break
            old = np.arange(len(costs))
            new = np.zeros(totals.shape, np.int32)
            new[rows, picks] = len(costs) + np.arange(len(rows))
            states = np.block([[states, states[:, rows]], [0 * old, columns[picks] + 1]])
            without = np.block([[without, new[without[:, rows], picks]], [old, rows]])
            costs = np.append(costs, totals[rows, picks])
        self.items, self.complete = wanted[: len(states)], len(states) == len(wanted)
        self._states, self.holders = states, {}
        for item, state, lesser in zip(self.items, states, without):
            rows = np.flatnonzero(state)
            self.holders[item] = Holders(rows, state[rows], lesser[rows])

    @cached_property
    def _values(self) -> Floats:
        instance, utility, states = self.instance, self.instance.utility, self._states
        start = self._summary
        if start is None:
            start = utility.empty_summaries(1, instance.items)
        values = []
        for block in np.array_split(states, 1 + states.shape[1] // instance.chunk, axis=1):
            summary = start.repeat(block.shape[1], axis=0)
            for item, state in zip(self.items, block):
                utility.add_item(summary, item, state)
            values.append(utility.summary_values(summary))
        return np.concatenate(values)

    def solve(self, order: Sequence[int]) -> tuple[float, dict[int, Floats]]:
        """The best expected utility in `order`, and by how much accepting beats rejecting.

        That advantage has one entry for each of the item's `holders`.
        """
        playing_on = self._values.copy()
        advantages: dict[int, Floats] = {}
        for item in reversed(order):
            if item in self.holders:
                rows, states, without = self.holders[item]
                advantages[item] = playing_on[rows] - playing_on[without]
                rises = self.instance.probs[item][states - 1] * np.maximum(advantages[item], 0)
                playing_on += np.bincount(without, rises, len(playing_on))
        return float(playing_on[0]), advantages

    def value(self, order: Sequence[int]) -> float:
        """The best expected utility in `order`."""
        return self.solve(order)[0]


class BestForOrder(Policy):
    """The best policy for `order` that keeps to the `selections`. It serves many runs at once."""

    name = "best for the order"
    needs_order = True
    order: tuple[int, ...]

    def __init__(self, selections: Selections, order: tuple[int, ...]) -> None:
        super().__init__(selections.instance, order)
        self.value, advantages = selections.solve(order)
        # For each item, the moves that it accepts: keys of (row, state), and the rows they lead to.
        self._moves = {}
        for item in order:
            if item in advantages:
                rows, states, without = (a[advantages[item] > 0] for a in selections.holders[item])
                keys = self._keys(without, states)
                rank = keys.argsort()
                self._moves[item] = keys[rank], rows[rank]

    def _keys(self, rows: Ints, states: Ints) -> Ints:
        return rows * (self.instance.states + 1) + states

    def rule(self, offer: Offer) -> Bools:
        history = offer.batch.history
        rows = np.zeros(history.shape[1], int)
        for item, (keys, targets) in self._moves.items():
            if item == offer.item:
                return np.isin(self._keys(rows, offer.state), keys)
            held = np.flatnonzero(history[item] > 0)
            rows[held] = targets[keys.searchsorted(self._keys(rows[held], history[item, held]))]
        return np.zeros(offer.fits.shape, bool)


class BestFromHere(Policy):
    """The same decisions for one live run, worked out anew from its real budget and utility."""

    name = "best for the order"
    needs_order = True
    needs_state = False
    order: tuple[int, ...]

    def rule(self, offer: Offer) -> Bools:
        if not offer.fits[0]:
            return offer.fits
        batch, spent = offer.batch, float(offer.batch.spent[0])
        later = [i for i in self.order if i != offer.item and batch.history[i, 0] == UNSEEN]
        reject = Selections(self.instance, later, spent=spent, summary=batch.summary)
        spent += float(offer.cost[0])
        accept = Selections(self.instance, later, spent=spent, summary=offer.summary_after())
        return np.array([accept.value(later) > reject.value(later)])
