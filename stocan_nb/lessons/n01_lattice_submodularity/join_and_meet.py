"""Two points of a lattice, and the join-meet inequality."""

from typing import NamedTuple

from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.widgets.charts import bar_list, boxes, label
from stocan_nb.widgets.controls import menu
from stocan_nb.widgets.style import BAD, INK, YOU

from .grid import FUNCTIONS, Point, draw_grid, draw_point, move_point


class Rectangle(NamedTuple):
    """u and v, their join and meet, and the two sides of the inequality."""

    name: str
    table: Floats
    u: Point
    v: Point
    join: Point
    meet: Point
    apart: float
    together: float


def plot_join_and_meet(r: Rectangle, left: Axes, right: Axes) -> str:
    """Two points, their join and their meet, and the two sums."""
    draw_grid(left, r.table, f"f = {r.name}")
    for name, (a, b), side in ("u∨v", r.join, 1), ("u∧v", r.meet, -1):
        boxes(left, [(a - 0.46, a + 0.46, b - 0.46, b + 0.46)], "none", edgecolors=BAD, lw=1.5)
        label(left, a + 0.24 * side, b + 0.29 * side, name, color=BAD, weight="bold", size=9)
    draw_point(left, "u", r.u, YOU)
    draw_point(left, "v", r.v, INK)
    verdict = "holds" if r.apart >= r.together - 1e-9 else "fails"
    sums = {"f(u) + f(v)": r.apart, "f(u∨v) + f(u∧v)": r.together}
    bar_list(right, sums, 2 * r.table.max(), f"The inequality {verdict} here", [INK, BAD])
    return (
        f"u = {r.u} and v = {r.v} have join {r.join} and meet {r.meet}. "
        f"The sums are {r.apart:.2f} and {r.together:.2f}, so the inequality {verdict}."
    )


def join_and_meet() -> Explorer:
    """Drag u and v on the grid, and compare f(u) + f(v) with f(u∨v) + f(u∧v).

    Returns
    -------
    Explorer
        Its `set` takes `u` and `v`, each a pair of states from 0 to 3, and `name`, the function:
        "√(u₀ + u₁)", "max(u₀, u₁)", "u₀ + u₁" or "u₀ · u₁".

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.join_and_meet()
    >>> explorer.set(u=(0, 2), v=(3, 1))
    >>> print(explorer.result.join, explorer.result.meet)
    (3, 2) (0, 1)
    """

    def compute(name: str, u: Point, v: Point) -> Rectangle:
        f = FUNCTIONS[name]
        join, meet = tuple(map(max, u, v)), tuple(map(min, u, v))
        return Rectangle(name, f, u, v, join, meet, f[u] + f[v], f[join] + f[meet])

    controls = {"name": menu("f", FUNCTIONS)}
    start = {"u": (1, 3), "v": (3, 0)}
    return Explorer(compute, plot_join_and_meet, controls, (3, 2), state=start, touch=move_point)
