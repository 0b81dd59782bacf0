"""Run a reader's code, and tell them what came of it."""

import copy
import html
import os
import tempfile
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from stocan_nb.common.guest import FAULTS, Excerpt, Host, blame, their_line
from stocan_nb.common.watchdog import Stopped

from .blanks import find_blank

LOOKS = {"✓": "17, 140, 60", "✗": "200, 40, 50", "○": "128, 128, 128"}  # right, wrong, waiting
WRONG = "✗ Not yet. "
MOST_ENTRIES = 12  # of a list that is shown whole

T = TypeVar("T")
_descriptions: dict[int, tuple[object, str]] = {}


class Unanswered(Exception):
    """The reader has not filled in the exercise. Any text says where."""


class Objection(Exception):
    """The answer is wrong, for the reason in the text."""


class Runaway(Exception):
    """The same, for an answer that had to be stopped. No judge tries it on another case."""


@dataclass(frozen=True, repr=False)
class Verdict:
    """True when the answer is right. Its text starts with one of the marks in LOOKS."""

    correct: bool
    text: str
    marks: float | None = None

    @classmethod
    def after(cls, objection: str | None) -> "Verdict":
        """From what a judge returned."""
        if objection:
            return cls(False, f"{WRONG}{objection}".rstrip())
        return cls(True, "✓ Correct.")

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return self.text if self.marks is None else f"{self.marks:g}"

    def _repr_html_(self) -> str:
        mark = self.text[0]
        colour = LOOKS[mark]
        if mark == "○":
            line, opacity = "1px dashed", 0.0
        else:
            line, opacity = "2px solid", 0.12
        style = f"border:{line} rgb({colour});background-color:rgba({colour}, {opacity:g})"
        return (
            f'<div class="tex2jax_ignore mathjax_ignore" style="{style};padding:6px 10px">'
            f"{html.escape(self.text)}</div>"
        )


def verdict(title: str, judge: Callable[[Any], str | None], answer: object) -> Verdict:
    """What `judge` makes of `answer`, as a guest. Only an interrupt gets out as an error."""
    try:
        if answer is None or answer is ...:
            raise Unanswered
        with Host().visit():
            objection = judge(answer)
    except Unanswered as blank:
        return Verdict(False, f"○ {title[0].upper()}{title[1:]} is waiting for your answer.{blank}")
    except (Objection, Runaway) as error:
        objection = str(error)
    except FAULTS as error:
        objection = f"{shown(answer)} is not of the form that the exercise asks for."
        if their_line(error) or isinstance(error, Stopped):
            objection = f"In your code, {blame(error, 'a loop')}"
    return Verdict.after(objection)


@contextmanager
def without_stderr() -> Iterator[None]:
    """Print what compiled code and child processes write to stderr, which would cost the marks."""
    with tempfile.TemporaryFile() as file:
        original = os.dup(2)
        os.dup2(file.fileno(), 2)
        try:
            yield
        finally:
            os.dup2(original, 2)
            os.close(original)
            file.seek(0)
            text = file.read(10**5).decode(errors="replace")
            print(Excerpt(repeats=False).of(text + "\n"), end="")


def described(value: T, words: str) -> T:
    """For a case's problem or policy: a verdict shows it in these words."""
    _descriptions[id(value)] = value, words
    return value


def shown(value: object) -> str:
    """A value as the reader would type it, shortened. A function is its docstring's first line."""
    if id(value) in _descriptions:
        return f"‹{_descriptions[id(value)][1]}›"
    if isinstance(value, np.random.Generator):
        return "a random generator"
    if isinstance(value, np.ndarray | np.generic):
        value = (value.round(4) if value.dtype.kind == "f" else value).tolist()
    if isinstance(value, set | frozenset):
        return "{" + ", ".join(sorted(map(repr, value))) + "}" if value else "set()"
    if hasattr(value, "__code__"):
        return f"‹{(value.__doc__ or 'your function').strip().splitlines()[0]}›"
    if isinstance(value, list | tuple):
        text = _shown_in_turn(value)
    else:
        text = f"{value:.6g}" if isinstance(value, float) else repr(value)
    return text if len(text) <= 160 else text[:159] + "…"


