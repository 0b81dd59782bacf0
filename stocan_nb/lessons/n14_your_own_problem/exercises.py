"""The exercises of notebook 14."""

from collections.abc import Iterable, Sequence
from itertools import count, product

import numpy as np

from stocan_nb.checking.judges import Function, Judge
from stocan_nb.common.checks import Floats
from stocan_nb.model.examples import valley
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear
from stocan_nb.policies.adaptive_optimum import optimal_value
from stocan_nb.policies.from_rule import FromRule
from stocan_nb.policies.policy import Policy, play
from stocan_nb.policies.take_whatever_fits import TakeWhateverFits


def _least_budget(instance: Instance, target: float) -> int:
    return next(b for b in count() if optimal_value(instance.with_budget(b)) >= target)


def _value_if(policy: Policy, probs: Floats) -> float:
    draws = product(*(np.flatnonzero(row) + 1 for row in probs))
    return sum(
        probs[range(len(d)), np.subtract(d, 1)].prod() * play(policy, d).value for d in draws
    )


def _best_two(u: list[int]) -> float:
    return sum(sorted([0, 3, 5][s] for s in u)[-2:])


def _witness_for_a_minimum(answer: tuple[Sequence[int], Sequence[int], int, int]) -> str | None:
    u, v, i, s = answer
    if len(u) != 3 or len(v) != 3 or i not in (0, 1, 2) or not {*u, *v, s} <= {0, 1, 2}:
        return "Use three wells, numbered 0 to 2, with states from 0 to 2."
    if not np.less_equal(u, v).all():
        return f"The inequality speaks only of u ≤ v, and {u} is not below {v} everywhere."

    def f(w: Iterable[int]) -> int:
        total = sum([0, 3, 5][state] for state in w)
        return total if total >= 8 else 0

    pair = s * np.eye(3, dtype=int)[i]
    at_u, at_v = (f(np.maximum(w, pair)) - f(w) for w in (u, v))
    return None if at_u < at_v else f"The gain is {at_u} at u and {at_v} at v, which is allowed."


def _walk_away(policy: Policy, item: str, value: float, prices: list[float]) -> float:
    taken = [price for price in prices if policy.start().offer(item, cost=price, value=value)]
    return max(taken, default=0)


THRIFTY = FromRule(
    Instance([[1], [1]], [[4], [6]], 10, Linear([[5], [9]]), names=["Pump", "Valve"]),
    lambda gain, cost, left, to_come: gain >= 2 * cost,
)


EXERCISES: dict[str, Judge] = {
    "least budget": Function(
        _least_budget,
        [(valley(), 0), (valley(), 10.25), (valley(), 1), (valley(), 8), (valley(), 13)],
        "Try the budgets 0, 1, 2, ... with the adaptive optimum, past the instance's own too.",
        [
            (
                lambda instance, target: _least_budget(instance, target + 0.001),
                "Reaching the target exactly is enough, so a target of 0 needs no budget.",
            ),
        ],
    ),
    "wrong odds": Function(
        _value_if,
        [
            (TakeWhateverFits(valley()), np.array(p))
            for p in ([[0.5, 0.5]] * 3, [[0, 1.0], [1, 0], [1, 0]], [[0.9, 0.1]] * 3)
        ],
        "Play a fresh run on every draw, and weigh its value by the draw's chance under `probs`.",
        [
            (
                lambda policy, probs: _value_if(policy, policy.instance.probs),
                "That uses the chances that the policy believes. Weigh the draws by `probs`.",
            ),
        ],
    ),
    "two pumps": Function(
        _best_two,
        [([0, 0, 0],), ([1, 2, 0],), ([2, 1, 2],), ([1, 1, 1],)],
        "States 0, 1 and 2 supply 0, 3 and 5, and only the two largest supplies count.",
        [
            (
                lambda u: sum([0, 3, 5][s] for s in u),
                "There are only two pumps, so the poorest well adds nothing.",
            ),
        ],
    ),
    "minimum demand": _witness_for_a_minimum,
    "walk away": Function(
        _walk_away,
        [
            (THRIFTY, "Pump", 9, [2, 4, 6]),
            (THRIFTY, "Valve", 3, [2, 4, 6]),
            (THRIFTY, "Valve", 30, [8, 12, 10, 3]),
        ],
        "Offer each price to a fresh run, and keep the highest that is accepted.",
        [
            (
                lambda policy, item, value, prices: next(
                    (p for p in prices if _walk_away(policy, item, value, [p])), 0
                ),
                "That is the first price that is accepted. A higher one may be accepted too.",
            ),
        ],
    ),
}
