"""The pictures of notebook 1."""

from .border import border
from .diminishing_returns import diminishing_returns
from .greedy_fails import greedy_fails
from .join_and_meet import join_and_meet
from .plain_greedy import plain_greedy
from .two_gains import two_gains

__all__ = [
    "border",
    "diminishing_returns",
    "greedy_fails",
    "join_and_meet",
    "plain_greedy",
    "two_gains",
]
