"""The naive rule."""

from __future__ import annotations

from .batch import Offer
from .policy import Policy


class TakeWhateverFits(Policy):
    """The naive policy: accept every offer that the remaining budget covers.

    It often does well, but has no guarantee: early trifles can crowd out a prize.

    Parameters
    ----------
    instance : Instance
        The problem.
    order : list of int or str, optional
        The order in which items arrive, by number or by name. By default, as listed.

    Attributes
    ----------
    instance, name, order, needs_order
        As for every policy. Run it with `start`, `simulate` or `expected_value`.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> sn.expected_value(sn.TakeWhateverFits(sn.valley()))
    9.25
    """

    name = "take whatever fits"
    needs_state = False
    reads_gain = False

    def rule(self, offer: Offer) -> float:
        return 1.0
