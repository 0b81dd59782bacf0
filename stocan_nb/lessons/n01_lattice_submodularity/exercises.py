"""The exercises of notebook 1."""

import math
from collections.abc import Callable

import numpy as np

from stocan_nb.checking.checker import call, shown
from stocan_nb.checking.judges import Function, Judge, Number, numbers, witness
from stocan_nb.model.submodularity import violation_in_table


def _between_the_notions(answer: object) -> str | None:
    table = np.zeros((4, 4))
    for u in np.ndindex(4, 4):
        result = call(answer, np.array(u), names=["u"])
        value = numbers(result)
        if value is None or value.size != 1 or not np.isfinite(value).all():
            return (
                f"With u = {list(u)}, you return {shown(result)}, which is not one finite number."
            )
        table[u] = value.item()
    if table[0, 0] != 0:
        return f"f(0, 0) must be 0, not {table[0, 0]:g}."
    if violation := violation_in_table(table):
        return f"Your function is {violation}."
    if all(np.diff(table, 2, axis).max() < 1e-9 for axis in (0, 1)):
        return f"It is DR-submodular: along an axis its steps never grow, as in {table[:, 0]}."
    if np.allclose(table, table[:, :1] + table[:1]):
        return f"The items never overlap: f(3, 3) = {table[3, 3]:g} is just f(3, 0) + f(0, 3)."
    return None


def _letters(words: set[str]) -> int:
    """the number of different letters in a set of words"""
    return len(set("".join(words)))


def _villages(masts: set[int]) -> int:
    """the villages reached, where mast 0 reaches a and b, mast 1 b and c, and mast 2 d"""
    return _letters({("ab", "bc", "d")[mast] for mast in masts})


def _best_possible(h: Callable[..., float], held: set[str], elements: list[str], k: int) -> float:
    gains = sorted((h(held | {e}) - h(held) for e in elements), reverse=True)
    return h(held) + sum(gains[:k])


def _greedy(h: Callable[..., float], elements: list[str], k: int) -> set[str]:
    chosen: set[str] = set()
    for _ in range(k):
        chosen.add(max(elements, key=lambda e: h(chosen | {e})))
    return chosen


WORDS = ["ab", "cdef", "cde", "g"]


TIGHTER = "That is a true bound, and a tighter one. Here we want the key inequality's alone."

EXERCISES: dict[str, Judge] = {
    "witness": witness(lambda u: (u.sum() + 1) // 2, items=2, top=3),
    "largest overlap": Number(
        1 / 3,
        "Work out what one more step of item 0 gains. No gain may be negative.",
        {0: "A positive b makes the items overlap, which submodularity allows. Try b = 0.1."},
    ),
    "not DR": _between_the_notions,
    "best possible": Function(
        _best_possible,
        [
            (_letters, set(), ["ab", "c"], 1),
            (_letters, {"a"}, ["b", "ac", "def"], 1),
            (_letters, {"a"}, ["bc", "d", "abce"], 2),
            (_letters, {"ab"}, ["c", "cd", "aefg", "h"], 3),
            (_letters, set(), ["a", "b", "c"], 2),
            (_villages, {0}, [0, 1, 2], 2),
        ],
        "Add to h(held) the most that k gains, each measured on `held` alone, can come to.",
        [
            (
                lambda h, held, es, k: _best_possible(h, held, es, k) - h(held),
                "Those are the gains. The inequality also has the value of what we hold.",
            ),
            (
                lambda h, held, es, k: _best_possible(h, held, es, len(es)),
                "The unknown set has only k elements, so only k gains count.",
            ),
            (
                lambda h, held, es, k: h(held) + k * (_best_possible(h, held, es, 1) - h(held)),
                "That is a true bound, but a loose one. Each element can count only once.",
            ),
            (lambda h, held, es, k: min(h({*held, *es}), _best_possible(h, held, es, k)), TIGHTER),
            (lambda h, held, es, k: min(h(set(es)), _best_possible(h, held, es, k)), TIGHTER),
            (
                lambda h, held, es, k: h(held) + _best_possible(h, set(), es, k),
                "Those are the elements' values alone. Measure each gain on top of `held`.",
            ),
        ],
    ),
    "greedy": Function(
        _greedy,
        [*((_letters, WORDS, k) for k in (1, 2, 3)), (_villages, [0, 1], 2)],
        "In each round, add the element that makes h of the chosen set largest.",
        [
            (
                lambda h, es, k: set(sorted(es, key=lambda e: -h({e}))[:k]),
                "You rank the elements by their value alone. Measure each on top of what is "
                "chosen.",
            ),
        ],
    ),
    "picks needed": Number(
        8,
        "After n picks the gap is at most (2/3)ⁿ of OPT. It must be at most 0.05.",
        {
            math.log(0.05, 2 / 3): "That solves the equation. Picks come whole, so round up.",
            7: "Close, but (2/3)⁷ = 0.059 is still above 0.05.",
            9: "That is enough, but fewer will do: use (2/3)ⁿ itself, not e^(−n/3).",
        },
    ),
    "five tickets": Number(
        2.5 - 1.5 * 0.8**5,
        "Either some ticket wins, or all five lose and you take the sure item.",
        {
            2.5 * (1 - 0.8**5): (
                "That forgets the sure item, which is still there when every ticket has lost."
            ),
            2.5: "The five tickets are worth 2.5 together on average, but you can accept only one.",
        },
        tolerance=0.003,
    ),
}
