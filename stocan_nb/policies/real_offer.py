"""An offer to one live run, whose cost and value need not be those of any state."""

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.checks import Floats
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import OverTargets

from .batch import Batch, Offer


class RealOffer(Offer):
    """An offer that the model does not foresee. `cost` and `gain` are the real ones.

    `state` is the one that was named, or else the nearest, and `state_gain` what that would gain.
    """

    def __init__(
        self, batch: Batch, item: int, state: int, cost: float, value: Floats | None
    ) -> None:
        super().__init__(batch, item, np.array([state]))
        self.value = value
        self.brings = None if value is None else _utility(batch.instance).offering(item, value)
        self.cost = np.array([cost])
        self.state_gain = self.gain
        if self.brings is not None:
            self.gain = self.brings.gains(batch.summary, 0, 1)[0]

    def summary_after(self) -> Floats:
        if self.brings is None:
            return super().summary_after()
        return self.brings.with_pairs(self.batch.summary, 0, np.ones(1, int))

    def record(self, accepted: bool) -> None:
        super().record(False)
        if accepted:
            self.batch.history[self.item] = self.state
            self.batch.spent += self.cost
            self.batch.summary = self.summary_after()


def checked_offer(batch: Batch, item: int, state: int | None, cost: object, value: object) -> Offer:
    """What a caller offers: a plain `Offer` if the figures are those of a state that can occur."""
    instance = batch.instance
    price = None if cost is None else checks.number(cost, "cost")
    real = None if value is None else instance.utility.real_value(value)
    row = None if real is None else _utility(instance).offering(item, real).data[0, 0]
    named = state is not None
    if state is None:
        if price is None or row is None:
            remedy = "so it needs both cost= and value="
            if not isinstance(instance.utility, OverTargets):
                remedy = f"which {instance.utility!r} needs"
            raise ValueError(
                f"the offer of {instance.labels.describe(item)} has no state, {remedy}"
            )
        state = _nearest_state(instance, item, price, row)
    usual_price = float(instance.costs[item, state - 1])
    if price is None:
        price = usual_price
    usual_value = row is None or np.array_equal(row, _utility(instance).data[item, state - 1])
    if price == usual_price and usual_value and instance.probs[item, state - 1] > 0:
        offer = Offer(batch, item, np.array([state]))
        offer.value = None if named else real
        return offer
    return RealOffer(batch, item, state, price, real)


def _nearest_state(instance: Instance, item: int, cost: float, row: Floats) -> int:
    """Among those that can occur, by the relative differences in cost and in value."""
    in_cost = _relative_gap(instance.costs[item, :, None], np.array([cost]))
    in_value = _relative_gap(_utility(instance).data[item], row)
    return int(np.where(instance.probs[item] > 0, in_cost + in_value, np.inf).argmin()) + 1


def _relative_gap(rows: Floats, row: Floats) -> Floats:
    size = np.maximum(rows, row).max(axis=1, keepdims=True)
    return (np.abs(rows - row) / np.where(size > 0, size, 1)).mean(axis=1)


def _utility(instance: Instance) -> OverTargets:
    assert isinstance(instance.utility, OverTargets), "no other utility takes a real value"
    return instance.utility
