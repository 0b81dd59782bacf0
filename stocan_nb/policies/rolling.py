"""Look-ahead for an unknown order: plan again, for the set still to come, as items arrive."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.checks import Bools, Floats, Seed
from stocan_nb.common.progress import long_call
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear
from stocan_nb.planning.continuous_greedy import quick_plan

from .batch import UNSEEN, Batch, Offer
from .budget_worth import FEW_OUTCOMES, Steps, drop_in_worth, prospects, tables
from .look_ahead import STEPS, Forecast, lasting_gain, lasting_shares
from .policy import Policy

FORECAST = 0.75  # of the plan: a full one can make duplicates all look useless
SHUFFLES = 2  # random orders, each of which is also taken in reverse
STALE = 1 / 8  # it plans again when this share of the items, or of their worth, has gone by
FEWEST_STEPS = 128
MEMORY = 1024  # sets whose tables are kept, for later runs


class Horizon(NamedTuple):
    """Tables for what was still `coming` after so many `arrivals`, and the worth of those items."""

    arrivals: int
    coming: int
    worth: float
    tables: list[Steps]


class Memo(NamedTuple):
    """What runs have worked out: their `horizon`, and the forecast's `summary` of their `past`."""

    horizon: Horizon | None
    past: int
    summary: Floats


class RollingLookAhead(Policy):
    """The policy for items that arrive in an order that you do not know.

    It weighs each offer against the best use of its cost on the items still to come, whatever
    their order. It has no guarantee, though it is usually close to the best policy that knows
    the order.

    Parameters
    ----------
    instance : Instance
        The problem.
    seed : int or numpy.random.Generator, default 0
        For the forecast, and for the orders that it imagines. Its decisions toss no coin.

    Attributes
    ----------
    instance, name, order, needs_order
        As for every policy. Run it with `start`, `simulate` or `expected_value`.

    See Also
    --------
    best_policy : For an order that you know or choose.
    PostedPrice : For an unknown order, with a guarantee and a lower typical value.

    Notes
    -----
    It builds `LookAhead`'s tables for the items still to come, in two random orders and their
    reverses, and averages the thresholds. It builds them again once an eighth of those items, or
    of their worth, has gone by: with eight or fewer left, that is at every arrival.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> run = sn.RollingLookAhead(sn.valley()).start()
    >>> run.offer("Quarry", "tall"), run.offer("Ridge", "tall", cost=5.5)
    (False, True)
    >>> run.skip("Mill")
    >>> run.value, run.remaining
    (10.0, 4.5)
    """

    name = "rolling look-ahead"
    needs_state = False

    @long_call("looking ahead")
    def __init__(self, instance: Instance, seed: Seed = 0) -> None:
        super().__init__(instance)
        rng = checks.generator(seed)
        y: Floats = np.zeros(instance.probs.shape)
        if not isinstance(instance.utility, Linear):
            y = FORECAST * quick_plan(instance, rng).y
        self._draws, self._worth, _ = Forecast.of(instance, y, rng)
        self._overlaps = self._draws.any()
        self._prospects = prospects(instance, self._worth, most=FEW_OUTCOMES)
        self._weights = (instance.caps * np.maximum(self._worth, 0)).sum(axis=1)
        useful = np.flatnonzero(self._weights)
        self._shuffles = [rng.permutation(useful) for _ in range(SHUFFLES)]
        self._steps = int(np.clip(3 * len(useful), FEWEST_STEPS, STEPS))
        self._known: dict[bytes, list[Steps]] = {}

    def rule(self, offer: Offer) -> Bools:
        batch, item = offer.batch, offer.item
        horizon = batch.memo.horizon if batch.memo else None
        if horizon is None or self._is_stale(horizon, [*batch.arrived[horizon.arrivals :], item]):
            horizon = self._look_past(batch, item)
        summary = self._forecast_of_the_past(batch)
        batch.memo = Memo(horizon, len(batch.arrived), summary)

        early = self._worth[item]
        if self._overlaps:
            early = self.instance.utility.gains(summary, item, self.instance.states).mean(axis=1)
        lasting = lasting_gain(offer, lasting_shares(self._worth[item], early))
        drop = sum(drop_in_worth(later, offer) for later in horizon.tables) / len(horizon.tables)
        return (lasting >= drop) & (offer.gain > 0)

    def _is_stale(self, horizon: Horizon, gone: list[int]) -> bool:
        weights = self._weights[gone]
        many = np.count_nonzero(weights) >= STALE * horizon.coming
        return bool(many or weights.sum() >= STALE * horizon.worth)

    @long_call("looking ahead")
    def _look_past(self, batch: Batch, item: int) -> Horizon:
        coming = (batch.history[:, 0] == UNSEEN) & (self._weights > 0)
        coming[item] = False
        key = np.packbits(coming).tobytes()
        found = self._known.get(key)
        if found is None:
            orders = [shuffle[coming[shuffle]].tolist() for shuffle in self._shuffles]
            orders += [order[::-1] for order in orders]
            found = [tables(self._prospects, order, self._steps, False)[0] for order in orders]
            if len(self._known) >= MEMORY:
                self._known.clear()
            self._known[key] = found
        arrivals = len(batch.arrived) + 1
        return Horizon(arrivals, int(coming.sum()), float(self._weights[coming].sum()), found)

    def _forecast_of_the_past(self, batch: Batch) -> Floats:
        """Summaries of what the forecast would have selected among the items that have gone by."""
        utility = self.instance.utility
        if batch.memo is None:
            past, summary = 0, utility.empty_summaries(*self._draws.shape)
        else:
            past, summary = batch.memo.past, batch.memo.summary.copy()  # copies of a run share it
        for item in batch.arrived[past:]:
            utility.add_item(summary, item, self._draws[:, item])
        return summary
