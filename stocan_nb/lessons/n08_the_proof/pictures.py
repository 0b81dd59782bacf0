"""The pictures of notebook 8."""

from .error_term import error_term
from .finite_steps import finite_steps
from .harris import harris
from .room import room
from .split_by_size import split_by_size
from .waterfall import waterfall

__all__ = ["error_term", "finite_steps", "harris", "room", "split_by_size", "waterfall"]
