"""Free what a notebook cell made when that cell runs again.

ipywidgets keeps every widget alive until it is closed, even after its output is gone.
"""

from collections import defaultdict
from collections.abc import Callable
from typing import Any

import ipywidgets as w
from IPython.core.getipython import get_ipython

_made: defaultdict[str, list[Callable[[], None]]] = defaultdict(list)


def on_rerun(release: Callable[[], None]) -> None:
    """Call `release` before the running cell next runs. Outside a notebook, do nothing."""
    shell: Any = get_ipython()
    cell = getattr(shell, "parent_header", {}).get("metadata", {}).get("cellId")
    if cell:
        if _before_cell not in shell.events.callbacks["pre_run_cell"]:
            shell.events.register("pre_run_cell", _before_cell)
        _made[cell].append(release)


def _before_cell(info: Any) -> None:
    for release in _made.pop(info.cell_id, ()):
        release()


def close_all(widget: w.Widget) -> None:
    """Close a widget with its children, and their layouts and styles, which are widgets too."""
    parts = getattr(widget, "layout", None), getattr(widget, "style", None)
    children = getattr(widget, "children", ())
    widget.close()
    widget.unobserve_all()
    for part in *children, *parts:
        if isinstance(part, w.Widget):
            close_all(part)
