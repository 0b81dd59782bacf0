"""The function that later cells use: the reader's for as long as it works, or the course's."""

from collections.abc import Callable
from functools import update_wrapper
from typing import Any

from stocan_nb.common.guest import FAULTS, Host, blame
from stocan_nb.common.watchdog import Stopped, is_watched

NOTEBOOK_ONLY = "notebook-only"  # marks a cell or an output that the site leaves out


class Remark(str):
    """A line that is displayed without quotes. Unlike a printed one, it can carry a mark."""

    __repr__ = str.__str__


class YoursOrOurs:
    """Calls `function`. An answer that passed its check may yet fail on other input.

    Attributes
    ----------
    stands_in : whether `function` is the course's, which a figure's label must then say
    """

    def __init__(self, title: str, function: Callable[..., Any], ours: Callable[..., Any]) -> None:
        update_wrapper(self, function, updated=())
        self.function, self.stands_in = function, function is ours
        self._title, self._ours, self._host = title, ours, Host()

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        if self.stands_in:
            return self._ours(*arguments, **options)
        try:
            with self._host.visit():
                result = self.function(*arguments, **options)
            if result is not None:
                return result
            fault = "it returns nothing."
        except FAULTS as error:
            if isinstance(error, Stopped) and is_watched():  # the loop may be in what called this
                raise
            fault = blame(error, "calling it")
        result = self._ours(*arguments, **options)  # if this fails too, the arguments are at fault
        self.function, self.stands_in = self._ours, True
        print(f"The course's function now stands in for yours from {self._title}, where {fault}")
        return result
