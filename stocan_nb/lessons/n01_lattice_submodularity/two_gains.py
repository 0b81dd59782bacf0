"""The paper's inequality: one raise, made from two places."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.widgets.charts import arrow, bar_list, boxes
from stocan_nb.widgets.controls import menu
from stocan_nb.widgets.style import INK, YOU

from .grid import CORNER, FUNCTIONS, Point, draw_grid, draw_point, move_point

RAISES = {f"item {i} to state {s}": (i, s) for i in (0, 1) for s in (1, 2, 3)}


class TwoGains(NamedTuple):
    """For u and for v: where the raise starts, where it ends, and what it gains."""

    name: str
    table: Floats
    starts: dict[str, Point]
    ends: dict[str, Point]
    gains: dict[str, float]
    ordered: bool


def plot_two_gains(r: TwoGains, left: Axes, right: Axes) -> str:
    """The two raises as arrows, and their gains as bars."""
    draw_grid(left, r.table, f"f = {r.name}")
    u, v = r.starts.values()
    colours = [YOU, INK]
    boxes(left, [(u[0] - 0.5, 3.5, u[1] - 0.5, 3.5)], "none", edgecolors=YOU, ls="--", lw=1.5)
    for (name, start), colour in zip(r.starts.items(), colours):
        arrow(left, np.add(start, CORNER[name]), np.add(r.ends[name], CORNER[name]), colour)
        draw_point(left, name, start, colour)
    at_u, at_v = r.gains.values()
    if not r.ordered:
        verdict = "u ≤ v is false, so nothing is asked"
    elif at_u >= at_v - 1e-9:
        verdict = "The inequality holds here"
    else:
        verdict = "A witness: the gain grows"
    gains = {f"gain from {name} = {r.starts[name]}": gain for name, gain in r.gains.items()}
    bar_list(right, gains, r.table.max(), verdict, colours)
    place = "at least u" if r.ordered else "not at least u"
    return (
        f"The raise gains {at_u:.2f} from u = {u}, and {at_v:.2f} from v = {v}, which is {place}."
    )


def two_gains() -> Explorer:
    """Drag u and v, and compare what the same raise gains at each.

    Returns
    -------
    Explorer
        Its `set` takes `u` and `v`, each a pair of states from 0 to 3, `move`, such as "item 1 to
        state 2", and `name`, the function: "√(u₀ + u₁)", "max(u₀, u₁)", "u₀ + u₁" or "u₀ · u₁".

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.two_gains()
    >>> explorer.set(u=(0, 0), v=(2, 2))
    >>> print(f"{explorer.result.gains['v']:.2f}")
    0.24
    """

    def compute(name: str, move: str, u: Point, v: Point) -> TwoGains:
        table = FUNCTIONS[name]
        item, state = RAISES[move]
        starts = {"u": u, "v": v}
        ends = {
            n: tuple(max(s, state) if i == item else s for i, s in enumerate(point))
            for n, point in starts.items()
        }
        gains = {n: float(table[ends[n]] - table[starts[n]]) for n in starts}
        return TwoGains(name, table, starts, ends, gains, bool(np.less_equal(u, v).all()))

    controls = {"name": menu("f", FUNCTIONS), "move": menu("raise", RAISES, "item 0 to state 3")}
    start = {"u": (0, 1), "v": (1, 3)}
    return Explorer(compute, plot_two_gains, controls, (3, 2), state=start, touch=move_point)
