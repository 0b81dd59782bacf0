"""The pictures of notebook 2."""

from .half_masts import half_masts
from .one_state import one_state
from .sampling import sampling
from .surface import surface

__all__ = ["half_masts", "one_state", "sampling", "surface"]
