"""A row of items that the reader drags into another order."""

from collections.abc import Sequence

from matplotlib.axes import Axes

from stocan_nb.widgets.picture import Values
from stocan_nb.widgets.spots import Touch, handle
from stocan_nb.widgets.style import FAINT


def draw_queue(ax: Axes, names: Sequence[str], order: Sequence[int], y: float = 0) -> None:
    """A numbered handle at x = 0, 1, 2, ... for each item of `order`."""
    ax.plot([-0.4, len(order) - 0.6], [y, y], color=FAINT, lw=3)
    for place, item in enumerate(order):
        text = f"{names[item]}, in place {place + 1}"
        handle(ax, str(item), (place, y), text, (1, 0), letter=str(place + 1))


def requeue(values: Values, touch: Touch) -> Values:
    """Take the dragged item out of `order`, and put it in at the pointer."""
    order = list(values["order"])
    item = order.pop(order.index(int(touch.name)))
    order.insert(max(0, round(touch.x)), item)
    return {"order": tuple(order)}
