"""Exact values in every order of arrival."""

from __future__ import annotations

from functools import partial
from itertools import permutations
from typing import NamedTuple

from matplotlib.axes import Axes

from stocan_nb.common import checks
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.model.instance import Instance
from stocan_nb.policies.adaptive_optimum import optimal_value
from stocan_nb.policies.evaluation import expected_value
from stocan_nb.policies.online_optimum import online_optimal_value
from stocan_nb.policies.prophet import prophet_value
from stocan_nb.studies.comparison import POLICIES, Setting
from stocan_nb.widgets.charts import frame, label, plain, rows, sentence, stage
from stocan_nb.widgets.picture import Values
from stocan_nb.widgets.style import COLOURS

from .queue import draw_queue, requeue

ORDER_LIMIT = 5  # items, since every order is evaluated


class Orders(NamedTuple):
    """Each player's value in every order, and `now` in the chosen one."""

    instance: Instance
    order: tuple[int, ...]
    every_order: dict[str, list[float]]
    now: dict[str, float]
    top: float
    disabled: set[str]


def plot_arrivals(r: Orders, queue: Axes, ax: Axes) -> str:
    """Each policy's exact value in the present order, among its values in all orders."""
    for k, (name, values) in enumerate(r.every_order.items()):
        ax.plot(values, [k] * len(values), "|", color=COLOURS[name], ms=14)
        ax.plot(r.now[name], k, "o", color=COLOURS[name], ms=8)
        ax.text(
            r.top * 1.9, k, f"{r.now[name]:.2f} (worst {min(values):.2f})", ha="right", va="center"
        )
    rows(ax, list(r.now))
    title = " → ".join(plain(r.instance.names[item], 10) for item in r.order)
    draw_queue(queue, r.instance.names, r.order)
    for place, item in enumerate(r.order):
        label(queue, place, 0.25 - 0.5 * (place % 2), plain(r.instance.names[item], 8), size=9)
    stage(queue, (-0.7, len(r.order) - 0.3), (-1, 1), "Drag the order")
    frame(ax, "Dot: this order. Ticks: all orders", "expected utility", xlim=(0, r.top * 1.9))
    return f"In the order {title}: {sentence(r.now)}."


def arrivals(instance: Instance) -> Explorer:
    """Reorder the arrivals of a problem with up to five items, and see exact values.

    Parameters
    ----------
    instance : Instance
        The problem. Every order of its items is evaluated.

    Returns
    -------
    Explorer
        Its `set` takes `order`, a tuple of all the items' numbers.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> import stocan_nb as sn
    >>> explorer = explorers.arrivals(sn.valley())
    >>> explorer.set(order=(2, 1, 0))
    >>> print(f"{explorer.result.now['take whatever fits']:.2f}")
    7.75
    """
    checks.count(instance.items, "the number of items to reorder", 1, ORDER_LIMIT)
    setting = Setting(instance)
    orders = list(permutations(instance.labels.order(None)))
    policies = {n: POLICIES[n](setting) for n in ("StoCan", "posted price", "take whatever fits")}
    table = {n: [expected_value(p, order) for order in orders] for n, p in policies.items()}
    table["best for the order"] = [online_optimal_value(instance, order) for order in orders]
    table["adaptive optimum"] = [optimal_value(instance)] * len(orders)
    table["prophet"] = [prophet_value(instance)] * len(orders)
    labels = [f"{name} to the back" for name in instance.names]

    def compute(order: tuple[int, ...]) -> Orders:
        return Orders(
            instance=instance,
            order=order,
            every_order=table,
            now={name: values[orders.index(order)] for name, values in table.items()},
            top=table["prophet"][0] or 1,
            disabled={labels[order[-1]]},
        )

    def to_the_back(item: int, values: Values) -> Values:
        return {"order": (*(i for i in values["order"] if i != item), item)}

    buttons = {label: partial(to_the_back, item) for item, label in enumerate(labels)}
    return Explorer(
        compute,
        plot_arrivals,
        {},
        (2, 4),
        state={"order": orders[0]},
        buttons=buttons,
        touch=requeue,
    )
