"""A function of two items, drawn on the grid of their states, with points to drag."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba

from stocan_nb.common.checks import Floats
from stocan_nb.widgets.charts import boxes, frame, label
from stocan_nb.widgets.picture import Values
from stocan_nb.widgets.spots import Touch, handle
from stocan_nb.widgets.style import PAPER, SMALL

U0, U1 = np.indices((4, 4), float)
FUNCTIONS = {
    "√(u₀ + u₁)": np.sqrt(U0 + U1),
    "max(u₀, u₁)": np.maximum(U0, U1),
    "u₀ + u₁": U0 + U1,
    "u₀ · u₁": U0 * U1,
}
Point = tuple[int, ...]
CORNER = {"u": (-0.3, 0.24), "v": (0.3, -0.24)}  # so that both show when they share a cell


def draw_grid(ax: Axes, table: Floats, title: str) -> None:
    """Each cell shows f, and is shaded by it."""
    points = list(np.ndindex(table.shape))
    shades = [to_rgba(SMALL, 0.5 * (f - table.min()) / (np.ptp(table) or 1)) for f in table.ravel()]
    boxes(ax, [(a - 0.5, a + 0.5, b - 0.5, b + 0.5) for a, b in points], shades, edgecolors=PAPER)
    for a, b in points:
        label(ax, a, b, f"{round(table.item(a, b), 2) + 0.0:.3g}")
    span = (-0.55, len(table) - 0.45)
    ticks = range(len(table))
    labels = "state of item 0", "state of item 1"
    frame(ax, title, *labels, xticks=ticks, yticks=ticks, xlim=span, ylim=span)


def draw_point(ax: Axes, name: str, point: Point, colour: str) -> None:
    """The handle of u or of v."""
    handle(ax, name, np.add(point, CORNER[name]), f"{name} = {point}", (1, 1), colour, name)


def move_point(_values: Values, touch: Touch) -> Values:
    """Put u or v in the cell under the pointer."""
    return {touch.name: tuple(int(np.clip(round(z), 0, 3)) for z in (touch.x, touch.y))}
