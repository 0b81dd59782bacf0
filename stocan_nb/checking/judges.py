"""Kinds of exercise. A judge takes the reader's answer and returns its objection, or None."""

import inspect
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from stocan_nb.common.checks import Floats, Ints, is_whole
from stocan_nb.common.frames import is_pandas
from stocan_nb.common.guest import blame
from stocan_nb.model.examples import valley
from stocan_nb.model.instance import Instance

from .checker import Objection, call, described, inputs, shown

Judge = Callable[[Any], str | None]
Case = tuple[object, ...]  # the arguments of one call
RNG = np.random.default_rng(0)  # in a case, it stands for a freshly seeded generator


def numbers(value: object) -> Floats | None:
    """`value` as an array of floats, or None if it is anything but real numbers."""
    with suppress(TypeError, ValueError, OverflowError):
        array = np.asarray(value)
        if array.dtype.kind in "biufO" and not any(v is None for v in array.ravel()):
            return array.astype(float)
    return None


@dataclass(frozen=True)
class Number:
    """A number to work out. `mistakes` explains the wrong ones that a known slip leads to."""

    right: float
    hint: str
    mistakes: Mapping[float, str]
    tolerance: float = 0.01
    margin: ClassVar[float] = 1e-12  # around 0, where a share is no help

    def __call__(self, answer: object) -> str | None:
        given = numbers(answer)
        if given is None or given.size != 1:
            return f"Give one number, not {shown(answer)}."
        value = given.item()
        if math.isnan(value):
            return "That is NaN, which is not a number. Look for a division of 0 by 0."
        for known, reason in {self.right: None, **self.mistakes}.items():
            if math.isclose(value, known, rel_tol=self.tolerance, abs_tol=self.margin):
                return reason
        return self.missed(f"{value:g}", value > self.right)

    def missed(self, value: str, is_high: bool) -> str:
        """What is said of a number that no known slip leads to."""
        return f"{value} is too {'high' if is_high else 'low'}. {self.hint}"


@dataclass(frozen=True)
class Point:
    """A few numbers, which are like `form`. The right ones are `known` with no objection."""

    form: tuple[float, ...]
    known: Mapping[tuple[float, ...], str | None]
    hint: str
    margin: ClassVar[float] = 0.002

    def __call__(self, answer: object) -> str | None:
        given = numbers(answer)
        if given is None or given.shape != (len(self.form),):
            return f"Give {len(self.form)} numbers, such as {self.form}, not {shown(answer)}."
        for point, objection in self.known.items():
            if np.allclose(given, point, rtol=0, atol=self.margin):
                return objection
        return self.hint


def as_arrays(cases: Iterable[Case]) -> list[Case]:
    """The same cases, with an array for each list."""
    return [tuple(np.array(a, float) if isinstance(a, list) else a for a in c) for c in cases]


def valley_with(budget: float) -> Instance:
    """For a case, so that a verdict calls it by its name."""
    return described(valley(budget), f"the valley, with the budget {budget:g}")


def seeded(case: Case, seed: int = 0) -> list[object]:
    """The arguments, with a fresh generator in place of RNG."""
    return [np.random.default_rng(seed) if argument is RNG else argument for argument in case]


def smallest_first(cases: Iterable[Case]) -> list[Case]:
    """By how many numbers they hold, so that a reader is shown the simplest that fails."""

    def size(value: object) -> int:
        if isinstance(value, list | tuple | set | dict):
            return sum(map(size, value))
        return value.size if isinstance(value, np.ndarray) else 1

    return sorted(cases, key=size)


def parameter_names(function: Callable[..., Any]) -> list[str]:
    """Those by which a message can call the arguments. There are none for `max`, or with *args."""
    with suppress(ValueError):
        parameters = inspect.signature(function).parameters
        if not any(p.kind is p.VAR_POSITIONAL for p in parameters.values()):
            return list(parameters)
    return []


