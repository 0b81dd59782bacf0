"""Arguments with one false step.

Each step stands or falls alone, so that the false one does not spoil those after it.
"""

from fractions import Fraction
from random import Random
from typing import NamedTuple

from .district import Chances, District
from .question import Part, show, times, written


class Flaw(NamedTuple):
    """Why a step is false, an example, what holds instead, and a wrong answer that it invites."""

    reason: str
    example: str
    repair: str
    miss: str


def _find_it(claim: str, steps: list[str], false: int, flaw: Flaw) -> Part:
    """`false` counts from 1, as the paper does."""
    ask = (
        f"{claim} Exactly one step says something false. Which? Show why, by a reason or an "
        "example, and say what is true in its place.\n\n"
    )
    return written(
        ask + "\n".join(f"{number}. {step}" for number, step in enumerate(steps, 1)),
        [
            (1, f"Names step {false}. Any other step earns nothing in this part."),
            (2, "Gives the reason, or an example that refutes it. Give 1 if it is only hinted at."),
            (1, "Says what is true in its place."),
        ],
        f"Step {false}. {flaw.reason} *Example:* {flaw.example} *In its place:* {flaw.repair}",
        [flaw.miss, "Restating the step with “not”, which gives no reason."],
    )


def _swap_one(
    claim: str, steps: list[str], false_steps: list[str], flaws: list[Flaw], rng: Random
) -> Part:
    """A true argument, with one step replaced by its false version."""
    k = rng.randrange(len(steps))
    return _find_it(claim, [*steps[:k], false_steps[k], *steps[k + 1 :]], k + 1, flaws[k])


def in_greedy(k: int, cell: int, rng: Random) -> Part:
    """Four ways to prove that two picks earn 2/k of the optimum, which is k × k × `cell`."""
    best, row, rest = k * k * cell, k * cell, (k - 1) * cell
    enough = f"have a value of at least {2 * row}."
    add_up = "Before each pick, the marginal gains of the elements of O add up to at least"
    to_the_gap = f"{add_up} the gap."
    average = f"Before each pick, one of those gains is at least 1/{k} of their sum."
    greedy = "Each of greedy's picks gains at least as much as any element of O would then."
    arguments = [
        [f"{add_up} {best}.", average, greedy, f"Two picks that each gain {row} or more {enough}"],
        [
            to_the_gap,
            f"One of those gains is at least 1/{k} of their sum before the first pick, and at "
            f"least 1/{k - 1} of their sum before the second.",
            greedy,
            f"Two picks that close at least 1/{k} of the gap, and then at least 1/{k - 1} of what "
            f"is left, {enough}",
        ],
        [
            f"The values h({{j}}) of the elements j of O add up to at least {best}.",
            f"The two largest of those values make up at least 2/{k} of their sum.",
            "Greedy's first pick gains at least the largest of those values, and its second pick "
            "at least the second largest.",
            f"Two picks whose gains add up to {2 * row} or more {enough}",
        ],
        [
            to_the_gap,
            average,
            greedy,
            f"Two picks that close at least 1/{k} of the gap, and then at least 1/{k} of what is "
            f"left, {enough}",
        ],
    ]
    grid = (
        f"Cover a grid of {k} × {k} cells, each of value {cell}. O is the {k} rows, and one column "
        f"is an element too. Greedy may pick the column, for {row}. Each row then gains {rest}"
    )
    flaws = [
        Flaw(
            "The first pick may overlap O, and the gains on top of it are then smaller.",
            f"{grid}, and those gains add up to {k * rest}.",
            "They add up to at least the gap, by the key inequality.",
            f"Step 2, which holds because the largest of {k} numbers is at least their mean.",
        ),
        Flaw(
            f"The first pick need not be in O, so all {k} of its elements may still share the sum.",
            f"{grid}, which is only 1/{k} of the sum.",
            f"One of the gains is at least 1/{k} of their sum, before every pick.",
            f"Step 4, which holds because (1 − 1/{k})(1 − 1/{k - 1}) = 1 − 2/{k}.",
        ),
        Flaw(
            "The second pick is measured on top of the first, which may overlap all of O.",
            f"{grid}, though alone it has the value {row}.",
            "Each pick gains at least what any element of O would add to greedy's set.",
            "Step 1, which is the key inequality with G empty.",
        ),
        Flaw(
            f"The second 1/{k} is a share of a smaller gap, so the two shares do not add.",
            f"{grid}, which is 1/{k} of what is left, and makes {row + rest} in all.",
            f"They leave at most (1 − 1/{k})² of the gap, so they have at least {row + rest}.",
            "Step 1, which is the key inequality.",
        ),
    ]
    false = rng.randrange(4)
    claim = f"This argument claims that, for every such h, greedy's first two picks {enough}"
    return _find_it(claim, arguments[false], false + 1, flaws[false])


