"""The exercise of drawing the random set R, for the first edition's notebook 2."""

from itertools import compress, product

import numpy as np

from stocan_nb.common.checks import Floats
from stocan_nb.display.checker import Objection
from stocan_nb.display.judges import RNG
from stocan_nb.display.random_judge import RandomFunction
from stocan_nb.lessons.n02_lifting.exercises import Pair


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


SAMPLE_SET = RandomFunction(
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
)