@dataclass(frozen=True)
class Function:
    """A function to write, tried on `cases` of arguments from the smallest up.

    Attributes
    ----------
    reference : a right answer. Its parameters' names are used in messages.
    advice : true of every wrong answer
    mistakes : functions that make a known mistake, each with its hint. A hint is given only to
        an answer that agrees with its function on every case.
    tolerance, relative : how far a number may be from the reference's, and what share of it more
    """

    reference: Callable[..., Any]
    cases: Sequence[Case]
    advice: str
    mistakes: Sequence[tuple[object, str]] = ()
    tolerance: float = 1e-9
    relative: float = 1e-4

    def __call__(self, answer: object) -> str | None:
        for case in smallest_first(self.cases):
            got, wanted = self._outcome(answer, case), self._outcome(self.reference, case)
            if not self._agree(got, wanted):
                return (
                    f"{inputs(case, self._names)}, you return {shown(got)}, but it should be "
                    f"{shown(wanted)}. {self._hint(answer, got, wanted)}"
                )
        return None

    @property
    def _names(self) -> list[str]:
        return parameter_names(self.reference)

    def _outcome(self, function: object, case: Case) -> Any:
        return call(function, *seeded(case), names=self._names)

    def _agree(self, got: Any, wanted: Any) -> bool:
        if isinstance(wanted, set | frozenset):
            return isinstance(got, set | frozenset | list | tuple) and set(got) == wanted
        if is_pandas(wanted, "Series", "DataFrame"):  # by label
            return hasattr(got, "to_dict") and self._agree(got.to_dict(), wanted.to_dict())
        if isinstance(wanted, Mapping):
            if not isinstance(got, Mapping) or got.keys() != wanted.keys():
                return False
            return all(self._agree(got[key], wanted[key]) for key in wanted)
        if is_whole(got) and is_whole(wanted):
            return got == wanted
        ours, theirs = numbers(wanted), numbers(got)
        if ours is not None:
            if theirs is None or theirs.squeeze().shape != ours.squeeze().shape:
                return False
            margins = self.relative, self.tolerance
            return np.allclose(theirs.squeeze(), ours.squeeze(), *margins, equal_nan=True)
        if isinstance(wanted, list | tuple):
            is_as_long = isinstance(got, list | tuple | np.ndarray) and len(got) == len(wanted)
            return is_as_long and all(map(self._agree, got, wanted))
        return np.array_equal(got, wanted)

    def _hint(self, answer: object, got: object, wanted: Any) -> str:
        for slip, hint in self.mistakes:
            with suppress(Objection), np.errstate(all="ignore"):
                pairs = ((self._outcome(answer, c), self._outcome(slip, c)) for c in self.cases)
                if all(self._agree(*pair) for pair in pairs):
                    return hint
        if numbers(wanted) is None:
            return self.advice
        array = numbers(got)
        if array is None:
            return "Return numbers, with the same number of them in every row."
        if array.ndim and array.squeeze().shape != np.squeeze(wanted).shape:
            return f"Your result has the shape {array.shape}, not {np.shape(wanted)}."
        if np.isnan(array).any():
            return "NaN is not a number. Look for a division of 0 by 0."
        if isinstance(got, np.ndarray) and got.dtype.kind == "i" and np.any(np.mod(wanted, 1)):
            return "Your array holds whole numbers, and drops fractions. Make it with `np.zeros`."
        return self.advice


def witness(f: Callable[[Ints], float], items: int, top: int) -> Judge:
    """A (u, v, i, s) with u ≤ v, where raising item i to state s gains less at u than at v."""

    def judge(answer: Any) -> str | None:
        try:
            u, v, i, s = answer
            u, v = tuple(u), tuple(v)
            fits = (
                len(u) == len(v) == items and i in range(items) and {*u, *v, s} <= {*range(top + 1)}
            )
        except (TypeError, ValueError):
            fits = False
        if not fits:
            return (
                f"Give (u, v, i, s). Each of u and v has {items} states, from 0 to {top}. The item "
                f"i is a number from 0 to {items - 1}, and s is a state."
            )
        if not np.less_equal(u, v).all():
            return f"The inequality speaks only of u ≤ v, and {u} is not below {v} everywhere."
        pair = int(s) * np.eye(items, dtype=int)[int(i)]
        at_u, at_v = (f(np.maximum(w, pair)) - f(w) for w in np.array([u, v], int))
        return (
            None if at_u < at_v else f"The gain is {at_u} at u and {at_v} at v, which is allowed."
        )

    return judge


def problem(judge: Callable[[Instance], str | None]) -> Judge:
    """A problem to build, which must meet the paper's assumptions."""

    def checked(answer: object) -> str | None:
        if not isinstance(answer, Instance):
            return "Give an sn.Instance(probs, costs, budget, utility)."
        if answer.violation or not answer.costs_rise:
            cause = answer.violation or "a cost falls as the state rises"
            return f"Keep the paper's assumptions: {cause}."
        try:
            return judge(answer)
        except ValueError as error:  # such as a problem past the limit of an exact method
            return f"That problem cannot be judged: {blame(error)}"

    return checked
