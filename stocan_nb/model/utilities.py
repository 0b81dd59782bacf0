"""Utility functions f on the lattice {0..S}^I.

Each utility keeps a *summary* of a selection: a row of numbers that is enough to give its
value and the gain from any further item. Many selections are many rows, so policies are
evaluated on arrays and never rebuild f from scratch.
"""

from __future__ import annotations

import copy
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from stocan_nb.common import checks
from stocan_nb.common.arrays import NOISE, Numbers, restore_read_only
from stocan_nb.common.checks import Bools, Floats, Ints
from stocan_nb.common.frames import is_pandas
from stocan_nb.common.labels import Labels, meaningful, pairing, texts, unpaired
from stocan_nb.common.progress import progress

BLOCK = 2**18  # numbers per temporary array: small enough to stay in the processor's cache
NARROW = 64  # targets, up to which combining all rows is quicker than picking a tenth of them
TABLE_ROWS = 2**10  # selections per step of the bar, for the table of a user's function


class Utility(ABC):
    """A function of the state vector, with f(0) = 0.

    Readers only call it. The rest of the helper works through the four summary operations
    (`empty_summaries`, `add_item`, `summary_values` and `gains`), `evaluate` and `tabulate`.
    """

    shape: tuple[int, int] | None = None  # (I, S), when the utility's own data fix it
    noise = NOISE  # the relative rounding error of its values
    item_labels: Labels = None
    costly = False  # whether each value may be slow to get, so that methods ask for fewer

    def __call__(self, u: ArrayLike) -> float:
        """The value f(u) of a selection.

        Parameters
        ----------
        u : array_like of int, shape (I,)
            ``u[i]`` is the state in which item i was accepted, or 0 if it was not.

        Returns
        -------
        float
            The utility.

        Examples
        --------
        >>> import stocan_nb as sn
        >>> f = sn.valley().utility
        >>> f([2, 0, 1])  # a tall mast on the Ridge, and a short one at the Quarry
        12.0
        """
        vector = np.asarray(u)
        if is_pandas(u, "Series"):
            labels = texts(u.index)  # type: ignore[union-attr, arg-type]
            if self.item_labels is None and meaningful(labels) and len(labels) > 1:
                raise unpaired("u", labels)
            vector = vector[pairing(labels, self.item_labels, "u", strict=True) or slice(None)]
        items, top = self.shape or (vector.size, np.inf)
        if vector.shape != (items,) or vector.dtype.kind not in "biuf":
            raise ValueError(
                f"the state vector u needs one number for each of {items} items: {u!r}"
            )
        for item, state in enumerate(vector.tolist()):
            if not (0 <= state <= top and state % 1 == 0):
                raise ValueError(f"item {item} has no state {state}")
        return float(self.evaluate(vector.astype(int)[None])[0])

    def evaluate(self, vectors: Ints) -> Floats:
        """f of each row."""
        summary = self.empty_summaries(*vectors.shape)
        for item in np.flatnonzero(vectors.any(axis=0)):
            self.add_item(summary, int(item), vectors[:, item])
        return self.summary_values(summary)

    def tabulate(self, items: int, states: int) -> Floats:
        """f on the whole lattice, with one axis per item."""
        shape = (states + 1,) * items
        lattice = np.indices(shape, np.int16).reshape(items, -1).T
        starts = range(0, len(lattice), TABLE_ROWS)
        blocks = [
            self.evaluate(lattice[k : k + TABLE_ROWS])
            for k in progress(starts, len(starts), "tabulating f")
        ]
        return np.concatenate(blocks).reshape(shape)

    def summary_width(self, items: int) -> int:
        """The length of the summary of one selection."""
        return self.empty_summaries(1, items).shape[1]

    def same_as(self, other: Utility) -> bool:
        """Whether `other` is known to be the same function."""
        return self is other

    def afresh(self) -> Utility:
        """The same function for a new problem, with nothing remembered from another."""
        return self

    def real_value(self, value: object) -> Floats:
        """The checked numbers of a value that was really offered."""
        raise ValueError(
            f"value: {self!r} is a function of the states, so it cannot count a real value; "
            "give the state, and a real cost if there is one"
        )

    @abstractmethod
    def empty_summaries(self, runs: int, items: int) -> Floats:
        """Summaries of `runs` empty selections."""

    @abstractmethod
    def add_item(self, summary: Floats, item: int, states: Ints) -> None:
        """Put `item` into each row in place, in that row's state; state 0 changes nothing."""

    @abstractmethod
    def with_pairs(self, summary: Floats, item: int, states: Ints) -> Floats:
        """New rows, each with one more pair: `item`, in the row's entry of `states`."""

    @abstractmethod
    def summary_values(self, summary: Floats) -> Floats:
        """The value of each row."""

    @abstractmethod
    def gains(self, summary: Floats, item: int, states: int) -> Floats:
        """What `item` would add to rows that lack it, shape (S, rows)."""

    def all_gains(self, summary: Floats, items: int, states: int) -> Floats:
        """What every pair would add to one row, shape (I, S)."""
        return np.array([self.gains(summary, item, states)[:, 0] for item in range(items)])

    def gains_in(self, summary: Floats, item: int, states: Ints) -> Floats:
        """What `item` would add in one state for each row, shape (rows,)."""
        after = self.with_pairs(summary, item, states)
        return self.summary_values(after) - self.summary_values(summary)


