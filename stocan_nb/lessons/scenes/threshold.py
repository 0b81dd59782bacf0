"""The price rule of the lessons, which may keep to the pairs of one size."""

import numpy as np

from stocan_nb.common.checks import Bools, Floats
from stocan_nb.model.instance import Instance
from stocan_nb.policies.batch import Offer
from stocan_nb.policies.policy import Policy
from stocan_nb.policies.posted_price import TIE


class Threshold(Policy):
    """Accept an `allowed` pair whose marginal gain reaches its entry in `asking`."""

    name = "posted price"

    def __init__(self, instance: Instance, allowed: Bools, asking: Floats | float) -> None:
        super().__init__(instance)
        self._asking = np.where(allowed, asking * TIE, np.inf)

    def rule(self, offer: Offer) -> Bools:
        return offer.gain >= self._asking[offer.item].take(offer.column)
