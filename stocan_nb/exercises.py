"""The checker behind the notebooks' exercises."""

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


def check(exercise: str, answer: Any, *, marks: float | None = None) -> Verdict:
    """Say whether `answer` is right, and if not, why. No answer ever raises an error.

    With `marks`, the verdict's plain-text form is the marks earned, which is what nbgrader reads.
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
    """The reader's function if it is right, and otherwise the course's own. It prints which."""
    judge = EXERCISES[checks.choice(exercise, "exercise", EXERCISES)]
    if not isinstance(judge, Function):
        raise ValueError(f"exercise {exercise} has no function of the course's to stand in")
    if check(exercise, answer):
        print(f"Using your function from Exercise {exercise}.")
        return answer
    print(f"Until Exercise {exercise} is solved, the course's function stands in for yours.")
    return judge.reference
