"""The pictures of notebook 14."""

from .report import assumptions, contents
from .workbench import workbench

__all__ = ["assumptions", "contents", "workbench"]
