"""Families of functions that cross the border of lattice submodularity."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.model.submodularity import Witness, violation_in_table
from stocan_nb.widgets.controls import menu, slider, steps
from stocan_nb.widgets.style import BAD, GOOD

from .grid import U0, U1, draw_grid

FAMILIES: dict[str, Callable[[float], Floats]] = {
    "(u₀ + u₁)ᵃ": lambda a: (U0 + U1) ** a,
    "u₀ᵃ + u₁": lambda a: U0**a + U1,
    "u₀(5a − u₀)": lambda a: U0 * (5 * a - U0),
}


class Properties(NamedTuple):
    """One function of a family, and which properties it has."""

    name: str
    a: float
    table: Floats
    witness: Witness | None
    verdicts: dict[str, bool]


def plot_border(r: Properties, left: Axes, right: Axes) -> str:
    """A function, the witness against it if there is one, and which properties it has."""
    draw_grid(left, r.table, f"f = {r.name}, a = {r.a:g}")
    witness = r.witness
    if witness:
        step = np.eye(2)[witness.item]
        starts = [witness.u] if witness.kind == "monotone" else [witness.u, witness.v]
        for start in starts:
            tail, head = start + 0.25 * step, start + 0.75 * step
            left.annotate("", head, tail, arrowprops={"arrowstyle": "-|>", "color": BAD, "lw": 2.5})
    for k, (name, holds) in enumerate(r.verdicts.items()):
        mark, colour = ("✓", GOOD) if holds else ("✗", BAD)
        right.text(0.03, k, f"{mark}  {name}", color=colour, va="center", size=12)
    right.set(ylim=(3.6, -0.6), xlim=(0, 1))
    right.set_axis_off()
    if witness:
        return f"Witness: {witness}."
    return "No witness: f is monotone and meets the paper's inequality."


def border() -> Explorer:
    """Slide a parameter across the border of lattice submodularity.

    Returns
    -------
    Explorer
        Its `set` takes `a`, from 0.6 to 2, and `name`, the family: "(u₀ + u₁)ᵃ", "u₀ᵃ + u₁" or
        "u₀(5a − u₀)".

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.border()
    >>> explorer.set(a=1.5)
    >>> print(explorer.result.verdicts["the paper's inequality"])
    False
    """

    def compute(a: float, name: str) -> Properties:
        table = FAMILIES[name](a)
        witness = violation_in_table(table)
        crossed = np.diff(np.diff(table, axis=0), axis=1).max() < 1e-9
        concave = all(np.diff(table, 2, axis).max() < 1e-9 for axis in (0, 1))
        verdicts = {
            "monotone": not (witness and witness.kind == "monotone"),
            "the paper's inequality": witness is None,
            "the join-meet inequality": crossed,
            "DR-submodular": crossed and concave,
        }
        return Properties(name=name, a=a, table=table, witness=witness, verdicts=verdicts)

    controls = {"a": slider("a", steps(0.6, 2, 0.1), 1), "name": menu("f", FAMILIES)}
    return Explorer(compute, plot_border, controls, (5, 4))
