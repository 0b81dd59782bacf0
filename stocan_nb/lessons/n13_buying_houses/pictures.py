"""The pictures of notebook 13."""

from .bidding import bidding
from .binning import binning
from .sales import sales
from .wrong_model import drift, few_records

__all__ = ["bidding", "binning", "sales", "drift", "few_records"]
