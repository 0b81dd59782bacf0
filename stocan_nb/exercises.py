"""The checker behind the notebooks' exercises."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from .common import checks
from .display.checker import Verdict, stderr_as_stdout, verdict
from .display.judges import Function
from .legacy import exercises as retired
from .lessons.n00_the_problem import exercises as n00
from .lessons.n01_lattice_submodularity import exercises as n01
from .lessons.n02_lifting import exercises as n02
from .lessons.n03_continuous_greedy import exercises as n03
from .lessons.n04_policy_simulation import exercises as n04
from .lessons.n05_approximation_ratio import exercises as n05
from .lessons.n06_the_proof import exercises as n06
from .lessons.n07_online_arrivals import exercises as n07
from .lessons.n08_beyond_stocan import exercises as n08
from .lessons.n09_case_study import exercises as n09
from .lessons.n10_your_own_problem import exercises as n10
from .lessons.n11_build_it_yourself import exercises as n11
from .lessons.n12_problem_set import exercises as n12

__all__ = ["check", "yours_or_ours"]

EXERCISES = (
    n00.EXERCISES
    | n01.EXERCISES
    | n02.EXERCISES
    | n03.EXERCISES
    | n04.EXERCISES
    | n05.EXERCISES
    | n06.EXERCISES
    | n07.EXERCISES
    | n08.EXERCISES
    | n09.EXERCISES
    | n10.EXERCISES
    | n11.EXERCISES
    | n12.EXERCISES
    | retired.EXERCISES
)


def check(exercise: str, answer: object, *, marks: float | None = None) -> Verdict:
    """Say whether `answer` is right, and if not, why. No answer ever raises an error.

    Parameters
    ----------
    exercise : str
        The exercise's number, such as "0.2".
    answer : object
        Whatever the exercise asks for. None or `...` means that there is no answer yet.
    marks : float, optional
        What a right answer earns. The verdict's plain-text form is then the marks earned, which is
        what nbgrader reads. Whatever the answer writes to stderr, warnings included, goes to stdout
        instead and without repeats, since nbgrader would give it 0.

    Returns
    -------
    Verdict
        True when the answer is right. It displays its `text`, and holds the `marks` earned.

    Examples
    --------
    >>> from stocan_nb.exercises import check
    >>> check("0.2", 6)
    ✗ Not yet. That is Mill alone. Quarry is still to be probed, and may fit.
    >>> check("0.2", None, marks=2)
    0
    """
    judge = EXERCISES[checks.choice(exercise, "exercise", EXERCISES)]
    if marks is None:
        return verdict(exercise, judge, answer)
    full_marks = checks.number(marks, "marks")
    with stderr_as_stdout():
        result = verdict(exercise, judge, answer)
    earned = full_marks if result.correct else 0.0
    return replace(result, text=f"{result.text} Marks: {earned:g} of {marks:g}.", marks=earned)


def yours_or_ours(exercise: str, answer: Any) -> Callable[..., Any]:
    """The reader's function if it is right, and otherwise the course's own. It prints which.

    Parameters
    ----------
    exercise : str
        The number of an exercise that asks for a function, such as "0.3".
    answer : callable
        The reader's function, finished or not.

    Returns
    -------
    callable
        A right answer to the exercise, so that later cells can run.

    Examples
    --------
    >>> from stocan_nb.exercises import yours_or_ours
    >>> die_game = yours_or_ours("0.3", lambda rolls: ...)
    Until Exercise 0.3 is solved, the course's function stands in for yours.
    >>> die_game(1)
    3.5
    """
    judge = EXERCISES[checks.choice(exercise, "exercise", EXERCISES)]
    if not isinstance(judge, Function):
        raise ValueError(f"exercise {exercise} has no function of the course's to stand in")
    if check(exercise, answer):
        print(f"Using your function from Exercise {exercise}.")
        return answer
    print(f"Until Exercise {exercise} is solved, the course's function stands in for yours.")
    return judge.reference
