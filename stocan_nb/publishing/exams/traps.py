"""The question on which part of StoCan a trap needs. The traps are those of notebook 5."""

from fractions import Fraction
from random import Random
from typing import NamedTuple

from .district import District
from .question import Number, Part, Question, show, table, tenths, times

CHANGES = {
    "shyness": "Accept with chance y/p, in place of y/(4p).",
    "size split": "Allow both sizes in one game, with no opening coin.",
    "opening coin": "Toss no opening coin, and always run the {size} policy.",
    "small steps": "Make the plan in a single step.",
}
ALONE, SHARED = "its own village", "one shared village"
Group = tuple[int, Number, int, str, int]  # how many, then the chance, cost, village and worth


class Trap(NamedTuple):
    """A problem on which only the loss of one `part` ruins StoCan.

    Attributes
    ----------
    groups : of items that are alike, in the order of probing
    size : the policy that runs when there is no opening coin. Unless that is the trap's own part,
        it is the policy that does well.
    """

    part: str
    size: str
    budget: int
    groups: list[Group]
    optimum: Number
    how: str
    why: str


def _then_a_treasure(rng: Random, budget: int, junk: tuple[int, int, int], cost: int) -> Trap:
    """The fillers if the treasure is small, and the trinkets if it is large."""
    count, each, worth = junk
    chance, prize = Fraction(1, 100), 10_000 * rng.randint(4, 9)
    beside = (budget - cost) // each
    groups: list[Group] = [(count, 1, each, ALONE, worth), (1, chance, cost, ALONE, prize)]
    with_it, without = prize + beside * worth, count * worth
    optimum = chance * with_it + (1 - chance) * without
    how = (
        "Probe the rare item first, take it if it is usable, and spend the rest on the others: "
        f"{times(chance, with_it)} + {times(1 - chance, without)}."
    )
    if 2 * cost <= budget:
        why = (
            "The rare item is nearly all of OPT, but its expected cost is tiny, so the plan "
            "gives the others a y of nearly 1 (1 mark). Without shyness they nearly always use "
            "up the money before it comes (1 mark). With it, there is room at least half the "
            "time (1 mark)."
        )
        return Trap("shyness", "small", budget, groups, optimum, how, why)
    why = (
        "The rare item is nearly all of OPT, and any one purchase shuts it out (1 mark). In one "
        f"game, all {count} earlier coins say no with a chance of only about 0.75 to the power "
        f"{count} (1 mark). With the split, the large policy ignores those items (1 mark)."
    )
    return Trap("size split", "large", budget, groups, optimum, how, why)


def _fillers(rng: Random) -> Trap:
    count, each = rng.randint(3, 6), rng.randint(5, 25)
    return _then_a_treasure(rng, count * each, (count, each, rng.randint(1, 3)), each)


def _trinkets(rng: Random) -> Trap:
    budget = 10 * rng.randint(8, 20)
    return _then_a_treasure(rng, budget, (rng.randint(18, 30), rng.randint(1, 2), 1), budget)


def _one_size(rng: Random) -> Trap:
    """Three valuable items of one size, and then a trifle of the other."""
    budget, worth = 20 * rng.randint(2, 6), 10 * rng.randint(2, 9)
    chance = tenths(rng.randint(2, 6))
    size, other = rng.sample(["small", "large"], 2)
    if other == "large":
        cost, trifle = rng.randrange(budget // 2 + 1, budget - 5), rng.randint(2, 5)
        optimum = worth * (1 - (1 - chance) ** 3) + 1
        how = (
            "Take the first of the three that is usable. The last item fits beside it: "
            f"{worth} × (1 − {show(1 - chance)}³) + 1."
        )
    else:
        cost, trifle = rng.randrange(budget // 3 + 1, budget // 2), budget - rng.randint(1, 5)
        optimum = worth * (3 * chance - chance**3) + (1 - chance) ** 3
        how = (
            "Two of the three fit, so take each that is usable, unless it is the third. If none "
            "is, take the last item: "
            f"{worth} × ({times(3, chance)} − {show(chance)}³) + {show(1 - chance)}³."
        )
    why = (
        f"Nearly all of OPT is in {other} pairs (1 mark), which the {size} policy rejects (1 "
        f"mark). The opening coin gives the {other} policy its turn half the time (1 mark)."
    )
    groups: list[Group] = [(3, chance, cost, ALONE, worth), (1, 1, trifle, ALONE, 1)]
    return Trap("opening coin", size, budget, groups, optimum, how, why)


def _copies(rng: Random) -> Trap:
    count, cost, worth = rng.randint(18, 30), rng.randint(2, 5), rng.randint(5, 9)
    return Trap(
        "small steps",
        "small",
        count * cost,
        [(count, 1, cost, SHARED, worth + 1), (count, 1, cost, ALONE, worth)],
        count * worth + 1,
        f"{count} items fit. Take one that serves the shared village, and {count - 1} others: "
        f"{worth + 1} + {times(count - 1, worth)}.",
        "Alone, the items of the shared village have the best weight per cost, so one LP spends "
        f"the whole budget on them (1 mark). That plan is worth only {worth + 1} (1 mark). Small "
        "steps measure the weights again, see the overlap, and turn to the others (1 mark).",
    )


def which_part(_d: District, rng: Random) -> Question:
    """The optimum of a trap, the change that it ruins, and why."""
    trap = rng.choice([_fillers, _trinkets, _one_size, _copies])(rng)
    letters = dict(zip(rng.sample(list(CHANGES), 4), "ABCD"))
    changes = [f"- **{letters[part]}.** {CHANGES[part].format(size=trap.size)}" for part in letters]
    text = (
        f"This is a new problem, with the budget {trap.budget}. Each item is usable with the "
        "chance shown, independently, and otherwise costs nothing and is worth nothing. StoCan "
        "probes from the top down."
        + table(["How many items", "Chance", "Cost of each", "Each serves", "Worth"], trap.groups)
    )
    parts = [
        Part("What is OPT, for a policy that may probe in any order?", 2, trap.optimum, trap.how),
        Part(
            "Just one of these changes makes StoCan earn under 4% of OPT here. Give its letter.\n\n"
            + "\n".join(changes),
            3,
            letters[trap.part],
            f"That change takes away what this problem needs: {trap.part}.",
        ),
        Part("Explain why that change fails, and how StoCan escapes.", 3, None, trap.why),
    ]
    return Question("Which part is needed?", text, parts)
