"""The part of a policy that decides.

It states its accept rule once, on arrays. Simulation hands that rule many runs at once, exact
evaluation hands it every reachable selection, and a live `Run` hands it one.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator

from stocan_nb.common.checks import Bools, Floats
from stocan_nb.model.instance import Instance

from .batch import UNSEEN, Batch, Offer


class Decider:
    """A subclass writes `rule`. Runs and evaluation use `opening_coin`, `turns` and `chance`."""

    instance: Instance
    order: tuple[int, ...] | None
    name = "policy"
    needs_order = False
    needs_state = True
    reads_gain = True  # False lets simulation leave the utility until the end
    opening_coin: tuple[float, ...] = (1.0,)  # the law of the opening coin

    @abstractmethod
    def rule(self, offer: Offer) -> Floats | Bools | float:
        """The chance of accepting, if the offer fits."""

    def chance(self, offer: Offer) -> Floats | Bools:
        """The chance of accepting. The budget is enforced here, for every policy."""
        return self.rule(offer) * offer.fits

    def turns(self, batch: Batch) -> Iterator[tuple[int, Bools | bool]]:
        """The next item to probe and the runs that probe it, until none is left."""
        assert self.order is not None, "a policy without an order writes its own `turns`"
        for item in self.order:
            if batch.history[item, 0] == UNSEEN:
                yield item, True

    def adapted(self, withdrawn: frozenset[int]) -> Decider:
        """The policy that takes over a run after a skip, or an offer that is not in the model.

        `withdrawn` holds the items that were skipped before their turn.
        """
        return self
