"""What pictures of a random problem, or of the reader's own, share: controls and limits."""

import math
from typing import Any

from stocan_nb.common import checks
from stocan_nb.model.examples import COST_LAWS, UTILITIES
from stocan_nb.model.instance import Instance, check_instance
from stocan_nb.widgets.controls import menu, slider, steps

from .valley import VALLEY

MOST_ITEMS, MOST_PAIRS = 6, 18
RANDOM_PROBLEM = {
    "budget_share": slider("budget share", steps(0.05, 1.2, 0.05), 0.35),
    "costs": menu("costs", COST_LAWS),
    "spread": slider("cost spread", steps(0, 1, 0.1), 0.7),
    "utility": menu("utility", UTILITIES, "coverage"),
    "seed": slider("problem", range(20)),
}


def problem_controls(*names: str) -> dict[str, Any]:
    """The controls for the named arguments of `random_instance`."""
    return {name: RANDOM_PROBLEM[name] for name in names}


def small_problem(problem: Instance | None, most_items: int = MOST_ITEMS) -> Instance:
    """The valley by default. A problem that would not fit in a picture is refused."""
    if problem is None:
        return VALLEY
    check_instance(problem)
    if problem.items > most_items or problem.probs.size > MOST_PAIRS:
        raise checks.TooLargeError(
            f"this picture has room for {most_items} items and {MOST_PAIRS} item-state pairs, and "
            f"the problem has {problem.items:,} and {problem.probs.size:,}; "
            "compare(instance) works at any size"
        )
    return problem


def budgets_around(problem: Instance, low: float, high: float, parts: int = 10) -> list[float]:
    """The problem's own budget, and round ones from `low` to `high` times it.

    They are about one of so many `parts` of that budget apart.
    """
    scale = problem.budget or float(problem.costs.max()) or 1.0
    power = 10.0 ** math.floor(math.log10(scale / parts))
    step = max(m * power for m in (1, 2, 5) if m * power <= scale / parts * (1 + 1e-9))
    first, last = (round(share * scale / step) for share in (low, high))
    grid = [float(f"{k * step:.12g}") for k in range(first, last + 1)]
    budgets = [problem.budget, *(b for b in grid if not math.isclose(b, problem.budget))]
    return sorted(int(b) if b.is_integer() and b < 2**53 else b for b in budgets)
