"""The exercises of notebook 2."""

from collections.abc import Callable
from functools import reduce

import numpy as np

from stocan_nb.checking.checker import Objection
from stocan_nb.checking.judges import RNG, Function, Judge, Number, as_arrays, numbers
from stocan_nb.checking.random_judge import RandomFunction
from stocan_nb.common.checks import Floats, Ints
from stocan_nb.model.examples import valley
from stocan_nb.planning.multilinear import multilinear, top_state_law

Pair = tuple[int, int]


def _one_item(values: list[float], x: list[float]) -> float:
    return float(top_state_law(np.array([x], float))[0, 1:] @ values)


def as_selection(result: object, y: Floats, *_: object) -> tuple[int, ...]:
    """The reader's result as a selection for the table of chances `y`."""
    u = numbers(result)
    if u is None or u.shape != y.shape[:1] or not set(u) <= set(range(y.shape[1] + 1)):
        raise Objection(
            f"A selection is an array with one entry for each item (here {len(y)}): its state, "
            f"from 1 to {y.shape[1]}, or 0."
        )
    return tuple(u.astype(int).tolist())


def _one_state(x: Floats, rng: np.random.Generator) -> list[int]:
    return [_state_at(row, rng.random()) for row in x]


def _state_at(chances: Floats, uniform: float) -> int:
    return (int(np.searchsorted(chances.cumsum(), uniform, "right")) + 1) % (len(chances) + 1)


def _first_yes(x: Floats, rng: np.random.Generator) -> list[int]:
    return [next((s for s, q in enumerate(row, 1) if rng.random() < q), 0) for row in x]


def top_states(x: Floats, rng: np.random.Generator) -> Ints:
    """The random set R, as each item's top state."""
    present = rng.random(x.shape) < x
    return np.where(present, np.arange(1, x.shape[1] + 1), 0).max(axis=1)


def product_law(laws: Floats) -> dict[tuple[int, ...], float]:
    """The chance of each selection, from a row for each item that starts with state 0."""
    return dict(np.ndenumerate(reduce(np.multiply.outer, laws)))


def _in_the_valley(x: Floats) -> float:
    """H in the valley"""
    return multilinear(valley(), x)


def _bend(H: Callable[[Floats], float], x: Floats, j: Pair, other: Pair) -> float:
    def corner(a: int, b: int) -> float:
        z = np.array(x, float)
        z[j[0], j[1] - 1], z[other[0], other[1] - 1] = a, b
        return H(z)

    return corner(1, 1) - corner(1, 0) - corner(0, 1) + corner(0, 0)


EXERCISES: dict[str, Judge] = {
    "H by hand": Number(
        3 + 4 + 1,
        "Go village by village: multiply its size by the probability that some mast reaches it.",
        {
            10: "That counts a village twice when two pairs reach it.",
            9: "Ridge's two pairs are independent, so Ash is missed one time in four.",
        },
    ),
    "one item": Function(
        _one_item,
        [([4], [0.5]), ([4, 10], [1, 1]), ([4, 10], [0.5, 0.2]), ([1, 2, 7], [0.5, 0.5, 0.25])],
        "State s counts when its pair is present and every higher pair is absent.",
        [
            (np.dot, "You add up all the pairs that are present, but only the higher one counts."),
            (
                lambda values, x: np.multiply(values, x) @ (1 - np.append(x[1:], 0)),
                "Every higher state must be absent, not just the next.",
            ),
        ],
    ),
    "wasted chance": Number(
        4 * 0.3 * 0.3,
        "The two differ only when both pairs are sampled, and then a short mast is wasted.",
        {0.9: "When both are sampled it is the short mast, worth 4, that is wasted."},
    ),
    "partial derivative": Number(
        3 + 6 * (1 - 0.25),
        "Mill tall always adds Cedar, and adds Birch only when Ridge tall is absent.",
        {
            9: "That is its gain on the empty set. Some of the time Ridge serves Birch already.",
            7.5 * 0.4: "A partial derivative does not depend on the pair's own probability.",
            6.4: "That is ∂H/∂a. Differentiate with respect to b.",
        },
        tolerance=0.002,
    ),
    "bend": Function(
        _bend,
        [
            (_in_the_valley, np.full((3, 2), fill), e, other)
            for fill, e, other in [
                (0.0, (0, 2), (1, 2)),
                (0.5, (0, 2), (1, 2)),
                (0.25, (0, 2), (0, 1)),
                (0.25, (0, 1), (1, 1)),
            ]
        ],
        "Set the two coordinates to 1 or 0 in all four ways, and leave the others as they are.",
        [
            (
                lambda *case: -_bend(*case),
                "The signs are the wrong way round: both and neither count with a plus.",
            ),
            (
                lambda H, x, e, g: _bend(H, 0 * x, e, g),
                "You set the other pairs to 0. They keep their probabilities from x.",
            ),
        ],
    ),
    "steepness": Number(
        (10 - 6 * 0.25) * 2 + (9 - 6 * 0.5) * 1,
        "Work out both partial derivatives at this point, and multiply each by its own speed.",
        {
            29: "That uses the gradient at the origin. Both its entries have fallen since.",
            14.5: "That adds the two derivatives. Ridge's counts twice, as it rises twice as fast.",
            21.5: "∂H/∂a is 10 − 6b: it depends on the other coordinate, not on its own.",
        },
        tolerance=0.002,
    ),
    "one state": RandomFunction(
        _one_state,
        as_arrays(
            [
                ([[0, 1]], RNG),
                ([[0.5, 0.25]], RNG),
                ([[0.5], [0.25]], RNG),
                ([[0.2, 0.2, 0.5]], RNG),
            ]
        ),
        "Give each item state s with probability x[i, s − 1], and otherwise 0.",
        [
            (
                _first_yes,
                "A later state gets its coin only if the earlier ones said no, so it comes up too "
                "seldom. Use one random number for the whole item.",
            ),
            (
                top_states,
                "Those are independent coins, as in R. Here the states exclude each other.",
            ),
            (
                lambda x, rng: list(map(_state_at, x, [rng.random()] * len(x))),
                "One random number serves all your items. Draw a fresh one for each.",
            ),
            (
                lambda x, rng: _one_state(x / x.sum(axis=1, keepdims=True), rng),
                "An item's row may add up to less than 1. The rest is the probability of state 0.",
            ),
        ],
        as_selection,
        lambda x, _: product_law(np.c_[1 - x.sum(axis=1), x]),
    ),
}
