"""The pictures of notebook 3."""

from .corner import corner
from .knapsack import knapsack

__all__ = ["corner", "knapsack"]
