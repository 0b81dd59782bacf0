"""The pictures of notebook 12."""

from .betting import betting
from .field_survey import field_survey, watch_survey
from .ranking import ranking
from .terrain_price import terrain_price
from .viewshed import viewshed

__all__ = ["betting", "field_survey", "watch_survey", "ranking", "terrain_price", "viewshed"]
