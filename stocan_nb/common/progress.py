"""A progress bar that appears only when work turns out to be long.

A call marked `long_call` has one clock and one bar, however many loops and further calls it
holds. The bar counts the outermost `progress` loop that is running. It is drawn by `tick`, so
slow code must reach a `tick` often, and compiled code that cannot goes through `in_background`.
Setting the environment variable STOCAN_NB_QUIET hides the bar.
"""

from __future__ import annotations

import math
import os
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, wait
from contextlib import suppress
from dataclasses import dataclass
from functools import wraps
from typing import TYPE_CHECKING, ParamSpec, TypeVar

if TYPE_CHECKING:
    from tqdm import tqdm

P = ParamSpec("P")
T = TypeVar("T")
PATIENCE = 2.0  # seconds before the bar appears
REFRESH = 0.1  # seconds between drawings


@dataclass(eq=False)
class _Loop:
    label: str
    total: int
    done: int = 0


class _Job:
    """The clock and the bar of one outermost call."""

    def __init__(self, label: str) -> None:
        self.due = time.monotonic() + PATIENCE
        self.loops: list[_Loop] = []
        self._whole = self._shown = _Loop(label, 1)  # shown between loops
        self._bar: tqdm | None = None

    def show(self) -> None:
        self.due = math.inf  # stays so if there is nowhere to draw
        if os.getenv("STOCAN_NB_QUIET") or sys.stderr is None:
            return
        with suppress(OSError, ValueError):  # a broken or a closed stream
            self._draw(self.loops[0] if self.loops else self._whole)
            self.due = time.monotonic() + REFRESH

    def close(self) -> None:
        if self._bar is not None:
            self._bar.n = self._bar.total  # a notebook would keep an unfinished bar, in red
            with suppress(OSError, ValueError):
                self._bar.close()

    def _draw(self, loop: _Loop) -> None:
        if self._bar is None:
            from tqdm.auto import tqdm  # loads ipywidgets inside a notebook

            sys.stderr.flush()  # fail here, and not in a half-made bar
            self._bar = tqdm(total=loop.total, initial=loop.done, desc=loop.label, leave=False)
        elif loop is not self._shown:
            self._bar.set_description(loop.label, refresh=False)
            self._bar.reset(loop.total)
            self._bar.initial = loop.done
        self._shown = loop
        self._bar.n = loop.done
        self._bar.refresh(nolock=True)  # an interrupt must not leave tqdm's global lock held


class _Running(threading.local):
    job: _Job | None = None


_running = _Running()
if hasattr(os, "register_at_fork"):  # a forked worker must not draw its parent's bar
    os.register_at_fork(after_in_child=lambda: setattr(_running, "job", None))


def long_call(label: str) -> Callable[[Callable[P, T]], Callable[P, T]]:
    """Mark a function that may take seconds."""

    def mark(function: Callable[P, T]) -> Callable[P, T]:
        @wraps(function)
        def timed(*args: P.args, **kwargs: P.kwargs) -> T:
            if _running.job is not None:
                return function(*args, **kwargs)
            job = _Job(label)
            try:
                _running.job = job
                return function(*args, **kwargs)
            finally:
                _running.job = None
                job.close()

        return timed

    return mark


def tick() -> None:
    """Draw the bar of the `long_call` in progress, if that is due."""
    job = _running.job
    if job is not None and time.monotonic() >= job.due:
        job.show()


def progress(work: Iterable[T], total: int, label: str) -> Iterator[T]:
    """Yield from `work`, and count it on the bar. Outside a `long_call` it has a bar of its own."""
    shared = _running.job
    job = shared or _Job(label)
    loop = _Loop(label, total)
    job.loops.append(loop)
    try:
        for piece in work:
            if time.monotonic() >= job.due:
                job.show()
            yield piece
            loop.done += 1
    finally:
        job.loops.remove(loop)
        if shared is None:
            job.close()


def result_of(future: Future[T]) -> T:
    """Wait for `future`, with the bar running."""
    while not future.done():
        tick()
        wait([future], REFRESH)
    return future.result()


def in_background(solve: Callable[[], T]) -> T:
    """Call compiled code on a thread of its own, so that this one can draw and be interrupted.

    After an interrupt `solve` runs to its end unheeded, so it must change nothing that is shared.
    """
    future: Future[T] = Future()

    def run() -> None:
        try:
            future.set_result(solve())
        except BaseException as error:  # a panic in Rust is no Exception
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return result_of(future)