class OverTargets(Utility):
    """A weighted sum over targets, each of which combines one number from every item.

    Attributes
    ----------
    data : what each pair offers each target, shape (I, S, M)
    weights : one per target
    numbers : the data with the labels that they came with
    """

    shape: tuple[int, int]
    _combine: np.ufunc
    _neutral = 0.0

    def __init__(self, data: Numbers, what: str, weights: ArrayLike | None = None) -> None:
        self._what = what
        # Labelled states may be in any order, until an Instance pairs them with its own.
        if meaningful(data.labels[1]):
            self._hold(data, settled=bool(_falls(data, _by_worth(data.values)).any()))
        else:
            self._hold(data, settled=True)
        targets = self.data.shape[2]
        given = checks.numbers(
            np.ones(targets) if weights is None else weights, "weights", "targets"
        )
        self.weights = given.arranged(0, (*data.labels, None)[2], "weights").values
        if len(self.weights) != targets:
            raise ValueError(f"weights has {len(self.weights)} entries for {targets} targets")

    def rises(self, states: Labels = None) -> bool:
        """Whether no value falls, with the labelled states in this order."""
        order = pairing(self.numbers.labels[1], states, self._what, strict=False)
        return not _falls(self.numbers, order or slice(None)).any()

    def holding(self, data: Numbers) -> OverTargets:
        """This utility on its own data in another order."""
        other = copy.copy(self)
        other._hold(data, settled=True)  # noqa: SLF001
        return other

    def real_value(self, value: object) -> Floats:
        return self._row(value, len(self.weights)).values

    def offering(self, item: int, value: Floats) -> OverTargets:
        """A utility with the same summaries, whose one pair offers `item`'s `real_value`."""
        return self.holding(Numbers(value[None, None], (None, None, None)))

    def _row(self, value: Any, targets: int) -> Numbers:
        """A checked number for each target, paired by label if both sides have labels."""
        single = isinstance(value, str) or not isinstance(value, Iterable)
        if single and targets == 1:
            value = [checks.number(value, "value")]
        if isinstance(value, Mapping):
            row = checks.numbers(list(value.values()), "value", "targets")
            row = replace(row, labels=(texts(value),))
        else:
            row = checks.numbers(value, "value", "targets")
        if len(row.values) != targets:
            wanted = "one number" if targets == 1 else f"a number for each of {targets:,} targets"
            raise ValueError(f"value must be {wanted}, and has {len(row.values):,}")
        known = (*self.numbers.labels, None)[2]
        if known is None and targets > 1 and meaningful(row.labels[0]):
            raise unpaired("value", texts(row.labels[0] or ()))
        return row.arranged(0, known, "value")

    def _hold(self, data: Numbers, settled: bool) -> None:
        falls = _falls(data, slice(None))
        cause = (
            "is below the state before it: utility must not fall, so list states from the lowest"
        )
        if settled:
            checks.refuse(falls, data, self._what, cause)
        if not falls.any() and (data.values[:, 1:] < data.values[:, :-1]).any():  # by rounding
            data = replace(data, values=np.maximum.accumulate(data.values, axis=1))
            data.values.flags.writeable = False
        self.numbers = data
        self.item_labels = data.labels[0]
        self.shape = (data.values.shape[0], data.values.shape[1])
        self.data = self._parts = data.values.reshape(*self.shape, -1)
        # An item touches only the targets from its first non-zero one to its last.
        touched = np.asarray((self.data > 0).any(axis=1))
        ends = zip(touched.argmax(axis=1).tolist(), touched[:, ::-1].argmax(axis=1).tolist())
        self._spans = [slice(first, self.data.shape[2] - last) for first, last in ends]

    def __setstate__(self, state: dict[str, Any]) -> None:
        restore_read_only(self, state)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.shape[0]} items, {self.shape[1]} states)"

    def same_as(self, other: Utility) -> bool:
        return (
            type(other) is type(self)
            and np.array_equal(self.data, other.data)
            and np.array_equal(self.weights, other.weights)
        )

    def empty_summaries(self, runs: int, items: int) -> Floats:
        return np.full((runs, len(self.weights)), self._neutral)

    def add_item(self, summary: Floats, item: int, states: Ints) -> None:
        rows = (states > 0).nonzero()[0]
        if not len(rows):
            return
        if summary.shape[1] <= NARROW and 10 * len(rows) > len(states) > 100:
            parts = np.vstack([self.empty_summaries(1, 1), self._parts[item]])
            self._combine(summary, parts.take(states, axis=0), out=summary)
            return
        span = self._spans[item]
        parts = self._parts[item, :, span].take(states[rows] - 1, axis=0)
        summary[rows, span] = self._combine(summary[rows, span], parts, out=parts)

    def with_pairs(self, summary: Floats, item: int, states: Ints) -> Floats:
        parts = self._parts[item].take(states - 1, axis=0)
        return self._combine(summary, parts, out=parts)

    def summary_values(self, summary: Floats) -> Floats:
        return summary @ self.weights

    def tabulate(self, items: int, states: int) -> Floats:
        # Summarise each half of the items, then pair the halves a block at a time.
        targets = len(self.weights)
        halves = []
        for half in np.array_split(self._parts, 2):
            summary = empty = self.empty_summaries(1, items)
            for parts in half:
                summary = self._combine(summary[:, None], np.vstack([empty, parts]))
                summary = summary.reshape(-1, targets)
            halves.append(summary)
        first, second = halves
        rows = max(1, BLOCK // second.size)
        starts = range(0, len(first), rows)
        blocks = [
            self.summary_values(
                self._combine(first[k : k + rows, None], second).reshape(-1, targets)
            )
            for k in progress(starts, len(starts), "tabulating f")
        ]
        return np.concatenate(blocks).reshape((states + 1,) * items)


def _falls(data: Numbers, states: slice | list[int] | Ints) -> Bools:
    """The entries that lie below an earlier state by more than rounding."""
    values = data.values[:, states]
    if not (values[:, 1:] < values[:, :-1]).any():
        return np.zeros(values.shape, bool)
    top = np.maximum.accumulate(values, axis=1)
    return top - values > np.maximum(top * data.noise / 2, checks.slack(values, NOISE))


def _by_worth(values: Floats) -> Ints:
    return values.reshape(*values.shape[:2], -1).sum(axis=(0, 2)).argsort()


class Linear(OverTargets):
    """The utility that adds up the values of the selected items.

    Parameters
    ----------
    values : array_like of shape (I, S)
        ``values[i, s - 1]`` is what item i is worth in state s.

    Attributes
    ----------
    shape : tuple of int
        (I, S), the numbers of items and states.

    Raises
    ------
    ValueError
        If an entry is negative, or falls as the state rises.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> f = sn.Linear([[1, 4], [2, 9]])
    >>> f([2, 1])  # item 0 in state 2, and item 1 in state 1
    6.0
    """

    _combine = np.add

    def __init__(self, values: ArrayLike) -> None:
        super().__init__(checks.numbers(values, "values", "items, states"), "values")

    def gains(self, summary: Floats, item: int, states: int) -> Floats:
        return np.broadcast_to(self.data[item], (states, len(summary)))

    def gains_in(self, summary: Floats, item: int, states: Ints) -> Floats:
        return self.data[item].take(states - 1)


class FacilityLocation(OverTargets):
    """The utility in which each target counts only its best selected item.

    f(u) is the sum over targets m of ``weights[m] * max(similarity[i, u[i] - 1, m])``, where i
    runs over the selected items.

    Parameters
    ----------
    similarity : array_like of shape (I, S, M)
        How well each item, in each state, serves each of M targets.
    weights : array_like of shape (M,), optional
        What each target counts for. By default, 1.

    Attributes
    ----------
    shape : tuple of int
        (I, S), the numbers of items and states.

    Raises
    ------
    ValueError
        If an entry is negative, or falls as the state rises.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> f = sn.FacilityLocation([[[3, 1]], [[2, 5]]])  # two items, one state, two targets
    >>> f([1, 0]), f([0, 1]), f([1, 1])
    (4.0, 7.0, 8.0)
    """

    _combine = np.maximum

    def __init__(self, similarity: ArrayLike, weights: ArrayLike | None = None) -> None:
        data = checks.numbers(similarity, "similarity", "items, states, targets")
        super().__init__(data, "similarity", weights)

    def gains(self, summary: Floats, item: int, states: int) -> Floats:
        rises = (np.maximum(summary, offers) - summary for offers in self.data[item])
        return np.array([rise @ self.weights for rise in rises])

    def all_gains(self, summary: Floats, items: int, states: int) -> Floats:
        pairs = self.data.reshape(items * states, -1)
        blocks = np.array_split(pairs, 1 + 8 * pairs.size // BLOCK)
        gains = [(np.maximum(block, summary) - summary) @ self.weights for block in blocks]
        return np.concatenate(gains).reshape(items, states)

    def gains_in(self, summary: Floats, item: int, states: Ints) -> Floats:
        rises = self.with_pairs(summary, item, states)
        rises -= summary
        return rises @ self.weights


class Coverage(OverTargets):
    """The utility that is the expected weight of the targets detected at least once.

    f(u) is the sum over targets m of ``weights[m] * (1 - prod(1 - detection[i, u[i] - 1, m]))``,
    where i runs over the selected items.

    Parameters
    ----------
    detection : array_like of shape (I, S, M)
        The chance, from 0 to 1, that each item, in each state, detects each of M targets.
    weights : array_like of shape (M,), optional
        What each target counts for. By default, 1.

    Attributes
    ----------
    shape : tuple of int
        (I, S), the numbers of items and states.

    Raises
    ------
    ValueError
        If an entry is outside 0 to 1, or falls as the state rises.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> f = sn.Coverage([[[0.5]], [[0.5]]], weights=[8])  # two items, one state, one target
    >>> f([1, 0]), f([1, 1])
    (4.0, 6.0)
    """

    _combine = np.multiply  # the summary is each target's chance of being missed
    _neutral = 1.0

    def __init__(self, detection: ArrayLike, weights: ArrayLike | None = None) -> None:
        data = checks.numbers(detection, "detection", "items, states, targets")
        super().__init__(checks.chances(data, "detection"), "detection", weights)

    def _row(self, value: Any, targets: int) -> Numbers:
        return checks.chances(super()._row(value, targets), "value")

    def _hold(self, data: Numbers, settled: bool) -> None:
        super()._hold(data, settled)
        self._parts = 1 - self.data
        self._reached = [np.flatnonzero(rows.any(axis=0)) for rows in self.data]

    def summary_values(self, summary: Floats) -> Floats:
        return (1 - summary) @ self.weights

    def gains(self, summary: Floats, item: int, states: int) -> Floats:
        span, reached = self._spans[item], self._reached[item]
        if 4 * len(reached) < span.stop - span.start:  # so few that picking them out is quicker
            offers = self.data[item].take(reached, axis=1) * self.weights[reached]
            return offers @ summary.take(reached, axis=1).T
        return (self.data[item, :, span] * self.weights[span]) @ summary[:, span].T

    def gains_in(self, summary: Floats, item: int, states: Ints) -> Floats:
        return self.gains(summary, item, self.shape[1])[states - 1, np.arange(len(states))]


class ConcaveOfSum(OverTargets):
    """The utility that adds up the square root, or another power, of each feature's total.

    f(u) is the sum over features m of ``sum(features[i, u[i] - 1, m]) ** power``, where i runs
    over the selected items.

    Parameters
    ----------
    features : array_like of shape (I, S, M)
        How much of each of M features each item has, in each state.
    power : float, default 0.5
        Above 0, and at most 1. The lower it is, the sooner returns diminish.

    Attributes
    ----------
    shape : tuple of int
        (I, S), the numbers of items and states.

    Raises
    ------
    ValueError
        If an entry is negative, or falls as the state rises.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> f = sn.ConcaveOfSum([[[9]], [[16]]])  # two items, one state, one feature
    >>> f([1, 0]), f([0, 1]), f([1, 1])
    (3.0, 4.0, 5.0)
    """

    _combine = np.add

    def __init__(self, features: ArrayLike, power: float = 0.5) -> None:
        super().__init__(checks.numbers(features, "features", "items, states, targets"), "features")
        self.power = checked_power(power)

    def same_as(self, other: Utility) -> bool:
        return super().same_as(other) and getattr(other, "power", None) == self.power

    def summary_values(self, summary: Floats) -> Floats:
        return summary**self.power @ self.weights

    def gains(self, summary: Floats, item: int, states: int) -> Floats:
        span = self._spans[item]
        held, offers = summary[:, span], self.data[item, :, None, span]
        blocks = np.array_split(offers, min(1 + len(offers) * held.size // BLOCK, len(offers)))
        before, weights = held**self.power, self.weights[span]
        return np.concatenate([((held + b) ** self.power - before) @ weights for b in blocks])


def checked_power(power: float) -> float:
    """Past 1 returns would grow, and at 0 nothing would be worth as much as anything."""
    if not 0 < checks.number(power, "power", -np.inf) <= 1:
        raise ValueError(f"power must be above 0 and at most 1, not {power:g}")
    return float(power)
