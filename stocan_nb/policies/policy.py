"""What a user holds: a `Decider` that starts runs, and says what is proved of it."""

from __future__ import annotations

import copy
import math
from collections.abc import Sequence

import numpy as np

from stocan_nb.common.checks import GuaranteeWarning, Ints, Seed
from stocan_nb.common.labels import warn
from stocan_nb.common.result_table import SHOWN, Summarised, Table
from stocan_nb.model.instance import Instance, check_instance
from stocan_nb.model.names import Order, Position
from stocan_nb.planning.upper_bound import ROUNDING

from .decider import Decider
from .run import Run


class Policy(Decider, Summarised):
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

    def __init__(self, instance: Instance, order: Order = None) -> None:
        check_instance(instance)
        self.instance = instance
        self.order = instance.labels.order(order)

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


def play(
    policy: Policy,
    states: Sequence[int | np.integer | str] | Ints,
    seed: Seed = 0,
    order: Order = None,
) -> Run:
    """A finished run of `policy` in the world where item i is in `states[i]`."""
    run = policy.start(seed, order)
    while True:
        item = run.next_item
        if item is None:
            return run
        state = states[item]
        run.offer(item, Position(state) if isinstance(state, int | np.integer) else state)


class Guaranteed(Policy):
    """A policy that knows what share of the prophet it earns on its own problem.

    Attributes
    ----------
    guarantee : float
        That share, or 0 for a utility that is not submodular. Reading it gives a
        `GuaranteeWarning` if submodularity is only assumed.
    guarantee_kind : {"proved", "95% confidence"}
        The second rests on draws that played no part in choosing the policy.
    """

    def _promise(self, share: float, proved: bool) -> None:
        self._share = 0.0 if self.instance.violation else share
        self.guarantee_kind = "proved" if proved or self.instance.violation else "95% confidence"

    @property
    def guarantee(self) -> float:
        """The share as a bare number, which cannot show its condition."""
        if self.instance.submodularity == "assumed":
            doubt = "was only spot-checked for submodularity, so this guarantee is not proved"
            warn(f"the utility {doubt}", GuaranteeWarning)
        return self._share

    def proved(self) -> str:
        rounded_down = math.floor(self._share * 1000 + 1e-9) / 1000
        claim = f"at least {rounded_down:g} of the prophet"
        if self.guarantee_kind != "proved":
            claim += f" with {self.guarantee_kind}, from fresh draws"
        return self._if_submodular(claim)


def share_of(value: float, bound: float) -> float:
    """What earning `value` proves, if the prophet earns at most `bound`."""
    return min(value / (ROUNDING * bound), 1.0) if bound > 0 else 1.0