def _shown_in_turn(values: list[Any] | tuple[Any, ...]) -> str:
    if len(values) > MOST_ENTRIES:
        entries = [*map(shown, values[: MOST_ENTRIES // 2]), f"… {len(values):,} in all"]
    else:
        entries = list(map(shown, values))
    if isinstance(values, list):
        return f"[{', '.join(entries)}]"
    return f"({entries[0]},)" if len(entries) == 1 else f"({', '.join(entries)})"


def inputs(arguments: Sequence[object], names: Sequence[str] = ()) -> str:
    """Such as "With rolls = 2". A random generator is not worth naming."""
    if not names:
        return f"With the input ({', '.join(map(shown, arguments))})"
    named = [(n, a) for n, a in zip(names, arguments) if not isinstance(a, np.random.Generator)]
    return "With " + ", ".join(f"{name} = {shown(argument)}" for name, argument in named)


def call(function: object, *arguments: object, names: Sequence[str] = ()) -> Any:
    """Run the reader's function on copies of the arguments, and object to whatever goes amiss."""
    return calls(function, arguments, names, 1)[0]


def calls(
    function: object, arguments: Sequence[object], names: Sequence[str], times: int
) -> list[Any]:
    """The results of so many runs of `call`."""
    function = finished(function)
    copies = [copy.deepcopy(a) if _can_change(a) else a for a in arguments]
    try:
        results = [function(*copies) for _ in range(times)]
    except FAULTS as error:
        if _marks_a_gap(function, error):
            raise Unanswered from None
        text = f"{inputs(arguments, names)}, {blame(error, 'calling your function')}"
        raise (Runaway if isinstance(error, Stopped) else Objection)(text) from None
    if any(result is None for result in results):
        raise Objection(
            f"{inputs(arguments, names)}, your function returns nothing. Every path through it "
            "must end in `return`, and printing a value does not return it."
        )
    for before, after in zip(arguments, copies):
        if before is not after and not _same(before, after):
            raise Objection(
                f"{inputs(arguments, names)}, your function changes its argument to "
                f"{shown(after)}. The caller still needs the old one, so work on a `.copy()`."
            )
    return results


def finished(function: object) -> Callable[..., Any]:
    """The reader's function, if it is one and has no blank left."""
    if not callable(function):
        raise Objection("Pass the function itself, without brackets.")
    blank = find_blank(function.__code__) if hasattr(function, "__code__") else None
    if blank is None:
        return function
    if blank.hides_code:
        raise Objection(
            "The line `return ...` is still above your code, so the function stops there and never "
            "reaches what you wrote. Delete that line."
        )
    raise Unanswered(f" Fill in `{blank.line}`." if blank.line else "")


def _can_change(value: object) -> bool:
    """Arrays, lists, sets, dicts and data frames can."""
    return hasattr(value, "__setitem__") or isinstance(value, set)


def _same(a: Any, b: Any) -> bool:
    """Down to each entry, with NaN the same as NaN."""
    if hasattr(a, "equals"):  # a data frame
        return bool(a.equals(b))
    if isinstance(a, dict) and isinstance(b, dict):
        return _same(list(a.items()), list(b.items()))
    if isinstance(a, list | tuple) and isinstance(b, list | tuple):
        return len(a) == len(b) and all(map(_same, a, b))
    return np.array_equal(a, b, equal_nan=np.asarray(a).dtype.kind == "f")


def _marks_a_gap(function: object, error: BaseException) -> bool:
    """Whether the reader's own code says "not implemented", as a library may for other reasons."""
    frame, _ = list(traceback.walk_tb(error.__traceback__))[-1]
    theirs = frame.f_globals is getattr(function, "__globals__", frame.f_globals)
    return isinstance(error, NotImplementedError) and theirs
