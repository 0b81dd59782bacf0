"""Choose three of six transmitters, by hand or greedily."""

from itertools import product
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.lessons.scenes.valley import HOUSE
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.widgets.charts import boxes, frame, label, polygons, stage
from stocan_nb.widgets.explorer import Update
from stocan_nb.widgets.picture import Values
from stocan_nb.widgets.spots import Touch, handle
from stocan_nb.widgets.style import GREY, LIGHT, MIST, YOU

PICKS, COLUMNS = 3, 11
# The first and last column, and the first and last row, of the homes that each reaches.
REACH = {"A": (0, 3, 0, 2), "B": (4, 6, 0, 2), "C": (7, 8, 0, 2)}
REACH |= {name: (0, COLUMNS - 1, row, row) for row, name in enumerate("XYZ")}
TOWN = {
    name: set(product(range(a, b + 1), range(c, d + 1))) for name, (a, b, c, d) in REACH.items()
}


class Picks(NamedTuple):
    """The transmitters chosen, the homes served after each, and what each other would add."""

    chosen: str
    served: list[int]
    lit: set[tuple[int, int]]
    gains: dict[str, int]
    disabled: set[str]


def _draw_transmitter(town: Axes, name: str, chosen: bool, gain: int) -> None:
    """An outline around the homes in reach, with a handle above it or to its left."""
    left, right, top, bottom = REACH[name]
    colour = YOU if chosen else GREY
    note = "chosen" if chosen else f"+{gain}"
    if top == bottom:
        outline = left - 0.58, right + 0.58, top - 0.38, bottom + 0.38
        x, y = -1.15, float(top)
        label(town, x - 0.55, y, note, ha="right")
    else:
        outline = left - 0.42, right + 0.42, top - 0.55, bottom + 0.55
        x, y = (left + right) / 2, -0.95
        label(town, x + 0.55, y, note, ha="left")
    boxes(town, [outline], "none", edgecolors=colour, lw=2.2 if chosen else 0.8)
    handle(town, name, (x, y), f"Transmitter {name}: {note}", None, colour, name)


def plot_picks(r: Picks, town: Axes, chart: Axes) -> str:
    """The town, and the gap to the optimum after each pick."""
    homes = list(product(range(COLUMNS), range(3)))
    paint = [LIGHT if home in r.lit else MIST for home in homes]
    polygons(town, [HOUSE * (2.8, -1.4) + (x, y + 0.22) for x, y in homes], paint, edgecolors=GREY)
    for name in REACH:
        _draw_transmitter(town, name, name in r.chosen, r.gains[name])
    title = f"{len(r.chosen)} of {PICKS} chosen: {r.served[-1]} of {len(homes)} homes served"
    stage(town, (-3.4, 10.8), (2.8, -1.4), title)
    gaps = len(homes) - np.array(r.served)
    boxes(chart, [(k - 0.35, k + 0.35, 0, gap) for k, gap in enumerate(gaps)], YOU)
    for k, gap in enumerate(gaps):
        label(chart, k, gap + 2, str(gap))
    limits = {"xlim": (-0.6, 3.6), "ylim": (0, 38), "xticks": range(4), "yticks": []}
    frame(chart, "Homes still unserved", "picks made", **limits)
    offers = ", ".join(f"{name} {gain}" for name, gain in r.gains.items() if name not in r.chosen)
    return f"Served so far: {r.served[-1]}. Each other transmitter would add: {offers}."


def plain_greedy() -> Explorer:
    """Click three transmitters, or let greedy choose.

    Returns
    -------
    Explorer
        Its `set` takes `chosen`, a string of up to three of the letters in "ABCXYZ".

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.plain_greedy()
    >>> explorer.set(chosen="XYZ")
    >>> print(explorer.result.served)
    [0, 11, 22, 33]
    """

    def compute(chosen: str) -> Picks:
        lit: set[tuple[int, int]] = set()
        counts = [0]
        for name in chosen:
            lit |= TOWN[name]
            counts.append(len(lit))
        gains = {name: len(homes - lit) for name, homes in TOWN.items()}
        disabled = {"Greedy's pick"} if len(chosen) == PICKS else set()
        return Picks(chosen, counts, lit, gains, disabled)

    def toggle(values: Values, touch: Touch) -> Values:
        chosen = values["chosen"]
        if touch.name in chosen:
            return {"chosen": chosen.replace(touch.name, "")}
        return {"chosen": chosen[: PICKS - 1] + touch.name}  # a fourth replaces the third

    def greedy(values: Values) -> Values:
        gains = compute(**values).gains
        return {"chosen": values["chosen"] + max(gains, key=gains.__getitem__)}

    buttons: dict[str, Update] = {"Greedy's pick": greedy, "Start again": lambda _: {"chosen": ""}}
    return Explorer(
        compute,
        plot_picks,
        {},
        (3, 1),
        height=2.7,
        state={"chosen": ""},
        buttons=buttons,
        touch=toggle,
    )
