"""The names of a problem's items and states, and the numbers that they stand for."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from functools import cached_property, lru_cache
from itertools import islice
from typing import Any, TypeGuard

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.arrays import Numbers
from stocan_nb.common.checks import Floats
from stocan_nb.common.frames import computed, is_pandas, other_frame
from stocan_nb.common.labels import Labels, meaningful, pairing, texts, unpaired

Order = Iterable[int | str] | None
StateNames = Sequence[str] | Sequence[Sequence[str]] | None


class Position(int):
    """The number of an item, from 0, or of a state, from 1, as opposed to a name.

    It is needed only where names are numbers too. The helper's own numbers, such as
    `run.next_item`, are already of this kind.

    Parameters
    ----------
    number : int
        The position.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> lots = sn.Instance([[1], [1]], [[3], [4]], 9, sn.Linear([[5], [6]]), names=["1", "2"])
    >>> run = sn.TakeWhateverFits(lots).start()
    >>> run.offer("1", 1), run.offer(sn.Position(1), 1)  # the first lot, and then the second
    (True, True)
    """

    def __new__(cls, number: int | np.integer) -> "Position":
        if not checks.is_whole(number):
            raise checks.wrong_kind(number, "number", "a whole number")
        return super().__new__(cls, number)


class Names:
    """Checked names.

    Attributes
    ----------
    items : one per item; "item 0", "item 1", ... unless `given`
    states : S per item, with "" for a state that the item does not have
    """

    def __init__(
        self, probs: Floats, items: Labels, states: StateNames, titled_from_zero: bool = False
    ) -> None:
        self._titled_from_zero = titled_from_zero
        self.given = items is not None
        self.items = tuple(f"item {i}" for i in range(len(probs))) if items is None else items
        if len(self.items) != len(probs):
            raise ValueError(f"names has {len(self.items)} entries for {len(probs)} items")
        name, times = Counter(self.items).most_common(1)[0]
        if times > 1:
            raise ValueError(f"names must differ, but {name!r} appears {times} times")
        self._places = {name: i for i, name in enumerate(self.items)}
        self._numerals = _numerals(self.items)
        self.states = self._state_names(states, probs)

    def describe(self, item: int) -> str:
        """An item as an error message calls it."""
        return f"item {self.items[item]!r}" if self.given else f"item {item}"

    def item(self, item: int | str) -> int:
        """An item's number, given its number or its name."""
        if self._numerals and _is_plain_number(item):
            namesake = self._numerals.get(item)
            at_its_place = namesake is not None and self._places[namesake] == item
            if not at_its_place and (namesake or 2 * len(self._numerals) > len(self.items)):
                raise ValueError(_two_meanings("item", item))
        return self._item(item)

    def state(self, item: int, state: int | str) -> int:
        """The number, from 1 to S, of a state that `item` has, given its number or its name."""
        names = self.states[item]
        known = _numbered(names)
        s = known.get(state) if isinstance(state, str) else state
        namesake = _numerals(names).get(state) if _is_plain_number(state) else None
        if s is None or not checks.is_whole(s) or s not in known.values():
            raise ValueError(
                f"{self.describe(item)} has no state {state!r}; its states are {', '.join(known)}"
                + (f"; give a name as text, such as {namesake!r}" if namesake else "")
                + ("; the column titled 0 is state 1" if self._titled_from_zero else "")
            )
        if self._titled_from_zero and s < len(names) and not isinstance(state, Position):
            raise ValueError(
                f"state {s} could be the column titled {s}, or the position {s}, which is the "
                f"column titled {s - 1}; give Position({s}), or pass state_names to the Instance"
            )
        if namesake and known[namesake] != s:
            raise ValueError(_two_meanings("state", s))
        return known[names[s - 1]]

    def order(self, order: Order) -> tuple[int, ...]:
        """A checked permutation; None is 0, 1, 2, ..."""
        if order is None:
            return tuple(map(Position, range(len(self.items))))
        try:
            if isinstance(order, str) and not set(order) <= self._places.keys():
                raise ValueError(f"give a list, not the one text {order!r}")
            given = list(islice(order, len(self.items) + 1))
            result = tuple(map(self._item, self._as_names(given) or given))
        except (TypeError, ValueError) as error:
            raise ValueError(f"order must be a permutation of the items: {error}") from None
        times = Counter(result)
        for item in range(len(self.items)):
            if times[item] != 1:
                raise ValueError(
                    "order must be a permutation of the items, but "
                    f"{self.describe(item)} appears {times[item]} times"
                )
        return result

    def arrange(self, numbers: Numbers, what: str) -> Numbers:
        """An (I, S) array in this problem's order, if its rows or columns have labels."""
        shared = self.states[0] if len(set(self.states)) == 1 else None
        for axis, names in enumerate((self.items, shared)):
            labels = numbers.labels[axis]
            size = numbers.values.shape[axis]
            if labels is None or labels == names:
                continue
            counted = texts(range(axis, axis + size))  # items count from 0, and states from 1
            if names and set(labels) == set(names):
                if not meaningful(labels):
                    raise ValueError(
                        f"the labels 0, 1, ... of {what} could be names or positions; put it in "
                        "the problem's order, and pass .to_numpy()"
                    )
            elif set(labels) == set(counted):
                names = counted
            elif names is None or names == counted or not (axis or self.given):
                if meaningful(labels) and size > 1:
                    raise unpaired(what, labels)
                continue
            numbers = numbers.arranged(axis, names, what)
        return numbers

    def _item(self, item: object) -> int:
        if isinstance(item, Position) and 0 <= item < len(self.items):
            return item
        if isinstance(item, str) and item in self._places:
            return Position(self._places[item])
        if isinstance(item, str) and len(self._spellings.get(_folded(item), ())) == 1:
            return Position(self._spellings[_folded(item)][0])
        if checks.is_whole(item) and 0 <= item < len(self.items):
            return Position(item)
        namesake = self._numerals.get(item) if checks.is_whole(item) else None
        name = f"a name as text, such as {namesake!r}" if namesake else "a name"
        raise ValueError(f"there is no item {item!r}: give {name}, or 0 to {len(self.items) - 1}")

    @cached_property
    def _spellings(self) -> dict[str, list[int]]:
        """The readers tidy names, so a name as its table spells it must lead to its item too."""
        places: dict[str, list[int]] = {}
        for i, name in enumerate(self.items):
            places.setdefault(_folded(name), []).append(i)
        return places

    def _as_names(self, order: list[Any]) -> list[str] | None:
        """An order of plain numbers as names, if that is all that it can be."""
        if not self._numerals or not order:
            return None
        if not all(map(_is_plain_number, order)):
            return [self.items[self.item(item)] for item in order]
        if not set(order) <= self._numerals.keys():
            return None
        names = [self._numerals[item] for item in order]
        if max(order) < len(self.items) and names != [self.items[item] for item in order]:
            raise ValueError(_two_meanings("item", order[0]))
        return names

    def _state_names(self, given: Any, probs: Floats) -> tuple[tuple[str, ...], ...]:
        items, states = probs.shape
        if given is None:
            return (tuple(str(s + 1) for s in range(states)),) * items
        if isinstance(given, Mapping) or is_pandas(given, "DataFrame", "Series"):
            keyed = isinstance(given, Mapping)
            labels = texts(given if keyed else given.index)
            given = list(given.values() if keyed else given.to_numpy())
            wanted = self.items if self.given else texts(range(items))
            order = pairing(labels, wanted, "state_names", strict=True)
            given = [given[k] for k in order] if order else given
        rows = [listed(row, "state_names", states) for row in given]
        if len(rows) != items or max(map(len, rows)) > states:
            raise ValueError(
                f"state_names needs {states} names, or {items} lists of up to {states} names"
            )
        result = tuple((*row, *[""] * (states - len(row))) for row in rows)
        for item, row in enumerate(result):
            if len(set(row) - {""}) != len(row) - row.count(""):
                raise ValueError(f"the state names of {self.describe(item)} must differ: {row}")
        unnamed = np.array([[not name for name in row] for row in result])
        checks.refuse(unnamed & (probs > 0), probs, "probs", "needs a state name")
        return result


