"""The pictures of notebook 4."""

from .greedy_path import greedy_path
from .single_jump import single_jump
from .two_site_path import two_site_path
from .weight_and_slope import weight_and_slope

__all__ = ["greedy_path", "single_jump", "two_site_path", "weight_and_slope"]
