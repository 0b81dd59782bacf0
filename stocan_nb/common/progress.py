"""A progress bar for a loop that turns out to be long."""

import os
import sys
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")
PATIENCE = 2.0  # seconds before the bar appears


def progress(work: Iterable[T], total: int, label: str) -> Iterator[T]:
    """Yield from `work`. There is no bar in a pipe, or if STOCAN_NB_QUIET is set.

    tqdm's own `delay` would not do: in a notebook it builds its widgets at once, for every loop.
    """
    pieces, due = iter(work), time.monotonic() + PATIENCE
    for done, piece in enumerate(pieces, 1):
        yield piece
        if time.monotonic() >= due and done < total and _can_be_seen():
            from tqdm.auto import tqdm

            yield from tqdm(pieces, label, total, leave=False, initial=done, disable=None)


def _can_be_seen() -> bool:
    return not (os.getenv("STOCAN_NB_QUIET") or sys.stderr is None or sys.stderr.closed)
