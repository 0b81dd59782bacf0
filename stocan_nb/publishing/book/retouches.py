"""What some pictures change on a phone, to make room for their labels. Each takes the axes."""

from matplotlib.axes import Axes

from stocan_nb.widgets.charts import legend


def narrower_legend(ax: Axes, *_: Axes) -> None:
    """In two columns."""
    legend(ax, 2)


def slanted_names(ax: Axes) -> None:
    """Under the bars, where they would otherwise touch."""
    ax.tick_params(axis="x", labelrotation=20)
    _lower_the_legend(ax, 5.5)


def decision_tree(ax: Axes) -> None:
    """An offer stands above its branch, and its fate below. The last ones clear their boxes."""
    for text in ax.texts:
        if ": " in text.get_text():
            x, y = text.get_position()
            text.set(text=text.get_text().replace(": ", "\n"), linespacing=1.5)
            text.set_position((x + 0.08 * (x > 2), y + 0.3))


def waterfall(ax: Axes) -> None:
    """The steps' names and factors stand upright."""
    ax.tick_params(axis="x", labelrotation=90)
    for text in ax.texts:
        text.set(rotation=90, va="bottom")
    ax.set_ylim(0, 1.1 * ax.get_ylim()[1])
    _lower_the_legend(ax, 8.5)


def _lower_the_legend(ax: Axes, lines: float) -> None:
    if key := ax.get_legend():
        key.borderaxespad = lines
