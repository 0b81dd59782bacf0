"""The exercises of notebook 2."""

from collections.abc import Callable
from itertools import compress, product

import numpy as np

from stocan_nb.common.checks import Floats
from stocan_nb.display.checker import Objection
from stocan_nb.display.judges import RNG, Function, Judge, number
from stocan_nb.display.random_judge import RandomFunction
from stocan_nb.model.examples import valley
from stocan_nb.planning.multilinear import multilinear, top_state_law

Pair = tuple[int, int]


def _one_item(values: list[float], x: list[float]) -> float:
    return float(top_state_law(np.array([x], float))[0, 1:] @ values)


def _sample_set(x: Floats, rng: np.random.Generator) -> set[tuple[int, int]]:
    return {(i, s + 1) for i, s in np.argwhere(rng.random(x.shape) < x).tolist()}


def _pairs(x: Floats) -> list[Pair]:
    return [(i, s + 1) for i, s in np.ndindex(x.shape)]


def _as_set(result: object, x: Floats, _rng: np.random.Generator) -> frozenset[Pair]:
    if not isinstance(result, set | frozenset) or not result <= set(_pairs(x)):
        raise Objection(f"Return a set of some of the pairs {_pairs(x)}. States start at 1.")
    return frozenset((int(i), int(s)) for i, s in result)


def _set_law(x: Floats, _rng: np.random.Generator) -> dict[frozenset[Pair], float]:
    return {
        frozenset(compress(_pairs(x), present)): np.where(present, x.flat, 1 - x.ravel()).prod()
        for present in product((True, False), repeat=x.size)
    }


def _in_the_valley(x: Floats) -> float:
    """H in the valley"""
    return multilinear(valley(), x)


def _bend(H: Callable[[Floats], float], x: Floats, e: Pair, other: Pair) -> float:
    def corner(a: int, b: int) -> float:
        z = np.array(x, float)
        z[e[0], e[1] - 1], z[other[0], other[1] - 1] = a, b
        return H(z)

    return corner(1, 1) - corner(1, 0) - corner(0, 1) + corner(0, 0)


EXERCISES: dict[str, Judge] = {
    "H by hand": number(
        3 + 4 + 1,
        "Go village by village: multiply its size by the chance that some mast reaches it.",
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
    "wasted chance": number(
        4 * 0.3 * 0.3,
        "The two differ only when both pairs are sampled, and then a short mast is wasted.",
        {0.9: "When both are sampled it is the short mast, worth 4, that is wasted."},
    ),
    "sample set": RandomFunction(
        _sample_set,
        [
            (np.array([[0.0, 1.0]]), RNG),
            (np.array([[0.5, 0.5]]), RNG),
            (np.array([[0.7], [0.4]]), RNG),
        ],
        "Keep each pair when a fresh `rng.random()` is below its chance.",
        [
            (
                lambda x, rng: {(i, s + 1) for i, s in np.argwhere(rng.random() < x).tolist()},
                "One random number serves all your pairs, so they are not independent. Draw one "
                "for each.",
            ),
            (
                lambda x, rng: _sample_set(1 - x, rng),
                "You keep a pair when the number is above its chance. It should be below.",
            ),
        ],
        _as_set,
        _set_law,
    ),
    "bend": Function(
        _bend,
        [
            (_in_the_valley, np.full((3, 2), fill), (0, 2), g)
            for fill, g in [(0.0, (1, 2)), (0.5, (1, 2)), (0.25, (0, 1))]
        ],
        "Set the two chances to 1 or 0 in all four ways, and leave the others as they are.",
        [
            (
                lambda *case: -_bend(*case),
                "The signs are the wrong way round: both and neither count with a plus.",
            ),
            (
                lambda H, x, e, g: _bend(H, 0 * x, e, g),
                "You set the other pairs to 0. They keep their chances from x.",
            ),
        ],
    ),
}
