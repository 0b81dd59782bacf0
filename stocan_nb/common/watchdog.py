"""Stop a call of the reader's code that has run away, in any thread and on any system.

A thread of ours looks at the stack now and then, so the reader's code runs at full speed. It can
stop Python, but not one long step of compiled code.
"""

import ctypes
import gc
import os
import re
import sys
import threading
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from types import FrameType

import psutil

SECONDS, MEGABYTES = 5, 500  # for one call
WAITING = 0.25  # a second without the processor counts as this much, since the machine may be busy
TICK = 0.1  # seconds between two looks
NOT_THEIRS = tuple(
    os.path.dirname(path) + os.sep for path in (os.path.dirname(__file__), os.__file__)
)


class Stopped(BaseException):
    """Raised inside a call that has run away. Its own `except Exception` lets this through."""

    reason = "was still running, so it was stopped. Look for a loop that never ends."


class TooLarge(Stopped):
    """The same, for its memory."""

    reason = "kept taking more memory, so it was stopped. Look for a loop that never ends."


@cache
def is_theirs(file: str) -> bool:
    """Whether that is the reader's code, and not the helper's or a library's."""
    return not (file.startswith((*NOT_THEIRS, "<frozen")) or re.search(r"-packages[/\\]", file))


@dataclass
class Watch:
    """Over one thread, for its frames below `top`.

    Attributes
    ----------
    call, seconds, memory : the reader's call that was last seen, its time, and the bytes before it
    """

    top: FrameType
    patience: float
    call: FrameType | None = None
    seconds: float = 0
    memory: int = 0

    def verdict(self, now: FrameType | None, seconds: float, memory: int) -> type[Stopped] | None:
        """After so many more seconds, with the thread at the frame `now`."""
        call = None
        for frame, _ in traceback.walk_stack(now) if now else ():
            if frame is self.top:
                break
            if frame.f_code.co_filename.startswith("<frozen importlib"):
                return None  # a first import may be slow, and must not be cut off
            call = frame if is_theirs(frame.f_code.co_filename) else call
        else:
            return None
        if call is None:
            return None
        if call is not self.call:
            self.call, self.seconds, self.memory = call, 0, memory
        self.seconds += seconds
        if memory - self.memory > self.patience * MEGABYTES * 1e6:
            return TooLarge
        return Stopped if self.seconds > self.patience * SECONDS else None


_watches: dict[int, Watch] = {}  # by thread
_dog: threading.Thread | None = None
_turn = threading.Lock()


def is_watched() -> bool:
    """Whether this thread is."""
    return threading.get_ident() in _watches


@contextmanager
def watched(top: FrameType, patience: float) -> Iterator[None]:
    """Time each call of the reader's code that `top` leads to. The helper's own work is free."""
    global _dog
    with _turn:
        _watches[threading.get_ident()] = Watch(top, patience)
        if not (_dog and _dog.is_alive()):
            _dog = threading.Thread(target=_patrol, daemon=True)
            _dog.start()
    try:
        yield
    finally:
        del _watches[threading.get_ident()]


def _patrol() -> None:
    global _dog
    while True:
        clock, processor = time.monotonic(), time.process_time()
        time.sleep(TICK)
        with _turn:
            if not _watches:
                _dog = None
                return
        passed, used = time.monotonic() - clock, time.process_time() - processor
        with _no_collection():
            _look(max(min(passed, used), WAITING * min(passed, 1)))


@contextmanager
def _no_collection() -> Iterator[None]:
    """Python 3.11 may collect as it hands us a frame. If the frame ends then, it crashes."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _look(seconds: float) -> None:
    memory = psutil.Process().memory_info().rss
    frames = sys._current_frames()  # noqa: SLF001
    for thread, watch in list(_watches.items()):
        if stop := watch.verdict(frames.get(thread), seconds, memory):
            ctypes.pythonapi.PyThreadState_SetAsyncExc(
                ctypes.c_ulong(thread), ctypes.py_object(stop)
            )
