"""Exercises that a lecturer makes with `number` and `function`."""

import math
import random
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from stocan_nb.exercises import check, function, number, yours_or_ours


def test_a_number_has_a_verdict_a_hint_and_marks():
    exercise = number(9.5, hint="Add <them> up.", mistakes={19: "That is twice as much."})
    assert check(exercise, 9.5) and check(exercise, Fraction(19, 2)) and "9.5" not in repr(exercise)
    assert check(exercise, 9).text == "✗ Not yet. 9 is too low. Add <them> up."
    assert "<them>" not in check(exercise, 9)._repr_html_()
    assert check(exercise, 19).text == "✗ Not yet. That is twice as much."
    assert check(exercise, None).text == "○ This exercise is waiting for your answer."
    assert [check(exercise, answer, marks=2).marks for answer in (9.5, 9, "x")] == [2, 0, 0]


@pytest.mark.parametrize(
    "exercise, right, wrong",
    [
        (number(2024), 2024.0, 2025),
        (number(3), 0.1 * 30 + 1e-15, 3.01),
        (number(1 - 1 / math.e), 0.63, 0.62),
        (number(0), 0.1 + 0.2 - 0.3, 1e-6),
        (number(-2.5), -2.5, 2.5),
        (number(800, tolerance=0.1), 750, 700),
    ],
)
def test_a_whole_number_is_exact_and_another_may_be_rounded(exercise, right, wrong):
    assert check(exercise, right) and not check(exercise, wrong)


def test_a_function_is_shown_its_smallest_failing_case_or_its_known_mistake(capsys):
    def spread(values):
        return max(values) - min(values)

    cases = [[4, 1, 9, 2], [3, 5], [0]]
    exercise = function(spread, cases, "Look at both ends.", mistakes={max: "Only the top."})
    assert check(exercise, lambda values: np.ptp(values))
    assert check(exercise, lambda values: 0).text == (
        "✗ Not yet. With values = [3, 5], you return 0, but it should be 2. Look at both ends."
    )
    assert check(exercise, lambda values: sorted(values)[-1]).text.endswith("Only the top.")
    assert "waiting" in check(exercise, lambda values: ...).text
    assert yours_or_ours(exercise, None).function is spread
    assert "Until this exercise is solved" in capsys.readouterr().out


@pytest.mark.parametrize(
    "right, wrong",
    [
        ("tall", "Tall"),
        ("3", 3),
        (True, False),
        (10**20, 10**20 + 1),
        (10**400, 10**400 + 1),
        ([100_000, 2], [100_001, 2]),
        (1234.5, 1234.51),
        (["a", "b"], ["b", "a"]),
        (("Mill", 0.3), ("Mill", 0.4)),
        ([[1], [2, 3]], [[1], [2]]),
        ({"a": 1, "b": [2]}, {"a": 1, "b": [3]}),
        ({"a": 1}, {"a": 1, "b": 1}),
        ({1, 2}, {1}),
        (np.array(["a", "b"]), np.array(["a", "c"])),
        (np.array([1, np.nan]), np.array([1, 0])),
        (pd.Series([1, 2], ["a", "b"]), pd.Series([1, 2], ["b", "a"])),
    ],
    ids=lambda value: type(value).__name__,
)
def test_any_kind_of_result_is_told_from_its_neighbour(right, wrong):
    exercise = function(lambda: right, [()], "Think.")
    assert check(exercise, lambda: right)
    assert "but it should be" in check(exercise, lambda: wrong).text


def test_an_answer_cannot_spoil_the_cases_for_the_next():
    def spoil(table, holes):
        table["x"] = 0
        return 3

    case = pd.DataFrame({"x": [1, 2], "y": ["a", None]}), {"a": np.array([1, np.nan])}
    exercise = function(lambda table, holes: table["x"].sum(), [case])
    assert "changes its argument" in check(exercise, spoil).text
    assert check(exercise, lambda table, holes: 3) and list(case[0]["x"]) == [1, 2]


def test_a_reference_needs_no_signature():
    assert "With the input (1, 2)" in check(function(max, [(1, 2)]), min).text


@pytest.mark.parametrize(
    "make, words",
    [
        (lambda: number("9.5"), "answer must be a finite number"),
        (lambda: number(1, hint=2), "hint: expected text"),
        (lambda: number(1, mistakes=[2]), "mistakes: expected a dict"),
        (lambda: number(1, mistakes={2: ""}), "each needs a hint"),
        (lambda: number(1.0, mistakes={1.001: "Close."}), "would pass as right"),
        (lambda: function(3, [1]), "reference: expected a function"),
        (lambda: function(abs, []), "the number of cases"),
        (lambda: function(abs, [1], mistakes={2: "No."}), "each key must be a function"),
        (lambda: function(lambda a, b: a + b, [[1, 2]]), "a tuple of arguments"),
        (lambda: function(lambda x: 1 / x, [1, 0]), "With x = 0.*ZeroDivisionError"),
        (lambda: function(lambda x: ..., [1]), "unfinished"),
        (lambda: function(lambda x: random.random(), [1]), "two results"),
        (lambda: check(9.5, 9.5), "what `number` or `function` made"),
    ],
)
def test_a_fault_in_an_exercise_is_named_when_it_is_made(make, words):
    with pytest.raises(ValueError, match=words):
        make()
