"""One live run of a policy, fed one arrival at a time."""

from __future__ import annotations

import copy
import math
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from stocan_nb.common import checks
from stocan_nb.common.checks import Seed
from stocan_nb.common.result_table import SHOWN, Summarised, Table, counted, show
from stocan_nb.model.instance import draw_states
from stocan_nb.model.names import Position
from stocan_nb.model.utilities import Linear

from .batch import UNSEEN, Batch, Offer
from .decider import Decider
from .real_offer import RealOffer, checked_offer

HEADER = ("item", "state", "cost", "gain", "decision", "budget left")
VALUE = "value"  # a further column, if an offer brought real values that its gain does not tell


class Decision(NamedTuple):
    """One line of a run's log. The offer was accepted if `coin` fell below `chance`.

    `state` is 0 if none was given. A skipped item has 0 for its cost, its gain and its chance too.
    """

    item: int
    state: int
    cost: float
    gain: float
    chance: float
    coin: float
    accepted: bool
    remaining: float


class Past(NamedTuple):
    """A decision as a saved run has it, by name. `decision` is "accept", "reject" or "skip"."""

    item: str
    state: str
    cost: float
    gain: float
    decision: str
    value: list[float] | None


class Run(Summarised):
    """One run of a policy, fed one arrival at a time. Make one with ``policy.start()``.

    Attributes
    ----------
    policy : Policy
        The policy that decides.
    next_item : int or None
        The item that it would probe now, or None when all are decided.
    selection : tuple of int
        Each accepted item's state, and 0 for the rest. An offer that came without a state has
        the one nearest to its figures.
    remaining, value : float
        The budget left, and the utility of what was accepted, both at the real figures.
    log : tuple of Decision
        The offers and skips so far.
    """

    def __init__(self, policy: Decider, seed: Seed) -> None:
        self.policy = policy
        rng = checks.generator(seed)
        branch = draw_states(np.array(policy.opening_coin), rng.random(1)) - 1
        self._batch = Batch.start(policy.instance, branch)
        self._coins = rng.random(policy.instance.items)
        self._log: list[Decision] = []
        self._skipped: set[int] = set()
        self._values: dict[int, list[float]] = {}  # by item, for the column VALUE
        self._turn = 0  # the place in the policy's order of the first item still to decide
        self._withdrawn: frozenset[int] = frozenset()  # skipped before their turn
        self._adapted: Decider | None = None  # for `_withdrawn`, once it has been needed
        self._left_the_model = False

    def __copy__(self) -> Run:
        """A run that goes on from here by itself, with the same policy and the same coins."""
        other = object.__new__(type(self))
        batch = self._batch.part(np.zeros(1, int))
        vars(other).update(vars(self), _batch=batch, _log=[*self._log], _skipped={*self._skipped})
        vars(other).update(_values={**self._values})
        return other

    def __deepcopy__(self, memo: dict[int, object]) -> Run:
        return copy.copy(self)

    @property
    def branch(self) -> int:
        """How the policy's opening coin fell."""
        return int(self._batch.branch[0])

    @property
    def next_item(self) -> int | None:
        """The item that the policy would probe now, or None when all are decided."""
        order = self.policy.order
        if order is None:
            return next((Position(item) for item, _ in self.policy.turns(self._batch)), None)
        return Position(order[self._turn]) if self._turn < len(order) else None

    @property
    def log(self) -> tuple[Decision, ...]:
        """The offers and skips so far."""
        return tuple(self._log)

    @property
    def selection(self) -> tuple[int, ...]:
        """The state vector so far: each accepted item's state, and 0 for the rest."""
        return tuple(np.maximum(self._batch.history[:, 0], 0).tolist())

    @property
    def remaining(self) -> float:
        """The budget left."""
        return max(0.0, self.policy.instance.budget - float(self._batch.spent[0]))

    @property
    def value(self) -> float:
        """The utility of what was accepted."""
        return float(self._batch.values()[0])

    def table(self) -> Table:
        """The decisions so far, by name.

        Returns
        -------
        Table
            One row per offer. It displays in a notebook, and has ``to_csv(path)``.

        Examples
        --------
        >>> import stocan_nb as sn
        >>> run = sn.TakeWhateverFits(sn.valley()).start()
        >>> run.offer("Ridge", "tall"), run.offer("Mill", "tall")
        (True, False)
        >>> run.table()
        item   state  cost  gain  decision  budget left
        Ridge  tall   5     10    accept    5
        Mill   tall   8     3     reject    5
        """
        if not self._values:
            return Table(HEADER, map(self._row, self._log))
        values = ("; ".join(map(repr, self._values.get(d.item, ()))) for d in self._log)
        return Table((*HEADER, VALUE), ((*self._row(d), x) for d, x in zip(self._log, values)))

    def past(self) -> list[Past]:
        """The decisions so far, for `restore`."""
        past, adds_up = [], isinstance(self.policy.instance.utility, Linear)
        for d in self._log:
            item, state, _, _, decision, _ = map(str, self._row(d))
            value = self._values.get(d.item)
            if adds_up and not d.state and decision != "skip":
                value = [d.gain]
            past.append(Past(item, state, d.cost, d.gain, decision, value))
        return past

    def restore(self, past: Iterable[Past]) -> None:
        """Take decisions as made, in any order, whatever this policy would have said."""
        for made in past:
            if made.decision == "skip":
                self.skip(made.item)
                continue
            i, accepted = self._undecided(made.item), made.decision == "accept"
            s = self.policy.instance.labels.state(i, made.state) if made.state else None
            offer = self._offer_of(i, s, made)
            if accepted and not self.policy.instance.fits(self._batch.spent[0] + made.cost):
                raise ValueError(f"the budget does not cover what was paid, up to {made.item!r}")
            if accepted and offer is None:
                raise ValueError(
                    f"{made.item!r} gained {show(made.gain)}, which its state does not explain; "
                    f"give its real value in a column {VALUE!r}, as 4, or for targets as 4; 0; 2"
                )
            gain = made.gain if offer is None else float(offer.gain[0])
            self._withdraw_if_out_of_turn(i)
            if offer is None or isinstance(offer, RealOffer) or self._withdrawn:
                self._left_the_model = True
            elif not self._left_the_model:
                self._left_the_model = self.policy.chance(offer)[0] == (0 if accepted else 1)
            if offer is None:
                self._batch.reject(i)
            else:
                self._record(offer, accepted)
            self._note(i, s or 0, made.cost, gain, float(accepted))

    def _offer_of(self, item: int, state: int | None, made: Past) -> Offer | None:
        """An offer with this cost and gain, if what is known makes one.

        A quote's one value is a fact, and its gain follows from whatever the utility now is.
        """
        if state is None and made.value and len(made.value) == 1:
            return checked_offer(self._batch, item, None, made.cost, made.value)
        values: list[object] = [made.value] if made.value or state else []
        if isinstance(self.policy.instance.utility, Linear):
            values.append(made.gain)
        offers = (checked_offer(self._batch, item, state, made.cost, value) for value in values)
        return next((x for x in offers if math.isclose(x.gain[0], made.gain, rel_tol=1e-8)), None)

    def _row(self, d: Decision) -> tuple[str | float, ...]:
        instance = self.policy.instance
        if d.item in self._skipped:
            return instance.names[d.item], "", "", "", "skip", d.remaining
        state = instance.state_names[d.item][d.state - 1] if d.state else ""
        verdict = "accept" if d.accepted else "reject"
        return instance.names[d.item], state, d.cost, d.gain, verdict, d.remaining

    def _headline(self) -> str:
        instance = self.policy.instance
        value = sum(d.gain for d in self.log if d.accepted)  # without a call of the utility
        item = self.next_item
        turn = "finished" if item is None else f"next is {instance.labels.describe(item)}"
        return (
            f"run of {self.policy.name}: {len(self.log):,} of {counted(instance.items, 'item')} "
            f"decided, value {show(value)}, budget left {show(self.remaining)}; {turn}"
        )

    def _details(self) -> Table:
        """The latest decisions."""
        rows = [self._row(d) for d in self.log[-SHOWN:]]
        if len(self.log) > SHOWN:
            rows.insert(0, (f"… {len(self.log) - SHOWN:,} earlier", *[""] * (len(HEADER) - 1)))
        return Table(HEADER, rows)

    def offer(
        self,
        item: int | str,
        state: int | str | None = None,
        *,
        cost: float | Decimal | None = None,
        value: ArrayLike | None = None,
    ) -> bool:
        """Show the policy an item as you found it, and get its decision.

        Parameters
        ----------
        item : int or str
            The item's number, from 0, or its name.
        state : int or str, optional
            The state's number, from 1, or its name. With both `cost` and `value` it is needed
            only by a policy that is a table of states, such as `StoCan`.
        cost : float, optional
            The real cost, in place of the state's.
        value : float or array_like of shape (M,), optional
            The real value, in place of the state's. For a utility over targets, it is what the
            item offers each of them. A problem from records takes one number, with or without
            groups. `FromFunction` takes none.

        Returns
        -------
        bool
            True if the policy accepts. The decision is final, and never passes the budget.

        Raises
        ------
        ValueError
            If the item or the state is unknown, a figure is missing, negative or not finite, the
            item was already decided, or it is out of turn for a policy that needs its order. The
            run is then left as it was.

        Notes
        -----
        A policy's guarantee holds for the model, and not for the world. Real offers need not
        follow the model's distribution, and then only the budget is assured.

        Examples
        --------
        >>> import stocan_nb as sn
        >>> run = sn.TakeWhateverFits(sn.valley()).start()
        >>> run.offer("Ridge", "tall")
        True
        >>> run.selection, run.value, run.remaining
        ((2, 0, 0), 10.0, 5.0)
        >>> run.offer("Mill", "short", cost=5.5)  # the state's cost of 4 would have fitted
        False
        >>> run.offer("Quarry", cost=3.5, value=[0, 0, 1, 0])  # it reaches the third village
        True
        >>> run.value, run.remaining
        (13.0, 1.5)
        """
        policy = self.policy
        labels = policy.instance.labels
        i = self._undecided(item)
        s = None if state is None else labels.state(i, state)
        due = self.next_item if policy.needs_order else None
        if due is not None and i != due:
            raise ValueError(
                f"{labels.describe(i)} is out of turn: {policy.name} depends on its order and "
                f"probes {labels.describe(due)} next; skip that item if its offer never comes"
            )
        offer = checked_offer(self._batch, i, s, cost, value)
        if s is None and policy.needs_state:
            raise ValueError(
                f"{policy.name} is a table of states, so it needs the state of "
                f"{labels.describe(i)}; best_policy and RollingLookAhead can do without"
            )
        left_the_model = self._left_the_model or isinstance(offer, RealOffer)
        chance = float((self._adapted_policy() if left_the_model else policy).chance(offer)[0])
        gain = float(offer.gain[0])
        accepted = bool(self._coins[i] < chance)
        self._record(offer, accepted)
        self._left_the_model = left_the_model
        self._note(i, s or 0, float(offer.cost[0]), gain, chance)
        return accepted

    def skip(self, item: int | str) -> None:
        """Pass over an item whose offer never comes.

        Do so as soon as you know, even before its turn, so that no budget is kept back for it.

        Parameters
        ----------
        item : int or str
            The item's number, from 0, or its name.

        Raises
        ------
        ValueError
            If the item is unknown or already decided.

        Examples
        --------
        >>> import stocan_nb as sn
        >>> run = sn.LookAhead(sn.valley()).start()
        >>> run.skip("Ridge")
        >>> run.next_item, run.remaining
        (1, 10.0)
        """
        i = self._undecided(item)
        self._withdraw_if_out_of_turn(i)
        self._batch.reject(i)
        self._skipped.add(i)
        self._left_the_model = True
        self._note(i, 0, 0.0, 0.0, 0.0)

    def _withdraw_if_out_of_turn(self, item: int) -> None:
        if self.policy.needs_order and item != self.next_item:
            self._withdrawn |= {item}
            self._adapted = None

    def _record(self, offer: Offer, accepted: bool) -> None:
        offer.record(accepted)
        if offer.value is not None and not isinstance(self.policy.instance.utility, Linear):
            self._values[offer.item] = offer.value.tolist()

    def _undecided(self, item: int | str) -> int:
        labels = self.policy.instance.labels
        i = labels.item(item)
        if self._batch.history[i, 0] != UNSEEN:
            how = "skipped" if i in self._skipped else "offered"
            raise ValueError(f"{labels.describe(i)} was already {how}, and decisions are final")
        return i

    def _adapted_policy(self) -> Decider:
        if self._adapted is None:
            self._adapted = self.policy.adapted(self._withdrawn)
        return self._adapted

    def _note(self, item: int, state: int, cost: float, gain: float, chance: float) -> None:
        """Log a decision that the batch has recorded, and move on to the next turn."""
        coin = float(self._coins[item])
        decision = Decision(item, state, cost, gain, chance, coin, coin < chance, self.remaining)
        self._log.append(decision)
        order = self.policy.order or ()
        while self._turn < len(order) and self._batch.history[order[self._turn], 0] != UNSEEN:
            self._turn += 1
