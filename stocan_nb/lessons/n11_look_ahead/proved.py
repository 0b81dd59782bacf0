"""The look-ahead that notebook 11 proves, for any submodular utility."""

import numpy as np

from stocan_nb.common.checks import Bools, Floats
from stocan_nb.model.instance import Instance
from stocan_nb.policies.batch import Offer
from stocan_nb.policies.budget_worth import drop_in_worth, prospects, tables
from stocan_nb.policies.policy import Policy


class ProvedLookAhead(Policy):
    """Accept when the gain covers the drop in tables where pair e turns up with chance y_e.

    `worth` holds the book values under `y`. It earns at least half of what its `tables` promise.
    """

    name = "proved look-ahead"
    needs_order = True
    needs_state = False
    order: tuple[int, ...]

    def __init__(
        self, instance: Instance, order: tuple[int, ...], y: Floats, worth: Floats, steps: int
    ) -> None:
        super().__init__(instance, order)
        planned = prospects(instance, worth, np.minimum(y, instance.caps))
        self.tables = tables(planned, self.order, steps, down=True)
        self._position = np.argsort(self.order)

    def rule(self, offer: Offer) -> Bools:
        drop = drop_in_worth(self.tables[self._position[offer.item] + 1], offer)
        return (offer.gain >= drop) & (offer.gain > 0)
