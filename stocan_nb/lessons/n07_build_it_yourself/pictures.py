"""The pictures of notebook 7."""

from .bargain import bargain
from .scoreboard import scoreboard
from .your_plan import your_plan, your_runs

__all__ = ["bargain", "scoreboard", "your_plan", "your_runs"]
