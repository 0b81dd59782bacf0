"""One live run of a policy, fed one arrival at a time."""

from __future__ import annotations

import copy
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.checks import Ints, Seed
from stocan_nb.common.result_table import SHOWN, Summarised, Table, counted, show
from stocan_nb.model.instance import draw_states
from stocan_nb.model.names import Order, Position

from .batch import UNSEEN, Batch, Offer

if TYPE_CHECKING:
    from .policy import Policy

HEADER = ("item", "state", "cost", "gain", "decision", "budget left")


class Decision(NamedTuple):
    """One line of a run's log. The offer was accepted if `coin` fell below `chance`."""

    item: int
    state: int
    cost: float
    gain: float
    chance: float
    coin: float
    accepted: bool
    remaining: float


class Run(Summarised):
    """One run of a policy, fed one arrival at a time. Make one with ``policy.start()``.

    Attributes
    ----------
    policy : Policy
        The policy that decides.
    next_item : int or None
        The item that it would probe now, or None when all are decided.
    selection : tuple of int
        Each accepted item's state, and 0 for the rest.
    remaining, value : float
        The budget left, and the utility of the selection.
    log : tuple of Decision
        The offers so far.
    """

    def __init__(self, policy: Policy, seed: Seed) -> None:
        self.policy = policy
        self.log: tuple[Decision, ...] = ()
        rng = checks.generator(seed)
        branch = draw_states(np.array(policy.opening_coin), rng.random(1)) - 1
        self._batch = Batch.start(policy.instance, branch)
        self._coins = rng.random(policy.instance.items)

    def __copy__(self) -> Run:
        """A run that goes on from here by itself, with the same policy and the same coins."""
        other = object.__new__(type(self))
        instance = self.policy.instance
        vars(other).update(vars(self), _batch=copy.deepcopy(self._batch, {id(instance): instance}))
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
        return next((Position(item) for item, _ in self.policy.turns(self._batch)), None)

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
        """The utility of the selection."""
        return self.policy.instance.utility(self.selection)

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
        return Table(HEADER, map(self._row, self.log))

    def _row(self, d: Decision) -> tuple[str | float, ...]:
        instance = self.policy.instance
        state = instance.state_names[d.item][d.state - 1]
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

    def offer(self, item: int | str, state: int | str) -> bool:
        """Show the policy an item in the state that you found, and get its decision.

        Parameters
        ----------
        item : int or str
            The item's number, from 0, or its name.
        state : int or str
            The state's number, from 1, or its name.

        Returns
        -------
        bool
            True if the policy accepts. The decision is final.

        Raises
        ------
        ValueError
            If the item or the state is unknown, the item was already offered, or it is out of turn
            for a policy that needs its order. The run is then left as it was.

        Examples
        --------
        >>> import stocan_nb as sn
        >>> run = sn.TakeWhateverFits(sn.valley()).start()
        >>> run.offer("Ridge", "tall")
        True
        >>> run.selection, run.value, run.remaining
        ((2, 0, 0), 10.0, 5.0)
        """
        policy = self.policy
        labels = policy.instance.labels
        i = labels.item(item)
        s = labels.state(i, state)
        if self._batch.history[i, 0] != UNSEEN:
            raise ValueError(f"{labels.describe(i)} was already offered, and decisions are final")
        due = self.next_item if policy.needs_order else None
        if due is not None and i != due:
            raise ValueError(
                f"{labels.describe(i)} is out of turn: {policy.name} depends on its order and "
                f"probes {labels.describe(due)} next"
            )
        offer = Offer(self._batch, i, np.array([s]))
        cost, gain = float(offer.cost[0]), float(offer.gain[0])
        chance = float(policy.chance(offer)[0])
        coin = float(self._coins[i])
        accepted = coin < chance
        self._batch.record(i, np.array([s if accepted else 0]))
        self.log += (Decision(i, s, cost, gain, chance, coin, accepted, self.remaining),)
        return accepted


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
