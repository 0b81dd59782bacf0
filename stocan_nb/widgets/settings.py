"""Draw under matplotlib's default settings, whatever the reader's are, and one thread at a time.

Matplotlib has one set of settings for the whole process, and its fonts are not safe to share.
JupyterLab may run a widget's callback on a second thread, while a cell runs on the first.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib

NOT_LOOKS = ("backend", "interactive")  # these belong to pyplot, which pictures do not use
OURS: dict[Any, Any] = {
    name: matplotlib.rcParamsDefault[name]
    for name in matplotlib.rcParamsDefault
    if not name.startswith(NOT_LOOKS)
}
OURS |= {"svg.fonttype": "none", "svg.hashsalt": "stocan"}  # text as text, and repeatable names

_drawing = threading.RLock()


@contextmanager
def own_settings() -> Iterator[None]:
    """Swap only the settings that differ, and put back only those that are still ours.

    `rc_context` would put back all of them, and so undo what a running cell has set meanwhile.
    """
    settings = matplotlib.rcParams
    with _drawing:
        theirs = {name: settings[name] for name, ours in OURS.items() if settings[name] != ours}
        try:
            settings.update({name: OURS[name] for name in theirs})
            yield
        finally:
            settings.update(
                {name: old for name, old in theirs.items() if settings[name] == OURS[name]}
            )
