"""The family on which the naive rule tends to 0."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.lessons.unconverted import Explorer, explored
from stocan_nb.model import examples
from stocan_nb.studies.comparison import compare
from stocan_nb.widgets.charts import cursor, frame, guarantee_line, legend, sentence
from stocan_nb.widgets.controls import slider
from stocan_nb.widgets.style import COLOURS


class Decoy(NamedTuple):
    """Each policy's ratio at every prize, and `now` at the chosen one."""

    prizes: list[int]
    curves: dict[str, list[float]]
    prize: int
    now: dict[str, float]
    swept: tuple[int, int]


def plot_decoy(r: Decoy, ax: Axes) -> str:
    """Ratios on the decoy family, as the prize grows."""
    for name, curve in r.curves.items():
        prizes, shares = explored(r.prizes, curve, r.swept)
        ax.plot(np.log10(prizes), shares, "o-", ms=3, color=COLOURS[name], label=name)
    guarantee_line(ax)
    cursor(ax, np.log10(r.prize))
    ax.set_xticks(range(4), ["1", "10", "100", "1,000"])
    title = f"Prize {r.prize:,g}: the naive rule earns {r.now['take whatever fits']:.3f} of OPT"
    frame(ax, title, "the prize", "share of OPT", xlim=(-0.05, 3.05), ylim=(0, 1.05))
    legend(ax, 4)
    return f"Share of the optimum with a prize of {r.prize:,g}: {sentence(r.now, 3)}."


def decoy() -> Explorer:
    """A family on which taking whatever fits tends to 0.

    Returns
    -------
    Explorer
        Its `set` takes `prize`, from 1 to 1,000.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.decoy()
    >>> explorer.set(prize=100)
    >>> print(f"{explorer.result.now['take whatever fits']:.2f}")
    0.01
    """
    prizes = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000]
    names = ["StoCan", "take whatever fits", "posted price"]
    results = [compare(examples.decoy(prize), names, steps=100) for prize in prizes]
    curves = {name: [result.ratio(name) for result in results] for name in names}

    def compute(prize: int, swept: tuple[int, int]) -> Decoy:
        now = {name: curve[prizes.index(prize)] for name, curve in curves.items()}
        return Decoy(prizes=prizes, curves=curves, prize=prize, now=now, swept=swept)

    return Explorer(
        compute, plot_decoy, {"prize": slider("prize", prizes, 1)}, (1,), reveal="prize"
    )
