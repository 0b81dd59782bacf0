"""What each fixed price covers on the terrain, and what it spends."""

from typing import NamedTuple

from matplotlib.axes import Axes

from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.model import terrain
from stocan_nb.policies.evaluation import simulate
from stocan_nb.policies.posted_price import Threshold
from stocan_nb.widgets.charts import cursor, frame, label
from stocan_nb.widgets.controls import slider
from stocan_nb.widgets.style import COLOURS, GREY, INK

PRICES = [0, 5, 10, 12.5, 15, 17, 19, 21, 23, 25, 27, 29, 32, 35]
RUNS = 200


class Priced(NamedTuple):
    """The average targets `covered` and money `spent`, at each price tried so far."""

    price: float
    budget: float
    covered: dict[float, float]
    spent: dict[float, float]
    swept: tuple[float, float]


def plot_terrain_price(r: Priced, targets: Axes, money: Axes) -> str:
    """Both curves against the price."""
    for ax, curve, colour in (targets, r.covered, COLOURS["posted price"]), (money, r.spent, GREY):
        ax.plot(list(curve), list(curve.values()), "o-", ms=4, color=colour)
        cursor(ax, r.price)
        ax.set_xlim(-1, 36)
    xlabel = "price, in targets per unit of cost"
    frame(targets, f"It covers {r.covered[r.price]:.0f}", xlabel, "targets", ylim=(0, 900))
    frame(money, f"It spends {r.spent[r.price]:.1f}", xlabel, "cost", ylim=(0, 33))
    money.axhline(r.budget, color=INK, ls=":")
    label(money, 35.5, r.budget + 1.7, "the budget", ha="right")
    return (
        f"Over {RUNS} draws, the price {r.price:g} covers {r.covered[r.price]:.0f} targets on "
        f"average, and spends {r.spent[r.price]:.1f} of {r.budget:.1f}."
    )


def terrain_price() -> Explorer:
    """Accept every mast that brings so many new targets per unit of cost, row by row.

    Returns
    -------
    Explorer
        Its `set` takes `price`, from 0 to 35.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.terrain_price()
    >>> explorer.set(price=25)
    >>> print(f"{explorer.result.spent[25]:.0f}")
    20
    """
    instance = terrain.instance()
    runs = {
        price: simulate(Threshold(instance, instance.small, price * instance.costs), RUNS, seed=1)
        for price in PRICES
    }

    def compute(price: float, swept: tuple[float, float]) -> Priced:
        tried = [p for p in PRICES if swept[0] <= p <= swept[1]]
        covered = {p: runs[p].mean for p in tried}
        spent = {p: float(runs[p].costs.mean()) for p in tried}
        return Priced(price, instance.budget, covered, spent, swept)

    controls = {"price": slider("price", PRICES, 12.5)}
    return Explorer(compute, plot_terrain_price, controls, height=2.9, reveal="price")