def in_continuous_greedy(d: District, y: Chances, delta: Fraction, rng: Random) -> Part:
    """The proof for one step. The two pairs of `d`, the better one first, refute each false step.

    Each costs the whole budget, and at `y` the LP prefers the second.
    """
    first, second = d.pairs
    overlap = d.utility(first) - d.gain(first, [second])
    best = {first: first.chance, second: (1 - first.chance) * second.chance}
    optimum = sum(best[pair] * d.utility(pair) for pair in best)
    weights = {pair: d.weight(pair, y) for pair in y}
    gradient = {pair: weights[pair] / (1 - y[pair]) for pair in y}
    x = d.shop(weights)
    linear = delta * sum(x[pair] * gradient[pair] for pair in x)
    rise = d.extension({pair: y[pair] + delta * x[pair] for pair in y}) - d.extension(y)

    bound = r"so the key inequality gives OPT ≤ H(y) + Σ x\*(j) ω(j)."
    beaten = r"so Σ x(j) ω(j) ≥ Σ x\*(j) ω(j)."
    steeper = "so Σ x(j) ∂H/∂y(j) ≥ Σ x(j) ω(j)."
    steps = [
        f"OPT is the expected utility of the optimal policy's set, {bound}",
        rf"The LP's polytope contains x\*, {beaten}",
        f"No weight exceeds its partial derivative, {steeper}",
        "H is a polynomial, so the step raises it by δ Σ x(j) ∂H/∂y(j), up to terms of order δ².",
    ]
    false_steps = [
        rf"OPT is the value of the multilinear extension at x\*, {bound}",
        rf"The LP makes x(j) ≥ x\*(j) for every pair, {beaten}",
        f"Each weight equals its partial derivative, {steeper}",
        "H is linear in each coordinate, so the step raises it by exactly δ Σ x(j) ∂H/∂y(j).",
    ]
    policy = (
        rf"The optimal policy takes {first.site} if it can, and otherwise {second.site}, so x\* is "
        f"{show(best[first])} for {first.site} and {show(best[second])} for {second.site}."
    )
    flaws = [
        Flaw(
            "H draws the pairs independently, but a policy's choices depend on each other.",
            rf"{policy} It never holds both, and H(x\*) is only "
            f"{show(optimum)} − {times(overlap, *best.values())} = {show(d.extension(best))}.",
            "The inequality still holds: take the expectation of the key inequality, with O the "
            "optimal policy's set and G the random set R.",
            "Step 3, which holds because ω(j) = (1 − y(j)) ∂H/∂y(j).",
        ),
        Flaw(
            "The LP maximises the weighted sum, and may do so by giving less to some pairs.",
            f"{policy} But x is only {show(x[first])} for {first.site}.",
            r"The inequality still holds, because x\* is feasible and x is optimal.",
            "Step 1, which is the key inequality in expectation.",
        ),
        Flaw(
            "The weight counts a gain of 0 whenever j is in the random set R already.",
            f"{second.site} has the weight {show(weights[second])}, and the partial derivative "
            f"{show(gradient[second])}.",
            "ω(j) = (1 − y(j)) ∂H/∂y(j), which is at most the partial derivative, so the "
            "inequality still holds.",
            "Step 4, which holds because it allows for the terms in δ².",
        ),
        Flaw(
            "The step moves several coordinates at once, so the mixed second derivatives count.",
            f"The formula gives {show(linear)}, but H rises by {show(rise)}.",
            "It holds up to terms of order δ², which vanish in the limit of small steps.",
            "Step 3, which holds because ω(j) = (1 − y(j)) ∂H/∂y(j).",
        ),
    ]
    claim = (
        "This argument claims that, on every problem, a small step raises H by at least about "
        r"δ(OPT − H(y)). The sums are over the pairs j, x is the LP's solution at y, and x\*(j) is "
        "the probability that the optimal policy ends up with j. (For an example, the problem "
        f"above has OPT = {show(optimum)} and H(y) = {show(d.extension(y))}.)"
    )
    return _swap_one(claim, steps, false_steps, flaws, rng)


