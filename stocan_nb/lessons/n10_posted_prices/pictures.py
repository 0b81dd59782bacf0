"""The pictures of notebook 10."""

from .biased_coin import biased_coin
from .decoy import decoy
from .ghost import ghost
from .price import price

__all__ = ["biased_coin", "decoy", "ghost", "price"]