def listed(names: object, what: str, size: int) -> tuple[str, ...]:
    """A caller's list of `size` names, as texts."""
    if isinstance(names, str) and size == 1:
        return (names,)
    if isinstance(names, str) and len(names) == size:
        return tuple(names)
    if isinstance(names, str | bytes | set | frozenset) or not isinstance(names, Iterable):
        raise ValueError(f"{what} needs a list of {size} names, not {names!r}")
    return tuple(map(str, names))


def by_rows(given: StateNames) -> StateNames:
    """`state_names`, with a frame that is not of pandas as its rows. It would iterate by column."""
    given = computed(given)
    frame = other_frame(given)
    return given if frame is None else frame.rows()


def shared_states(given: object, states: int) -> Labels:
    """The names in `state_names`, if it is one list for every item."""
    if given is None or isinstance(given, Mapping) or is_pandas(given, "DataFrame"):
        return None
    if isinstance(given, str | Set) or not isinstance(given, Collection):
        return listed(given, "state_names", states)
    flat = all(isinstance(name, str) or not isinstance(name, Iterable) for name in given)
    return listed(given, "state_names", states) if flat and len(given) == states else None


def _folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).split()).casefold()


@lru_cache(maxsize=64)
def _numbered(names: tuple[str, ...]) -> dict[str, int]:
    return {name: Position(s) for s, name in enumerate(names, 1) if name}


@lru_cache(maxsize=64)
def _numerals(names: tuple[str, ...]) -> dict[int, str]:
    """The names that look like whole numbers, by number."""
    found = (re.fullmatch(r"(\d{1,18})(\.0*)?", name) for name in names)
    return {int(match[1]): match[0] for match in found if match}


def _is_plain_number(value: object) -> TypeGuard[int]:
    return checks.is_whole(value) and not isinstance(value, Position)


def _two_meanings(kind: str, number: int) -> str:
    return (
        f"{kind} {number} could be a name or a position, as the {kind}s are named by numbers; give "
        f"a name as text, such as '{number}', or a position as stocan_nb.Position({number})"
    )
