"""The pictures of notebook 5."""

from .one_run import one_run
from .shyness import shyness
from .switchboard import switchboard

__all__ = ["one_run", "shyness", "switchboard"]
