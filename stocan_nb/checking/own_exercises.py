"""Exercises that a lecturer makes in a notebook. Their faults are found as they are made."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from stocan_nb.common import checks
from stocan_nb.common.guest import Host

from . import judges
from .checker import Objection, Runaway, Unanswered


@dataclass(frozen=True, repr=False)
class Exercise:
    """What `check` takes in place of a name. Showing it gives nothing away."""

    judge: judges.Judge

    def __repr__(self) -> str:
        return "<an exercise: pass it to check, with your answer>"


def number(
    answer: float,
    hint: str = "",
    *,
    mistakes: Mapping[float, str] | None = None,
    tolerance: float | None = None,
) -> Exercise:
    """An exercise whose answer is a number.

    Parameters
    ----------
    answer : float
        The right one.
    hint : str, optional
        Shown after a wrong answer.
    mistakes : dict, optional
        From a wrong number that a known slip leads to, to what is said of it instead.
    tolerance : float, optional
        How far off an answer may be, as a share of the right one. By default an integer must be
        met exactly, and any other number within 1%, which allows for rounding.

    Returns
    -------
    Exercise
        For `check`.

    Examples
    --------
    >>> from stocan_nb import exercises
    >>> die = exercises.number(3.5, hint="Average the six faces.")
    >>> exercises.check(die, 3)
    ✗ Not yet. 3 is too low. Average the six faces.
    """
    right = checks.number(answer, "answer", -math.inf)
    if tolerance is None:
        tolerance = 1e-12 if checks.is_whole(answer) else 0.01
    tolerance = checks.number(tolerance, "tolerance", 0, 1)
    slips = {checks.number(x, "a mistake", -math.inf): said for x, said in _hints(hint, mistakes)}
    for slip in slips:
        if math.isclose(slip, right, rel_tol=tolerance):
            raise ValueError(f"the mistake {slip:g} would pass as right; lower the tolerance")
    return Exercise(judges.Number(right, hint, slips, tolerance))


def function(
    reference: Callable[..., Any],
    cases: Iterable[Any],
    hint: str = "",
    *,
    mistakes: Mapping[Callable[..., Any], str] | None = None,
    tolerance: float = 1e-9,
) -> Exercise:
    """An exercise whose answer is a function, which must agree with yours on some cases.

    Parameters
    ----------
    reference : callable
        A right answer. It returns numbers or text, or arrays, lists, sets, dicts or data frames of
        those, and gives the same each time. It leaves its arguments as they were.
    cases : list
        Each a tuple of arguments. Anything but a tuple is the only argument.
    hint : str, optional
        Shown after a wrong answer, with the smallest case that it fails.
    mistakes : dict, optional
        From a function that makes a known slip, to what is said instead of an answer that agrees
        with it on every case.
    tolerance : float, optional
        How far off a number may be, both in itself and as a share of the right one.

    Returns
    -------
    Exercise
        For `check` and `yours_or_ours`.

    Examples
    --------
    >>> from stocan_nb import exercises
    >>> either = exercises.function(lambda p, q: p + q - p * q, [(0.5, 0), (0.5, 0.5)])
    >>> exercises.check(either, lambda p, q: p + q)
    ✗ Not yet. With p = 0.5, q = 0.5, you return 1, but it should be 0.75.
    """
    if not callable(reference):
        raise checks.wrong_kind(reference, "reference", "a function")
    listed = checks.as_list(cases, "cases", "a list of tuples of arguments")
    checks.count(len(listed), "the number of cases")
    arguments = [case if isinstance(case, tuple) else (case,) for case in listed]
    tolerance = checks.number(tolerance, "tolerance")
    slips = _hints(hint, mistakes)
    if not all(callable(slip) for slip, _ in slips):
        raise ValueError("mistakes: each key must be a function that makes the mistake")
    judge = judges.Function(reference, arguments, hint, slips, tolerance, relative=tolerance)
    try:
        with Host().visit():
            objection = judge(reference)
    except Unanswered:
        raise ValueError("the reference is unfinished") from None
    except (Objection, Runaway) as cause:
        raise ValueError(f"the reference fails a case (a tuple of arguments). {cause}") from None
    if objection:
        raise ValueError("the reference gives two results for one case, so it can judge no answer")
    return Exercise(judge)


def _hints(hint: str, mistakes: Mapping[Any, str] | None) -> list[tuple[Any, str]]:
    """Each known mistake with its hint."""
    if not isinstance(hint, str):
        raise checks.wrong_kind(hint, "hint", "text")
    if not isinstance(mistakes, Mapping | None):
        raise checks.wrong_kind(mistakes, "mistakes", "a dict from each mistake to its hint")
    pairs = list((mistakes or {}).items())
    if not all(isinstance(said, str) and said for _, said in pairs):
        raise ValueError("mistakes: each needs a hint, as text")
    return pairs
