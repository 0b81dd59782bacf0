"""Drag the costs and values of five sure items, to make StoCan's ratio as low as it will go."""

from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear
from stocan_nb.planning.continuous_greedy import continuous_greedy
from stocan_nb.policies.evaluation import expected_value
from stocan_nb.policies.prophet import prophet_selection
from stocan_nb.policies.stocan import StoCan
from stocan_nb.widgets.charts import bar_list, boxes, figure, frame
from stocan_nb.widgets.explorer import Update
from stocan_nb.widgets.picture import Values
from stocan_nb.widgets.spots import Touch, handle
from stocan_nb.widgets.style import INK, LARGE, SMALL, YOU

NAMES = "12345"
STEPS = 30  # of continuous greedy
START = (0.2, 3.0), (0.3, 7.0), (0.45, 5.0), (0.6, 9.0), (0.8, 6.0)
Items = tuple[tuple[float, float], ...]


class Hunt(NamedTuple):
    """The items as (cost, value), the plan and the best selection, and StoCan's ratio."""

    items: Items
    y: Floats
    best: tuple[int, ...]
    ratio: float
    record: float


@lru_cache(maxsize=8)
def measure(items: Items) -> tuple[Floats, tuple[int, ...], float]:
    """The plan, the best selection and the exact ratio, with a budget of 1."""
    costs, values = np.array(items).T[:, :, None]
    instance = Instance(np.ones(costs.shape), costs, 1, Linear(values))
    y = continuous_greedy(instance, STEPS).y
    best = prophet_selection(instance, np.ones(5, int))
    return y.ravel(), best, expected_value(StoCan(instance, y)) / instance.utility(best)


def plot_hunt(r: Hunt, plane: Axes, side: Axes) -> str:
    """The items in the plane of cost and value, and the plan beside the optimum."""
    boxes(plane, [(0, 0.5, 0, 11), (0.5, 1.06, 0, 11)], [SMALL, LARGE], alpha=0.15, lw=0)
    for name, item, chosen in zip(NAMES, r.items, r.best):
        text = f"Item {name}, cost {item[0]:g}, value {item[1]:g}"
        handle(plane, name, item, text, (0.05, 0.5), YOU, name)
        if chosen:
            plane.plot(*item, "o", ms=22, mfc="none", mec=INK, mew=1.5)
    plane.set_xticks([0, 0.25, 0.5, 0.75, 1], ["0", "0.25", "0.5", "0.75", "1"])
    title = f"Ratio {r.ratio:.4f}"
    if r.record < r.ratio:
        title += f"; your lowest {r.record:.4f}"
    frame(
        plane, title, "cost: small up to 0.5, and then large", "value", xlim=(0, 1.06), ylim=(0, 11)
    )
    plan = {}
    for name, chosen, y in zip(NAMES, r.best, r.y):
        note = " (in the optimum)" if chosen else ""
        plan[f"item {name}{note}"] = y
    bar_list(side, plan, 1, "The plan y", [INK if s else YOU for s in r.best])
    best = ", ".join(name for name, s in zip(NAMES, r.best) if s)
    chances = ", ".join(map(figure, r.y))
    return f"The optimum takes {best}. With the plan {chances}, StoCan earns {r.ratio:.1%} of it."


def hunt() -> Explorer:
    """Drag the costs and values of five sure items, to hunt for StoCan's worst ratio.

    Returns
    -------
    Explorer
        Its `set` takes `items`, five pairs (cost, value) for a budget of 1, and `record`, the
        lowest ratio so far.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.hunt()
    >>> explorer.set(items=((1.0, 5.0),) * 5)
    >>> print(f"{explorer.result.ratio:.2f}")
    0.11
    """

    def compute(items: Items, record: float) -> Hunt:
        y, best, share = measure(items)
        return Hunt(items, y, best, share, min(record, share))

    def change_to(items: Items, values: Values) -> Values:
        return {"items": items, "record": compute(**values).record}

    def drag(values: Values, touch: Touch) -> Values:
        items = list(values["items"])
        cost, value = np.clip([round(touch.x * 20), round(touch.y * 2)], 1, 20).tolist()
        items[NAMES.index(touch.name)] = cost / 20, value / 2
        return change_to(tuple(items), values)

    start = {"items": START, "record": measure(START)[2]}
    buttons: dict[str, Update] = {"Start again": partial(change_to, START)}
    return Explorer(compute, plot_hunt, {}, (2, 1), state=start, buttons=buttons, touch=drag)
