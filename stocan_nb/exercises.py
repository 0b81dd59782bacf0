"""Check an exercise, make one of your own, or offer the choices of a prediction."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from difflib import get_close_matches
from typing import Any

from IPython.display import display

from .checking.checker import Verdict, verdict, without_stderr
from .checking.choices import Choices
from .checking.judges import Judge
from .checking.own_exercises import Exercise, function, number
from .checking.stand_in import NOTEBOOK_ONLY, Remark, YoursOrOurs
from .common import checks
from .common.guest import Host
from .lessons.n00_the_problem import exercises as n00
from .lessons.n01_lattice_submodularity import exercises as n01
from .lessons.n02_lifting import exercises as n02
from .lessons.n03_linear_programs import exercises as n03
from .lessons.n04_continuous_greedy import exercises as n04
from .lessons.n05_policy_simulation import exercises as n05
from .lessons.n06_approximation_ratio import exercises as n06
from .lessons.n07_build_it_yourself import exercises as n07
from .lessons.n08_the_proof import exercises as n08
from .lessons.n09_online_arrivals import exercises as n09
from .lessons.n10_posted_prices import exercises as n10
from .lessons.n11_look_ahead import exercises as n11
from .lessons.n12_case_study import exercises as n12
from .lessons.n13_buying_houses import exercises as n13
from .lessons.n14_your_own_problem import exercises as n14
from .lessons.n15_problem_set import exercises as n15

__all__ = ["check", "function", "number", "predict", "yours_or_ours"]

LESSONS = n00, n01, n02, n03, n04, n05, n06, n07, n08, n09, n10, n11, n12, n13, n14, n15
EXERCISES = {name: judge for module in LESSONS for name, judge in module.EXERCISES.items()}


def _look_up(exercise: str | Exercise) -> tuple[Judge, str]:
    """An exercise's judge, and what the reader's own page calls it."""
    if isinstance(exercise, Exercise):
        return exercise.judge, "this exercise"
    if not isinstance(exercise, str):
        wanted = "the exercise's name, in quotes, or what `number` or `function` made"
        raise checks.wrong_kind(exercise, "exercise", wanted)
    if exercise in EXERCISES:
        return EXERCISES[exercise], f"Exercise “{exercise}”"
    near = get_close_matches(exercise, EXERCISES, 1)
    advice = f"did you mean {near[0]!r}?" if near else "its name is in its cell's call of `check`"
    raise ValueError(f"there is no exercise {exercise!r}; {advice}")


def check(exercise: str | Exercise, answer: object, *, marks: float | None = None) -> Verdict:
    """Say whether `answer` is right, and if not, why. No answer ever raises an error.

    A function that never ends is stopped, and only the first lines that it prints are shown.

    Parameters
    ----------
    exercise : str or Exercise
        The exercise's name, such as "last decision", or one that `number` or `function` made.
    answer : object
        Whatever the exercise asks for. None or `...` means that there is no answer yet.
    marks : float, optional
        What a right answer earns. The verdict's plain-text form is then the marks earned, which is
        what nbgrader reads.

    Returns
    -------
    Verdict
        True when the answer is right. It displays its `text`, and holds the `marks` earned.

    Examples
    --------
    >>> from stocan_nb.exercises import check
    >>> check("last decision", 6)
    ✗ Not yet. That is Mill alone. Quarry is still to be probed, and may fit.
    >>> check("last decision", None, marks=2)
    0
    """
    judge, title = _look_up(exercise)
    if marks is None:
        return verdict(title, judge, answer)
    full_marks = checks.number(marks, "marks")
    with without_stderr():
        result = verdict(title, judge, answer)
    earned = full_marks if result.correct else 0.0
    text = f"{result.text.removesuffix('.')}. Marks: {earned:g} of {marks:g}."
    return replace(result, text=text, marks=earned)


def yours_or_ours(exercise: str | Exercise, answer: Any) -> Callable[..., Any]:
    """The reader's function if it is right, and otherwise the course's own. It says which.

    Parameters
    ----------
    exercise : str or Exercise
        An exercise that asks for a function, such as "die game".
    answer : callable
        The reader's function, finished or not.

    Returns
    -------
    callable
        For later cells to run. If the reader's function fails there, one line says so, and the
        course's takes over. Its attribute `stands_in` says whether it is the course's. Where the
        exercise is to reach a score, it is the reader's as soon as that runs, whatever it scores.

    Examples
    --------
    >>> from stocan_nb.exercises import yours_or_ours
    >>> die_game = yours_or_ours("die game", lambda rolls: ...)
    Until Exercise “die game” is solved, the course's function stands in for yours.
    >>> die_game(1)
    3.5
    """
    judge, title = _look_up(exercise)
    if not hasattr(judge, "reference"):
        raise ValueError(f"{title} has no function of the course's to stand in")
    with Host(quiet=True).visit():  # `check` has shown what it prints
        is_usable = verdict(title, getattr(judge, "runs", judge), answer)
    whose = f"Until {title} is solved, the course's function stands in for yours."
    if is_usable:
        whose = f"Using your function from {title}."
    display(Remark(whose), metadata={NOTEBOOK_ONLY: True})
    return YoursOrOurs(title, answer if is_usable else judge.reference, judge.reference)


def predict(*choices: str) -> None:
    """Show a prediction's possible answers, for the reader to choose one. Nothing is recorded.

    Parameters
    ----------
    *choices : str
        Two or more answers, as plain text.

    Examples
    --------
    >>> from stocan_nb.exercises import predict
    >>> predict("It glides", "It jumps")
    Your prediction: It glides / It jumps
    """
    checks.count(len(choices), "the number of choices", 2)
    display(Choices(tuple(map(str, choices))))
