"""The pictures of notebook 11."""

from .along_a_run import along_a_run
from .drop import drop
from .promise_and_practice import promise_and_practice
from .staircase import staircase

__all__ = ["along_a_run", "drop", "promise_and_practice", "staircase"]
