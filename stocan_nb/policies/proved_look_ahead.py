"""Look-ahead with a proof, for any submodular utility. docs/guarantees.md has the proof."""

from __future__ import annotations

import numpy as np

from stocan_nb.common.checks import Bools, Floats
from stocan_nb.model.instance import Instance

from .batch import Batch, Offer
from .budget_worth import drop_in_worth, prospects, tables
from .contest import Contest
from .core import Core
from .policy import Policy


class ProvedLookAhead(Policy):
    """Accept when the gain covers the drop in tables where pair e turns up with chance y_e.

    `y` and `worth` must come from one random selection O: y_e is at most the chance that O holds
    e, and worth_e is the expected gain of e over O's earlier items, given that O holds it.

    Attributes
    ----------
    tables : the worth of the budget, from each position of its order on
    floor : what it is proved to earn, which is half of the tables' value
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
        self.floor = float(self.tables[0].values[-1]) / 2

    def rule(self, offer: Offer) -> Bools:
        drop = drop_in_worth(self.tables[self._position[offer.item] + 1], offer)
        return (offer.gain >= drop) & (offer.gain > 0)

    def widened(self, core: Core) -> Policy:
        other = self._moved_to(core)
        tables = [self.tables[k] for k in core.places(other.order)]
        vars(other).update(tables=tables, _position=np.argsort(other.order))
        return other


def acceptances(contest: Contest, policy: Policy) -> tuple[Floats, Floats]:
    """`y` and `worth`, where O is what `policy` selects in one of the contest's worlds.

    The list of worlds is itself the distribution of O, so these have no sampling error.
    """
    instance = policy.instance
    y, earned = np.zeros((2, *instance.probs.shape))

    def note(_batch: Batch, item: int, accept: Bools, gain: Floats) -> None:
        columns, chances = contest.states[item] - 1, contest.chances * accept
        y[item] = np.bincount(columns, chances, instance.states)
        earned[item] = np.bincount(columns, chances * gain, instance.states)

    contest.play(policy, watch=note)
    return y, np.divide(earned, y, out=earned, where=y > 0)
