"""Wait for work in a way that an interrupt can end."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import TypeVar

T = TypeVar("T")


def result_of(future: Future[T]) -> T:
    """Wait in short spells, since Windows cannot interrupt a long one."""
    while not future.done():
        wait([future], 0.1)
    return future.result()


def in_background(solve: Callable[[], T]) -> T:
    """Call compiled code on a thread of its own, so that this one can be interrupted.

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
