"""The pictures of notebook 0."""

from .decision_tree import decision_tree
from .optima import optima
from .survey import survey
from .valley_map import valley_map

__all__ = ["decision_tree", "optima", "survey", "valley_map"]
