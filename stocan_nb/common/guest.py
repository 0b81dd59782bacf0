"""Run a reader's code as a guest: cut its printing, stop it if it runs away, name its line."""

import re
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from types import FrameType
from typing import Any

from IPython.core.getipython import get_ipython

from .watchdog import Stopped, is_theirs, is_watched, watched

MOST_LINES, LONGEST_LINE, LONGEST_ERROR = 8, 200, 200
LEFT_OUT = "… the rest of what your code prints is left out."
FAULTS = Exception, SystemExit, Stopped  # all that a guest can raise, but an interrupt

Threads = set[threading.Thread]


def their_line(error: BaseException) -> str:
    """The last of the reader's own lines that led to the error, or ""."""
    theirs = [f for f in traceback.extract_tb(error.__traceback__) if is_theirs(f.filename)]
    if written := [frame for frame in theirs if frame.line]:
        return f"line {written[-1].lineno}, `{_cut(written[-1].line or '', 100)}`,"
    return f"line {theirs[-1].lineno}" if theirs else ""


def blame(error: BaseException, place: str = "") -> str:
    """An error in one line. It starts with the reader's own line, or else with `place`."""
    place = their_line(error) or place
    if isinstance(error, Stopped):
        return f"{place} {error.reason}"
    if isinstance(error, SystemExit):
        return f"{place} exits Python. Use `return` to give the answer."
    text = _cut(" ".join(f"{type(error).__name__}: {error}".split()), LONGEST_ERROR)
    return f"{place} raises {text}" if place else text


def _cut(text: str, longest: int) -> str:
    return text if len(text) <= longest else text[: longest - 1] + "…"


class Excerpt:
    """The first few lines of a stream. `repeats` are lines that differ only in their numbers."""

    def __init__(self, repeats: bool = True) -> None:
        self._repeats, self._open = repeats, ""
        self._kinds: list[str] = []

    def of(self, text: str) -> str:
        """What is to be shown of this much more text."""
        if len(self._kinds) > MOST_LINES:
            return ""
        *lines, rest = (self._open + text).split("\n")
        self._open = rest[max(0, rest.rfind("\r", 0, -1)) :]  # a progress bar writes over itself
        if len(self._open) > LONGEST_LINE:
            lines, self._open = [*lines, self._open], ""
        return "".join(map(self._line, lines))

    def end(self) -> str:
        """A last line that was never finished."""
        return self.of("\n") if self._open else ""

    def _line(self, line: str) -> str:
        line = _cut(line.rstrip().rpartition("\r")[2], LONGEST_LINE)
        kind = re.sub(r"\d+", "0", line)
        is_dull = not self._repeats and (not line or kind in self._kinds)
        if is_dull or len(self._kinds) > MOST_LINES:
            return ""
        self._kinds.append(kind)
        return f"{line if len(self._kinds) <= MOST_LINES else LEFT_OUT}\n"


class Host:
    """All of its visits share one allowance of printing, which is none if it is `quiet`.

    `patience` multiplies the limits on a call's time and memory.
    """

    def __init__(self, patience: float = 1, quiet: bool = False) -> None:
        self._patience, self._quiet = patience, quiet
        self._displays = MOST_LINES if quiet else 0
        self._out, self._err = Excerpt(), Excerpt(repeats=False)

    def visit(self) -> AbstractContextManager[None]:
        """Watch over whatever code of the reader's is called inside. An outer visit prevails.

        Their stderr goes to stdout, since nbgrader gives nothing to a cell that writes to it.
        """
        return nullcontext() if is_watched() else self._visit(sys._getframe(1))  # noqa: SLF001

    @contextmanager
    def _visit(self, caller: FrameType) -> Iterator[None]:
        say, shell = len if self._quiet else sys.stdout.write, get_ipython()

        def through(excerpt: Excerpt) -> Callable[[str], int]:
            def write(text: str) -> int:
                if shown := excerpt.of(text):
                    say(shown)
                return len(text)

            return write

        # The streams themselves stay, since a log handler keeps one for good. A control's callback
        # and a cell can run at once, and each keeps its own printing.
        others = set(threading.enumerate()) - {threading.current_thread()}
        swaps = [
            Swap(sys.stdout, "write", through(self._out), others),
            Swap(sys.stderr, "write", through(self._err), others),
        ]
        if shell:
            publish = self._rationed(shell.display_pub.publish)
            swaps.append(Swap(shell.display_pub, "publish", publish, others))
            swaps.append(Swap(shell, "ask_exit", sys.exit, others))  # or exit() ends the kernel
        try:
            with watched(caller, self._patience):
                yield
        finally:
            for swap in reversed(swaps):
                swap.undo()
            if rest := self._out.end() + self._err.end():
                say(rest)

    def _rationed(self, publish: Callable[..., None]) -> Callable[..., None]:
        def some(*arguments: Any, **options: Any) -> None:
            self._displays += 1
            if self._displays <= MOST_LINES:
                publish(*arguments, **options)

        return some


class Swap:
    """Takes the place of an object's method, but not for the `others`, which are threads."""

    def __init__(self, owner: Any, name: str, new: Callable[..., Any], others: Threads) -> None:
        self._owner, self._name, self._new, self._others = owner, name, new, others
        self.old, self.over = getattr(owner, name), False
        while isinstance(self.old, Swap) and self.old.over:  # left by two visits that overlapped
            self.old = self.old.old
        setattr(owner, name, self)

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        is_other = self.over or threading.current_thread() in self._others
        return (self.old if is_other else self._new)(*arguments, **options)

    def undo(self) -> None:
        """If it has been wrapped since, as IPython does for each cell, it stays but is idle."""
        self.over = True
        if getattr(self._owner, self._name) is self:
            setattr(self._owner, self._name, self.old)
