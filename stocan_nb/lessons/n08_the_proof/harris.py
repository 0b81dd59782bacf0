"""Harris's inequality for two earlier items, as a mosaic whose areas are chances."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba

from stocan_nb.common.checks import Bools, Floats
from stocan_nb.lessons.scenes.valley import mast_name
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.widgets.charts import bar_list, boxes, frame, label
from stocan_nb.widgets.controls import switch
from stocan_nb.widgets.picture import Values
from stocan_nb.widgets.spots import Touch, handle
from stocan_nb.widgets.style import FAINT, MIST, PAPER, H

SITES = "Ridge", "Quarry"
# What Mill tall adds, by the two sites' states: Birch unless Ridge is tall, Cedar unless Quarry is.
GAINS = np.add.outer([6, 6, 0], [3, 3, 0])
COSTS = {True: ([0, 4, 5], [0, 2, 7]), False: ([0, 6, 1], [0, 6, 1])}  # by whether they rise
NARROWEST = 0.15
Cuts = dict[str, float]


class Mosaic(NamedTuple):
    """The edges of the cells along each axis, where there is room, and the two mean gains."""

    edges: Floats
    room: Bools
    overall: float
    given_room: float


def plot_mosaic(r: Mosaic, ax: Axes, side: Axes) -> str:
    """Each cell shows the gain, and is green where there is room."""
    xs, ys = r.edges
    cells = list(np.ndindex(3, 3))
    colours = [to_rgba(H, 0.45) if r.room[cell] else MIST for cell in cells]
    spans = [(xs[a], xs[a + 1], ys[b], ys[b + 1]) for a, b in cells]
    boxes(ax, spans, colours, edgecolors=PAPER, lw=2)
    middles = (r.edges[:, 1:] + r.edges[:, :-1]) / 2
    for a, b in cells:
        label(ax, middles[0, a], middles[1, b], f"gain {GAINS[a, b]}", size=9)
    for k in 1, 2:
        words = f"the line between {mast_name(k - 1)} and {mast_name(k)}"
        handle(ax, f"Ridge{k}", (xs[k], 1.05), f"Ridge: {words}", (0.05, 0))
        handle(ax, f"Quarry{k}", (1.035, ys[k]), f"Quarry: {words}", (0, 0.05))
    names = ["none", "short", "tall"]
    ax.set_xticks(middles[0], names)
    ax.set_yticks(middles[1], names)
    frame(ax, "Green: the earlier yeses leave room", *SITES, xlim=(0, 1.07), ylim=(0, 1.1))
    verdict = "Room goes with high gain" if r.given_room >= r.overall else "Room goes with LOW gain"
    means = {"expected gain overall": r.overall, "the same, given room": r.given_room}
    bar_list(side, means, 9, verdict, [FAINT, H])
    return f"The gain averages {r.overall:.2f} overall, and {r.given_room:.2f} where there is room."


def harris() -> Explorer:
    """Drag the chances of two earlier items' states, with and without Assumption 1.

    Returns
    -------
    Explorer
        Its `set` takes `rising`, whether costs rise with the state, and `cuts`, the cumulative
        chances under the keys "Ridge1", "Ridge2", "Quarry1" and "Quarry2".

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.harris()
    >>> explorer.set(rising=False)
    >>> print(f"{explorer.result.given_room:.2f}")
    5.14
    """

    def compute(rising: bool, cuts: Cuts) -> Mosaic:
        edges = np.array([[0, cuts[f"{site}1"], cuts[f"{site}2"], 1] for site in SITES])
        chances = np.outer(*np.diff(edges))
        fits = np.add.outer(*COSTS[rising]) <= 5
        given = (chances * GAINS)[fits].sum() / chances[fits].sum()
        return Mosaic(edges, fits, float((chances * GAINS).sum()), float(given))

    def drag(values: Values, touch: Touch) -> Values:
        cuts = values["cuts"]
        site = touch.name[:-1]
        low, high = (0, cuts[f"{site}2"]) if touch.name[-1] == "1" else (cuts[f"{site}1"], 1)
        place = np.clip(touch.x if site == "Ridge" else touch.y, low + NARROWEST, high - NARROWEST)
        return {"cuts": cuts | {touch.name: round(20 * place) / 20}}

    start = {"cuts": {f"{site}{k}": cut for site in SITES for k, cut in ((1, 0.4), (2, 0.7))}}
    controls = {"rising": switch("Assumption 1")}
    return Explorer(compute, plot_mosaic, controls, (2, 1), height=3.4, state=start, touch=drag)
