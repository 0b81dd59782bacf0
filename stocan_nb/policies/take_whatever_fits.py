"""The naive rule."""

from __future__ import annotations

from .batch import Offer
from .policy import Policy


class TakeWhateverFits(Policy):
    """Accept every offer that the remaining budget covers."""

    name = "take whatever fits"
    reads_gain = False

    def rule(self, offer: Offer) -> float:
        return 1.0
