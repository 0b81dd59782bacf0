"""What a policy is.

A policy states its accept rule once, on arrays. Simulation hands that rule many runs at once,
exact evaluation hands it every reachable selection, and a live `Run` hands it one.
"""

from __future__ import annotations

import copy
import math
from abc import abstractmethod
from collections.abc import Iterator

from stocan_nb.common.checks import Bools, Floats, GuaranteeWarning, Seed
from stocan_nb.common.labels import warn
from stocan_nb.common.result_table import SHOWN, Summarised, Table
from stocan_nb.model.instance import Instance, check_instance
from stocan_nb.model.names import Order

from .batch import UNSEEN, Batch, Offer
from .core import Core
from .run import Run


class Policy(Summarised):
    """A way of probing and accepting.

    Attributes
    ----------
    instance : Instance
        The problem that it was made for.
    name : str
        For tables and legends.
    order : tuple of int or None
        Its own probing order, or None when it picks each item from what it has seen.
    needs_order : bool
        Whether it works only in its own order.
    needs_state : bool
        Whether it is a table of states, and so cannot judge a cost and a value alone.
    """

    # A subclass writes `rule`. Runs and evaluation use `opening_coin`, `turns` and `chance`.

    name = "policy"
    needs_order = False
    needs_state = True
    reads_gain = True  # False lets simulation leave the utility until the end
    opening_coin: tuple[float, ...] = (1.0,)  # the law of the opening coin

    def __init__(self, instance: Instance, order: Order = None) -> None:
        check_instance(instance)
        self.instance = instance
        self.order: tuple[int, ...] | None = instance.labels.order(order)

    def __repr__(self) -> str:
        return f"<{self._headline()}. Proved: {self.proved()}>"

    def _headline(self) -> str:
        if self.order is None:
            return f"{self.name}, which picks each item from what it has seen"
        return f"{self.name}, for {'its own order only' if self.needs_order else 'any order'}"

    def _details(self) -> Table:
        rows = [("problem", repr(self.instance))]
        if self.order is not None:
            names = [self.instance.names[item] for item in self.order[:SHOWN]]
            if len(self.order) > SHOWN:
                names.append(f"… {len(self.order) - SHOWN:,} more")
            rows.append(("order" if self.needs_order else "default order", ", ".join(names)))
        rows += self._settings()
        rows.append(("proved", self.proved()))
        return Table(["policy", self.name], rows)

    def _settings(self) -> list[tuple[str, str]]:
        """Further rows for its table."""
        return []

    def proved(self) -> str:
        """What is proved of it on this problem, in words and with every condition."""
        return "nothing"

    def _if_submodular(self, claim: str) -> str:
        """What remains of a claim whose proof needs a monotone, submodular utility."""
        if self.instance.violation:
            return "nothing, as f is not monotone and submodular"
        if self.instance.submodularity == "assumed":
            return f"{claim}, if f is submodular"
        return claim

    def _warned_if_assumed(self, guarantee: float) -> float:
        """A guarantee as a bare number, which cannot show its condition."""
        if self.instance.submodularity == "assumed":
            doubt = "was only spot-checked for submodularity, so this guarantee is not proved"
            warn(f"the utility {doubt}", GuaranteeWarning)
        return guarantee

    def start(self, seed: Seed = None, order: Order = None) -> Run:
        """Begin one run, to be fed one arrival at a time.

        Parameters
        ----------
        seed : int or numpy.random.Generator, optional
            Makes the policy's coins repeatable. By default they are fresh.
        order : list of int or str, optional
            The order in which items arrive. By default, the policy's own.

        Returns
        -------
        Run
            Call its `offer` for each arrival, with the state or with the real cost and value, and
            `skip` for one that never comes. It has `next_item`, `selection`, `remaining`, `value`,
            `log` and ``table()``.

        Raises
        ------
        ValueError
            If the policy planned for another order.

        Examples
        --------
        >>> import stocan_nb as sn
        >>> run = sn.TakeWhateverFits(sn.valley()).start()
        >>> run.next_item, run.remaining
        (0, 10.0)
        """
        return Run(self.in_order(order), seed)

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

    def adapted(self, withdrawn: frozenset[int]) -> Policy:
        """The policy that takes over a run after a skip, or an offer that is not in the model.

        `withdrawn` holds the items that were skipped before their turn.
        """
        return self

    def widened(self, core: Core) -> Policy:
        """This policy for `core.instance`, as one for the whole problem.

        An entrant of `best_policy` that keeps anything by item extends this.
        """
        return core.moved(self)

    def in_order(self, order: Order) -> Policy:
        """This policy under an arrival order, if it can take it."""
        wanted = self.order if order is None else self.instance.labels.order(order)
        if wanted == self.order:
            return self
        if self.needs_order:
            own = "chooses its own order" if self.order is None else f"planned for {self.order}"
            raise ValueError(f"{self.name} {own}, so it cannot follow the order {wanted}")
        other = copy.copy(self)
        other.order = wanted
        return other


def share_of_prophet(share: float) -> str:
    """A guarantee in words. It is rounded down, so that it stays true."""
    return f"at least {math.floor(share * 1000 + 1e-9) / 1000:g} of the prophet"
