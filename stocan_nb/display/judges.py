"""Kinds of exercise. A judge takes the reader's answer and returns its objection, or None."""

import inspect
import io
import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import redirect_stdout, suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from stocan_nb.common.checks import Floats
from stocan_nb.model.instance import Instance

from .checker import Objection, call, inputs, shown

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


def number(
    right: float, hint: str, mistakes: Mapping[float, str], tolerance: float = 0.01
) -> Judge:
    """A number to work out. `mistakes` explains the wrong ones that a known slip leads to."""

    def judge(answer: object) -> str | None:
        given = numbers(answer)
        if given is None or given.size != 1:
            return f"Give one number, not {shown(answer)}."
        value = given.item()
        if math.isnan(value):
            return "That is NaN, which is not a number. Look for a division of 0 by 0."
        for known, reason in {right: None, **mistakes}.items():
            if math.isclose(value, known, rel_tol=tolerance, abs_tol=1e-12):
                return reason
        return f"{value:g} is too {'high' if value > right else 'low'}. {hint}"

    return judge


@dataclass(frozen=True)
class Function:
    """A function to write, tried on `cases` of arguments from the smallest up.

    Attributes
    ----------
    reference : a right answer. Its parameters' names are used in messages.
    advice : true of every wrong answer
    mistakes : functions that make a known mistake, each with its hint. A hint is given only to
        an answer that agrees with its function on every case.
    runs, tolerance : a random function is judged by its mean over so many runs, so closely
    measure : from a result and the arguments, the numbers to compare; it may raise an Objection
    about : what those numbers are
    exact : their true means, from the arguments
    """

    reference: Callable[..., Any]
    cases: Sequence[Case]
    advice: str
    mistakes: Sequence[tuple[object, str]] = ()
    runs: int = 1
    tolerance: float = 1e-9
    measure: Callable[..., Any] | None = None
    about: str = "you return"
    exact: Callable[..., Any] | None = None

    def __call__(self, answer: object) -> str | None:
        for case in self.cases:
            got = self._outcome(answer, case)
            wanted = self.exact(*case) if self.exact else self._outcome(self.reference, case)
            if not self._agree(got, wanted):
                about = "about " if self.runs > 1 else ""
                return (
                    f"{inputs(case, self._names)}, {self.about} {shown(got)}, but it should be "
                    f"{about}{shown(wanted)}. {self._hint(answer, got, wanted)}"
                )
        return None

    @property
    def _names(self) -> list[str]:
        return list(inspect.signature(self.reference).parameters)

    def _outcome(self, function: object, case: Case) -> Any:
        names = self._names
        rng = np.random.default_rng(0)
        arguments = [rng if argument is RNG else argument for argument in case]

        def once() -> Any:
            result = call(function, *arguments, names=names)
            try:
                return self.measure(result, *arguments) if self.measure else result
            except Objection as cause:
                raise Objection(
                    f"{inputs(case, names)}, you return {shown(result)}. {cause}"
                ) from None

        first = once()
        if self.runs == 1:
            return first
        with redirect_stdout(io.StringIO()):  # what it prints has been shown once
            others = [once() for _ in range(self.runs - 1)]
        return np.mean([first, *others], axis=0).round(2)

    def _agree(self, got: object, wanted: object) -> bool:
        if isinstance(wanted, set):
            return isinstance(got, set | frozenset | list | tuple) and set(got) == wanted
        got, wanted = numbers(got), numbers(wanted)
        if got is None or wanted is None or got.squeeze().shape != wanted.squeeze().shape:
            return False
        return np.allclose(got.squeeze(), wanted.squeeze(), 1e-4, self.tolerance, equal_nan=True)

    def _hint(self, answer: object, got: object, wanted: Any) -> str:
        for slip, hint in self.mistakes:
            with suppress(Objection), np.errstate(all="ignore"):
                pairs = ((self._outcome(answer, c), self._outcome(slip, c)) for c in self.cases)
                if all(self._agree(*pair) for pair in pairs):
                    return hint
        if isinstance(wanted, set):
            return self.advice
        array = numbers(got)
        if array is None:
            return "Return numbers, with the same number of them in every row."
        if array.squeeze().shape != np.squeeze(wanted).shape:
            return f"Your result has the shape {array.shape}, not {np.shape(wanted)}."
        if np.isnan(array).any():
            return "NaN is not a number. Look for a division of 0 by 0."
        return self.advice


def problem(judge: Callable[[Instance], str | None]) -> Judge:
    """A problem to build, which must meet the paper's assumptions."""

    def checked(answer: object) -> str | None:
        if not isinstance(answer, Instance):
            return "Give an sn.Instance(probs, costs, budget, utility)."
        if answer.violation or not answer.costs_rise:
            cause = answer.violation or "a cost falls as the state rises"
            return f"Keep the paper's assumptions: {cause}."
        return judge(answer)

    return checked
