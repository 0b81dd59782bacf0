"""The pictures of notebook 9."""

from .arrivals import arrivals
from .game import game
from .long_shot import long_shot
from .opponent import opponent
from .right_to_reject import right_to_reject
from .threshold import threshold

__all__ = ["arrivals", "game", "long_shot", "opponent", "right_to_reject", "threshold"]
