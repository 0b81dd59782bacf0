"""Answers that a student might really write, right and wrong."""

import numpy as np
import pytest

from stocan_nb.exercises import check


def cost_weighted_twice(x, probs, costs, budget):
    caps = np.where(costs <= budget, probs, 0)
    return np.all(x >= 0) and np.all(x <= caps) and (probs * costs * x).sum() <= budget


def player(size_of=lambda row, s: row[s - 1], stop="never", fresh_coin=False):
    def play(y, probs, costs, budget, states, rng):
        small, left, u = rng.choice([True, False]), budget, [0] * len(states)
        for i, s in enumerate(states):
            small = rng.integers(2) if fresh_coin else small
            if stop == "before the size test" and costs[i, s - 1] > left:
                break
            if (size_of(costs[i], s) <= budget / 2) != small:
                continue
            if costs[i, s - 1] > left:
                if stop == "after the size test":
                    break
                continue
            if rng.binomial(1, y[i, s - 1] / probs[i, s - 1] / 4):
                u[i], left = s, left - costs[i, s - 1]
        return u

    return play


def under_the_blank(rolls):
    return ...
    return 3.5


def filled_in_further_down(rolls):
    worth = ...
    worth = 0
    for _ in range(rolls):
        worth = np.maximum(range(1, 7), worth).mean()
    return worth


def above_the_blank(rolls):
    return filled_in_further_down(rolls)
    return ...


def half_done(rolls):
    faces = range(1, 7)
    worth = ...
    return max(*faces, worth)


@pytest.mark.parametrize(
    "name, answer, message",
    [
        ("feasible", cost_weighted_twice, "Do not multiply by p again"),
        ("play", player(size_of=lambda row, s: row.max()), "Size belongs to the pair"),
        ("play", player(size_of=lambda row, s: row.mean()), "Size belongs to the pair"),
        ("play", player(stop="before the size test"), "do not `break`"),
        ("play", player(stop="after the size test"), "do not `break`"),
        ("play", player(fresh_coin=True), "Toss"),
        ("die game", under_the_blank, "Delete that line"),
        ("die game", half_done, "waiting for your answer. Fill in `worth = ...`."),
    ],
)
def test_a_slip_is_refused_in_a_few_lines(name, answer, message):
    verdict = check(name, answer)
    assert not verdict and message in verdict.text and len(verdict.text) < 400, verdict


@pytest.mark.parametrize(
    "name, answer",
    [("play", player()), ("die game", filled_in_further_down), ("die game", above_the_blank)],
)
def test_a_right_answer_in_another_style_passes(name, answer):
    assert check(name, answer)


def test_the_example_shown_is_the_smallest_that_fails():
    text = check("play", lambda y, probs, costs, budget, states, rng: 0 * states).text
    assert "y = [[1]], probs = [[1]], costs = [[4]], budget = 10, states = [1]," in text
