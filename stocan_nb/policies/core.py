"""A problem without its worthless items, so that they cannot sway a search."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from stocan_nb.common.checks import Bools
from stocan_nb.model.instance import Instance
from stocan_nb.model.names import Position


def useful_pairs(instance: Instance) -> Bools:
    """The pairs that can occur, fit the budget, and can add something to a selection."""
    if instance.violation:  # what is worthless alone may then be of use in company
        return instance.caps > 0
    return (instance.caps > 0) & (instance.singles > 0)


class Core:
    """The items of `whole` that have a useful pair, as a problem of their own.

    Attributes
    ----------
    items : their numbers in `whole`
    instance : that problem, which also lacks the top states that none of its items can be in
    order : the arrival order among its items, if `whole` was given one
    """

    def __init__(self, whole: Instance, given: tuple[int, ...] | None) -> None:
        self.whole = whole
        self._given = given
        self._kept: Bools = np.count_nonzero(useful_pairs(whole), axis=1) > 0
        if not self._kept.any():  # a problem needs an item
            self._kept[0] = True
        self.items: list[int] = np.flatnonzero(self._kept).tolist()
        states = np.flatnonzero(whole.probs[self.items].any(axis=0))[-1] + 1
        self.instance = whole.restricted(np.array(self.items), states)
        places = self._kept.cumsum() - 1
        self.order = given and tuple(Position(places[i]) for i in given if self._kept[i])

    def widened_order(self, order: tuple[int, ...]) -> tuple[int, ...]:
        """An order of the core, as one of all. Worthless items come last, unless one was given."""
        every = [*(self.items[k] for k in order), *np.flatnonzero(~self._kept)]
        return self._given or tuple(map(Position, every))

    def widened(self, pairs: NDArray[Any], fill: float = 0) -> NDArray[Any]:
        """An array over the core's pairs, as one over all pairs."""
        result = np.full(self.whole.probs.shape, fill, pairs.dtype)
        result[self.items, : self.instance.states] = pairs
        return result

    def widened_selections(self, selections: NDArray[Any]) -> NDArray[Any]:
        """Rows of the core's state vectors, as rows of the whole problem's."""
        result = np.zeros((len(selections), self.whole.items), selections.dtype)
        result[:, self.items] = selections
        return result

    def places(self, order: tuple[int, ...]) -> list[int]:
        """How many of the core's items precede each position in an order of all, and its end."""
        return [0, *self._kept[list(order)].cumsum().tolist()]
