"""The exercises of notebook 5."""

import numpy as np

from stocan_nb.checking.judges import Function, Judge, Number


def _first_success(accepted: list[float], values: list[float]) -> float:
    none_before = np.cumprod([1, *(1 - np.array(accepted))])[:-1]
    return float(none_before @ np.multiply(accepted, values))


def _accept_chance(y: float, p: float, cost: float, left: float, budget: float, size: str) -> float:
    right_size = size == ("small" if cost <= budget / 2 else "large")
    return y / (4 * p) if right_size and cost <= left else 0.0


# The cost, what is left, the budget and the size.
OFFERS = [
    *((cost, 10, 10, size) for cost in (3, 8, 5) for size in ("small", "large")),
    *((4, left, 10, "small") for left in (3, 4, 6)),
    (1, 3, 10, "small"),
    (4.5, 9, 9, "small"),
]


EXERCISES: dict[str, Judge] = {
    "first mast": Number(
        1 / 2 * 1 / 2 * 1 / 4,
        "Three things must happen: the right opening coin, the right state, and a lucky coin.",
        {
            1 / 4: "That is the probability once the small policy is running and Ridge is tall.",
            1 / 8: "One factor of 1/2 is missing: the opening coin, or Ridge being tall.",
        },
    ),
    "large value": Function(
        _first_success,
        [([0.25], [8]), ([0.5, 0.5], [2, 8]), ([0.25, 0.5], [2, 8]), ([0.5, 0.5, 0.5], [0, 0, 8])],
        "Keep the probability that nothing has been taken yet, and update it after each item.",
        [
            (np.dot, "The second item fits only if the first was not taken."),
            (
                lambda q, values: np.multiply(q, values) @ (1 - np.append(0, q[:-1])),
                "All the earlier items must have been passed over, not just the one before.",
            ),
        ],
    ),
    "accept chance": Function(
        _accept_chance,
        [(0.3, 0.5, *offer) for offer in OFFERS],
        "It is y/(4p) for a pair of the right size that fits, and otherwise 0.",
        [
            (lambda *case: 4 * _accept_chance(*case), "That is the unscaled rule. Divide by 4."),
            (
                lambda y, p, *rest: _accept_chance(y, 1, *rest),
                "The pair has already turned up, so divide by its probability p.",
            ),
            (
                lambda y, p, cost, left, budget, size: _accept_chance(
                    y, p, cost, left, budget - 0.01, size
                ),
                "A pair that costs exactly half of the budget is small.",
            ),
            (
                lambda y, p, cost, left, budget, size: _accept_chance(y, p, cost, left, left, size),
                "Size is measured against the whole budget, not against what is left.",
            ),
            (
                lambda y, p, cost, left, budget, size: _accept_chance(
                    y, p, cost, budget, budget, size
                ),
                "A pair that costs more than what is left must be refused.",
            ),
            (
                lambda y, p, cost, left, budget, size: _accept_chance(
                    y, p, cost, left - 0.01, budget, size
                ),
                "A pair that costs exactly what is left still fits.",
            ),
            (
                lambda y, p, cost, left, budget, size: (
                    _accept_chance(y, p, cost, left, budget, size) if left >= budget / 2 else 0
                ),
                "Room belongs to the proof. The policy asks only whether the cost fits.",
            ),
        ],
    ),
    "Markov": Number(
        1 / 6,
        "The pair fits unless more than 0.3·B is spent. Apply Markov's inequality at that level.",
        {
            5 / 6: "That bounds the probability of not fitting. Take it from 1.",
            9 / 14: "The spend that shuts the pair out is 0.3·B, not 0.7·B.",
        },
        tolerance=0.025,
    ),
    "twins": Number(
        (1 - (7 / 8) ** 2) / 2,
        "Only the large policy buys anything. How likely is it that both of its coins say no?",
        {
            1 / 8: "That counts both items when both coins say yes, but only one fits.",
            1 - (7 / 8) ** 2: "Half the time StoCan runs the small policy, and earns nothing.",
        },
        tolerance=0.004,
    ),
    "tiny pairs": Number(
        8 / 3,
        "Room now fails only past a spend of 3B/4. Write the proved fraction, and maximise it.",
        {
            4: "That is best when pairs may cost B/2. These need less room, so d can be less.",
            8: "A pair is shut out by a spend over 3B/4, and not by one over B/4.",
            3 / 16: "That is the fraction that is proved. Give the d that proves it.",
            3 / 8: "That is 1/d. Give d itself.",
            4 / 3: "There the proved fraction is 0. The parabola's top is at half of that 1/d.",
        },
        tolerance=0.015,
    ),
}
