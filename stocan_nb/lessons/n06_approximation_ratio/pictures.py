"""The pictures of notebook 6."""

from .hunt import hunt
from .many_problems import certified_ratios, exact_ratios, study_panels
from .many_runs import many_runs
from .ratio_by_budget import ratio_by_budget

__all__ = [
    "hunt",
    "certified_ratios",
    "exact_ratios",
    "study_panels",
    "many_runs",
    "ratio_by_budget",
]
