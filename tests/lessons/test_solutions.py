"""A solution states its result, since the reader of a page cannot run its code."""

import re
from fractions import Fraction

import numpy as np
import pytest
from pytest import approx

import stocan_nb as sn
from stocan_nb.exercises import EXERCISES, check

from .reader import BY_NUMBER, READINGS, cells_of, definitions, side_road, solves

NUMERAL = r"-?\d+(?:,\d{3})*(?:\.\d+|/[1-9]\d*)?"


def prose_of_the_solutions():
    """By exercise, its solution without the code."""
    cells = [cell for path in READINGS for cell in cells_of(path) if solves(cell)]
    return {
        name: re.sub(r"```.*?```", "", cell.source, flags=re.S)
        for cell in cells
        for name in re.findall(r'check\("(.+?)"', cell.source)
    }


def numbers_in(text):
    return [float(Fraction(numeral.replace(",", ""))) for numeral in re.findall(NUMERAL, text)]


def test_the_solution_of_a_number_exercise_gives_the_number():
    prose = prose_of_the_solutions()
    names = [name for name in EXERCISES if "Give one number" in check(name, "x").text]
    silent = [name for name in names if not any(check(name, x) for x in numbers_in(prose[name]))]
    assert "overspend" in names and not silent


@pytest.mark.parametrize("name", ["prophet's choice", "second step", "third step"])
def test_the_solution_of_an_exercise_with_a_few_numbers_gives_them(name):
    tuples = re.findall(r"\$(\([\d., ]+\))\$", prose_of_the_solutions()[name])
    assert any(check(name, tuple(numbers_in(text))) for text in tuples)


def test_the_examples_in_the_lessons_solutions():
    first, valley = definitions(BY_NUMBER[1]), sn.valley()
    first["f"] = valley.utility
    assert first["best_possible"](first["h"], {"Quarry"}, list(valley.names), 2) == 21
    assert definitions(BY_NUMBER[14])["pumped"]((1, 2, 1)) == 8


def test_the_examples_in_the_side_roads_solutions():
    def of(words, function, *arguments):
        return definitions(side_road(words))[function](*arguments)

    def is_0(x):
        return 1 - x[0]

    valley, best = sn.valley(), np.array([[2, 2], [4, 4], [3, 0]]) / 8
    assert [of("other_kinds", "in_between", (s, 0)) for s in range(4)] == [0, 1, 4, 9]
    assert of("the_extension", "H_one_item", [4, 10], [0.5, 0.5]) == 6
    assert of("second_constraint", "is_feasible", best, valley.probs, valley.costs, 10)
    assert (best * valley.costs).sum() == 9
    assert of("variations", "large_value", [0.5, 0.5], [1, 1]) == 0.75
    assert of("with_care", "runs_needed", 37, 20, 140, 0.25) == 385
    assert of("harris", "covariance", [[0.5, 0.5]], is_0, is_0) == 0.25
    assert of("testing", "probability_alone", [1, 1, 1], 0.1, 0) == approx(0.081)
    assert of("order_is_worth", "safe_pairs", [2, 3, 4], 10) == {2}
    assert of("order_is_worth", "worst_order", [5, 5, 6], [2, 2, 3], 10) == 3
    assert of("ghost", "expected_surplus", [0.5, 0.5], [4, 10], [4, 5], 0.5, 10) == 4.75
    assert of("ghost", "excess", np.ones(2), np.array([2, 200]), np.array([1, 200]), 200, 50) == 150
    assert of("ghost", "shortfall", 3, 0.25, 1.5) == 3 - 1.5 * (3 - 1) * 0.25
    assert of("what_if", "budget_needed", valley, 10) == 10

    tight = of("testing", "certain", [1, 3], [1, 1], 4)
    y = sn.continuous_greedy(tight).y
    parts = [sn.multilinear(tight, y * part) for part in (tight.small, tight.large, 1)]
    assert parts == approx([1, 1, 2])
