"""Runs in progress, side by side in arrays, and an offer made to all of them at once."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from stocan_nb.common.checks import Bools, Floats, Ints
from stocan_nb.model.instance import Instance

UNSEEN = -1


@dataclass
class Batch:
    """Several runs in progress, side by side."""

    instance: Instance
    branch: Ints  # the outcome of the policy's opening coin
    history: Ints  # (I, runs): UNSEEN, 0 for rejected, or the accepted state
    spent: Floats
    summary: Floats  # empty when no gain will be asked for
    arrived: list[int] = field(default_factory=list)  # the items recorded so far
    memo: Any = None  # for a policy to keep what it has worked out from `arrived`

    @classmethod
    def start(cls, instance: Instance, branch: Ints, gains: bool = True) -> "Batch":
        """Fresh runs, one for each entry of `branch`."""
        runs = len(branch)
        dtype = np.int16 if instance.states < 2**15 else int
        history = np.full((instance.items, runs), UNSEEN, dtype)
        summary = instance.utility.empty_summaries(runs if gains else 0, instance.items)
        return cls(instance, branch, history, np.zeros(runs), summary)

    def keep(self, rows: Ints) -> None:
        """Go on with these runs only; a run named twice splits in two."""
        self.branch = self.branch[rows]
        self.spent = self.spent[rows]
        self.history = self.history.take(rows, 1)
        self.summary = self.summary.take(rows, 0)

    def part(self, rows: Ints) -> "Batch":
        """A copy of these runs, which goes on by itself."""
        other = replace(self, arrived=[*self.arrived])
        other.keep(rows)
        return other

    def record(self, item: int, accepted: Ints, active: Bools | bool = True) -> None:
        """Note the accepted state, or 0, in the runs that probed `item`."""
        self.arrived.append(item)
        np.copyto(self.history[item], accepted, where=active, casting="unsafe")
        self.spent += np.concatenate([[0.0], self.instance.costs[item]]).take(accepted)
        if self.summary.size:
            self.instance.utility.add_item(self.summary, item, accepted)

    def reject(self, item: int) -> None:
        """Note that no run takes `item`."""
        self.arrived.append(item)
        self.history[item] = 0

    def values(self) -> Floats:
        """The utility of each run's selection."""
        if self.summary.size:
            return self.instance.utility.summary_values(self.summary)
        instance = self.instance
        u = np.maximum(self.history, 0)
        # Evaluate each selection once. Past one integer's room, merge only the empty ones.
        if (instance.states + 1) ** instance.items < 2**63:
            keys = np.einsum("i,ij->j", (instance.states + 1) ** np.arange(instance.items), u)
        else:
            keys = np.where(u.any(axis=0), np.arange(1, len(self.spent) + 1), 0)
        _, first, copies = np.unique(keys, return_index=True, return_inverse=True)
        parts = np.array_split(first, 1 + len(first) // instance.chunk)
        return np.concatenate([instance.utility.evaluate(u[:, part].T) for part in parts])[copies]


class Offer:
    """One item shown to a batch: in one `state` per run, or (None) in each state, on axis 0."""

    value: Floats | None = None  # as a live run was given it, where no named state tells it

    def __init__(self, batch: Batch, item: int, state: Ints | None = None) -> None:
        self.batch = batch
        self.item = item
        self.state = np.arange(1, batch.instance.states + 1)[:, None] if state is None else state
        self.column = self.state - np.intp(1)
        self.cost = batch.instance.costs[item].take(self.column)

    @property
    def share(self) -> Floats:
        """The cost in units of the budget."""
        return self.batch.instance.as_shares(self.cost)

    @property
    def fits(self) -> Bools:
        """Whether the remaining budget covers the cost."""
        return self.batch.instance.fits(self.batch.spent + self.cost)

    @cached_property
    def gain(self) -> Floats:
        """The marginal utility of accepting."""
        instance = self.batch.instance
        if self.state.ndim == 2:
            return instance.utility.gains(self.batch.summary, self.item, instance.states)
        return instance.utility.gains_in(self.batch.summary, self.item, self.state)

    def summary_after(self) -> Floats:
        """The summary of a single run, if it accepts."""
        return self.batch.instance.utility.with_pairs(self.batch.summary, self.item, self.state)

    def record(self, accepted: bool) -> None:
        """Note the decision on an offer to a single run."""
        if accepted:
            self.batch.record(self.item, self.state)
        else:
            self.batch.reject(self.item)

    def measure_only(self, wanted: Bools) -> None:
        """Work out `gain` for the `wanted` states and runs, and call it 0 for the rest."""
        summary = self.batch.summary[wanted.nonzero()[-1]]
        states = np.broadcast_to(self.state, wanted.shape)[wanted]
        self.gain = np.zeros(wanted.shape)
        self.gain[wanted] = self.batch.instance.utility.gains_in(summary, self.item, states)