def in_lemma_3(budget: int, rng: Random) -> Part:
    """What one small pair adds. The budget is even and at least 12, so the example is feasible."""
    half, value = budget // 2, 4 * rng.randint(2, 6)
    steps = [
        "The policy accepts j if A = 1, and then gains g.",
        "Y costs at most B/4 in expectation, so E[A] ≥ 1/2.",
        "Give each earlier item a variable: its state in Y, or 0 if it has none. These variables "
        "are independent.",
        "A and g are decreasing functions of those variables, and E[A g] ≥ E[A] E[g].",
    ]
    false_steps = [
        "The policy accepts j exactly when A = 1, and then gains g.",
        "It takes two small pairs to pass B/2, and each is active with probability at most 1/4, so "
        "E[A] ≥ 15/16.",
        "Give each earlier pair a variable: 1 if it is in Y, or 0 if it is not. These variables "
        "are independent.",
        "A and g are functions of those variables, and so are uncorrelated: E[A g] = E[A] E[g].",
    ]
    three = (
        f"With B = {budget}, three earlier items cost {half}, 2 and 2, and j costs 2. Each is sure "
        "to turn up, and is active with probability 1/4."
    )
    flaws = [
        Flaw(
            "Room is enough for j to fit, but j may fit without it.",
            f"{three} If Y is the first two, then A = 0, but j fits in the remaining {half - 2}.",
            "It accepts j if A = 1. Its other gains are not negative, so j adds at least A g.",
            "Step 4, which is Harris's inequality.",
        ),
        Flaw(
            "There may be many earlier pairs, and so many ways to choose the two.",
            f"{three} Y passes B/2 if it holds the first and either other, so E[A] = 57/64.",
            "Y costs at most B/4 in expectation, so Markov's inequality gives E[A] ≥ 1/2.",
            "Step 1, which holds because all of Y was accepted, and half of the budget is left.",
        ),
        Flaw(
            "An item has only one state, so its pairs exclude each other.",
            "An item has two small pairs, and each is active with probability 1/8. Both are active "
            "with probability 0, and not 1/64.",
            "The items are independent, so give each item one variable: its state in Y, or 0.",
            "Step 2, which is Markov's inequality.",
        ),
        Flaw(
            "A and g depend on the same variables, so they need not be independent of each other.",
            f"{three} The first and j serve just one village, of value {value}, which no other "
            f"serves. Then E[A] = 57/64, but E[A g] = E[g] = {3 * value // 4}.",
            "Both are decreasing, so Harris's inequality gives E[A g] ≥ E[A] E[g].",
            "Step 3, which holds because the items and their coins are independent.",
        ),
    ]
    claim = (
        "Now run StoCan's small policy on any problem with Assumption 1, in a fixed order. The "
        "small pair j is active, and Y is the set of the earlier items' active small pairs. Let g "
        "be j's gain on top of Y, and let A be 1 if Y leaves room, and otherwise 0. This argument "
        "claims that j adds at least E[g]/2 to the policy's utility, in expectation."
    )
    return _swap_one(claim, steps, false_steps, flaws, rng)
